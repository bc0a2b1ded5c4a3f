"""Uniformly random trees."""

from __future__ import annotations

import operator
import secrets
from collections.abc import Callable
from typing import Any, NamedTuple, SupportsIndex

from . import _bridge
from ._bounds import chosen
from ._bridge import Tree
from ._generator import Generator
from ._kept import kept
from ._listing import Listing
from ._native import ffi, lib
from ._source import Run, Source, runs


class SamplePlace(NamedTuple):
    """A place in a stream of samples. The stream's state is the seed of the rest."""

    state: int
    left: int
    #: The state before the last draw.
    before: int = 0

    def draw(self, draw: Callable[[Any], object]) -> tuple[list[Run], SamplePlace]:
        """The next sample, if one is left, and the place after it. ``draw`` advances a C state."""
        if not self.left:
            return [], self
        state = ffi.new("uint64_t *", self.state)
        return runs([draw(state)]), SamplePlace(state[0], self.left - 1, self.state)

    def fields(self, unread: list[Any]) -> dict[str, int]:
        """The fields of a pickle that resumes here, or with the last sample if that is unread."""
        seed, count = (self.before, self.left + 1) if unread else (self.state, self.left)
        return {"seed": seed, "count": count}


def sample(
    vertices: SupportsIndex,
    seed: SupportsIndex | None = None,
    *,
    binary: bool = False,
    max_height: SupportsIndex | None = None,
    max_degree: SupportsIndex | None = None,
) -> Tree:
    """A uniformly random tree.

    Args:
        vertices: The size of each tree.
        seed: From 0 to 2**64 - 1. It gives the same on every platform and in every release.
            The default is a fresh one.
        binary: Whether to take binary trees. The size then counts operands.
        max_height: The greatest depth, or with ``binary`` the deepest nesting.
        max_degree: The most children of a vertex. Any of these three picks the split order.

    >>> sample(6, seed=1)
    (0, 1, 1, 1, 2, 3)
    """
    generator = kept(vertices, chosen(binary, max_height, max_degree))
    return _draw(generator, ffi.new("uint64_t *", _state(seed)))


def samples(
    vertices: SupportsIndex,
    count: SupportsIndex,
    *,
    seed: SupportsIndex | None = None,
    binary: bool = False,
    max_height: SupportsIndex | None = None,
    max_degree: SupportsIndex | None = None,
) -> Listing[Tree]:
    """Independent, uniformly random trees: those that ``treegray sample`` prints for the seed.

    Args:
        vertices: The size of each tree.
        count: How many.
        seed: From 0 to 2**64 - 1. It gives the same on every platform and in every release.
            The default is a fresh one.
        binary: Whether to take binary trees. The size then counts operands.
        max_height: The greatest depth, or with ``binary`` the deepest nesting.
        max_degree: The most children of a vertex. Any of these three picks the split order.

    >>> list(samples(5, 2, seed=1))
    [(0, 1, 1, 2, 2), (0, 1, 2, 2, 2)]
    """
    bounds = chosen(binary, max_height, max_degree)
    place = first_place(count, seed)
    return Listing(_Trees(kept(vertices, bounds)._plain_copy()), place)


# Pickles of the third release call this function by its public name.
samples.__module__ = "treegray"


class _Trees(Source):
    """Draws one tree at a time."""

    FIELD = "sampled_vertices"

    def __init__(self, generator: Generator) -> None:
        self._generator = generator

    def read(self, place: SamplePlace, size: int) -> tuple[list[Run], SamplePlace]:
        return place.draw(lambda state: _draw(self._generator, state))

    def save(self, place: SamplePlace, unread: list[Any]) -> dict[str, Any]:
        listing = {self.FIELD: self._generator.vertices, "bounds": self._generator._bounds}
        return {**place.fields(unread), **listing}

    @staticmethod
    def load(state: dict[str, Any]) -> tuple[Source, SamplePlace]:
        generator = kept(state[_Trees.FIELD], state["bounds"])._plain_copy()
        return _Trees(generator), first_place(state["count"], state["seed"])


def first_place(count: SupportsIndex, seed: SupportsIndex | None) -> SamplePlace:
    if operator.index(count) < 0:
        raise _bridge.error(lib.TREEGRAY_ERROR_RANGE, "the count cannot be negative")
    return SamplePlace(_state(seed), operator.index(count))


def _state(seed: SupportsIndex | None) -> int:
    return secrets.randbits(64) if seed is None else _bridge.fits(seed, "uint64_t", "the seed")


def _draw(generator: Generator, state: Any) -> Tree:
    depths = ffi.new("uint32_t[]", generator.vertices)
    _bridge.check(generator._call(lib.treegray_sample, state, depths, len(depths)))
    return tuple(ffi.unpack(depths, len(depths)))
