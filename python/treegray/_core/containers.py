"""The one check of whatever holds a tree's numbers or an expression's symbols."""

from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from itertools import pairwise
from typing import Any


def in_order(values: Any, expected: str) -> list[Any]:
    """Refuses what iterates over labels or in no order, as mappings, tables, graphs and sets do.

    ``expected`` says what the values should have been, in the TypeError.
    """
    if isinstance(values, tuple | list):
        return list(values)
    refusal = TypeError(f"{expected}, not an object of type {type(values).__name__}")
    # NumPy's records and strings have no dimension, yet they iterate in order.
    if isinstance(values, Mapping | Set) or getattr(values, "ndim", 1) not in (0, 1):
        raise refusal
    try:
        iterator = iter(values)
    except TypeError:
        raise refusal from None
    entries = list(iterator)
    is_known = isinstance(values, Sequence | Iterator) or hasattr(values, "ndim")
    if not is_known and hasattr(values, "__getitem__") and _are_labels(values, entries):
        raise refusal
    return entries


def _are_labels(values: Any, entries: list[Any]) -> bool:
    """Whether the entries are keys: those that it lists, or the vertices of a graph."""
    try:
        if not entries or len(set(entries)) < len(entries) or _is_by_position(values, entries):
            return False
        if hasattr(values, "keys"):
            return list(values.keys()) == entries
        return _is_graph({label: values[label] for label in entries})
    except Exception:  # indexing means something else to this object
        return False


def _is_by_position(values: Any, entries: list[Any]) -> bool:
    try:
        return all(values[position] == entry for position, entry in enumerate(entries))
    except Exception:
        return False


def _is_graph(rows: dict[Any, Any]) -> bool:
    """Whether each label leads to its neighbours, in a mapping or in any other collection."""
    if not all(isinstance(row, Iterable) and not isinstance(row, str) for row in rows.values()):
        return False
    edges = {(label, other) for label, row in rows.items() for other in row}
    if not all(other in rows for _, other in edges):
        return False
    if all(isinstance(row, Mapping) for row in rows.values()):
        return True
    # Only a path has distinct depths, and a tree's own class may index its children or its parent.
    down = set(pairwise(rows))
    return {(a, b) for a, b in edges if a != b} not in (set(), down, {(b, a) for a, b in down})
