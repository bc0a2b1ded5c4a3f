"""`cargo test` on other systems. All of it is built, but only some is run: where cargo must build
the standard library too, that is unoptimised, and the whole suite would take an hour.
"""

import re

from platforms import HERE, TARGETS, on
from support import ROOT, STRICT, run

QUICK = {"CARGO_PROFILE_DEV_OPT_LEVEL": 1, "CARGO_PROFILE_DEV_DEBUG": 0, "CARGO_INCREMENTAL": 0}
# Zig brings its own start files, and links no unwinder unless it is asked.
MUSL_COMPILER = """#!/bin/sh
for word; do shift; case ${{word##*/}} in crt*.o | rcrt1.o) ;; *) set -- "$@" "$word" ;; esac; done
exec {zig} {tool} x86_64-linux-musl "$@" -lunwind -Wno-unused-command-line-argument
"""


def cargo(platform, command, *options, **env):
    where = [f"--target={TARGETS[platform.name]}", f"--target-dir={platform.folder}/cargo-test"]
    env = platform.env | QUICK | env
    return run(
        *command.split(), "--locked", "--tests", *where, *options, cwd=ROOT, timeout=2400, **env
    )


def outcomes(output):
    return dict(re.findall(r"^test (\S+) \.\.\. (\w+)", output, re.M))


@on("musl")
def test_it_builds_for_musl_and_matches_the_references(platform):
    compilers = {}
    for name, tool in [("CC", "cc"), ("CXX", "c++")]:
        script = compilers[f"{name}_x86_64_unknown_linux_musl"] = platform.folder / f"musl-{tool}"
        script.write_text(MUSL_COMPILER.format(zig=HERE / "zig", tool=tool))
        script.chmod(0o755)
    compilers["CARGO_TARGET_X86_64_UNKNOWN_LINUX_MUSL_LINKER"] = platform.folder / "musl-cc"
    chosen = [
        "abi_is_pinned",
        "every_step_matches_the_paper",
        "relinks_match_their_definition",
        "cpp_expressions",
        "failed_reads_and_writes_are_reported",
    ]
    output = cargo(platform, "cargo test", "--", "--exact", *chosen, **compilers)
    assert outcomes(output) == dict.fromkeys(chosen, "ok")


@on("mingw")
def test_it_builds_for_mingw_and_runs_under_wine(platform):
    """Wine has no compiler for tests/c.rs. test_cross.py runs its programs."""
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
    for source in ["tests/api.rs", "tests/header/main.rs"]:
        program = ROOT / dict(programs)[source]
        assert "result: ok" in run("wine", program, cwd=ROOT, WINEPATH=folder, **platform.env)


@on("macos")
def test_it_builds_for_macos(platform):
    output = cargo(platform, "cargo-zigbuild test", "--no-run", CARGO_PROFILE_DEV_OPT_LEVEL=0)
    assert "Executable tests/c.rs" in output
