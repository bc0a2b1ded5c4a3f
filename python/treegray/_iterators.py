"""The functions that make iterators. Each reads from a generator of its own.

The source is a number of vertices, or a Generator to copy with its place and range.
``shard=(index, shards)`` replaces both with one of so many equal parts of the whole listing.
``binary``, ``max_height`` and ``max_degree`` are as for a Generator, but if no tree fits them the
iterator is empty.
"""

from __future__ import annotations

import operator
import sys
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, SupportsIndex

from . import _bridge, _encodings
from ._bounds import Bounds, chosen
from ._bridge import Move, Tree
from ._encodings import Encoding
from ._generator import Generator
from ._kept import kept_if_any
from ._listing import Listing
from ._native import lib
from ._reading import NUMPY_BYTES, Plan, Walk, row_bytes

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Source = SupportsIndex | Generator
Shard = tuple[SupportsIndex, SupportsIndex] | None


def trees(
    source: Source,
    *,
    encoding: Encoding = "depths",
    shard: Shard = None,
    reverse: bool = False,
    binary: bool = False,
    max_height: SupportsIndex | None = None,
    max_degree: SupportsIndex | None = None,
) -> Listing[Tree]:
    """Each tree, as a tuple of depths or in another encoding."""
    generator = _start(source, shard, reverse, chosen(binary, max_height, max_degree))
    is_plain = _encodings.code(encoding) == lib.TREEGRAY_ENCODING_DEPTHS
    return _listing(generator, Plan("trees" if is_plain else "encoded", reverse, encoding=encoding))


def bracketings(
    operands: Iterable[object],
    *,
    shard: Shard = None,
    reverse: bool = False,
    max_height: SupportsIndex | None = None,
) -> Listing[Any]:
    """Each way to bracket the operands, as nested pairs, in the split order."""
    plan = Plan("bracketings", reverse, encoding="pairs", operands=tuple(operands))
    if not 1 <= len(plan.operands) <= lib.TREEGRAY_MAX_SPLIT_VERTICES:
        message = (
            f"expected 1 to {lib.TREEGRAY_MAX_SPLIT_VERTICES} operands, not {len(plan.operands)}"
        )
        raise _bridge.error(lib.TREEGRAY_ERROR_VERTICES, message)
    return _listing(
        _start(len(plan.operands), shard, reverse, chosen(True, max_height, None)), plan
    )


def words(
    source: Source,
    *,
    shard: Shard = None,
    reverse: bool = False,
    binary: bool = False,
    max_height: SupportsIndex | None = None,
    max_degree: SupportsIndex | None = None,
) -> Listing[int]:
    """Each tree, as its parenthesis string with ``(`` as 1. Needs at most 33 vertices."""
    generator = _start(source, shard, reverse, chosen(binary, max_height, max_degree))
    return _listing(generator, Plan("words", reverse))


def moves(
    source: Source,
    *,
    shard: Shard = None,
    reverse: bool = False,
    binary: bool = False,
    max_height: SupportsIndex | None = None,
    max_degree: SupportsIndex | None = None,
) -> Listing[Move]:
    """Each move: one fewer than there are trees."""
    generator = _start(source, shard, reverse, chosen(binary, max_height, max_degree))
    return _listing(generator, Plan("moves", reverse))


def tree_batches(
    source: Source,
    *,
    shard: Shard = None,
    size: SupportsIndex | None = None,
    reverse: bool = False,
    binary: bool = False,
    max_height: SupportsIndex | None = None,
    max_degree: SupportsIndex | None = None,
) -> Listing[NDArray[np.uint32]]:
    """The trees, in new arrays of shape (size, n). The last may be shorter."""
    generator = _start(source, shard, reverse, chosen(binary, max_height, max_degree))
    return _batches(generator, Plan("trees", reverse), size)


def column_batches(
    source: Source,
    *,
    encoding: Encoding = "depths",
    shard: Shard = None,
    size: SupportsIndex | None = None,
    reverse: bool = False,
    binary: bool = False,
    max_height: SupportsIndex | None = None,
    max_degree: SupportsIndex | None = None,
) -> Listing[NDArray[np.uint8]]:
    """The trees, in new arrays of shape (size, length) and Fortran order. Needs n <= 128."""
    generator = _start(source, shard, reverse, chosen(binary, max_height, max_degree))
    if generator.vertices > lib.TREEGRAY_MAX_COLUMN_VERTICES:
        raise _bridge.error(lib.TREEGRAY_ERROR_NO_COLUMNS)
    return _batches(generator, Plan("encoded", reverse, encoding=encoding), size)


def word_batches(
    source: Source,
    *,
    shard: Shard = None,
    size: SupportsIndex | None = None,
    reverse: bool = False,
    binary: bool = False,
    max_height: SupportsIndex | None = None,
    max_degree: SupportsIndex | None = None,
) -> Listing[NDArray[np.uint64]]:
    """The words, in new arrays of shape (size,). The last may be shorter."""
    generator = _start(source, shard, reverse, chosen(binary, max_height, max_degree))
    return _batches(generator, Plan("words", reverse), size)


def move_batches(
    source: Source,
    *,
    shard: Shard = None,
    size: SupportsIndex | None = None,
    reverse: bool = False,
    binary: bool = False,
    max_height: SupportsIndex | None = None,
    max_degree: SupportsIndex | None = None,
) -> Listing[NDArray[np.uint32]]:
    """The moves, in new arrays of shape (size, 4). The last may be shorter."""
    generator = _start(source, shard, reverse, chosen(binary, max_height, max_degree))
    return _batches(generator, Plan("moves", reverse), size)


def _start(source: Source, shard: Shard, reverse: bool, bounds: Bounds) -> Generator:
    if isinstance(source, Generator) and bounds:
        raise TypeError("a Generator has its own bounds")
    found = source if isinstance(source, Generator) else kept_if_any(source, bounds)
    generator = Generator(1) if found is None else found._plain_copy()
    if shard is not None:
        generator.set_shard(*shard)
    if found is None:
        generator.set_range(0, 0)
    if reverse and (shard is not None or not isinstance(source, Generator)):
        generator.seek_last()
    return generator


def _batches(generator: Generator, plan: Plan, size: SupportsIndex | None) -> Listing[Any]:
    import numpy  # noqa: F401  (so that its absence shows at once)

    width = row_bytes(plan, generator.vertices)
    rows = max(1, NUMPY_BYTES // width) if size is None else operator.index(size)
    if size is None and plan.kind == "encoded":
        # Aligned columns, at a distance that keeps them out of each other's cache sets.
        rows -= rows % 128 + 64
    if not 1 <= rows <= sys.maxsize // width:
        message = f"the batch size must be at least 1 and at most {sys.maxsize // width}"
        raise _bridge.error(lib.TREEGRAY_ERROR_BUFFER, message)
    return _listing(generator, plan._replace(rows=rows))


def _listing(generator: Generator, plan: Plan) -> Listing[Any]:
    if plan.kind == "words":
        generator.current_word()  # refuses trees that have none
    return Listing(*Walk.start(generator, plan, plan.kind != "moves" and generator._has_trees()))
