"""Each way to install the Python package, into an environment of its own."""

import ast
import math
import re
import shutil
import sys
from pathlib import Path

import pytest
from releases import RELEASES
from support import ROOT, blocks, promised, readme_trees, run, shell

TEST_PACKAGES = ["pytest", "biopython", "dendropy", "joblib", "networkx", "pandas", "scipy"]
WALK = "import treegray; print(len(set(treegray.trees(5))))"


def environment(folder, python=sys.executable):
    run(python, "-m", "venv", folder)
    return folder / "bin"


@pytest.fixture(scope="module")
def checkout(clone):
    return clone()


@pytest.fixture(scope="module")
def python(checkout, tmp_path_factory):
    """Installed as the docs say."""
    scripts = environment(tmp_path_factory.mktemp("venv"))
    shell(f". {scripts}/activate\n" + blocks("docs/python.md", "sh")[0], cwd=checkout)
    run(
        scripts / "pip",
        "install",
        "--no-compile",
        *TEST_PACKAGES,
        "pyinstaller",
        "typing-extensions",
    )
    return scripts / "python"


def check_package(python, folder):
    tests = ROOT / "python/tests"
    assert " passed" in run(python, "-m", "pytest", "-p", "no:cacheprovider", tests, cwd=folder)


def test_package(python, tmp_path):
    check_package(python, tmp_path)


def names_in(node, use):
    names = (x for x in ast.walk(node) if isinstance(x, ast.Name))
    return {name.id for name in names if isinstance(name.ctx, use)}


def functions_in(source):
    """By name, each test function with the file's definitions that it uses, without layout."""
    definitions = {}
    for node in ast.parse(source).body:
        for name in [node.name] if hasattr(node, "name") else names_in(node, ast.Store):
            definitions.setdefault(name, []).append(node)

    def text(name):
        reached, left = {}, [name]
        while left:
            if (name := left.pop()) in definitions and name not in reached:
                reached[name] = "".join(map(ast.dump, definitions[name]))
                left += [used for node in definitions[name] for used in names_in(node, ast.Load)]
        return frozenset(reached.values())

    return {name: text(name) for name in definitions if name.startswith("test_")}


def released_tests():
    """By release, its tests that neither today's nor a later release's repeat, helpers and all."""
    today = (functions_in(path.read_text()) for path in ROOT.glob("python/tests/test_*.py"))
    seen, tests = {text for functions in today for text in functions.values()}, {}
    for number, release in reversed(RELEASES.items()):
        for path in release.files("python/tests"):
            for name, text in functions_in(release.corrected(path)).items():
                if text not in seen:
                    tests.setdefault(number, []).append(f"{path}::{name}")
                    seen.add(text)
    return tests


RELEASED_TESTS = released_tests()


@pytest.mark.parametrize("number", RELEASED_TESTS)
def test_a_releases_own_tests_pass(python, tmp_path, number):
    release = RELEASES[number]
    release.unpack(tmp_path, "python/tests", "tests")
    for path in release.files("python/tests"):
        (tmp_path / path).write_text(release.corrected(path))
    assert " passed" in run(python, "-m", "pytest", *RELEASED_TESTS[number], cwd=tmp_path)


def test_documented_examples(python, tmp_path):
    for page in ["docs/python.md", "docs/binary.md", "docs/expressions.md", "python/README.md"]:
        assert run(python, "-m", "doctest", ROOT / page, cwd=tmp_path) == ""
    for source in blocks("docs/python.md", "python"):
        (tmp_path / "example.py").write_text(source)
        assert run(python, "example.py", cwd=tmp_path).strip() == promised(source)


def test_readme_example(python, tmp_path):
    source = "import treegray\n" + blocks("README.md", "python")[0]
    assert run(python, "-c", source, cwd=tmp_path) == readme_trees()


def test_matrix_chain(python):
    example = ROOT / "examples/matrix_chain.py"
    assert run(python, example, 30, 35, 15, 5, 10, 20, 25) == "((0,(1,2)),((3,4),5)) 15125\n"
    assert run(python, example, 3, 4) == "0 0\n"


def test_formula(python):
    formula, value = run(python, ROOT / "examples/formula.py", 1.61803399, 8).split(" = ")
    assert value == "1.61803399\n"
    assert eval(formula, {"sqrt": math.sqrt, "square": lambda x: x * x}) == pytest.approx(1.618034)


def test_pyinstaller(python, tmp_path):
    (tmp_path / "walk.py").write_text(WALK)
    run(python, "-m", "PyInstaller", "--exclude-module", "numpy", "walk.py", cwd=tmp_path)
    assert run(tmp_path / "dist/walk/walk") == "14\n"


def test_users_see_the_types(python, tmp_path):
    program = shutil.copy(ROOT / "python/tests/typed_use.py", tmp_path)
    assert run(python, program) == ""
    assert "Success" in run(
        "mypy", "--strict", "--python-executable", python, program, cwd=tmp_path
    )
    quiet = {"PYRIGHT_PYTHON_IGNORE_WARNINGS": 1}
    assert "0 errors" in run("pyright", "--pythonpath", python, program, cwd=tmp_path, **quiet)


@pytest.fixture(scope="module")
def wheel(checkout, tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    run("maturin", "build", "--release", "--out", folder, cwd=checkout)
    return next(folder.glob("*.whl"))


def oldest_python():
    """The oldest installed Python that the package supports, on the PATH or under pyenv."""
    least = re.search(r'requires-python = ">=3\.(\d+)"', (ROOT / "pyproject.toml").read_text())[1]
    for minor in range(int(least), sys.version_info.minor):
        under_pyenv = Path.home().glob(f".pyenv/versions/3.{minor}.*/bin/python")
        for python in filter(None, [*under_pyenv, shutil.which(f"python3.{minor}")]):
            if run(python, "-c", "import ensurepip; print('works')", check=False) == "works\n":
                return python
    return sys.executable


def test_the_wheel_on_the_oldest_python(wheel, tmp_path):
    scripts = environment(tmp_path / "venv", oldest_python())
    run(scripts / "pip", "install", "--no-compile", wheel, *TEST_PACKAGES)
    check_package(scripts / "python", tmp_path)


# A pytest-xdist worker takes on another file when it has two tests left, so these must be quick.
def test_wheel_needs_neither_rust_nor_numpy(wheel, tmp_path):
    scripts = environment(tmp_path / "venv")
    run(scripts / "pip", "install", wheel, PATH=scripts)
    assert run(scripts / "python", "-c", WALK, cwd=tmp_path) == "14\n"


@pytest.mark.usefixtures("unoptimised")
def test_git_url(source, tmp_path):
    scripts = environment(tmp_path / "venv")
    run(scripts / "pip", "install", f"git+{source.as_uri()}")
    assert run(scripts / "python", "-c", WALK, cwd=tmp_path) == "14\n"
