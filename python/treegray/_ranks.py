"""Counting, and going straight to one tree. The keywords are as for a Generator."""

from collections.abc import Iterable

from . import _bridge
from ._bounds import chosen
from ._bridge import Tree
from ._generator import Generator, generator_if_any
from ._native import lib


def count(
    vertices: int,
    *,
    binary: bool = False,
    max_height: int | None = None,
    max_degree: int | None = None,
) -> int:
    """The number of trees with this many vertices."""
    generator = generator_if_any(vertices, chosen(binary, max_height, max_degree))
    return generator.count() if generator else 0


def rank(
    tree: Iterable[int],
    *,
    binary: bool = False,
    max_height: int | None = None,
    max_degree: int | None = None,
) -> int:
    """The tree's position in the listing, counted from 0."""
    depths, bounds = _bridge.depths(tree), chosen(binary, max_height, max_degree)
    generator = generator_if_any(len(depths), bounds)
    if generator is None:
        # One vertex fits any bounds, and can say where this tree does not.
        raise _bridge.error(lib.TREEGRAY_ERROR_NO_TREE, Generator(1, **bounds)._breach(depths))
    generator._seek_depths(depths)
    return generator.rank()


def unrank(
    vertices: int,
    rank: int,
    *,
    binary: bool = False,
    max_height: int | None = None,
    max_degree: int | None = None,
) -> Tree:
    """The tree at this position in the listing."""
    generator = Generator(vertices, binary=binary, max_height=max_height, max_degree=max_degree)
    generator.seek(rank)
    return generator.current_tree()


def sample(
    vertices: int,
    seed: int,
    *,
    binary: bool = False,
    max_height: int | None = None,
    max_degree: int | None = None,
) -> Tree:
    """A uniformly random tree. A seed picks the same one on every platform and in every release."""
    generator = Generator(vertices, binary=binary, max_height=max_height, max_degree=max_degree)
    generator.seek_random(seed)
    return generator.current_tree()
