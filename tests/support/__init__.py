"""Running commands, and reading the examples out of the docs."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
VERSION = re.search(r'^version = "(.*)"', (ROOT / "Cargo.toml").read_text(), re.M)[1]
STRICT = ["-Wall", "-Wextra", "-Werror", "-pedantic"]
# What python/tests imports.
TEST_PACKAGES = ["pytest", "biopython", "dendropy", "joblib", "networkx", "pandas", "scipy"]
# For a test that only needs a build to succeed. It takes a quarter of the time.
QUICK_BUILD = {"CARGO_PROFILE_RELEASE_OPT_LEVEL": "0", "CARGO_PROFILE_RELEASE_LTO": "off"}

# What walk.c prints.
WALK_OUTPUT = "7036530 from trees, 7036530 from moves\n"


def run(*command, cwd=None, check=True, timeout=600, **env):
    """Returns the command's standard output and error, interleaved."""
    result = subprocess.run(
        [str(word) for word in command],
        cwd=cwd,
        env=os.environ | {name: str(value) for name, value in env.items()},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        timeout=timeout,
    )
    assert not check or result.returncode == 0, result.stdout
    return result.stdout


def shell(script, **options):
    return run("bash", "-euo", "pipefail", "-c", script, **options)


def environment(folder, python=sys.executable):
    """Makes a virtual environment, and returns its folder of programs.

    Its `pip` runs this interpreter's on it, since installing another copy takes seconds.
    """
    run(python, "-m", "venv", "--without-pip", folder)
    pip = folder / "bin/pip"
    pip.write_text(f'#!/bin/sh\nexec "{sys.executable}" -m pip --python "{folder}" "$@"\n')
    pip.chmod(0o755)
    return pip.parent


def as_home(home):
    """An environment with another home folder, in which the Rust toolchain is still found."""
    real = {"CARGO_HOME": Path.home() / ".cargo", "RUSTUP_HOME": Path.home() / ".rustup"}
    return {name: os.environ.get(name, path) for name, path in real.items()} | {"HOME": home}


def blocks(page, language):
    found = re.findall(rf"^```{language}\n(.*?)^```$", (ROOT / page).read_text(), re.M | re.S)
    assert found
    return found


def promised(source):
    """What an example says that it prints."""
    return re.search(r"prints (.*?)( \*/)?$", source, re.M)[1]


def check_sessions(page, **options):
    """Runs each `$ ` line of a page, and compares its output with the lines below it."""
    for session in blocks(page, "console"):
        for command, want in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", session, re.M):
            assert shell(command, check=not want, **options) == want


def write_walk(folder):
    shutil.copy(ROOT / "tests/support/walk.c", folder / "example.c")


def readme_trees():
    """The trees that the README's programs print, a line each."""
    return re.sub("  sum .*", "", blocks("README.md", "text")[0])


def check_exports(archive):
    names = run("nm", "-g", "--defined-only", "-j", archive).split()
    assert names and all(name.startswith("treegray_") for name in names)


def linked_crates():
    """For each crate in the C library, its name, version and licence."""
    options = [
        "--locked",
        "--edges=normal",
        "--prefix=none",
        "--no-default-features",
        "--target=all",
    ]
    lines = run("cargo", "tree", "--quiet", "--format={p} {l}", *options, cwd=ROOT).splitlines()
    return {re.match(r"(\S+) v(\S+) ([^(]*\w)", line).groups() for line in lines[1:]}


def check_licenses(folder):
    (file,) = folder.iterdir()
    assert not file.is_symlink() and file.read_text() == (ROOT / "LICENSE-THIRD-PARTY").read_text()
