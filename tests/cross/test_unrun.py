"""macOS and MSVC, which can be built here but not run."""

import re

import pytest
from platforms import HERE, c_api, on
from support import ROOT, VERSION, run

INSTALL_NAME = "@rpath/libtreegray.0.dylib"
# Zig's linker does not apply the list of exports that rustc gives it, and so leaves these.
ZIG_EXTRAS = "^(__dso_handle|_mh_dylib_header|rust_eh_personality)$|3std9panicking11EMPTY_PANIC$"


def symbols(file, *options):
    names = run(
        "llvm-nm", "--no-llvm-bc", "--extern-only", "--just-symbol-name", *options, file
    ).split()
    return {name.removeprefix("_") for name in names}


def libraries(file):
    return run("llvm-objdump", "--macho", "--dylibs-used", file)


@pytest.fixture(scope="module")
def prefix(platform):
    library = platform.build(ROOT, "library", "-DCMAKE_INSTALL_LIBDIR=lib")
    run("cmake", "--install", library, "--prefix", platform.folder / "prefix")
    return platform.folder / "prefix"


@on("macos")
def test_the_installed_libraries(prefix):
    shared = prefix / "lib/libtreegray.dylib"
    assert shared.resolve().name == f"libtreegray.{VERSION}.dylib"
    assert "ARM64" in run("llvm-objdump", "--macho", "--private-header", shared)
    assert run("llvm-objdump", "--macho", "--dylib-id", shared).split()[-1] == INSTALL_NAME
    assert f"current version {VERSION})" in libraries(shared)
    exported = symbols(shared, "--defined-only")
    assert {name for name in exported if not re.search(ZIG_EXTRAS, name)} == c_api()
    assert symbols(prefix / "lib/libtreegray.a", "--defined-only") >= c_api()


@on("macos")
def test_the_c_and_cpp_tests_link(platform, prefix):
    options = [f"-Dtreegray_DIR={prefix}/lib/cmake/treegray", "-DCMAKE_BUILD_TYPE=Release"]
    tests = platform.build(HERE, "tests", *options)
    for name in ["test_listing_c", "test_cpp_cpp"]:
        shared, static = tests / f"{name}_shared", tests / f"{name}_static"
        assert INSTALL_NAME in libraries(shared) and "treegray_new" in symbols(shared, "-u")
        assert f"path {prefix}/lib " in run("llvm-objdump", "--macho", "--private-headers", shared)
        assert "libtreegray" not in libraries(static) and not symbols(static, "-u") & c_api()


@on("macos")
def test_the_command_line_links(platform):
    program = platform.cargo("zigbuild", "--bin", "treegray") / "treegray"
    header = run("llvm-objdump", "--macho", "--private-header", program)
    assert "ARM64" in header and "EXECUTE" in header


@on("msvc")
def test_the_static_library_compiles(platform):
    options = ["--lib", "--crate-type", "staticlib", "--no-default-features"]
    library = platform.cargo("rustc", *options) / "treegray.lib"
    assert symbols(library, "--defined-only") >= c_api()
