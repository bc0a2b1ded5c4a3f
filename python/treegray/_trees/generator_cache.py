"""A cache of generators, since building the split order's tables is slow.

A cached generator must never be moved. Move a copy, which shares its tables.
"""

import os
from functools import lru_cache
from typing import SupportsIndex

from .._core import bridge
from .._core.bridge import Error
from .._native import lib
from .bounds import Bounds
from .generator import Generator

_generator = lru_cache(maxsize=4)(Generator)

# At a fork, another thread may be inside a call on a cached generator, which the child cannot use.
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_generator.cache_clear)


def kept(vertices: SupportsIndex, bounds: Bounds) -> Generator:
    return _generator(bridge.size(vertices), **bounds)


def kept_if_any(vertices: SupportsIndex, bounds: Bounds) -> Generator | None:
    """As ``kept``, but None if no tree fits the bounds."""
    try:
        return kept(vertices, bounds)
    except Error as error:
        if error.status != lib.TREEGRAY_ERROR_NO_TREE:
            raise
        return None
