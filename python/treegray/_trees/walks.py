"""The functions that make iterators over the two Gray orders."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, SupportsIndex

from .._core import bridge
from .._core.bridge import Move, Shard, Tree
from .._native import lib
from .._stream.iterator import Listing
from .._stream.source import batch_rows
from . import encodings
from .bounds import Bounds, chosen
from .encodings import Encoding
from .generator import Generator
from .generator_cache import kept_if_any
from .walk_source import Plan, Walk, row_bytes

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

SizeOrGenerator = SupportsIndex | Generator


def trees(
    source: SizeOrGenerator,
    *,
    encoding: Encoding = "depths",
    shard: Shard = None,
    reverse: bool = False,
    binary: bool = False,
    max_height: SupportsIndex | None = None,
    max_degree: SupportsIndex | None = None,
) -> Listing[Tree]:
    """Each tree that fits the bounds, as a tuple of depths or in another encoding.

    Args:
        source: The number of vertices, or a Generator to copy with its place and range.
        encoding: One of the names that ``encode`` takes.
        shard: ``(index, shards)``, for only one of so many equal parts of the whole listing.
        reverse: Whether to go backwards.
        binary: Whether to take binary trees. The size then counts operands.
        max_height: The greatest depth, or with ``binary`` the deepest nesting.
        max_degree: The most children of a vertex. Any of these three picks the split order.

    >>> list(trees(3))
    [(0, 1, 1), (0, 1, 2)]
    >>> list(trees(4, encoding="degrees", max_degree=2, shard=(0, 2)))
    [(2, 0, 1, 0), (2, 1, 0, 0)]
    """
    generator = _start(source, shard, reverse, chosen(binary, max_height, max_degree))
    is_plain = encodings.code(encoding) == lib.TREEGRAY_ENCODING_DEPTHS
    return _listing(generator, Plan("trees" if is_plain else "encoded", reverse, encoding=encoding))


def bracketings(
    operands: Iterable[object],
    *,
    shard: Shard = None,
    reverse: bool = False,
    max_height: SupportsIndex | None = None,
) -> Listing[Any]:
    """Each way to bracket the operands, as nested pairs, in the split order.

    Args:
        operands: From 1 to 1,000 objects of any kind.
        shard: ``(index, shards)``, for only one of so many equal parts of the whole listing.
        reverse: Whether to go backwards.
        max_height: The deepest nesting.

    >>> list(bracketings("abc"))
    [('a', ('b', 'c')), (('a', 'b'), 'c')]
    """
    plan = Plan("bracketings", reverse, encoding="pairs", operands=tuple(operands))
    count, most = len(plan.operands), lib.TREEGRAY_MAX_SPLIT_VERTICES
    if not 1 <= count <= most:
        message = f"expected 1 to {most} operands, not {count}"
        raise bridge.error(lib.TREEGRAY_ERROR_VERTICES, message)
    return _listing(_start(count, shard, reverse, chosen(True, max_height, None)), plan)


def words(
    source: SizeOrGenerator,
    *,
    shard: Shard = None,
    reverse: bool = False,
    binary: bool = False,
    max_height: SupportsIndex | None = None,
    max_degree: SupportsIndex | None = None,
) -> Listing[int]:
    """Each tree, as its parenthesis string with ``(`` as 1. Needs at most 33 vertices.

    Args:
        source: The number of vertices, or a Generator to copy with its place and range.
        shard: ``(index, shards)``, for only one of so many equal parts of the whole listing.
        reverse: Whether to go backwards.
        binary: Whether to take binary trees. The size then counts operands.
        max_height: The greatest depth, or with ``binary`` the deepest nesting.
        max_degree: The most children of a vertex. Any of these three picks the split order.

    >>> [bin(word) for word in words(3)]
    ['0b1010', '0b1100']
    """
    generator = _start(source, shard, reverse, chosen(binary, max_height, max_degree))
    return _listing(generator, Plan("words", reverse))


def moves(
    source: SizeOrGenerator,
    *,
    shard: Shard = None,
    reverse: bool = False,
    binary: bool = False,
    max_height: SupportsIndex | None = None,
    max_degree: SupportsIndex | None = None,
) -> Listing[Move]:
    """Each move from one tree to the next: one fewer than there are trees.

    Args:
        source: The number of vertices, or a Generator to copy with its place and range.
        shard: ``(index, shards)``, for only one of so many equal parts of the whole listing.
        reverse: Whether to go backwards.
        binary: Whether to take binary trees. The size then counts operands.
        max_height: The greatest depth, or with ``binary`` the deepest nesting.
        max_degree: The most children of a vertex. Any of these three picks the split order.

    >>> list(moves(3))
    [Move(from_=2, to=2, from_depth=1, to_depth=2)]
    """
    generator = _start(source, shard, reverse, chosen(binary, max_height, max_degree))
    return _listing(generator, Plan("moves", reverse))


def tree_batches(
    source: SizeOrGenerator,
    *,
    shard: Shard = None,
    size: SupportsIndex | None = None,
    reverse: bool = False,
    binary: bool = False,
    max_height: SupportsIndex | None = None,
    max_degree: SupportsIndex | None = None,
) -> Listing[NDArray[np.uint32]]:
    """The trees' depths, in new NumPy arrays of ``uint32`` with a row for each tree.

    Args:
        source: The number of vertices, or a Generator to copy with its place and range.
        shard: ``(index, shards)``, for only one of so many equal parts of the whole listing.
        size: The rows in each array but the last. The default fills about 2 MiB.
        reverse: Whether to go backwards.
        binary: Whether to take binary trees. The size then counts operands.
        max_height: The greatest depth, or with ``binary`` the deepest nesting.
        max_degree: The most children of a vertex. Any of these three picks the split order.

    >>> next(tree_batches(3)).tolist()
    [[0, 1, 1], [0, 1, 2]]
    """
    generator = _start(source, shard, reverse, chosen(binary, max_height, max_degree))
    return _batches(generator, Plan("trees", reverse), size)


def column_batches(
    source: SizeOrGenerator,
    *,
    encoding: Encoding = "depths",
    shard: Shard = None,
    size: SupportsIndex | None = None,
    reverse: bool = False,
    binary: bool = False,
    max_height: SupportsIndex | None = None,
    max_degree: SupportsIndex | None = None,
) -> Listing[NDArray[np.uint8]]:
    """The trees, in new NumPy arrays of ``uint8`` in Fortran order, with a row for each tree.

    This is the fastest way to whole trees, of up to 128 vertices. Sums of bytes wrap round.

    Args:
        source: The number of vertices, or a Generator to copy with its place and range.
        encoding: One of the names that ``encode`` takes.
        shard: ``(index, shards)``, for only one of so many equal parts of the whole listing.
        size: The rows in each array but the last. The default fills about 2 MiB.
        reverse: Whether to go backwards.
        binary: Whether to take binary trees. The size then counts operands.
        max_height: The greatest depth, or with ``binary`` the deepest nesting.
        max_degree: The most children of a vertex. Any of these three picks the split order.

    >>> next(column_batches(4)).max(axis=1).tolist()  # the heights
    [1, 2, 2, 3, 2]
    """
    generator = _start(source, shard, reverse, chosen(binary, max_height, max_degree))
    if generator.vertices > lib.TREEGRAY_MAX_COLUMN_VERTICES:
        raise bridge.error(lib.TREEGRAY_ERROR_NO_COLUMNS)
    return _batches(generator, Plan("encoded", reverse, encoding=encoding), size)


def word_batches(
    source: SizeOrGenerator,
    *,
    shard: Shard = None,
    size: SupportsIndex | None = None,
    reverse: bool = False,
    binary: bool = False,
    max_height: SupportsIndex | None = None,
    max_degree: SupportsIndex | None = None,
) -> Listing[NDArray[np.uint64]]:
    """The items of ``words``, in new NumPy arrays of ``uint64``.

    Args:
        source: The number of vertices, or a Generator to copy with its place and range.
        shard: ``(index, shards)``, for only one of so many equal parts of the whole listing.
        size: The rows in each array but the last. The default fills about 2 MiB.
        reverse: Whether to go backwards.
        binary: Whether to take binary trees. The size then counts operands.
        max_height: The greatest depth, or with ``binary`` the deepest nesting.
        max_degree: The most children of a vertex. Any of these three picks the split order.

    >>> [batch.tolist() for batch in word_batches(4, size=3)]
    [[42, 44, 52], [56, 50]]
    """
    generator = _start(source, shard, reverse, chosen(binary, max_height, max_degree))
    return _batches(generator, Plan("words", reverse), size)


def move_batches(
    source: SizeOrGenerator,
    *,
    shard: Shard = None,
    size: SupportsIndex | None = None,
    reverse: bool = False,
    binary: bool = False,
    max_height: SupportsIndex | None = None,
    max_degree: SupportsIndex | None = None,
) -> Listing[NDArray[np.uint32]]:
    """The items of ``moves``, in new NumPy arrays of ``uint32`` with a row of four for each.

    Args:
        source: The number of vertices, or a Generator to copy with its place and range.
        shard: ``(index, shards)``, for only one of so many equal parts of the whole listing.
        size: The rows in each array but the last. The default fills about 2 MiB.
        reverse: Whether to go backwards.
        binary: Whether to take binary trees. The size then counts operands.
        max_height: The greatest depth, or with ``binary`` the deepest nesting.
        max_degree: The most children of a vertex. Any of these three picks the split order.

    >>> next(move_batches(3)).tolist()
    [[2, 2, 1, 2]]
    """
    generator = _start(source, shard, reverse, chosen(binary, max_height, max_degree))
    return _batches(generator, Plan("moves", reverse), size)


def _start(source: SizeOrGenerator, shard: Shard, reverse: bool, bounds: Bounds) -> Generator:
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
    rows = batch_rows(size, row_bytes(plan, generator.vertices), plan.kind == "encoded")
    return _listing(generator, plan._replace(rows=rows))


def _listing(generator: Generator, plan: Plan) -> Listing[Any]:
    if plan.kind == "words":
        generator.current_word()  # refuses trees that have none
    return Listing(*Walk.start(generator, plan, plan.kind != "moves" and generator._has_trees()))
