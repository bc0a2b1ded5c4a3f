"""`cargo test` on other systems, as far as it can be built and run here."""

import re

from platforms import HERE, TARGETS, on
from support import ROOT, STRICT, run

# The tests walk millions of trees, but need not do so at full speed.
QUICK = {"CARGO_PROFILE_DEV_OPT_LEVEL": 1, "CARGO_PROFILE_DEV_DEBUG": 0, "CARGO_INCREMENTAL": 0}


def cargo(platform, command, *options, **env):
    where = [f"--target={TARGETS[platform.name]}", f"--target-dir={platform.folder}/cargo-test"]
    env = platform.env | QUICK | env
    return run(
        *command.split(), "--locked", "--tests", *where, *options, cwd=ROOT, timeout=2400, **env
    )


def outcomes(output):
    return dict(re.findall(r"^test (\S+) \.\.\. (\w+)", output, re.M))


@on("musl")
def test_all_of_it_passes_on_musl(platform):
    compilers = {}
    for name, tool in [("CC", "cc"), ("CXX", "c++")]:
        # Zig links no unwinder unless it is asked.
        script = compilers[f"{name}_x86_64_unknown_linux_musl"] = platform.folder / f"musl-{tool}"
        flags = "-lunwind -Wno-unused-command-line-argument"
        script.write_text(f'#!/bin/sh\nexec {HERE}/zig {tool} x86_64-linux-musl "$@" {flags}\n')
        script.chmod(0o755)
    compilers["CARGO_TARGET_X86_64_UNKNOWN_LINUX_MUSL_LINKER"] = platform.folder / "musl-cc"
    found = outcomes(cargo(platform, "cargo test", **compilers))
    assert found["every_step_matches_the_paper"] == found["cpp_interface"] == "ok"


@on("mingw")
def test_it_builds_for_mingw_and_the_rust_tests_pass_under_wine(platform):
    """Wine has no compiler for the tests in tests/c.rs. test_cross.py runs their programs."""
    compiler, folder = platform.setting("CMAKE_C_COMPILER"), platform.folder / "shim"
    folder.mkdir(exist_ok=True)
    run(
        compiler,
        *STRICT,
        "-shared",
        HERE / "bcryptprimitives.c",
        "-o",
        folder / "bcryptprimitives.dll",
    )
    env = {"CARGO_TARGET_X86_64_PC_WINDOWS_GNU_LINKER": compiler}
    programs = re.findall(
        r"Executable (.*) \((.*)\)", cargo(platform, "cargo test", "--no-run", **env)
    )
    assert "tests/c.rs" in dict(programs)
    for source, program in programs:
        if source != "tests/c.rs":
            output = run("wine", ROOT / program, cwd=ROOT, WINEPATH=folder, **platform.env)
            assert "test result: ok" in output


@on("macos")
def test_it_builds_for_macos(platform):
    output = cargo(platform, "cargo-zigbuild test", "--no-run", CARGO_PROFILE_DEV_OPT_LEVEL=0)
    assert "Executable tests/c.rs" in output
