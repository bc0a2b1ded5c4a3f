"""Reading the numbers of a tree from whatever holds them."""

import operator
from collections.abc import Iterable
from numbers import Real
from typing import Any

from .containers import in_order

_TREE = "a tree is its depths in preorder, as a sequence of integers such as (0, 1, 2, 1)"
_PAIRS = "pairs are a flat sequence of numbers, a sequence of pairs, or SciPy's linkage matrix"


def integers(values: Iterable[Any], expected: str = _TREE) -> list[int]:
    """``expected`` says what the values should have been, in the TypeError for anything else."""
    return [_integer(entry, expected) for entry in in_order(values, expected)]


def pairs(values: Iterable[Any]) -> list[int]:
    """The numbers of the ``pairs`` encoding, end to end. Whole floats count as integers."""
    is_matrix = getattr(values, "ndim", 1) == 2 and hasattr(values, "tolist")
    entries = in_order(values.tolist() if is_matrix else values, _PAIRS)  # type: ignore[attr-defined]
    if entries and isinstance(entries[0], Iterable) and getattr(entries[0], "ndim", 1) != 0:
        entries = [number for row in entries for number in _pair(in_order(row, _PAIRS))]
    whole = (int(x) if _is_float(x) and float(x).is_integer() else x for x in entries)
    return [_integer(number, _PAIRS) for number in whole]


def _pair(row: list[Any]) -> list[Any]:
    # A linkage's rows end in a distance and a count. Four integers could be two pairs instead.
    if len(row) == 2 or (len(row) == 4 and _is_float(row[2])):
        return row[:2]
    advice = "; for a linkage in integers, pass its first two columns" if len(row) == 4 else ""
    raise TypeError(f"{_PAIRS}, but one row has {len(row)} numbers{advice}")


def _is_float(value: object) -> bool:
    return isinstance(value, Real) and not hasattr(value, "__index__")


def _integer(value: Any, expected: str) -> int:
    try:
        return operator.index(value)
    except TypeError:
        raise TypeError(f"{expected}, but one entry is of type {type(value).__name__}") from None
