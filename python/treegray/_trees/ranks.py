"""Counting, and going straight to one tree."""

from collections.abc import Iterable
from typing import SupportsIndex

from .._core import bridge
from .._core.bridge import Tree
from .._native import lib
from .bounds import chosen
from .generator import Generator
from .generator_cache import kept, kept_if_any


def count(
    vertices: SupportsIndex,
    *,
    binary: bool = False,
    max_height: SupportsIndex | None = None,
    max_degree: SupportsIndex | None = None,
) -> int:
    """The number of trees.

    Args:
        vertices: The size of each tree.
        binary: Whether to take binary trees. The size then counts operands.
        max_height: The greatest depth, or with ``binary`` the deepest nesting.
        max_degree: The most children of a vertex. Any of these three picks the split order.

    >>> count(10), count(10, max_degree=2)
    (4862, 835)
    """
    generator = kept_if_any(vertices, chosen(binary, max_height, max_degree))
    return 0 if generator is None else generator.count()


def rank(
    tree: Iterable[SupportsIndex],
    *,
    binary: bool = False,
    max_height: SupportsIndex | None = None,
    max_degree: SupportsIndex | None = None,
) -> int:
    """A tree's position in the listing of its size, counted from 0.

    Args:
        tree: The depths in preorder.
        binary: Whether to take binary trees. The size then counts operands.
        max_height: The greatest depth, or with ``binary`` the deepest nesting.
        max_degree: The most children of a vertex. Any of these three picks the split order.

    >>> rank((0, 1, 2, 1))
    4
    """
    depths, bounds = bridge.depths(tree), chosen(binary, max_height, max_degree)
    found = kept_if_any(len(depths), bounds)
    if found is None:
        # Only a generator can explain a broken bound. One of a single vertex fits any bounds.
        raise bridge.error(lib.TREEGRAY_ERROR_NO_TREE, Generator(1, **bounds)._breach(depths))
    generator = found._plain_copy()
    generator._seek_depths(depths)
    return generator.rank()


def unrank(
    vertices: SupportsIndex,
    rank: SupportsIndex,
    *,
    binary: bool = False,
    max_height: SupportsIndex | None = None,
    max_degree: SupportsIndex | None = None,
) -> Tree:
    """The tree at a position in the listing.

    Args:
        vertices: The size of each tree.
        rank: The position, counted from 0.
        binary: Whether to take binary trees. The size then counts operands.
        max_height: The greatest depth, or with ``binary`` the deepest nesting.
        max_degree: The most children of a vertex. Any of these three picks the split order.

    >>> unrank(4, 4)
    (0, 1, 2, 1)
    """
    generator = kept(vertices, chosen(binary, max_height, max_degree))._plain_copy()
    generator.seek(rank)
    return generator.current_tree()
