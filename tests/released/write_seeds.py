"""Prints seeds_N.tsv. Run it as `write_seeds.py N`, with the command line and the Python package
that released format N.

Each row has the arguments of `treegray sample`, a digest of what that printed, and the rank that
`seek_random` found for the same seed within shard 1 of 3.
"""

import hashlib
import subprocess
import sys

import treegray

CLASSES = [
    {},
    {"binary": True},
    {"binary": True, "max_height": 9},
    {"max_height": 4},
    {"max_degree": 2},
    {"max_height": 6, "max_degree": 3},
]
# For each format, the sizes and seeds.
CASES = {
    2: [(6, 0), (30, 1), (37, 2**64 - 1), (38, 7), (120, 20261221)],
    3: [(5, 3), (18, 2**63), (33, 12345), (64, 2**32), (200, 99)],
}


def flags(bounds):
    words = [f"--{name.replace('_', '-')} {value}" for name, value in bounds.items()]
    return " ".join(words).replace(" True", "").split()


if __name__ == "__main__":
    for bounds in CLASSES:
        for n, seed in CASES[int(sys.argv[1])]:
            args = [str(n), "--seed", str(seed), "--count", "5", "--format=depths", *flags(bounds)]
            printed = subprocess.check_output(["treegray", "sample", *args])
            generator = treegray.Generator(n, **bounds)
            generator.set_shard(1, 3)
            generator.seek_random(seed)
            print(" ".join(args), hashlib.sha256(printed).hexdigest(), generator.rank(), sep="\t")
