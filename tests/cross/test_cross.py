"""Other platforms, under emulation. `scripts/cross` installs what this needs, and runs it."""

import csv
import hashlib
import os
import re
import subprocess

import pytest
from platforms import EMULATED, HERE, TARGETS, on
from support import ROOT, STRICT, run


@pytest.fixture(scope="module")
def library(platform):
    return platform.build(ROOT, "library", "-DCMAKE_INSTALL_LIBDIR=lib")


@on(*EMULATED)
def test_c_and_cpp(platform, library):
    prefix = platform.folder / "prefix"
    run("cmake", "--install", library, "--prefix", prefix)
    options = [f"-Dtreegray_DIR={prefix}/lib/cmake/treegray", "-DCMAKE_BUILD_TYPE=Release"]
    tests = platform.build(HERE, "tests", *options)
    run(
        "ctest",
        "--output-on-failure",
        "--no-tests=error",
        "--timeout",
        120,
        cwd=tests,
        **platform.env,
    )


@pytest.fixture(scope="module")
def treegray(platform):
    """Runs the platform's command line, and returns the bytes that it prints."""
    target = TARGETS[platform.name]
    linker = f"target.{target}.linker='{platform.setting('CMAKE_C_COMPILER')}'"
    program = platform.cargo("build", "--config", linker) / "treegray"
    if "windows" in target:
        program, dll = program.with_suffix(".exe"), program.with_name("bcryptprimitives.dll")
        compiler = platform.setting("CMAKE_C_COMPILER")
        run(compiler, *STRICT, "-shared", HERE / "bcryptprimitives.c", "-o", dll)
    emulator = platform.setting("CMAKE_CROSSCOMPILING_EMULATOR").split()
    return command_line([*emulator, program], platform.env)


@pytest.fixture(scope="module")
def native():
    run("cargo", "build", "--release", "--locked", "--target-dir", ROOT / "target", cwd=ROOT)
    return command_line([ROOT / "target/release/treegray"], {})


def command_line(program, env):
    def call(args, text=b""):
        command = [*program, *args.split()]
        return subprocess.check_output(command, input=text, env=os.environ | env, timeout=600)

    return call


def golden(name):
    with (ROOT / "tests/golden" / name).open() as file:
        return list(csv.DictReader(file, delimiter="\t"))


@on("aarch64", "i686", "mingw")
def test_golden_listings(treegray):
    for row in [golden("digests.tsv")[-1], *golden("split_digests.tsv")]:
        for name in ["depths", "moves"]:
            listing = treegray(f"list {row['vertices']} --format {name} {row.get('flags', '')}")
            assert hashlib.sha256(listing).hexdigest() == row[f"{name}_sha256"]


@on("aarch64", "i686", "mingw")
@pytest.mark.parametrize("order", ["", "--binary", "--max-degree 2", "--max-height 4"])
def test_same_as_here(treegray, native, order):
    formats = ["depths", "parens", "bits", "brackets", "parents", "newick", "degrees", "binary"]
    commands = [f"list 12 --format {name}" for name in [*formats, "moves"]]
    commands += ["list 14 --reverse --shard 2/7", "draw 5", "count 200"]
    # Ranks that pass 32 bits, and then 64.
    commands += [f"list 35 --start {2**33} --count 99999", f"unrank 200 {2**200}"]
    commands += [f"list 200 --shard {2**40}/{2**41} --count 9999"]
    commands += [f"sample {n} --seed {2**64 - n} --count 50" for n in [9, 37, 300]]
    for command in commands:
        assert treegray(f"{command} {order}") == native(f"{command} {order}"), command
    trees = b"".join(native(f"sample {n} --seed 1 --count 20 {order}") for n in [9, 37, 300])
    assert treegray(f"rank {order}", trees) == native(f"rank {order}", trees)


@on("aarch64", "i686", "mingw")
@pytest.mark.parametrize("flags", ["--arities 1,2 --by operators", "--arities 2- --by leaves"])
def test_expressions_are_as_here(treegray, native, flags):
    commands = ["list 7", "count 200", f"unrank 60 {2**100}", "list 60 --shard 5/7 --count 9999"]
    for command in [*commands, "sample 9 --seed 1 --count 50", "sample 99 --seed 1 --count 50"]:
        assert treegray(f"{command} {flags}") == native(f"{command} {flags}"), command


@on("aarch64")
@pytest.mark.parametrize("way", ["next", "prev"])
@pytest.mark.parametrize(("items", "widening"), [("moves", "uaddw2"), ("words", "uxtl2")])
def test_portable_kernels_use_neon(library, way, items, widening):
    """These instructions take a register's upper half, so each serves several items at once."""
    function = f"--disassemble=treegray_{way}_{items}"
    assert f"\t{widening}\tv" in run(
        "aarch64-linux-gnu-objdump", function, library / "lib/libtreegray.so"
    )


@on("aarch64")
def test_column_kernels_use_neon(library):
    """Each compares 64 depths at a time, in four registers."""
    code = run("aarch64-linux-gnu-objdump", "--disassemble", library / "lib/libtreegray.so")
    kernels = [part for part in code.split("\n\n") if "Neon9vectorise" in part.partition("\n")[0]]
    assert sum(len(re.findall(r"\tcm(eq|gt)\tv\d+\.16b", part)) >= 4 for part in kernels) >= 5
