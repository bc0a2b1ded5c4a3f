"""The source of the iterators over trees: it reads a generator's next few items into objects."""

import struct
from array import array
from contextlib import AbstractContextManager
from typing import Any, Literal, NamedTuple

from .._core.bridge import Move
from .._native import lib
from .._stream.source import FIRST_SIZE, KINDS, Run, Source, runs
from . import encodings
from .bracketer import Bracketer
from .encodings import Encoding
from .generator import Generator, Kind
from .nesting import bracket_all

#: Bounds on a batch of plain items.
_PLAIN_ITEMS = 512
_PLAIN_BYTES = 256 << 10


class Plan(NamedTuple):
    """What an iterator gives. ``rows`` is the size of its arrays, or None for plain items."""

    kind: Literal[Kind, "encoded", "bracketings"]
    reverse: bool = False
    rows: int | None = None
    encoding: Encoding = "depths"
    operands: tuple[object, ...] = ()


#: A tree's depths as C's bytes, and whether that tree is itself still to be handed over.
TreePlace = tuple[bytes, bool]


class Walk(Source):
    """Reads the listing of a generator. The generator itself never moves: its copies do."""

    FIELD = "generator"

    def __init__(self, generator: Generator, plan: Plan) -> None:
        self._generator, self._plan = generator, plan
        #: Copies that no read is using. They are kept for their caches.
        self._idle: list[Generator] = []
        self._bracketer = Bracketer(plan.operands)

    @staticmethod
    def start(generator: Generator, plan: Plan, with_current: bool) -> tuple[Source, TreePlace]:
        """A source, and the place where the generator stands."""
        return Walk(generator, plan), (generator._place(), with_current)

    @property
    def lock(self) -> AbstractContextManager[object]:
        return self._generator._handle.lock

    def read(self, place: TreePlace, size: int) -> tuple[list[Run], TreePlace]:
        try:
            generator = self._idle.pop()
        except IndexError:
            generator = self._generator._plain_copy()
        try:
            (tree, with_current), plan = place, self._plan
            generator._return_to(tree)
            # Blocks are read whole, which would undo the smaller read that follows an interrupt.
            if size >= FIRST_SIZE and 1 < len(plan.operands) <= lib.TREEGRAY_MAX_WORD_VERTICES:
                found = self._bracketer.read(generator, plan.reverse, with_current, size)
            else:
                found = runs(_read(generator, plan, with_current, min(size, _PLAIN_ITEMS)))
            return found, (generator._place(), False)
        finally:
            self._idle.append(generator)

    def save(self, place: TreePlace, unread: list[Any]) -> dict[str, Any]:
        (tree, with_current), generator = place, self._generator._plain_copy()
        generator._return_to(tree)
        with_current |= _unread(generator, self._plan, unread)
        return {"generator": generator, "with_current": with_current, **self._plan._asdict()}

    @staticmethod
    def load(state: dict[str, Any]) -> tuple[Source, TreePlace]:
        plan = Plan(**{field: state[field] for field in Plan._fields if field in state})
        return Walk.start(state["generator"], plan, state["with_current"])


KINDS[Walk.FIELD] = Walk


def row_bytes(plan: Plan, vertices: int) -> int:
    sizes = {"trees": 4 * vertices, "words": 8, "moves": 16}
    return sizes.get(plan.kind) or max(1, encodings.length(vertices, plan.encoding))


def _read(generator: Generator, plan: Plan, with_current: bool, most: int) -> list[Any]:
    """The next items, or none at the end. The generator is left on the last tree read."""
    if plan.kind == "bracketings":
        return bracket_all(_read_encoded(generator, plan, with_current, most), plan.operands)
    if plan.kind == "encoded" and plan.rows is None:
        return _read_encoded(generator, plan, with_current, most)
    if plan.kind == "encoded":
        return _read_columns(generator, plan, with_current)
    current: list[Any] = []
    if with_current:
        current = [generator.current_tree() if plan.kind == "trees" else generator.current_word()]
    if plan.rows is None:
        return current + _read_plain(generator, plan.kind, plan, most)
    return _read_array(generator, plan.kind, plan, current)


def _unread(generator: Generator, plan: Plan, items: list[Any]) -> bool:
    """Steps back over ``items``, the last ones read. Returns whether it stands on the first."""
    steps = len(items) if plan.rows is None else sum(map(len, items))
    is_current = steps > 0 and plan.kind != "moves"
    for left in range(steps - is_current, 0, -_PLAIN_ITEMS):
        generator._fill("moves", not plan.reverse, bytearray(16 * min(_PLAIN_ITEMS, left)))
    return is_current


def _read_plain(generator: Generator, kind: Kind, plan: Plan, most: int) -> list[Any]:
    size = row_bytes(plan, generator.vertices)
    code: Literal["Q", "I"] = "Q" if kind == "words" else "I"
    buffer = array(code, bytes(size * max(1, min(most, _PLAIN_BYTES // size))))
    # The buffer cannot be shrunk: cffi holds it for as long as a debugger holds `_fill`'s frame.
    filled = buffer[: generator._fill(kind, plan.reverse, buffer) * size // buffer.itemsize]
    if kind == "words":
        return filled.tolist()
    rows = struct.iter_unpack(f"{size // 4}I", filled)
    return list(rows if kind == "trees" else map(Move._make, rows))


def _read_encoded(
    generator: Generator, plan: Plan, with_current: bool, stride: int
) -> list[tuple[int, ...]]:
    if not 1 < generator.vertices <= lib.TREEGRAY_MAX_COLUMN_VERTICES:
        trees = _read(generator, Plan("trees", plan.reverse), with_current, stride)
        return [encodings.encode(tree, plan.encoding) for tree in trees]
    buffer = bytearray(stride * row_bytes(plan, generator.vertices))
    written = generator._fill_columns(plan.encoding, plan.reverse, with_current, buffer, stride)
    columns = (buffer[start : start + written] for start in range(0, len(buffer), stride))
    return list(zip(*columns, strict=True))


def _read_array(generator: Generator, kind: Kind, plan: Plan, current: list[Any]) -> list[Any]:
    import numpy as np  # optional, so imported only here

    row = {"trees": (generator.vertices,), "words": (), "moves": (4,)}[kind]
    out = np.empty((plan.rows or 0, *row), "uint64" if kind == "words" else "uint32")
    written = len(current)
    if current:
        out[0] = current[0]
    if written < len(out):
        written += generator._fill(kind, plan.reverse, out[written:])
    return [out[:written]] if written else []


def _read_columns(generator: Generator, plan: Plan, with_current: bool) -> list[Any]:
    import numpy as np

    shape = plan.rows or 0, encodings.length(generator.vertices, plan.encoding)
    out = np.empty(shape, np.uint8, order="F")
    written = generator._fill_array(out, plan.encoding, plan.reverse, with_current)
    return [np.asfortranarray(out[:written])] if written else []
