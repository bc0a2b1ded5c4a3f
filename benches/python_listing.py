"""Prints the nanoseconds an item. Usage: python_listing.py JOB N"""

import struct
import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from importlib import import_module
from itertools import chain, product
from operator import sub
from typing import Any

import numpy  # noqa: F401  (imported before the clock starts)

import treegray
from treegray._native import ffi, lib

SAGE = "sage.combinat.dyck_word"
SAMPLES = 200
SYMBOLS = {"x": 0, "1": 0, "neg": 1, "exp": 1, "log": 1, "+": 2, "-": 2, "*": 2, "/": 2}


def lexicographic_trees(n: int) -> Iterator[object]:
    depths = [0] + [1] * (n - 1)
    while True:
        for depths[-1] in range(1, depths[-2] + 2):  # noqa: B020 (only the last entry changes)
            yield tuple(depths)
        v = n - 2
        while v > 1 and depths[v] > depths[v - 1]:
            depths[v] = 1
            v -= 1
        if v < 2:
            return
        depths[v] += 1


def labelled_shapes(n: int) -> Iterator[object]:
    """Every expression, in another order: itertools labels each shape."""
    names = [[symbol for symbol in SYMBOLS if SYMBOLS[symbol] == arity] for arity in range(3)]

    def shapes(prefix: tuple[list[str], ...], left: int, height: int) -> Iterator[Any]:
        if left == 0:
            yield product(*prefix)
        for arity in range(3):
            if 0 <= height - arity < left:
                yield from shapes((*prefix, names[arity]), left - 1, height - arity + 1)

    return chain.from_iterable(shapes((), n, 0))


def memoised_bracketings(n: int) -> Iterator[object]:
    """Keeps the list of every smaller part, and makes the whole's as it is read."""

    def pairs(start: int, stop: int) -> Iterator[object]:
        cuts = range(start + 1, stop)
        return chain.from_iterable(product(part(start, cut), part(cut, stop)) for cut in cuts)

    @cache
    def part(start: int, stop: int) -> list[object]:
        return list(pairs(start, stop)) or [start]

    return pairs(0, n)


def sage_words(n: int) -> Iterable[object]:
    words: Iterable[object] = import_module(SAGE).DyckWords(n - 1)
    return words


def value(x: Any) -> Any:
    return value(x[0]) - value(x[1]) if type(x) is tuple else x


def bracket_values(n: int) -> Iterator[object]:
    operands = list(range(n))
    return (treegray.bracket(tree, operands, sub) for tree in treegray.trees(n, binary=True))


def steps(n: int) -> Iterator[object]:
    generator = treegray.Generator(n)
    yield generator.current_tree()
    while generator.next_move():
        yield generator.current_tree()


def cffi_steps(n: int) -> Iterator[object]:
    """The same two calls with no wrapper: each under a lock, into a kept buffer."""
    generator, lock = treegray.Generator(n), threading.RLock()
    g, move, tree = generator._handle.pointer, ffi.new("treegray_move *"), ffi.new("uint32_t[]", n)
    move_bytes, tree_bytes = ffi.buffer(move), ffi.buffer(tree)
    read_move, read_tree = struct.Struct("4I").unpack, struct.Struct(f"{n}I").unpack
    while True:
        with lock:
            lib.treegray_current_tree(g, tree, n)
            depths = read_tree(tree_bytes)
        yield depths
        with lock:
            if lib.treegray_next_move(g, move):
                return
            read_move(move_bytes)


def formula_samples(n: int, is_kept: bool) -> Iterable[object]:
    kept = treegray.Expressions(SYMBOLS, operators=n)
    for seed in range(SAMPLES):
        yield (kept if is_kept else treegray.Expressions(SYMBOLS, operators=n)).sample(seed=seed)


JOBS: dict[str, Callable[[int], Iterable[object]]] = {
    "column_heights": lambda n: (batch.max(axis=1) for batch in treegray.column_batches(n)),
    "row_heights": lambda n: (batch.max(axis=1) for batch in treegray.tree_batches(n)),
    "bracketings": lambda n: treegray.bracketings(range(n)),
    "memoised_bracketings": memoised_bracketings,
    "bracket_values": bracket_values,
    "bracketing_values": lambda n: map(value, treegray.bracketings(range(n))),
    "trees": treegray.trees,
    "lexicographic_trees": lexicographic_trees,
    "sage_words": sage_words,
    "expressions": lambda n: treegray.Expressions(SYMBOLS, vertices=n),
    "shapes_as_expressions": labelled_shapes,
    "steps": steps,
    "cffi_steps": cffi_steps,
    "formula_samples": lambda n: formula_samples(n, False),
    "kept_formula_samples": lambda n: formula_samples(n, True),
}


def items_in(name: str, n: int) -> int:
    if name.endswith("expressions"):
        return treegray.Expressions(SYMBOLS, vertices=n).count()
    return SAMPLES if name.endswith("samples") else treegray.count(n)


def main(name: str, n: int) -> None:
    if name == "sage_words":  # loading Sage takes seconds, which are not counted
        import_module("sage.all__sagemath_combinat")
        list(sage_words(4))
    begin = time.perf_counter_ns()
    for _ in JOBS[name](n):
        pass
    print((time.perf_counter_ns() - begin) / items_in(name, n))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
