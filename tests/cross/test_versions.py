"""The oldest Rust and CMake that the docs promise, and Python without the GIL, from conda-forge.
Also the layout of the build folder that newer versions of cargo use.
"""

import os
import re

import pytest
from support import ROOT, TEST_PACKAGES, WALK_OUTPUT, blocks, environment, run, write_walk


def least(file, pattern):
    return re.search(pattern, (ROOT / file).read_text())[1]


def fetched(package):
    """A package's programs. Each has its own prefix, since their libraries conflict."""
    prefix = ROOT / "target/cross" / package.replace("=", "-")
    if not (prefix / "bin").exists():
        run("micromamba", "create", "--yes", "--prefix", prefix, "--channel=conda-forge", package)
    return prefix / "bin"


@pytest.fixture(scope="module")
def oldest():
    rust = least("Cargo.toml", 'rust-version = "(.*)"')
    cmake = least("CMakeLists.txt", r"VERSION ([\d.]+)")
    env = {"PATH": f"{fetched(f'rust={rust}')}:{fetched(f'cmake={cmake}')}:{os.environ['PATH']}"}
    assert f"rustc {rust}." in run("rustc", "--version", **env)
    assert f"version {cmake}." in run("cmake", "--version", **env)
    return env


def test_oldest_rust_and_cmake_build_a_users_project(oldest, tmp_path):
    run("cmake", "-S", ROOT, "-B", tmp_path / "library", **oldest)
    run("cmake", "--build", tmp_path / "library", **oldest)
    run("cmake", "--install", tmp_path / "library", "--prefix", tmp_path / "prefix", **oldest)
    write_walk(tmp_path)
    (tmp_path / "CMakeLists.txt").write_text(blocks("README.md", "cmake")[0])
    for shared in ["ON", "OFF"]:
        options = [f"-DCMAKE_PREFIX_PATH={tmp_path}/prefix", f"-DBUILD_SHARED_LIBS={shared}"]
        run("cmake", "-B", shared, *options, cwd=tmp_path, **oldest)
        run("cmake", "--build", shared, cwd=tmp_path, **oldest)
        assert run(tmp_path / shared / "example") == WALK_OUTPUT


def test_oldest_rust_checks_the_command_line_and_the_tests(oldest):
    folder = f"--target-dir={ROOT}/target/cross/oldest"
    assert "Finished" in run("cargo", "check", "--locked", "--tests", folder, cwd=ROOT, **oldest)


def test_c_tests_find_the_libraries_in_cargos_new_layout():
    env = {"RUSTC_BOOTSTRAP": 1, "CARGO_UNSTABLE_BUILD_DIR_NEW_LAYOUT": "true"}
    options = ["--locked", "--test=c", f"--target-dir={ROOT}/target/cross/new-layout"]
    assert "1 passed" in run("cargo", "test", *options, "abi_is_pinned", cwd=ROOT, **env)


def test_python_without_the_gil(tmp_path):
    scripts = environment(tmp_path / "venv", fetched("python-freethreading=3.14") / "python")
    folder = {"CARGO_TARGET_DIR": ROOT / "target/cross/free-threaded"}
    run(scripts / "pip", "install", "--no-compile", ROOT, *TEST_PACKAGES, **folder)
    # Importing Biopython would turn the GIL back on.
    python, env = scripts / "python", {"cwd": tmp_path, "PYTHON_GIL": 0}
    assert (
        run(python, "-c", "import sys, Bio.Phylo; print(sys._is_gil_enabled())", **env) == "False\n"
    )
    tests = ["-m", "pytest", "-p", "no:cacheprovider", ROOT / "python/tests"]
    assert " passed" in run(python, *tests, timeout=1200, **env)
