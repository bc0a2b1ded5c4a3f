"""The C, C++ and JavaScript programs in examples/ and docs/, against the installed library."""

import os
import re
import shutil
from math import comb

import pytest
from support import ROOT, STRICT, blocks, promised, readme_trees, run, shell


@pytest.fixture
def build(prefix, tmp_path):
    def build(compiler, *sources):
        flags = run("pkg-config", "--cflags", "--libs", prefix / "lib/pkgconfig/treegray.pc")
        rpath = f"-Wl,-rpath,{prefix}/lib"
        run(
            compiler,
            "-O2",
            "-pthread",
            *STRICT,
            *sources,
            *flags.split(),
            rpath,
            "-lm",
            cwd=tmp_path,
        )
        return tmp_path / "a.out"

    return build


@pytest.fixture
def example(prefix, tmp_path):
    """Builds an example by the command in its first comment, with warnings as errors."""

    def build(name):
        shutil.copytree(ROOT / "examples", tmp_path, dirs_exist_ok=True)
        lines = re.search(r" \* +((?:mpi)?cc .*?) &&", (tmp_path / name).read_text(), re.S)[1]
        command = " ".join([lines.replace("\\\n *", ""), "-std=c99", *STRICT])
        shell(command, cwd=tmp_path, PKG_CONFIG_PATH=prefix / "lib/pkgconfig")
        return tmp_path / "a.out"

    return build


def census(n):
    m = n - 1
    narayana = " ".join(str(comb(m, k) * comb(m, k - 1) // m) for k in range(1, n))
    depths = (4**m - comb(2 * m, m)) // 2
    return f"trees by number of leaves: {narayana}\nsum of all depths: {depths}\n"


@pytest.mark.parametrize("main", ["census_serial.c", "census_threads.c"])
def test_census(example, main):
    program = example(main)
    for n in [2, 3, 14]:
        assert run(program, n) == census(n)


def test_census_on_mpi(example):
    program = example("census_mpi.c")
    local = ["--oversubscribe", "--prtemca", "if_include", "lo", "--mca", "btl", "self,sm"]
    as_root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
    for n in [3, 14]:
        assert census(n) in run("mpirun", "-n", 3, *local, *as_root, program, n, timeout=60)


@pytest.mark.parametrize(
    ("page", "language", "compiler"),
    [
        ("c", "c", "cc"),
        ("c", "cpp", "c++"),
        ("binary", "c", "cc"),
        ("expressions", "c", "cc"),
        ("expressions", "cpp", "c++"),
    ],
)
def test_documented_programs(build, tmp_path, page, language, compiler):
    for source in blocks(f"docs/{page}.md", language):
        (tmp_path / f"example.{language}").write_text(source)
        standard = "-std=c99" if language == "c" else "-std=c++17"
        assert run(build(compiler, standard, f"example.{language}")).strip() == promised(source)


def test_readme_cpp(build, tmp_path):
    loop = blocks("README.md", "cpp")[0]
    source = f"#include <iostream>\n#include <treegray.hpp>\nint main() {{ {loop} }}"
    (tmp_path / "example.cpp").write_text(source)
    assert run(build("c++", "-std=c++17", "example.cpp")) == readme_trees()


def test_node(prefix, tmp_path):
    shutil.copytree(ROOT / "examples/node", tmp_path, dirs_exist_ok=True)
    run("npm", "install", "--no-audit", "--no-fund", cwd=tmp_path)
    moves = run("node", "moves.mjs", prefix / "lib/libtreegray.so", cwd=tmp_path)
    assert moves == "3 3 1 2\n1 2 1 2\n3 3 2 3\n3 3 3 1\n"


def test_strahler(example):
    program = example("strahler.c")
    assert run(program, 1) == "0: 1\n"
    assert run(program, 8) == "1: 64\n2: 364\n3: 1\n"
    counts = [int(line.split()[1]) for line in run(program, 16).splitlines()]
    assert sum(counts) == comb(30, 15) // 16 and counts[-1] == 1


def test_formula(example):
    program = example("formula.c")
    assert run(program, 2, 0) == "2 = 2\n"
    assert run(program, 1.7320508, 1e-6) == "3 sqrt = 1.73205081\n"
    assert run(program, 1.61803399, 1e-7) == "1 2 3 + sqrt + 2 / = 1.61803399\n"
