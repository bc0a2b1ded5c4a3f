"""Uniformly random trees. The keywords are as for a Generator."""

from __future__ import annotations

import operator
import secrets
from typing import Any, NamedTuple, SupportsIndex

from . import _bridge
from ._bounds import chosen
from ._bridge import Tree
from ._generator import Generator
from ._kept import kept
from ._listing import Listing
from ._native import ffi, lib
from ._source import Source


class Place(NamedTuple):
    """A place in a stream of samples. The stream's state is the seed of the rest."""

    state: int
    left: int
    #: The state before the last draw.
    before: int = 0


def sample(
    vertices: SupportsIndex,
    seed: SupportsIndex | None = None,
    *,
    binary: bool = False,
    max_height: SupportsIndex | None = None,
    max_degree: SupportsIndex | None = None,
) -> Tree:
    """A uniformly random tree. A seed picks the same one on every platform and in every release."""
    return _draw(kept(vertices, chosen(binary, max_height, max_degree)), _state(seed))[0]


def samples(
    vertices: SupportsIndex,
    count: SupportsIndex,
    *,
    seed: SupportsIndex | None = None,
    binary: bool = False,
    max_height: SupportsIndex | None = None,
    max_degree: SupportsIndex | None = None,
) -> Listing[Tree]:
    """So many independent random trees: those that ``treegray sample`` prints for the seed."""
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

    def read(self, place: Place) -> tuple[list[Any], Place]:
        if not place.left:
            return [], place
        tree, state = _draw(self._generator, place.state)
        return [tree], Place(state, place.left - 1, place.state)

    def save(self, place: Place, unread: list[Any]) -> dict[str, Any]:
        generator = self._generator
        seed, count = (place.before, place.left + 1) if unread else (place.state, place.left)
        listing = {self.FIELD: generator.vertices, "bounds": generator._bounds}
        return {"seed": seed, "count": count, **listing}

    @staticmethod
    def load(state: dict[str, Any]) -> tuple[Source, Place]:
        generator = kept(state[_Trees.FIELD], state["bounds"])._plain_copy()
        return _Trees(generator), first_place(state["count"], state["seed"])


def first_place(count: SupportsIndex, seed: SupportsIndex | None) -> Place:
    if operator.index(count) < 0:
        raise _bridge.error(lib.TREEGRAY_ERROR_RANGE, "the count cannot be negative")
    return Place(_state(seed), operator.index(count))


def _state(seed: SupportsIndex | None) -> int:
    return secrets.randbits(64) if seed is None else _bridge.fits(seed, "uint64_t", "the seed")


def _draw(generator: Generator, state: int) -> tuple[Tree, int]:
    after, depths = ffi.new("uint64_t *", state), ffi.new("uint32_t[]", generator.vertices)
    _bridge.check(generator._call(lib.treegray_sample, after, depths, len(depths)))
    return tuple(ffi.unpack(depths, len(depths))), after[0]
