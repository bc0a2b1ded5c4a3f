"""The C, C++ and JavaScript programs in examples/ and docs/, against the installed library."""

import os
import re
import shutil
import sys
from math import comb

import pytest
from support import ROOT, STRICT, blocks, promised, readme_trees, run, shell

UNTIL_DONE = "until ./a.out; do (($? == 3)); echo stopped; done"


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
        ("cpp", "cpp", "c++"),
        ("binary", "c", "cc"),
        ("expressions", "c", "cc"),
        ("expressions", "cpp", "c++"),
    ],
)
def test_documented_programs(build, tmp_path, page, language, compiler):
    for source in blocks(f"docs/{page}.md", language):
        (tmp_path / f"example.{language}").write_text(source)
        standard = "-std=c99" if language == "c" else "-std=c++17"
        build(compiler, standard, f"example.{language}")
        # A program that has saved a checkpoint exits with status 3, and is run again.
        *stops, output = shell(UNTIL_DONE, cwd=tmp_path, timeout=60).strip().splitlines()
        assert output == promised(source) and (len(stops) > 1) == ('"checkpoint"' in source)


def test_readme_cpp(build, tmp_path):
    (tmp_path / "example.cpp").write_text(blocks("README.md", "cpp")[0])
    assert run(build("c++", "-std=c++17", "example.cpp")) == readme_trees()


def test_readme_shard_and_resume(build, tmp_path):
    stop, resume = blocks("README.md", "c")[1].split("\n\n")
    (tmp_path / "example.c").write_text(f"""#include <stdio.h>
        #include <treegray.h>
        int main(void) {{
            treegray_generator *g;
            treegray_move move;
            uint64_t rank;
            treegray_new(12, &g); {stop} treegray_free(g);
            treegray_new(12, &g); {resume}
            unsigned left = 0;
            while (treegray_next_move(g, &move) == TREEGRAY_OK) left++;
            printf("%u %u", (unsigned)rank, left);
        }}\n""")
    start, end = (shard * 58786 // 64 for shard in [3, 4])
    assert run(build("cc", "example.c")) == f"{start + 1} {end - start - 2}"


def test_ffi_page(prefix, tmp_path):
    header, env = prefix / "include/treegray.h", {"LD_LIBRARY_PATH": prefix / "lib"}
    for language, interpreter in [("python", sys.executable), ("php", "php")]:
        (source,) = blocks("docs/ffi.md", language)
        (tmp_path / "example").write_text(source)
        assert run(interpreter, tmp_path / "example", header, **env).strip() == promised(source)
    # A declaration that differed from the header's would not compile.
    (tmp_path / "calls.c").write_text("#include <treegray.h>\n" + blocks("docs/ffi.md", "h")[0])
    assert run("cc", "-fsyntax-only", *STRICT, f"-I{header.parent}", tmp_path / "calls.c") == ""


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
