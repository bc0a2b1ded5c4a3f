import shutil

import pytest
from support import ROOT, as_home, blocks, run, shell


def pytest_collection_modifyitems(items):
    """One file takes about as long as all the others, so a worker must start on it at once."""
    items.sort(key=lambda item: item.path.name != "test_pip.py")


@pytest.fixture(scope="session")
def source(tmp_path_factory):
    """The project's files as they are now, in a git repository outside the checkout."""
    copy = tmp_path_factory.mktemp("source")
    generated = ["target", "build", "dist", ".git", "_native", "corpus", "node_modules", "*_cache"]
    shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns(*generated), dirs_exist_ok=True)
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    run("git", "init", "--initial-branch=main", cwd=copy)
    run("git", "add", "--all", cwd=copy)
    run("git", *identity, "-c", "commit.gpgsign=false", "commit", "--message=test", cwd=copy)
    return copy


@pytest.fixture(scope="session")
def clone(source, tmp_path_factory):
    """Makes a fresh checkout, for commands that write into theirs."""

    def make():
        folder = tmp_path_factory.mktemp("checkout")
        run("git", "clone", source, folder)
        return folder

    return make


@pytest.fixture
def unoptimised(monkeypatch):
    """For a test that only needs a build to succeed. This takes well under half the time."""
    monkeypatch.setenv("CARGO_PROFILE_RELEASE_OPT_LEVEL", "0")


@pytest.fixture(scope="session")
def prefix(clone, tmp_path_factory):
    """Installed as the docs say. Then the prefix is moved, and the source and build deleted."""
    checkout, first_home = clone(), tmp_path_factory.mktemp("first_home")
    commands = blocks("docs/building.md", "sh")[0]
    assert commands in blocks("README.md", "sh")[0]
    shell(commands, cwd=checkout, **as_home(first_home))
    shutil.rmtree(checkout)
    return (first_home / ".local").rename(tmp_path_factory.mktemp("home") / ".local")
