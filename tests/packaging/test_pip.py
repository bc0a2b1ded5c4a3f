"""More ways to get the Python package than `pip install .`, which the `python` fixture covers."""

import re

import pytest
from support import ROOT, check_licenses, environment, run, shell

WALK = "import treegray; print(len(set(treegray.trees(5))))"


def test_wheel_needs_neither_rust_nor_numpy(wheel, tmp_path):
    scripts = environment(tmp_path / "venv")
    run(scripts / "pip", "install", wheel, PATH=scripts)
    assert run(scripts / "python", "-c", WALK, cwd=tmp_path) == "14\n"
    check_licenses(next(tmp_path.glob("venv/lib/*/site-packages/treegray/licenses")))


@pytest.mark.usefixtures("unoptimised")
def test_git_url(source, tmp_path):
    scripts = environment(tmp_path / "venv")
    run(scripts / "pip", "install", f"git+{source.as_uri()}")
    assert run(scripts / "python", "-c", WALK, cwd=tmp_path) == "14\n"


@pytest.mark.usefixtures("unoptimised")
def test_editable_then_plain_then_with_the_oldest_maturin(clone, tmp_path):
    """The three share a checkout, so cargo compiles once."""
    scripts, checkout = environment(tmp_path / "venv"), clone()
    oldest = re.search(r'"maturin>=([\d.]+)', (ROOT / "pyproject.toml").read_text())[1]
    run(scripts / "pip", "install", "--no-compile", f"maturin=={oldest}")
    for options in [["--editable"], [], ["--no-build-isolation"]]:
        shell(f". {scripts}/activate; pip install --no-compile {' '.join(options)} .", cwd=checkout)
        assert run(scripts / "python", "-c", WALK, cwd=tmp_path) == "14\n"
        if "--editable" not in options:
            check_licenses(next(tmp_path.glob("venv/lib/*/site-packages/treegray/licenses")))
    (built_by,) = tmp_path.glob("venv/lib/*/site-packages/treegray-*/WHEEL")
    assert f"maturin ({oldest}" in built_by.read_text()
