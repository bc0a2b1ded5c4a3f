"""The NEON kernels under QEMU, which cannot time them but can count their instructions."""

import pytest
from platforms import HERE, Platform, on
from support import ROOT, STRICT, run, shell

JOBS = {"parents": 1, "full": 5, "steps": "steps", "trees": "trees", "relinks": "relinks"}
TREES = 32 * 1024
# Each version of QEMU knows one of these two. It then logs a line for each instruction.
COUNTING = "QEMU_SINGLESTEP=1 QEMU_ONE_INSN_PER_TB=1 QEMU_LOG=exec,nochain"


@pytest.fixture(scope="module")
def programs(platform):
    """The command that runs fill.c, with the portable kernels and with NEON's."""
    commands = []
    for name, flags in [("portable", "--cfg treegray_portable"), ("neon", "")]:
        variant = Platform(
            platform.name, platform.folder / name, platform.env | {"RUSTFLAGS": flags}
        )
        built = variant.cargo("rustc", "--lib", "--no-default-features", "--crate-type=staticlib")
        inputs = [f"-I{ROOT}/include", HERE / "fill.c", built / "libtreegray.a"]
        run(platform.setting("CMAKE_C_COMPILER"), "-O2", *STRICT, *inputs, "-o", built / "fill")
        commands.append(f"{platform.setting('CMAKE_CROSSCOMPILING_EMULATOR')} {built}/fill")
    return commands


def instructions(command):
    once, twice = (shell(f"{COUNTING} {command} {passes} 2>&1 | wc -l") for passes in [1, 2])
    return (int(twice) - int(once)) / TREES


@on("aarch64")
@pytest.mark.parametrize("name", JOBS)
def test_neon_gives_the_same_bytes_in_fewer_instructions(programs, name):
    portable, neon = (f"{program} {JOBS[name]}" for program in programs)
    assert shell(f"{portable} 1") == shell(f"{neon} 1") != "0\n"
    before, after = instructions(portable), instructions(neon)
    print(f"{name}: {before:.1f} instructions a tree, and {after:.1f} with NEON")
    assert 0 < after < 0.8 * before
