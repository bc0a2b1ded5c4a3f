"""The one check of whatever holds a tree's numbers or an expression's symbols."""

from collections.abc import Iterator, Mapping, Sequence, Set
from typing import Any


def in_order(values: Any, expected: str) -> list[Any]:
    """Refuses what iterates over labels or in no order, as mappings, tables, graphs and sets do.

    ``expected`` says what the values should have been, in the TypeError.
    """
    if isinstance(values, tuple | list):
        return list(values)
    refusal = TypeError(f"{expected}, not an object of type {type(values).__name__}")
    if isinstance(values, Mapping | Set) or getattr(values, "ndim", 1) != 1:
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
    """Whether the entries are keys: those that it lists, or a graph's, which lead to each other."""
    try:
        labels = set(entries)
        if not entries or len(labels) < len(entries):
            return False
        if hasattr(values, "keys"):
            return list(values.keys()) == entries
        rows = (values[label] for label in entries)
        return all(isinstance(row, Mapping) and labels.issuperset(row) for row in rows)
    except Exception:  # indexing means something else to this object
        return False
