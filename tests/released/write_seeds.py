"""Writes seeds_N.tsv and expression_seeds_N.tsv. Run it as `write_seeds.py N`, with the command
line and the Python package of release N.

Each row has the arguments of `treegray sample`, and a digest of what that printed. A row for trees
ends with the rank that `seek_random` found for the same seed within shard 1 of 3.

A table is written only if it has a case, a size with its flags, that no stored table has. It is
then written whole, with fresh seeds, since the tests tell a row's class from its position.
"""

import hashlib
import random
import re
import shlex
import subprocess
import sys
from pathlib import Path

import treegray

CLASSES = [
    {},
    {"binary": True},
    {"binary": True, "max_height": 9},
    {"max_height": 4},
    {"max_degree": 2},
    {"max_height": 6, "max_degree": 3},
]
SIGNATURES = [
    "--symbols 'x 1 sin/1 +/2'",
    "--symbols '+/2 if/3 x neg/1 y' --by operators --format calls",
    "--arities 2- --by leaves",
    "--arities 1-3 --leaves 4",
]
# The counts of the larger sizes pass 64 bits.
SIZES = [7, 19, 36, 50, 150]


def flags(bounds):
    words = [f"--{name.replace('_', '-')} {value}" for name, value in bounds.items()]
    return " ".join(words).replace(" True", "").split()


def sampled(args):
    printed = subprocess.check_output(["treegray", "sample", *shlex.split(args)])
    return f"{args}\t{hashlib.sha256(printed).hexdigest()}"


def tree_row(n, seed, bounds):
    generator = treegray.Generator(n, **bounds)
    generator.set_shard(1, 3)
    generator.seek_random(seed)
    args = " ".join([f"{n} --seed {seed} --count 5 --format=depths", *flags(bounds)])
    return f"{sampled(args)}\t{generator.rank()}\n"


def cases_in(rows):
    return {re.sub(r"--seed \d+", "", row.split("\t")[0]) for row in rows}


if __name__ == "__main__":
    release, seeds = sys.argv[1], random.Random(sys.argv[1])
    cases = [(n, seeds.getrandbits(64)) for n in SIZES]
    trees = [tree_row(n, seed, bounds) for bounds in CLASSES for n, seed in cases]
    args = [f"{n} --seed {seed} --count 5 {each}" for each in SIGNATURES for n, seed in cases]
    for name, rows in [("seeds", trees), ("expression_seeds", [sampled(a) + "\n" for a in args])]:
        path = Path(__file__).with_name(f"{name}_{release}.tsv")
        tables = (table.read_text().splitlines() for table in path.parent.glob(f"{name}_*.tsv"))
        if cases_in(rows).difference(*map(cases_in, tables)):
            path.write_text("".join(rows))
        else:
            print(f"Every case of {path.name} is stored already, so it is not written.")
