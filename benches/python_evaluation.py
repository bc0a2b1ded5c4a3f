"""Jobs that need each expression's value. Prints the nanoseconds an expression, and an answer.

Usage: python_evaluation.py WAY JOB VERTICES
"""

# ruff: noqa: RUF005 (adding tuples is faster than unpacking them)

import runpy
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial
from pathlib import Path
from typing import Any

import numpy as np

import treegray
from treegray import SKIP

SYMBOLS = {"x": 0, "1": 0, "square": 1, "inverse": 1, "neg": 1, "+": 2, "-": 2, "*": 2, "/": 2}
LEAVES, UNARY, BINARY = ([s for s in SYMBOLS if SYMBOLS[s] == arity] for arity in range(3))
EXAMPLE = runpy.run_path(str(Path(__file__).parents[1] / "examples/formula.py"))
POINTS, ONES = np.linspace(0.5, 2, 100), np.ones(100)

Join = Callable[..., Any]
Item = tuple[tuple[Any, ...], Any]


def text(symbol: str, *operands: str) -> str:
    if len(operands) == 2:
        return f"({operands[0]} {symbol} {operands[1]})"
    return f"{symbol}({operands[0]})" if operands else symbol


def unary(symbol: str, x: Any) -> Any:
    return x * x if symbol == "square" else 1 / x if symbol == "inverse" else -x


def binary(symbol: str, x: Any, y: Any) -> Any:
    return x + y if symbol == "+" else x - y if symbol == "-" else x * y if symbol == "*" else x / y


def arrays(symbol: str, x: Any = None, y: Any = None) -> Any:
    if x is None:
        return POINTS if symbol == "x" else ONES
    return unary(symbol, x) if y is None else binary(symbol, x, y)


def pruned(symbol: str, x: Any = None, y: Any = None) -> Any:
    if x is None:
        return 3.0 if symbol == "x" else 1.0
    if y is not None and x > y and symbol in "+*":
        return SKIP
    value = unary(symbol, x) if y is None else binary(symbol, x, y)
    return value if value > 0 else SKIP


def evaluated(join: Join, n: int) -> Iterable[Item]:
    return treegray.Expressions(SYMBOLS, vertices=n).evaluate(join)


def by_prefix(join: Join, n: int) -> Iterable[Item]:
    """Shares the work on prefixes. The stack is its top value and a linked list of the rest."""

    def walk(
        prefix: tuple[str, ...], top: Any, rest: Any, height: int, left: int
    ) -> Iterator[Item]:
        if height < left:
            for symbol in LEAVES:
                if (value := join(symbol)) is not SKIP:
                    yield from walk((*prefix, symbol), value, (top, rest), height + 1, left - 1)
        if 0 < height <= left:
            for symbol in UNARY:
                if (value := join(symbol, top)) is SKIP:
                    continue
                if left == 1:
                    yield prefix + (symbol,), value
                else:
                    yield from walk(prefix + (symbol,), value, rest, height, left - 1)
        if height > 1:
            second, below = rest
            for symbol in BINARY:
                if (value := join(symbol, second, top)) is SKIP:
                    continue
                if left == 1:
                    yield prefix + (symbol,), value
                else:
                    yield from walk(prefix + (symbol,), value, below, height - 1, left - 1)

    return walk((), None, None, 0, n)


def by_operands(join: Join, n: int, keeps: bool) -> Iterable[Item]:
    """Joins each left operand to each right one. With ``keeps``, it makes the smaller ones once."""

    def make(size: int) -> Iterator[Item]:
        if size == 1:
            yield from (((leaf,), join(leaf)) for leaf in LEAVES)
            return
        for a, x in smaller(size - 1):
            for symbol in UNARY:
                if (value := join(symbol, x)) is not SKIP:
                    yield a + (symbol,), value
        for left in range(1, size - 1):
            for a, x in smaller(left):
                for b, y in smaller(size - 1 - left):
                    both = a + b
                    for symbol in BINARY:
                        if (value := join(symbol, x, y)) is not SKIP:
                            yield both + (symbol,), value

    smaller: Callable[[int], Iterable[Item]] = cache(lambda k: list(make(k))) if keeps else make
    return make(n)


def stack_loop(expression: Iterable[str], join: Join) -> Any:
    stack: list[Any] = []
    top = None
    for symbol in expression:
        arity = SYMBOLS[symbol]
        if arity == 0:
            stack.append(top)
            top = join(symbol)
        else:
            top = join(symbol, top) if arity == 1 else join(symbol, stack.pop(), top)
    return top


def count_near_pi(n: int) -> int:
    """The job of c/formulas.h, as the example does it."""
    EXAMPLE["keep_freed_arrays"]()
    unary = np.square, np.reciprocal, np.negative
    join = partial(EXAMPLE["labellings"], (np.array([1.0, 3.0]), unary, EXAMPLE["BINARY"].values()))
    shapes = treegray.Expressions([0, 1, 2], vertices=n).evaluate(join)
    return sum(int(np.count_nonzero(abs(x - 3.14159265) < 0.01)) for _, x in shapes)


def job(way: str, name: str, n: int) -> Callable[[], int]:
    """What to time. Its answer is the same for each way to do the job."""
    if way == "shapes":
        return partial(count_near_pi, n)
    join: Join = {"text": text, "arrays": arrays, "pruned": pruned}[name]  # type: ignore[assignment]
    if way in ("fold", "stack_loop"):
        listing = treegray.Expressions(SYMBOLS, vertices=n)
        expressions, fold = list(listing), listing.fold if way == "fold" else stack_loop
        return lambda: sum(len(fold(expression, join)) for expression in expressions)
    ways: dict[str, Callable[[Join, int], Iterable[Item]]] = {
        "evaluate": evaluated,
        "by_prefix": by_prefix,
        "by_operands": partial(by_operands, keeps=False),
        "memoised": partial(by_operands, keeps=True),
    }
    read: Any = {"text": len, "arrays": lambda x: x.item(0) > 1, "pruned": lambda x: x > 1}[name]
    return lambda: sum(read(value) for _, value in ways[way](join, n))


def main(way: str, name: str, n: int) -> None:
    np.seterr(all="ignore")
    run, count = job(way, name, n), treegray.Expressions(SYMBOLS, vertices=n).count()
    begin = time.perf_counter_ns()
    answer = run()
    print((time.perf_counter_ns() - begin) / count, answer)


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], int(sys.argv[3]))
