"""The CMake package, as other projects find or include it."""

import os

import pytest
from support import (
    STRICT,
    VERSION,
    WALK_OUTPUT,
    blocks,
    check_exports,
    check_licenses,
    run,
    shell,
    write_walk,
)

TARGETS = ["shared", "static", "treegray"]
# Newer versions of CMake would pass the check of IPO even with C enabled.
ONLY_CPP = """
include(CheckIPOSupported)
check_ipo_supported()
get_property(languages GLOBAL PROPERTY ENABLED_LANGUAGES)
if(C IN_LIST languages)
  message(FATAL_ERROR "treegray has enabled C")
endif()
"""


def consumer(folder, get_treegray, language="C"):
    """A project with one program for each target. They are defined in another directory."""
    write_walk(folder)
    (folder / "deps").mkdir()
    (folder / "deps/CMakeLists.txt").write_text(get_treegray)
    lines = ["cmake_minimum_required(VERSION 3.20)", f"project(consumer {language})"]
    lines.append(f"set_source_files_properties(example.c PROPERTIES LANGUAGE {language})")
    lines.append(get_treegray if "find_package" in get_treegray else "add_subdirectory(deps)")
    for target in TARGETS:
        lines.append(f"add_executable({target} example.c)")
        lines.append(f"target_link_libraries({target} PRIVATE treegray::{target})")
    (folder / "CMakeLists.txt").write_text("\n".join(lines))


def check_programs(folder, default_is_shared=False):
    for target, is_shared in zip(TARGETS, [True, False, default_is_shared], strict=True):
        assert run(folder / target) == WALK_OUTPUT
        assert ("[libtreegray.so.0]" in run("readelf", "-d", folder / target)) == is_shared


def build(folder, *options):
    run("cmake", "-S", folder, "-B", folder / "build", *options)
    run("cmake", "--build", folder / "build", "--parallel", "2")
    return folder / "build"


@pytest.mark.parametrize(("config", "shared"), [("Debug", False), ("Release", True)])
def test_find_package(prefix, tmp_path, config, shared):
    consumer(tmp_path, "find_package(treegray CONFIG REQUIRED)\n" * 2)
    options = [f"-DCMAKE_BUILD_TYPE={config}", f"-DBUILD_SHARED_LIBS={shared}"]
    check_programs(build(tmp_path, f"-DCMAKE_PREFIX_PATH={prefix}", *options), shared)


def test_readme_project(prefix, tmp_path):
    source, flags = blocks("README.md", "c")[0], " ".join([*STRICT, "-std=c99"])
    (tmp_path / "example.c").write_text(source)
    (tmp_path / "CMakeLists.txt").write_text(blocks("README.md", "cmake")[0])
    output = shell(blocks("README.md", "sh")[1], cwd=tmp_path, HOME=prefix.parent, CFLAGS=flags)
    assert output.endswith("\n" + blocks("README.md", "text")[0])
    program = tmp_path / "build/example"

    (tmp_path / "example.c").write_text(source.replace("treegray_new(4", "treegray_new(0"))
    run("cmake", "--build", program.parent, "--clean-first")
    assert run(program, check=False).startswith("the number of vertices must be from 1 to 100000")


def test_only_a_later_version_is_refused(prefix, tmp_path):
    major, minor, patch = map(int, VERSION.split("."))
    earlier = ["0.1", "0.1.0", VERSION, f"{VERSION} EXACT"]
    for wanted in [*earlier, f"{major}.{minor}.{patch + 1}", f"{major}.{minor + 1}", "999"]:
        (tmp_path / wanted).mkdir()
        consumer(tmp_path / wanted, f"find_package(treegray {wanted} CONFIG REQUIRED)")
        command = ["cmake", "-B", "build", f"-DCMAKE_PREFIX_PATH={prefix}"]
        output = run(*command, cwd=tmp_path / wanted, check=wanted in earlier)
        assert ("considered but not accepted" in output) == (wanted not in earlier)


