"""The installations that the tests in all folders share. Each is made once for all workers."""

import fcntl
import os
import shutil

import pytest
from support import (
    QUICK_BUILD,
    ROOT,
    TEST_PACKAGES,
    as_home,
    blocks,
    environment,
    run,
    shell,
)


def pytest_collection_modifyitems(items):
    """The longest tests start first, so that no worker is left running one alone at the end."""
    items.sort(key=lambda item: item.path.name not in ["test_suite.py", "test_toolchains.py"])


@pytest.fixture(scope="session")
def once(tmp_path_factory, worker_id):
    """Returns the folder of a given name, which the first worker to ask for it fills."""
    base = tmp_path_factory.getbasetemp()
    shared = base if worker_id == "master" else base.parent

    def folder(name, fill):
        path, done = shared / name, shared / f"{name}.done"
        with open(shared / f"{name}.lock", "w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            if not done.exists():
                path.mkdir()  # fails if another worker's attempt did, whose error says why
                fill(path)
                done.touch()
        return path

    return folder


@pytest.fixture(scope="session")
def source(once):
    """The project's files as they are now, in a git repository outside the checkout."""

    def fill(copy):
        built = ["target", "build", "dist", ".git", "_native", "corpus", "node_modules", "*_cache"]
        ignore = shutil.ignore_patterns(*built)
        shutil.copytree(ROOT, copy, symlinks=True, ignore=ignore, dirs_exist_ok=True)
        identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        run("git", "init", "--initial-branch=main", cwd=copy)
        run("git", "add", "--all", cwd=copy)
        run("git", *identity, "-c", "commit.gpgsign=false", "commit", "--message=test", cwd=copy)

    return once("source", fill)


@pytest.fixture(scope="session")
def clone(source, tmp_path_factory):
    """Makes a fresh checkout, for commands that write into theirs."""

    def make(folder=None):
        folder = folder or tmp_path_factory.mktemp("checkout")
        # With hard links, git can refuse a clone while another worker makes one.
        run("git", "clone", "--no-hardlinks", source, folder)
        return folder

    return make


@pytest.fixture
def unoptimised(monkeypatch, tmp_path_factory):
    """Makes cargo quick. One worker's builds also share the other crates, from cargo 1.91 on."""
    monkeypatch.setenv("CARGO_BUILD_BUILD_DIR", str(tmp_path_factory.getbasetemp() / "cargo"))
    for name, value in QUICK_BUILD.items():
        monkeypatch.setenv(name, value)


@pytest.fixture(scope="session")
def prefix(once, clone, tmp_path_factory):
    """The C library, installed as the docs say. Then it is moved, and its source deleted."""

    def fill(home):
        checkout, first_home = clone(), tmp_path_factory.mktemp("first_home")
        commands = blocks("docs/building.md", "sh")[0]
        assert f"`{commands.strip()}`" in (ROOT / "README.md").read_text()
        shell(commands, cwd=checkout, **as_home(first_home))
        shutil.rmtree(checkout)
        (first_home / ".local").rename(home / ".local")

    return once("home", fill) / ".local"


@pytest.fixture(scope="session")
def python(once, clone):
    """An interpreter with the package, installed as the docs say from `python/checkout`."""

    def fill(folder):
        scripts, checkout = environment(folder / "venv"), clone(folder / "checkout")
        shell(f". {scripts}/activate\n" + blocks("docs/python.md", "sh")[0], cwd=checkout)
        more = ["pyinstaller", "typing-extensions"]
        run(scripts / "pip", "install", "--no-compile", *TEST_PACKAGES, *more)

    return once("python", fill) / "venv/bin/python"


@pytest.fixture(scope="session")
def wheel(once, python):
    """Built in the checkout that `python` came from, where cargo has done most of the work."""

    def fill(folder):
        run("maturin", "build", "--release", "--out", folder, cwd=python.parents[2] / "checkout")

    return next(once("wheel", fill).glob("*.whl"))


@pytest.fixture(scope="session")
def cli(once, clone):
    """A folder with the command line in `bin`, installed as the docs say from `checkout`."""

    def fill(root):
        command, checkout = blocks("docs/cli.md", "sh")[0], clone(root / "checkout")
        assert f"`{command.strip()}`" in (ROOT / "README.md").read_text()
        shell(command, cwd=checkout, CARGO_INSTALL_ROOT=root, **QUICK_BUILD)

    return once("cli", fill)


@pytest.fixture(scope="session")
def path(cli):
    """A PATH on which the command line is found."""
    return f"{cli}/bin:{os.environ['PATH']}"
