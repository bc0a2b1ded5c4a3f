"""Uniformly random trees. The keywords are as for a Generator."""

from __future__ import annotations

import operator
import secrets
from collections.abc import Iterator
from functools import partial
from typing import Any, SupportsIndex

from . import _bridge
from ._bounds import chosen
from ._bridge import Tree
from ._generator import Generator
from ._kept import kept
from ._native import ffi, lib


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
) -> Iterator[Tree]:
    """So many independent random trees: those that ``treegray sample`` prints for the seed."""
    if operator.index(count) < 0:
        raise _bridge.error(lib.TREEGRAY_ERROR_RANGE, "the count cannot be negative")
    generator = kept(vertices, chosen(binary, max_height, max_degree))._plain_copy()
    return _Samples(generator, _state(seed), operator.index(count))


samples.__module__ = "treegray"


class _Samples(Iterator[Tree]):
    """Unlike a Python generator, it survives an exception, and pickles."""

    def __init__(self, generator: Generator, state: int, left: int) -> None:
        self._generator, self._place = generator, (state, left)

    def __next__(self) -> Tree:
        while True:
            state, left = place = self._place
            if not left:
                raise StopIteration
            tree, state = _draw(self._generator, state)
            if self._place is place:  # or else another thread or a signal handler was first
                self._place = state, left - 1
                return tree

    def __reduce__(self) -> tuple[Any, ...]:
        # The stream's state is the seed of the rest.
        (state, left), generator = self._place, self._generator
        return partial(samples, seed=state, **generator._bounds), (generator.vertices, left)


def _state(seed: SupportsIndex | None) -> int:
    return secrets.randbits(64) if seed is None else _bridge.fits(seed, "uint64_t", "the seed")


def _draw(generator: Generator, state: int) -> tuple[Tree, int]:
    after, depths = ffi.new("uint64_t *", state), ffi.new("uint32_t[]", generator.vertices)
    _bridge.check(generator._call(lib.treegray_sample, after, depths, len(depths)))
    return tuple(ffi.unpack(depths, len(depths))), after[0]
