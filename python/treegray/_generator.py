"""The generator."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

from . import _bridge
from ._bridge import Move, Tree, check, unsigned
from ._native import ffi, lib

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray


class Generator:
    """Stands on one tree of the listing, and steps to its neighbours.

    It can be copied, pickled, and shared between threads, whose calls then take turns.
    """

    def __init__(self, vertices: int) -> None:
        self._vertices = _bridge.size(vertices)
        handle = _bridge.output("treegray_generator *", lib.treegray_new, self._vertices)
        self._handle = ffi.gc(handle, lib.treegray_free)
        # cffi releases the GIL during each call.
        self._lock = threading.RLock()
        # The calls that give a fresh generator this one's range and cache limit.
        self._settings: dict[str, tuple[str, tuple[int, ...]]] = {}

    def __repr__(self) -> str:
        return f"<treegray.Generator on {self.current_tree()}>"

    def __getstate__(self) -> dict[str, Any]:
        with self._lock:
            return {"tree": self.current_tree(), "settings": list(self._settings.values())}

    def __setstate__(self, state: dict[str, Any]) -> None:
        Generator.__init__(self, len(state["tree"]))
        self.seek_tree(state["tree"])
        for name, args in state["settings"]:
            getattr(self, name)(*args)
        if self._has_trees():
            self.seek_tree(state["tree"])

    @property
    def vertices(self) -> int:
        """The number of vertices in each tree."""
        return self._vertices

    def current_tree(self) -> Tree:
        """The current tree's depths in preorder."""
        depths = ffi.new("uint32_t[]", self._vertices)
        check(self._call(lib.treegray_current_tree, depths, len(depths)))
        return tuple(ffi.unpack(depths, len(depths)))

    def current_word(self) -> int:
        """The current tree's parenthesis string, with ``(`` as 1. Needs at most 33 vertices."""
        return int(_bridge.output("uint64_t", self._call, lib.treegray_current_word))

    def rank(self) -> int:
        """The current tree's position in the whole listing."""
        return _bridge.from_digits(self._vertices, self._call, lib.treegray_rank_decimal)

    def next_move(self) -> Move | None:
        """Steps to the next tree. On the last, stays put and returns None."""
        return self._step(lib.treegray_next_move)

    def prev_move(self) -> Move | None:
        """Steps to the previous tree. On the first, stays put and returns None."""
        return self._step(lib.treegray_prev_move)

    def next_moves(self, out: NDArray[np.uint32]) -> int:
        """Steps until a (k, 4) array is full, and returns the number of rows written."""
        return self._fill(lib.treegray_next_moves, "treegray_move[]", _array(out, "uint32", 4))

    def next_words(self, out: NDArray[np.uint64]) -> int:
        """Like ``next_moves``, but fills a (k,) array with the words of the trees reached."""
        return self._fill(lib.treegray_next_words, "uint64_t[]", _array(out, "uint64"))

    def next_trees(self, out: NDArray[np.uint32]) -> int:
        """Like ``next_moves``, but fills a (k, n) array with the trees reached."""
        buffer = _array(out, "uint32", self._vertices)
        return self._fill(lib.treegray_next_trees, "uint32_t[]", buffer)

    def seek(self, rank: int) -> None:
        """Moves to the tree of this rank."""
        digits = _bridge.to_digits(rank, lib.TREEGRAY_ERROR_RANK)
        check(self._call(lib.treegray_seek_decimal, digits))

    def seek_tree(self, tree: Iterable[int]) -> None:
        """Moves to the tree with these depths."""
        depths = _bridge.depths(tree)
        check(self._call(lib.treegray_seek_tree, depths, len(depths)))

    def seek_first(self) -> bool:
        """Moves to the first tree of the range. Returns False if it has none."""
        return check(self._call(lib.treegray_seek_first))

    def seek_last(self) -> bool:
        """Moves to the last tree of the range. Returns False if it has none."""
        return check(self._call(lib.treegray_seek_last))

    def seek_random(self, seed: int) -> None:
        """Moves to a uniformly random tree of the range. A seed always picks the same one."""
        check(self._call(lib.treegray_seek_random, _fits(seed, "uint64_t", "the seed")))

    def prune(self, length: int) -> int | None:
        """Skips the remaining trees that share the first ``length`` depths.

        Returns the first position that changed. If no other tree is left, stays put and
        returns None.
        """
        changed = ffi.new("uint32_t *")
        length = unsigned(length, 32, lib.TREEGRAY_ERROR_PREFIX, "the length must be from 0 to n")
        return changed[0] if check(self._call(lib.treegray_prune, length, changed)) else None

    def set_range(self, start: int, stop: int) -> bool:
        """Binds to ``range(start, stop)`` and moves to its first tree, if it returns True."""
        edges = [_bridge.to_digits(edge, lib.TREEGRAY_ERROR_RANGE) for edge in (start, stop)]
        return self._bind("set_range", (start, stop), lib.treegray_set_range_decimal, *edges)

    def set_shard(self, index: int, shards: int) -> bool:
        """Like ``set_range``, for one of ``shards`` equal parts of the listing."""
        part = _fits(index, "uint64_t", "the index"), _fits(shards, "uint64_t", "the shard count")
        return self._bind("set_shard", part, lib.treegray_set_shard, *part)

    def clear_range(self) -> None:
        """Opens the whole listing again, without moving."""
        self._bind("clear_range", (), lib.treegray_clear_range)

    def set_cache_limit(self, size: int) -> None:
        """Frees the cache, and caps it at about ``size`` bytes from now on."""
        with self._lock:
            check(self._call(lib.treegray_set_cache_limit, _fits(size, "size_t", "the limit")))
            self._settings["cache"] = "set_cache_limit", (size,)

    def _has_trees(self) -> bool:
        return check(self._call(lib.treegray_has_trees))

    def _call(self, function: Callable[..., int], *args: object) -> int:
        with self._lock:
            return function(self._handle, *args)

    def _step(self, function: Callable[..., int]) -> Move | None:
        move = ffi.new("uint32_t[4]")
        found = check(self._call(function, ffi.cast("treegray_move *", move)))
        return Move(*move) if found else None

    def _fill(self, function: Callable[..., int], ctype: str, buffer: object) -> int:
        out = ffi.from_buffer(ctype, buffer, require_writable=True)
        written = ffi.new("size_t *")
        check(self._call(function, out, len(out), written))
        return int(written[0])

    def _bind(
        self, name: str, given: tuple[int, ...], function: Callable[..., int], *args: object
    ) -> bool:
        with self._lock:
            found = check(self._call(function, *args))
            self._settings["range"] = name, given
            return found


def _fits(value: int, ctype: str, name: str) -> int:
    bits = 8 * ffi.sizeof(ctype)
    message = f"{name} must be from 0 to 2**{bits} - 1"
    return unsigned(value, bits, lib.TREEGRAY_ERROR_OVERFLOW, message)


def _array(out: NDArray[Any], dtype: str, *row: int) -> NDArray[Any]:
    if out.dtype != dtype or out.shape[1:] != row or not (out.ndim and out.flags.carray):
        shape = ", ".join(map(str, ("k", *row)))
        raise TypeError(f"expected a writable, contiguous {dtype} array of shape ({shape})")
    return out
