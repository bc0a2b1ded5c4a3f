"""Packages that have only the static or only the shared library."""

import shutil

import pytest
from support import WALK_OUTPUT, blocks, run, shell, write_walk

FILES = {"static": "libtreegray.a", "shared": "libtreegray.so*"}


def configure(folder, prefix, request, *options):
    """The README's project, which asks for the package in another way."""
    project = blocks("README.md", "cmake")[0].replace("REQUIRED", request)
    report = "".join(f"if(TARGET treegray::{x})\nmessage(has_{x})\nendif()\n" for x in FILES)
    (folder / "CMakeLists.txt").write_text(project + report)
    write_walk(folder)
    command = ["cmake", "--fresh", "-GNinja", "-Bapp", f"-DCMAKE_PREFIX_PATH={prefix}", *options]
    return run(*command, cwd=folder, check=False)


def check_has_only(kind, prefix, folder):
    (other,) = FILES.keys() - {kind}
    assert "Its components are" in configure(folder, prefix, f"REQUIRED COMPONENTS {other}")
    wants_other = f"-DBUILD_SHARED_LIBS={other == 'shared'}"
    output = configure(folder, prefix, f"REQUIRED COMPONENTS {kind}", wants_other)
    assert f"has_{kind}" in output and f"has_{other}" not in output
    run("cmake", "--build", folder / "app")
    assert run(folder / "app/example") == WALK_OUTPUT
    assert ("libtreegray.so" in run("readelf", "-d", folder / "app/example")) == (kind == "shared")


def install_only(kind, source, folder, *options, **env):
    (other,) = FILES.keys() - {kind}
    options = [f"-DTREEGRAY_BUILD_{other.upper()}=OFF", "-DCMAKE_INSTALL_LIBDIR=lib", *options]
    run("cmake", "-GNinja", "-S", source, "-B", folder / "build", *options, **env)
    run("cmake", "--build", folder / "build", **env)
    run("cmake", "--install", folder / "build", "--prefix", folder / "prefix", "--strip", **env)
    assert not [*folder.rglob(FILES[other])]
    check_has_only(kind, folder / "prefix", folder)

    lib = folder / "prefix/lib"
    script = "cc example.c $(pkg-config --cflags --libs treegray) && ./a.out"
    env = {"PKG_CONFIG_PATH": lib / "pkgconfig", "LD_LIBRARY_PATH": lib}
    assert shell(script, cwd=folder, **env) == WALK_OUTPUT
    assert ("-lpthread" in run("pkg-config", "--libs", "treegray", **env)) == (kind == "static")


@pytest.mark.usefixtures("unoptimised")
def test_static_alone_with_a_static_c_runtime(source, tmp_path):
    install_only("static", source, tmp_path, RUSTFLAGS="-Ctarget-feature=+crt-static")
    shell("cc -static -Iprefix/include example.c prefix/lib/libtreegray.a -lm", cwd=tmp_path)
    assert run(tmp_path / "a.out") == WALK_OUTPUT


@pytest.mark.usefixtures("unoptimised")
def test_shared_alone_where_the_compiler_is_not_called_cc(source, tmp_path):
    tools = tmp_path / "tools"
    tools.mkdir()
    (tools / "gcc-99").symlink_to(shutil.which("gcc"))
    for name in ["ar", "as", "cargo", "cmake", "ld", "ninja", "rustc", "strip"]:
        (tools / name).symlink_to(shutil.which(name))
    install_only("shared", source, tmp_path, "-DCMAKE_C_COMPILER=gcc-99", PATH=tools)


def test_one_library_at_least_is_built(source, tmp_path):
    options = ["-DTREEGRAY_BUILD_STATIC=OFF", "-DTREEGRAY_BUILD_SHARED=OFF"]
    assert "Turn on TREEGRAY_BUILD" in run("cmake", source, *options, cwd=tmp_path, check=False)
    assert not (tmp_path / "Makefile").exists()


@pytest.mark.parametrize(("dropped", "kept"), [("static", "shared"), ("shared", "static")])
def test_a_packager_drops_one_and_then_both(prefix, tmp_path, dropped, kept):
    copy = shutil.copytree(prefix, tmp_path / "prefix", symlinks=True)
    shell(f"rm lib/{FILES[dropped]}", cwd=copy)
    check_has_only(kept, copy, tmp_path)
    shell(f"rm lib/{FILES[kept]}", cwd=copy)
    assert "Its components are" in configure(tmp_path, copy, "REQUIRED")
