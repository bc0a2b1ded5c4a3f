"""Linux with musl, for which Rust makes no shared library unless it is told to."""

import pytest
from platforms import HERE, on
from support import ROOT, WALK_OUTPUT, run, write_walk


@on("musl")
@pytest.mark.parametrize("setting", [None, "RUSTFLAGS", "CARGO_BUILD_RUSTFLAGS"])
def test_both_libraries_build_with_the_users_flags(platform, tmp_path, setting):
    """The flags are set only at build time. They give the shared library an rpath."""
    folder, toolchain = platform.folder / "library", f"--toolchain={HERE}/musl.cmake"
    run("cmake", "-GNinja", "-S", ROOT, "-B", folder, toolchain, **platform.env)
    flags = {setting: "-Clink-arg=-Wl,-rpath,/from/the/users/flags"} if setting else {}
    run("cmake", "--build", folder, "--clean-first", **platform.env, **flags)
    library = folder / "lib"
    assert (b"/from/the/users/flags" in (library / "libtreegray.so").read_bytes()) == bool(setting)
    write_walk(tmp_path)
    compiler = [HERE / "zig", "cc", "x86_64-linux-musl", "-O2", f"-I{ROOT}/include", "example.c"]
    for name in ["libtreegray.so", "libtreegray.a"]:
        run(*compiler, library / name, "-lunwind", cwd=tmp_path)
        assert run(tmp_path / "a.out", LD_LIBRARY_PATH=library) == WALK_OUTPUT
