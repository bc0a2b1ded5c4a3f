"""Reading the next few trees, words or moves of a generator into Python objects."""

import struct
from array import array
from typing import Any, Literal, NamedTuple

from ._bridge import Move
from ._generator import Generator, Kind

# Each batch costs some microseconds in Python, so it must be large enough to hide them.
_PLAIN_ITEMS = 512
_PLAIN_BYTES = 256 << 10
_NUMPY_BYTES = 2 << 20


class Plan(NamedTuple):
    """What an iterator gives. ``rows`` is the size of its arrays, or None for plain items."""

    kind: Kind
    reverse: bool = False
    rows: int | None = None


def row_bytes(kind: Kind, vertices: int) -> int:
    return {"trees": 4 * vertices, "words": 8, "moves": 16}[kind]


def default_rows(kind: Kind, vertices: int) -> int:
    return max(1, _NUMPY_BYTES // row_bytes(kind, vertices))


def read(generator: Generator, plan: Plan, with_current: bool) -> list[Any]:
    """The next items, or none at the end. The generator is left on the last tree read."""
    kind, n = plan.kind, generator.vertices
    current: list[Any] = []
    if with_current:
        current = [generator.current_tree() if kind == "trees" else generator.current_word()]
    if plan.rows is not None:
        return _read_array(generator, plan, plan.rows, current)

    size = row_bytes(kind, n)
    code: Literal["Q", "I"] = "Q" if kind == "words" else "I"
    buffer = array(code, bytes(size * max(1, min(_PLAIN_ITEMS, _PLAIN_BYTES // size))))
    del buffer[generator._fill(kind, plan.reverse, buffer) * size // buffer.itemsize :]
    if kind == "words":
        return current + buffer.tolist()
    rows = struct.iter_unpack(f"{size // 4}I", buffer)
    return current + list(rows if kind == "trees" else map(Move._make, rows))


def unread(generator: Generator, plan: Plan, items: list[Any]) -> bool:
    """Takes back the last items read. Returns whether the first of them is the current tree."""
    steps = len(items) if plan.rows is None else sum(map(len, items))
    is_current = steps > 0 and plan.kind != "moves"
    for left in range(steps - is_current, 0, -_PLAIN_ITEMS):
        generator._fill("moves", not plan.reverse, bytearray(16 * min(_PLAIN_ITEMS, left)))
    return is_current


def _read_array(generator: Generator, plan: Plan, rows: int, current: list[Any]) -> list[Any]:
    import numpy as np  # optional, so imported only here

    row = {"trees": (generator.vertices,), "words": (), "moves": (4,)}[plan.kind]
    out = np.empty((rows, *row), "uint64" if plan.kind == "words" else "uint32")
    written = len(current)
    if current:
        out[0] = current[0]
    if written < rows:
        written += generator._fill(plan.kind, plan.reverse, out[written:])
    return [out[:written]] if written else []
