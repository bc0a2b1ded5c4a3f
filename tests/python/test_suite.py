"""Runs python/tests against the installed package."""

import re
import shutil
import sys
from pathlib import Path

import pytest
from support import ROOT, TEST_PACKAGES, environment, run


def older_pythons():
    """The oldest supported Python on the PATH or under pyenv, if it is older than this one."""
    least = re.search(r'requires-python = ">=3\.(\d+)"', (ROOT / "pyproject.toml").read_text())[1]
    for minor in range(int(least), sys.version_info.minor):
        under_pyenv = Path.home().glob(f".pyenv/versions/3.{minor}.*/bin/python")
        for python in filter(None, [*under_pyenv, shutil.which(f"python3.{minor}")]):
            if run(python, "-c", "import ensurepip; print('works')", check=False) == "works\n":
                return [python]
    return []


@pytest.mark.parametrize("older", [None, *older_pythons()], ids=str)
def test_suite(python, wheel, tmp_path, older):
    if older:
        python = environment(tmp_path / "venv", older) / "python"
        run(python.with_name("pip"), "install", "--no-compile", wheel, *TEST_PACKAGES)
    tests = ROOT / "python/tests"
    assert " passed" in run(python, "-m", "pytest", "-p", "no:cacheprovider", tests, cwd=tmp_path)


def test_users_see_the_types(python, tmp_path):
    program = shutil.copy(ROOT / "python/tests/typed_use.py", tmp_path)
    assert run(python, program) == ""
    assert "Success" in run(
        "mypy", "--strict", "--python-executable", python, program, cwd=tmp_path
    )
    quiet = {"PYRIGHT_PYTHON_IGNORE_WARNINGS": 1}
    assert "0 errors" in run("pyright", "--pythonpath", python, program, cwd=tmp_path, **quiet)