@pytest.mark.usefixtures("unoptimised")
def test_add_subdirectory_under_mpicxx_with_many_configurations(source, tmp_path):
    consumer(tmp_path, f'add_subdirectory("{source}" treegray EXCLUDE_FROM_ALL)', "CXX")
    with (tmp_path / "CMakeLists.txt").open("a") as file:
        file.write(ONLY_CPP)
    folder = build(tmp_path, "-GNinja Multi-Config", "-DCMAKE_CXX_COMPILER=mpicxx")
    check_exports(folder / "deps/treegray/lib/libtreegray.a")
    run("cmake", "--build", folder, "--config", "Release")
    for config in ["Debug", "Release"]:
        check_programs(folder / config)
    assert "no work to do" in run("cmake", "--build", folder)


@pytest.mark.usefixtures("unoptimised")
def test_fetch_content(source, tmp_path):
    folder = tmp_path / "with space"
    folder.mkdir()
    declare = f"FetchContent_Declare(treegray GIT_REPOSITORY {source.as_uri()} GIT_TAG main)"
    consumer(folder, f"include(FetchContent)\n{declare}\nFetchContent_MakeAvailable(treegray)")
    check_programs(build(folder, "-DCMAKE_BUILD_TYPE=Debug"))
    run("cmake", "--build", folder / "build", "--target", "clean")
    check_programs(build(folder, "-DCMAKE_BUILD_TYPE=Release"))
    run("cmake", "--install", folder / "build", "--prefix", tmp_path / "prefix")
    assert not (tmp_path / "prefix").exists()


@pytest.mark.usefixtures("unoptimised")
def test_staged_install_from_a_read_only_tree(clone, tmp_path):
    checkout, stage, root = clone(), tmp_path / "stage", tmp_path / "root"
    build_dir, libdir = tmp_path / "library_build", root / "elsewhere/lib64"

    # Root ignores permissions, so the tree is also compared before and after.
    def state():
        return {path: path.stat().st_mtime_ns for path in [checkout, *checkout.rglob("*")]}

    before = state()
    run("chmod", "-R", "a-w", checkout)
    try:
        places = [f"-DCMAKE_INSTALL_PREFIX={root}/usr", f"-DCMAKE_INSTALL_LIBDIR={libdir}"]
        run("cmake", "-GNinja", "-S", checkout, "-B", build_dir, *places)
        run("cmake", "--build", build_dir)
        run("cmake", "--install", build_dir, "--strip", DESTDIR=stage)
    finally:
        run("chmod", "-R", "u+w", checkout)
    assert state() == before and not root.exists()

    (stage / root.relative_to(root.anchor)).rename(root)
    assert ".symtab" in run("readelf", "-S", build_dir / "lib/libtreegray.so")
    assert ".symtab" not in run("readelf", "-S", libdir / "libtreegray.so")
    for file in [*libdir.glob("cmake/treegray/*"), libdir / "pkgconfig/treegray.pc"]:
        assert not any(str(path) in file.read_text() for path in [checkout, build_dir, stage])

    consumer(tmp_path, "find_package(treegray CONFIG REQUIRED)")
    check_programs(build(tmp_path, f"-Dtreegray_DIR={libdir}/cmake/treegray"))
    script = "cc example.c $(pkg-config --cflags --libs treegray) && ./a.out"
    env = {"PKG_CONFIG_PATH": libdir / "pkgconfig", "LD_LIBRARY_PATH": libdir}
    assert shell(script, cwd=tmp_path, **env) == WALK_OUTPUT


def test_layout(prefix):
    lib = prefix / "lib"
    version = run("pkg-config", "--modversion", lib / "pkgconfig/treegray.pc").strip()
    assert version == VERSION
    check_licenses(prefix / "share/doc/treegray/licenses")
    assert os.readlink(lib / "libtreegray.so") == "libtreegray.so.0"
    assert os.readlink(lib / "libtreegray.so.0") == f"libtreegray.so.{version}"
    assert "soname: [libtreegray.so.0]" in run("readelf", "-d", lib / "libtreegray.so")
    assert f'VERSION_STRING "{version}"' in (prefix / "include/treegray.h").read_text()
    for file in [*lib.glob("cmake/treegray/*"), lib / "pkgconfig/treegray.pc"]:
        assert str(prefix.parents[1]) not in file.read_text()  # the tests' temporary folder
