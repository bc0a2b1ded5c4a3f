"""Places in a stream of random samples, of trees or of expressions."""

from __future__ import annotations

import operator
import secrets
from collections.abc import Callable
from typing import Any, NamedTuple, SupportsIndex

from .._core import bridge
from .._native import ffi, lib
from .source import Run, runs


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


def first_place(count: SupportsIndex, seed: SupportsIndex | None) -> SamplePlace:
    if operator.index(count) < 0:
        raise bridge.error(lib.TREEGRAY_ERROR_RANGE, "the count cannot be negative")
    state = secrets.randbits(64) if seed is None else bridge.fits(seed, "uint64_t", "the seed")
    return SamplePlace(state, operator.index(count))
