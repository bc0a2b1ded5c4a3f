"""Stable vertex ids."""

import threading
from collections.abc import Callable
from typing import NamedTuple

from . import _bridge
from ._bridge import Move, check
from ._generator import Generator
from ._native import ffi, lib


class Relink(NamedTuple):
    """A move in terms of vertex ids. ``left_sibling`` is None for a first child."""

    leaf: int
    old_parent: int
    new_parent: int
    left_sibling: int | None


class Tracker:
    """Follows each vertex through moves. Its id is its position in the generator's tree now."""

    def __init__(self, generator: Generator) -> None:
        handle = _bridge.output("treegray_tracker *", generator._call, lib.treegray_tracker_new)
        self._handle = ffi.gc(handle, lib.treegray_tracker_free)
        self._vertices = generator.vertices
        self._lock = threading.Lock()

    def apply(self, move: Move) -> Relink:
        """Applies a move, and says which vertices it involves. Pass every move, in order."""
        fields = [_bridge.unsigned(field, 32, lib.TREEGRAY_ERROR_MOVE) for field in Move(*move)]
        step, out = ffi.new("treegray_move *", fields), ffi.new("treegray_relink *")
        with self._lock:
            check(lib.treegray_tracker_apply(self._handle, step, out))
        return Relink(out.leaf, out.old_parent, out.new_parent, _vertex(out.left_sibling))

    def sync(self, generator: Generator) -> None:
        """Catches up after a seek or a prune. Each preorder position keeps its id."""
        with self._lock, generator._lock:
            check(lib.treegray_tracker_sync(self._handle, generator._handle))

    def parents(self) -> list[int | None]:
        """Each vertex's parent, by id. The root's is None."""
        return [_vertex(parent) for parent in self._read(lib.treegray_tracker_parents)]

    def preorder(self) -> list[int]:
        """The ids in preorder."""
        return self._read(lib.treegray_tracker_preorder)

    def _read(self, function: Callable[..., int]) -> list[int]:
        ids = ffi.new("uint32_t[]", self._vertices)
        with self._lock:
            check(function(self._handle, ids, len(ids)))
        return list(ids)


def _vertex(id_: int) -> int | None:
    return None if id_ == lib.TREEGRAY_NO_VERTEX else id_
