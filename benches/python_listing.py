"""Prints the nanoseconds an item. Usage: python_listing.py CALL_OR_JOB N [reverse]"""

import sys
import time
from collections.abc import Callable, Iterable, Iterator
from functools import cache

import numpy  # noqa: F401  (imported before the clock starts)

import treegray

SAMPLES = 200
SYMBOLS = {"x": 0, "1": 0, "neg": 1, "exp": 1, "log": 1, "+": 2, "-": 2, "*": 2, "/": 2}


def recursive_expressions(prefix: tuple[str, ...], left: int, height: int) -> Iterator[object]:
    if left == 0:
        yield prefix
        return
    for symbol, arity in SYMBOLS.items():
        if arity <= height and height - arity < left:
            yield from recursive_expressions((*prefix, symbol), left - 1, height - arity + 1)


def memoised_bracketings(n: int, keeps_all: bool) -> Iterator[object]:
    """Keeps the list of every smaller part. The whole's is kept too, or else made as it is read."""

    @cache
    def part(start: int, stop: int) -> list[object]:
        cuts = range(start + 1, stop)
        return [(a, b) for cut in cuts for a in part(start, cut) for b in part(cut, stop)] or [
            start
        ]

    if keeps_all:
        yield from part(0, n)
    else:
        for cut in range(1, n):
            for left in part(0, cut):
                for right in part(cut, n):
                    yield left, right


def samples(n: int) -> Iterable[object]:
    treegray.count(n, max_height=10)
    return (treegray.sample(n, seed, max_height=10) for seed in range(SAMPLES))


def kept_samples(n: int) -> Iterable[object]:
    generator = treegray.Generator(n, max_height=10)
    generator.count()

    def sample(seed: int) -> treegray.Tree:
        generator.seek_random(seed)
        return generator.current_tree()

    return map(sample, range(SAMPLES))


def formula_samples(n: int, is_kept: bool) -> Iterable[object]:
    kept = treegray.Expressions(SYMBOLS, operators=n)
    for seed in range(SAMPLES):
        yield (kept if is_kept else treegray.Expressions(SYMBOLS, operators=n)).sample(seed=seed)


JOBS: dict[str, Callable[[int], Iterable[object]]] = {
    "column_heights": lambda n: (batch.max(axis=1) for batch in treegray.column_batches(n)),
    "row_heights": lambda n: (batch.max(axis=1) for batch in treegray.tree_batches(n)),
    "bracketings": lambda n: treegray.bracketings(range(n)),
    "memoised_bracketings": lambda n: memoised_bracketings(n, True),
    "streamed_bracketings": lambda n: memoised_bracketings(n, False),
    "expressions": lambda n: treegray.Expressions(SYMBOLS, vertices=n),
    "recursive_expressions": lambda n: recursive_expressions((), n, 0),
    "samples": samples,
    "kept_samples": kept_samples,
    "formula_samples": lambda n: formula_samples(n, False),
    "kept_formula_samples": lambda n: formula_samples(n, True),
}


def items_in(name: str, n: int) -> int:
    if name.endswith("expressions"):
        return treegray.Expressions(SYMBOLS, vertices=n).count()
    return SAMPLES if name.endswith("samples") else treegray.count(n)


def main(name: str, n: int, reverse: bool) -> None:
    items = JOBS[name](n) if name in JOBS else getattr(treegray, name)(n, reverse=reverse)
    begin = time.perf_counter_ns()
    for _ in items:
        pass
    print((time.perf_counter_ns() - begin) / items_in(name, n))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), "reverse" in sys.argv)
