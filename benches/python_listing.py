"""Prints the nanoseconds a tree. Usage: python_listing.py CALL N [reverse]"""

import sys
import time

import numpy  # noqa: F401  (imported before the clock starts)

import treegray


def main(call: str, vertices: int, reverse: bool) -> None:
    begin = time.perf_counter_ns()
    for _ in getattr(treegray, call)(vertices, reverse=reverse):
        pass
    print((time.perf_counter_ns() - begin) / treegray.count(vertices))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), "reverse" in sys.argv)
