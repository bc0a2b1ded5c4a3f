"""Iterators. Each reads batches from a generator of its own, and can be pickled part-way.

The source is a number of vertices, or a Generator to copy. ``shard=(index, shards)`` picks one of
so many equal parts of the listing.
"""

from __future__ import annotations

import copy
import struct
from array import array
from collections.abc import Callable, Iterator
from functools import partial
from typing import TYPE_CHECKING, Any, TypeVar

from . import _bridge
from ._bridge import Move, Tree
from ._generator import Generator
from ._native import lib

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

T = TypeVar("T")
Source = int | Generator
Shard = tuple[int, int] | None

# Each batch costs some microseconds in Python, so it must be large enough to hide them.
_PLAIN_ITEMS = 512
_PLAIN_BYTES = 256 << 10
_NUMPY_BYTES = 2 << 20


def trees(source: Source, *, shard: Shard = None, reverse: bool = False) -> Iterator[Tree]:
    """Each tree, as a tuple of depths."""
    generator = _start(source, shard, reverse)
    read = partial(_read_back, Generator.current_tree) if reverse else _read_trees
    return _Listing(generator, read, [generator.current_tree()])


def words(source: Source, *, shard: Shard = None, reverse: bool = False) -> Iterator[int]:
    """Each tree, as its parenthesis string with ``(`` as 1. Needs at most 33 vertices."""
    generator = _start(source, shard, reverse)
    read = partial(_read_back, Generator.current_word) if reverse else _read_words
    return _Listing(generator, read, [generator.current_word()])


def moves(source: Source, *, shard: Shard = None, reverse: bool = False) -> Iterator[Move]:
    """Each move: one fewer than there are trees."""
    return _Listing(_start(source, shard, reverse), _read_move_back if reverse else _read_moves, [])


def tree_batches(
    source: Source, *, shard: Shard = None, size: int | None = None
) -> Iterator[NDArray[np.uint32]]:
    """The trees, in new arrays of shape (size, n). The last may be shorter."""
    generator = _start(source, shard)
    row = (generator.vertices,)
    return _batches(generator, Generator.next_trees, "uint32", row, size, generator.current_tree())


def word_batches(
    source: Source, *, shard: Shard = None, size: int | None = None
) -> Iterator[NDArray[np.uint64]]:
    """The words, in new arrays of shape (size,). The last may be shorter."""
    generator = _start(source, shard)
    return _batches(generator, Generator.next_words, "uint64", (), size, generator.current_word())


def move_batches(
    source: Source, *, shard: Shard = None, size: int | None = None
) -> Iterator[NDArray[np.uint32]]:
    """The moves, in new arrays of shape (size, 4). The last may be shorter."""
    return _batches(_start(source, shard), Generator.next_moves, "uint32", (4,), size, None)


class _Listing(Iterator[T]):
    def __init__(
        self, generator: Generator, read: Callable[[Generator], list[T]], first: list[T]
    ) -> None:
        self._generator = generator
        self._read = read
        self._ready = iter(first if generator._has_trees() else [])

    def __next__(self) -> T:
        for item in self._ready:
            return item
        with self._generator._lock:
            # Another thread may have refilled it meanwhile.
            for item in self._ready:
                return item
            ready = iter(self._read(self._generator))
            item = next(ready)
            self._ready = ready
            return item

    def __copy__(self) -> _Listing[T]:
        return copy.deepcopy(self)


def _start(source: Source, shard: Shard, reverse: bool = False) -> Generator:
    generator = copy.copy(source) if isinstance(source, Generator) else Generator(source)
    if shard is not None:
        generator.set_shard(*shard)
    if reverse and (shard is not None or not isinstance(source, Generator)):
        generator.seek_last()
    return generator


def _unpack(
    generator: Generator, function: Callable[..., int], ctype: str, width: int
) -> Iterator[tuple[int, ...]]:
    rows = max(1, min(_PLAIN_ITEMS, _PLAIN_BYTES // (4 * width)))
    buffer = array("I", [0]) * (rows * width)
    del buffer[generator._fill(function, ctype, buffer) * width :]
    return struct.iter_unpack(f"{width}I", buffer)


def _read_trees(generator: Generator) -> list[Tree]:
    return list(_unpack(generator, lib.treegray_next_trees, "uint32_t[]", generator.vertices))


def _read_moves(generator: Generator) -> list[Move]:
    return list(map(Move._make, _unpack(generator, lib.treegray_next_moves, "treegray_move[]", 4)))


def _read_words(generator: Generator) -> list[int]:
    buffer = array("Q", [0]) * _PLAIN_ITEMS
    return buffer[: generator._fill(lib.treegray_next_words, "uint64_t[]", buffer)].tolist()


def _read_back(current: Callable[[Generator], T], generator: Generator) -> list[T]:
    return [current(generator)] if generator.prev_move() else []


def _read_move_back(generator: Generator) -> list[Move]:
    move = generator.prev_move()
    return [move] if move else []


def _batches(
    generator: Generator,
    fill: Callable[[Generator, Any], int],
    dtype: str,
    row: tuple[int, ...],
    size: int | None,
    first: object,
) -> Iterator[NDArray[Any]]:
    import numpy as np  # optional, so imported only here

    if size is None:
        size = max(1, _NUMPY_BYTES // np.empty(row, dtype).nbytes)
    elif size < 1:
        raise _bridge.error(lib.TREEGRAY_ERROR_BUFFER, "the batch size must be at least 1")
    read = partial(_read_batch, fill, partial(np.empty, (size, *row), dtype))
    if first is None:
        return _Listing(generator, read, [])
    out = np.empty((size, *row), dtype)
    out[0] = first
    return _Listing(generator, read, [out[: 1 + (fill(generator, out[1:]) if size > 1 else 0)]])


def _read_batch(
    fill: Callable[[Generator, Any], int], new: Callable[[], NDArray[Any]], generator: Generator
) -> list[NDArray[Any]]:
    out = new()
    written = fill(generator, out)
    return [out[:written]] if written else []
