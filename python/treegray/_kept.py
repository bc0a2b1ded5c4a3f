"""Generators that are kept for their tables. Nobody moves one: a copy shares the tables."""

import os
from functools import lru_cache
from typing import SupportsIndex

from . import _bridge
from ._bounds import Bounds
from ._bridge import Error
from ._generator import Generator
from ._native import lib

_generator = lru_cache(maxsize=4)(Generator)

# Another thread may be inside a call on one of them.
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_generator.cache_clear)


def kept(vertices: SupportsIndex, bounds: Bounds) -> Generator:
    return _generator(_bridge.size(vertices), **bounds)


def kept_if_any(vertices: SupportsIndex, bounds: Bounds) -> Generator | None:
    """None if no tree fits the bounds."""
    try:
        return kept(vertices, bounds)
    except Error as error:
        if error.status != lib.TREEGRAY_ERROR_NO_TREE:
            raise
        return None
