"""Finds the formula over 1, 2 and 3 that comes closest to a constant, at NumPy's speed.

treegray lists only the shapes. A shape's value is an array, with an entry for each way to label it.

    python formula.py 3.14159265 10
"""

import sys
from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

import treegray

LEAVES = [1, 2, 3]
UNARY = {"sqrt({})": np.sqrt, "square({})": np.square}
BINARY = {
    "({} + {})": np.add,
    "({} - {})": np.subtract,
    "({} * {})": np.multiply,
    "({} / {})": np.divide,
}


def labellings(labels: Sequence[Any], arity: int, *operands: Any) -> Any:
    """The values of a shape. `labels` has the leaves' array, then the functions of each arity."""
    if arity == 0:
        return labels[0]
    if arity == 2:  # an outer product, with NumPy's inner loop along the longer operand
        x, y = operands
        operands = (x[:, None], y) if len(x) < len(y) else (x, y[:, None])
    out = np.empty((len(labels[arity]), *np.broadcast(*operands).shape), labels[0].dtype)
    for function, row in zip(labels[arity], out, strict=True):
        function(*operands, out=row)
    return out.ravel()


def keep_freed_arrays() -> None:
    """Once glibc has freed a large block, it stops giving smaller ones back to the system. Without
    this, page faults take more time than the arithmetic."""
    np.empty(30 << 20, np.uint8)


def closest(target: float, vertices: int) -> tuple[str, float]:
    shapes = treegray.Expressions([0, 1, 2], vertices=vertices)
    numbers = np.array(LEAVES, float), UNARY.values(), BINARY.values()
    found = []
    for shape, values in shapes.evaluate(partial(labellings, numbers)):
        index = np.nanargmin(abs(values - target))
        found.append((abs(values[index] - target), shape, index, values[index]))
    _, shape, index, value = min(found)

    # The same join on text spells the formulas in the same order.
    unary = [np.frompyfunc(form.format, 1, 1) for form in UNARY]
    binary = [np.frompyfunc(form.format, 2, 1) for form in BINARY]
    texts = np.array(LEAVES, object), unary, binary
    return shapes.fold(shape, partial(labellings, texts))[index], value


if __name__ == "__main__":
    np.seterr(all="ignore")
    keep_freed_arrays()
    print("{} = {:.9g}".format(*closest(float(sys.argv[1]), int(sys.argv[2]))))
