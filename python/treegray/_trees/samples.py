"""Uniformly random trees."""

from typing import Any, SupportsIndex

from .._core import bridge
from .._core.bridge import Tree
from .._native import ffi, lib
from .._stream.iterator import Listing
from .._stream.sampling import SamplePlace, first_place
from .._stream.source import KINDS, Run, Source
from .bounds import chosen
from .generator import Generator
from .generator_cache import kept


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
    return _draw(generator, ffi.new("uint64_t *", first_place(1, seed).state))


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


KINDS[_Trees.FIELD] = _Trees


def _draw(generator: Generator, state: Any) -> Tree:
    depths = ffi.new("uint32_t[]", generator.vertices)
    bridge.check(generator._call(lib.treegray_sample, state, depths, len(depths)))
    return tuple(ffi.unpack(depths, len(depths)))
