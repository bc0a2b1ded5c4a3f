"""The functions that make iterators. Each reads from a generator of its own.

The source is a number of vertices, or a Generator to copy with its place and range.
``shard=(index, shards)`` replaces both with one of so many equal parts of the whole listing.
``binary``, ``max_height`` and ``max_degree`` are as for a Generator, but if no tree fits them the
iterator is empty.
"""

from __future__ import annotations

import operator
import sys
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from . import _bridge
from ._bounds import Bounds, chosen
from ._bridge import Move, Tree
from ._generator import Generator, Kind, generator_if_any
from ._listing import Listing
from ._native import lib
from ._reading import Plan, default_rows, row_bytes

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Source = int | Generator
Shard = tuple[int, int] | None


def trees(
    source: Source,
    *,
    shard: Shard = None,
    reverse: bool = False,
    binary: bool = False,
    max_height: int | None = None,
    max_degree: int | None = None,
) -> Iterator[Tree]:
    """Each tree, as a tuple of depths."""
    generator = _start(source, shard, reverse, chosen(binary, max_height, max_degree))
    return _listing(generator, Plan("trees", reverse))


def words(
    source: Source,
    *,
    shard: Shard = None,
    reverse: bool = False,
    binary: bool = False,
    max_height: int | None = None,
    max_degree: int | None = None,
) -> Iterator[int]:
    """Each tree, as its parenthesis string with ``(`` as 1. Needs at most 33 vertices."""
    generator = _start(source, shard, reverse, chosen(binary, max_height, max_degree))
    return _listing(generator, Plan("words", reverse))


def moves(
    source: Source,
    *,
    shard: Shard = None,
    reverse: bool = False,
    binary: bool = False,
    max_height: int | None = None,
    max_degree: int | None = None,
) -> Iterator[Move]:
    """Each move: one fewer than there are trees."""
    generator = _start(source, shard, reverse, chosen(binary, max_height, max_degree))
    return _listing(generator, Plan("moves", reverse))


def tree_batches(
    source: Source,
    *,
    shard: Shard = None,
    size: int | None = None,
    reverse: bool = False,
    binary: bool = False,
    max_height: int | None = None,
    max_degree: int | None = None,
) -> Iterator[NDArray[np.uint32]]:
    """The trees, in new arrays of shape (size, n). The last may be shorter."""
    generator = _start(source, shard, reverse, chosen(binary, max_height, max_degree))
    return _listing(generator, Plan("trees", reverse, _rows(generator, "trees", size)))


def word_batches(
    source: Source,
    *,
    shard: Shard = None,
    size: int | None = None,
    reverse: bool = False,
    binary: bool = False,
    max_height: int | None = None,
    max_degree: int | None = None,
) -> Iterator[NDArray[np.uint64]]:
    """The words, in new arrays of shape (size,). The last may be shorter."""
    generator = _start(source, shard, reverse, chosen(binary, max_height, max_degree))
    return _listing(generator, Plan("words", reverse, _rows(generator, "words", size)))


def move_batches(
    source: Source,
    *,
    shard: Shard = None,
    size: int | None = None,
    reverse: bool = False,
    binary: bool = False,
    max_height: int | None = None,
    max_degree: int | None = None,
) -> Iterator[NDArray[np.uint32]]:
    """The moves, in new arrays of shape (size, 4). The last may be shorter."""
    generator = _start(source, shard, reverse, chosen(binary, max_height, max_degree))
    return _listing(generator, Plan("moves", reverse, _rows(generator, "moves", size)))


def _start(source: Source, shard: Shard, reverse: bool, bounds: Bounds) -> Generator:
    if isinstance(source, Generator) and bounds:
        raise TypeError("a Generator has its own bounds")
    found = (
        source._plain_copy() if isinstance(source, Generator) else generator_if_any(source, bounds)
    )
    generator = found or Generator(1)
    if shard is not None:
        generator.set_shard(*shard)
    if found is None:
        generator.set_range(0, 0)
    if reverse and (shard is not None or not isinstance(source, Generator)):
        generator.seek_last()
    return generator


def _rows(generator: Generator, kind: Kind, size: int | None) -> int:
    import numpy  # noqa: F401  (so that its absence shows at once)

    if size is None:
        return default_rows(kind, generator.vertices)
    most = sys.maxsize // row_bytes(kind, generator.vertices)
    if not 1 <= operator.index(size) <= most:
        message = f"the batch size must be at least 1 and at most {most}"
        raise _bridge.error(lib.TREEGRAY_ERROR_BUFFER, message)
    return operator.index(size)


def _listing(generator: Generator, plan: Plan) -> Iterator[Any]:
    if plan.kind == "words":
        generator.current_word()  # refuses trees that have none
    return Listing(generator, plan, plan.kind != "moves" and generator._has_trees())
