"""Counting, and going straight to one tree."""

from collections.abc import Iterable

from . import _bridge
from ._bridge import Tree
from ._generator import Generator
from ._native import lib


def count(vertices: int) -> int:
    """The number of ordered trees with this many vertices."""
    vertices = _bridge.size(vertices)
    return _bridge.from_digits(vertices, lib.treegray_count_decimal, vertices)


def rank(tree: Iterable[int]) -> int:
    """The tree's position in the listing, counted from 0."""
    depths = tuple(tree)
    generator = Generator(len(depths))
    generator.seek_tree(depths)
    return generator.rank()


def unrank(vertices: int, rank: int) -> Tree:
    """The tree at this position in the listing."""
    generator = Generator(vertices)
    generator.seek(rank)
    return generator.current_tree()


def sample(vertices: int, seed: int) -> Tree:
    """A uniformly random tree. A seed picks the same one on every platform and in every release."""
    generator = Generator(vertices)
    generator.seek_random(seed)
    return generator.current_tree()
