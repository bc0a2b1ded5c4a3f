"""Jobs that need each expression's value. Prints the nanoseconds an expression, and an answer.

Usage: python_evaluation.py WAY JOB VERTICES
"""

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


def recursive(join: Join, n: int) -> Iterable[Item]:
    symbols = list(SYMBOLS.items())

    def walk(prefix: tuple[str, ...], stack: tuple[Any, ...], left: int) -> Iterator[Item]:
        height = len(stack)
        for symbol, arity in symbols:
            if 0 <= height - arity < left:
                value = join(symbol, *stack[height - arity :])
                if value is SKIP:
                    continue
                if left == 1:
                    yield (*prefix, symbol), value
                else:
                    yield from walk((*prefix, symbol), (*stack[: height - arity], value), left - 1)

    return walk((), (), n)


def memoised(join: Join, n: int) -> Iterable[Item]:
    """Keeps every smaller expression with its value, and makes the largest as they are read."""
    names = [[symbol for symbol in SYMBOLS if SYMBOLS[symbol] == arity] for arity in range(3)]

    @cache
    def table(size: int) -> list[Item]:
        return list(make(size)) if size > 1 else [((leaf,), join(leaf)) for leaf in names[0]]

    def make(size: int) -> Iterator[Item]:
        for a, x in table(size - 1):
            for symbol in names[1]:
                if (value := join(symbol, x)) is not SKIP:
                    yield (*a, symbol), value
        for left in range(1, size - 1):
            for a, x in table(left):
                for b, y in table(size - 1 - left):
                    for symbol in names[2]:
                        if (value := join(symbol, x, y)) is not SKIP:
                            yield (*a, *b, symbol), value

    return make(n)


def stack_loop(expression: Iterable[str], join: Join) -> Any:
    stack: list[Any] = []
    for symbol in expression:
        if arity := SYMBOLS[symbol]:
            stack[-arity:] = [join(symbol, *stack[-arity:])]
        else:
            stack.append(join(symbol))
    return stack[0]


def count_near_pi(n: int, keeps_arrays: bool) -> int:
    """The job of c/formulas.h, as the example does it."""
    if keeps_arrays:
        EXAMPLE["keep_freed_arrays"]()
    unary = np.square, np.reciprocal, np.negative
    join = partial(EXAMPLE["labellings"], (np.array([1.0, 3.0]), unary, EXAMPLE["BINARY"].values()))
    shapes = treegray.Expressions([0, 1, 2], vertices=n).evaluate(join)
    return sum(int(np.count_nonzero(abs(x - 3.14159265) < 0.01)) for _, x in shapes)


def job(way: str, name: str, n: int) -> Callable[[], int]:
    """What to time. Its answer is the same for each way to do the job."""
    if way == "shapes":
        return partial(count_near_pi, n, name == "kept")
    join: Join = {"text": text, "arrays": arrays, "pruned": pruned}[name]  # type: ignore[assignment]
    if way in ("fold", "stack_loop"):
        listing = treegray.Expressions(SYMBOLS, vertices=n)
        expressions, fold = list(listing), listing.fold if way == "fold" else stack_loop
        return lambda: sum(len(fold(expression, join)) for expression in expressions)
    items = {"evaluate": evaluated, "recursive": recursive, "memoised": memoised}[way]
    read: Any = {"text": len, "arrays": lambda x: x.item(0) > 1, "pruned": lambda x: x > 1}[name]
    return lambda: sum(read(value) for _, value in items(join, n))


def main(way: str, name: str, n: int) -> None:
    np.seterr(all="ignore")
    run, count = job(way, name, n), treegray.Expressions(SYMBOLS, vertices=n).count()
    begin = time.perf_counter_ns()
    answer = run()
    print((time.perf_counter_ns() - begin) / count, answer)


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], int(sys.argv[3]))
