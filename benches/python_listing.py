"""Prints the nanoseconds an item. Usage: python_listing.py CALL_OR_JOB N [reverse]"""

import sys
import time
from collections.abc import Callable, Iterable, Iterator

import numpy  # noqa: F401  (imported before the clock starts)

import treegray

SAMPLES = 200


def recursive_bracketings(operands: tuple[int, ...]) -> Iterator[object]:
    if len(operands) == 1:
        yield operands[0]
    for cut in range(1, len(operands)):
        for left in recursive_bracketings(operands[:cut]):
            for right in recursive_bracketings(operands[cut:]):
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


JOBS: dict[str, Callable[[int], Iterable[object]]] = {
    "column_heights": lambda n: (batch.max(axis=1) for batch in treegray.column_batches(n)),
    "row_heights": lambda n: (batch.max(axis=1) for batch in treegray.tree_batches(n)),
    "bracketings": lambda n: treegray.bracketings(range(n)),
    "recursive_bracketings": lambda n: recursive_bracketings(tuple(range(n))),
    "samples": samples,
    "kept_samples": kept_samples,
}


def main(name: str, n: int, reverse: bool) -> None:
    items = JOBS[name](n) if name in JOBS else getattr(treegray, name)(n, reverse=reverse)
    begin = time.perf_counter_ns()
    for _ in items:
        pass
    elapsed = time.perf_counter_ns() - begin
    print(elapsed / (SAMPLES if name.endswith("samples") else treegray.count(n)))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), "reverse" in sys.argv)
