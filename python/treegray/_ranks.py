"""Counting, and going straight to one tree. The keywords are as for a Generator."""

from collections.abc import Iterable
from typing import SupportsIndex

from . import _bridge
from ._bounds import chosen
from ._bridge import Tree
from ._generator import Generator
from ._kept import kept, kept_if_any
from ._native import lib


def count(
    vertices: SupportsIndex,
    *,
    binary: bool = False,
    max_height: SupportsIndex | None = None,
    max_degree: SupportsIndex | None = None,
) -> int:
    """The number of trees with this many vertices."""
    generator = kept_if_any(vertices, chosen(binary, max_height, max_degree))
    return 0 if generator is None else generator.count()


def rank(
    tree: Iterable[SupportsIndex],
    *,
    binary: bool = False,
    max_height: SupportsIndex | None = None,
    max_degree: SupportsIndex | None = None,
) -> int:
    """The tree's position in the listing, counted from 0."""
    depths, bounds = _bridge.depths(tree), chosen(binary, max_height, max_degree)
    found = kept_if_any(len(depths), bounds)
    if found is None:
        # One vertex fits any bounds, and can say where this tree does not.
        raise _bridge.error(lib.TREEGRAY_ERROR_NO_TREE, Generator(1, **bounds)._breach(depths))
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
    """The tree at this position in the listing."""
    generator = kept(vertices, chosen(binary, max_height, max_degree))._plain_copy()
    generator.seek(rank)
    return generator.current_tree()
