"""Linux with musl, for which Rust makes no shared library unless it is told to."""

import pytest
from platforms import HERE, on
from support import ROOT, WALK_OUTPUT, run, write_walk


@on("musl")
@pytest.mark.parametrize("flags", [{}, {"RUSTFLAGS": ""}], ids=["plain", "with-rustflags"])
def test_both_libraries_build_and_run(platform, tmp_path, monkeypatch, flags):
    for name, value in flags.items():
        monkeypatch.setenv(name, value)
    library = platform.build(ROOT, "library") / "lib"
    write_walk(tmp_path)
    compiler = [HERE / "zig", "cc", "x86_64-linux-musl", "-O2", f"-I{ROOT}/include", "example.c"]
    for name in ["libtreegray.so", "libtreegray.a"]:
        run(*compiler, library / name, "-lunwind", cwd=tmp_path)
        assert run(tmp_path / "a.out", LD_LIBRARY_PATH=library) == WALK_OUTPUT
