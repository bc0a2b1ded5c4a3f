"""The generator."""

from __future__ import annotations

import builtins
import copy
from collections.abc import Callable, Iterable
from functools import partial
from typing import TYPE_CHECKING, Any, Literal, SupportsIndex, TypeVar

from .._core import bridge, pickles
from .._core.attributes import computed
from .._core.bridge import Move, Tree, check, unsigned
from .._core.handle import Handle, Query
from .._native import ffi, lib
from . import encodings
from .bounds import chosen, new_generator
from .encodings import Encoding

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    from .tracker import Tracker

Kind = Literal["trees", "words", "moves"]
G = TypeVar("G", bound="Generator")

_OWN = "_vertices", "_bounds", "_cache_limit", "_handle"
_NEXT = Query(lib.treegray_next_move, "treegray_move *", "4I")
_PREVIOUS = Query(lib.treegray_prev_move, "treegray_move *", "4I")
_WORD = Query(lib.treegray_current_word, "uint64_t *", "Q")
_new_move: Callable[[Any], Move] = partial(tuple.__new__, Move)  # skips a call to Python code
_ARRAYS = {"trees": "uint32_t[]", "words": "uint64_t[]", "moves": "treegray_move[]"}


class TrackerBase:
    """How a generator recognises a ``Tracker``, whose module imports this one."""


class _Handle(Handle):
    """A C generator, with the query for a tree of its size."""

    def __init__(self, pointer: Any, vertices: int) -> None:
        super().__init__(pointer, lib.treegray_free)
        self.tree = Query(lib.treegray_current_tree, "uint32_t[]", f"{vertices}I", vertices)


class Generator:
    """Stands on one tree of the listing, and steps to its neighbours.

    By default it lists all the ordered trees, in Nakano's order. It can be copied, pickled, and
    shared between threads, whose calls then take turns.

    Args:
        vertices: The size of each tree.
        binary: Whether to take binary trees. The size then counts operands.
        max_height: The greatest depth, or with ``binary`` the deepest nesting.
        max_degree: The most children of a vertex. Any of these three picks the split order.

    >>> g = Generator(4)
    >>> g.next_move()
    Move(from_=3, to=3, from_depth=1, to_depth=2)
    >>> g.current_tree(), g.rank()
    ((0, 1, 1, 2), 1)
    >>> g.seek(4)
    >>> g.current_tree(), g.next_move()
    ((0, 1, 2, 1), None)
    >>> Generator(4, binary=True)
    <treegray.Generator on (0, 1, 1, 1), in the split order, binary=True>
    """

    def __init__(
        self,
        vertices: SupportsIndex,
        *,
        binary: bool = False,
        max_height: SupportsIndex | None = None,
        max_degree: SupportsIndex | None = None,
    ) -> None:
        self._vertices = bridge.size(vertices)
        self._bounds = chosen(binary, max_height, max_degree)
        self._cache_limit: int | None = None
        self._handle = _Handle(new_generator(self._vertices, self._bounds), self._vertices)

    def __repr__(self) -> str:
        bounds = "".join(f", {name}={value}" for name, value in self._bounds.items())
        order = "the split" if self._bounds else "Nakano's"
        return f"<treegray.Generator on {self.current_tree()}, in {order} order{bounds}>"

    def __copy__(self: G) -> G:
        twin = self._clone(type(self))
        pickles.restore(twin, pickles.attributes(self, _OWN))
        return twin

    def __deepcopy__(self: G, memo: dict[int, Any]) -> G:
        twin = memo[id(self)] = self._clone(type(self))
        pickles.restore(twin, copy.deepcopy(pickles.attributes(self, _OWN), memo))
        return twin

    def __getstate__(self) -> dict[str, Any]:
        # The fields are read from a copy, which no other thread or signal handler can move.
        still = self._plain_copy()
        ranks = still.range()
        return pickles.stored(
            tree=still.current_tree(),
            bounds=still._bounds,
            # In hexadecimal, since the oldest protocols stop at 4,300 decimal digits.
            range=None if ranks is None else [hex(ranks.start), hex(ranks.stop)],
            cache_limit=still._cache_limit,
            **pickles.extras(self, Generator, _OWN),
        )

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "settings" in state:  # format 1: the calls that set the range and the cache limit
            bounds, calls = {}, state["settings"]
        else:
            pickles.check_version(state)
            bounds, calls = state["bounds"], []
            if state["range"] is not None:
                calls.append(("set_range", [int(edge, 16) for edge in state["range"]]))
            if state["cache_limit"] is not None:
                calls.append(("set_cache_limit", [state["cache_limit"]]))
        Generator.__init__(self, len(state["tree"]), **bounds)
        Generator.seek_tree(self, state["tree"])
        for name, args in calls:
            getattr(Generator, name)(self, *args)
        if self._has_trees():
            Generator.seek_tree(self, state["tree"])
        pickles.restore(self, state.get("attributes", {}))

    @property
    def vertices(self) -> int:
        """The number of vertices in each tree."""
        return self._vertices

    @computed
    def order(self) -> Literal["nakano", "split"]:
        """``"split"`` if it was given any bounds, and otherwise ``"nakano"``."""
        return "split" if self._bounds else "nakano"

    @computed
    def bounds(self) -> dict[str, Any]:
        """Those of ``binary``, ``max_height`` and ``max_degree`` that it was given, as a dict."""
        return dict(self._bounds)

    def current_tree(self) -> Tree:
        """The current tree's depths in preorder."""
        tree: Tree = self._handle.read(self._handle.tree)
        return tree

    def current_word(self) -> int:
        """The current tree's parenthesis string, with ``(`` as 1. Needs at most 33 vertices."""
        word: int = self._handle.read(_WORD)[0]
        return word

    def rank(self) -> int:
        """The current tree's position in the whole listing."""
        return bridge.from_digits(self._vertices, self._call, lib.treegray_rank_decimal)

    def count(self) -> int:
        """The number of trees in the whole listing."""
        return bridge.from_digits(self._vertices, self._call, lib.treegray_generator_count_decimal)

    def range(self) -> builtins.range | None:
        """The ranks that it is bound to, if any."""
        capacity = bridge.output("size_t", lib.treegray_decimal_capacity, self._vertices)
        edges = [ffi.new("char[]", capacity) for _ in ("start", "stop")]
        if not check(self._call(lib.treegray_range_decimal, *edges, capacity)):
            return None
        return range(*(bridge.number(ffi.string(edge).decode()) for edge in edges))

    def next_move(self) -> Move | None:
        """Steps to the next tree. On the last, stays put and returns None."""
        fields = self._handle.read(_NEXT)
        return None if fields is None else _new_move(fields)

    def prev_move(self) -> Move | None:
        """Steps to the previous tree. On the first, stays put and returns None."""
        fields = self._handle.read(_PREVIOUS)
        return None if fields is None else _new_move(fields)

    def next_moves(self, out: NDArray[np.uint32]) -> int:
        """Steps until ``out``, of shape (k, 4), is full. Returns the number of rows written.

        >>> import numpy as np
        >>> out = np.empty((9, 4), np.uint32)
        >>> out[: Generator(3).next_moves(out)].tolist()
        [[2, 2, 1, 2]]
        """
        return self._fill("moves", False, _array(out, "uint32", 4))

    def next_relinks(self, tracker: Tracker, out: NDArray[np.uint32]) -> int:
        """Like ``next_moves``, but ``tracker`` follows the moves, and each row is a ``Relink``.

        A first child's left sibling is 2**32 - 1. The tracker must be on this generator's tree.

        >>> import numpy as np
        >>> g, out = Generator(3), np.empty((9, 4), np.uint32)
        >>> out[: g.next_relinks(Tracker(g), out)].tolist()
        [[2, 0, 1, 4294967295]]
        """
        if not isinstance(tracker, TrackerBase):
            raise TypeError(f"expected a treegray.Tracker, not {type(tracker).__name__}")
        rows = ffi.from_buffer("treegray_relink[]", _array(out, "uint32", 4), require_writable=True)
        with tracker._handle.lock:  # before the generator's, as in Tracker.sync
            call = lib.treegray_next_relinks, tracker._handle.pointer, rows, len(rows)
            return int(bridge.output("size_t", self._call, *call))

    def next_words(self, out: NDArray[np.uint64]) -> int:
        """Like ``next_moves``, but fills ``out``, of shape (k,), with each tree's word."""
        return self._fill("words", False, _array(out, "uint64"))

    def next_trees(self, out: NDArray[np.uint32]) -> int:
        """Like ``next_moves``, but fills ``out``, of shape (k, n), with the trees reached."""
        return self._fill("trees", False, _array(out, "uint32", self._vertices))

    def prev_moves(self, out: NDArray[np.uint32]) -> int:
        """Like ``next_moves``, backwards."""
        return self._fill("moves", True, _array(out, "uint32", 4))

    def prev_words(self, out: NDArray[np.uint64]) -> int:
        """Like ``next_words``, backwards."""
        return self._fill("words", True, _array(out, "uint64"))

    def prev_trees(self, out: NDArray[np.uint32]) -> int:
        """Like ``next_trees``, backwards."""
        return self._fill("trees", True, _array(out, "uint32", self._vertices))

    def next_columns(
        self, out: NDArray[np.uint8], encoding: Encoding = "depths", *, with_current: bool = False
    ) -> int:
        """Like ``next_trees``, in bytes and in any encoding.

        Args:
            out: An array of shape (k, the encoding's length), in Fortran order.
            encoding: One of the names that ``encode`` takes.
            with_current: Whether the current tree comes first.

        >>> import numpy as np
        >>> out = np.empty((9, 3), np.uint8, order="F")
        >>> out[: Generator(3).next_columns(out, "sizes", with_current=True)].tolist()
        [[3, 1, 1], [3, 2, 1]]
        """
        return self._fill_array(out, encoding, False, with_current)

    def prev_columns(
        self, out: NDArray[np.uint8], encoding: Encoding = "depths", *, with_current: bool = False
    ) -> int:
        """Like ``next_columns``, backwards."""
        return self._fill_array(out, encoding, True, with_current)

    def seek(self, rank: SupportsIndex) -> None:
        """Moves to the tree at position ``rank`` of the whole listing."""
        digits = bridge.to_digits(rank, lib.TREEGRAY_ERROR_RANK)
        status = self._call(lib.treegray_seek_decimal, digits)
        if status == lib.TREEGRAY_ERROR_RANK:
            raise bridge.error(status, "the rank must be less than the number of trees")
        check(status)

    def seek_tree(self, tree: Iterable[SupportsIndex]) -> None:
        """Moves to ``tree``, which is given as its depths."""
        self._seek_depths(bridge.depths(tree))

    def seek_first(self) -> bool:
        """Moves to the first tree of the range. Returns False if it has none."""
        return check(self._call(lib.treegray_seek_first))

    def seek_last(self) -> bool:
        """Moves to the last tree of the range. Returns False if it has none."""
        return check(self._call(lib.treegray_seek_last))

    def seek_random(self, seed: SupportsIndex) -> None:
        """Moves to a uniformly random tree of the range. A ``seed`` always picks the same one."""
        check(self._call(lib.treegray_seek_random, bridge.fits(seed, "uint64_t", "the seed")))

    def prune(self, length: SupportsIndex) -> int | None:
        """Skips the remaining trees that share the first ``length`` depths.

        Returns the first position that changed. If no other tree is left, stays put and
        returns None. The split order cannot be pruned.

        >>> g = Generator(5)
        >>> g.prune(3), g.current_tree()
        (2, (0, 1, 2, 2, 3))
        """
        changed = ffi.new("uint32_t *")
        length = unsigned(length, 32, lib.TREEGRAY_ERROR_PREFIX, "the length must be from 0 to n")
        return changed[0] if check(self._call(lib.treegray_prune, length, changed)) else None

    def set_range(self, start: SupportsIndex, stop: SupportsIndex) -> bool:
        """Binds to the ranks ``range(start, stop)``, and moves to the first. False means none."""
        edges = [bridge.to_digits(edge, lib.TREEGRAY_ERROR_RANGE) for edge in (start, stop)]
        return check(self._call(lib.treegray_set_range_decimal, *edges))

    def set_shard(self, index: SupportsIndex, shards: SupportsIndex) -> bool:
        """Like ``set_range``, for part ``index`` of ``shards`` equal parts of the listing.

        >>> g = Generator(5)
        >>> g.set_shard(1, 3), g.range()
        (True, range(4, 9))
        """
        return check(self._call(lib.treegray_set_shard, *bridge.shard(index, shards)))

    def clear_range(self) -> None:
        """Opens the whole listing again, without moving."""
        check(self._call(lib.treegray_clear_range))

    def set_cache_limit(self, size: SupportsIndex) -> None:
        """Frees the cache, and caps it at about ``size`` bytes from now on."""
        with self._handle.lock:
            self._cache_limit = bridge.fits(size, "size_t", "the limit")
            check(self._call(lib.treegray_set_cache_limit, self._cache_limit))

    def _clone(self, kind: type[G]) -> G:
        twin = object.__new__(kind)
        with self._handle.lock:
            vars(twin).update({name: vars(self)[name] for name in _OWN})
            pointer = bridge.output("treegray_generator *", self._call, lib.treegray_clone)
        twin._handle = _Handle(pointer, twin._vertices)
        return twin

    def _plain_copy(self) -> Generator:
        """A copy that is a plain Generator, without what a subclass adds."""
        return self._clone(Generator)

    def _place(self) -> bytes:
        depths = ffi.new("uint32_t[]", self._vertices)
        check(self._call(lib.treegray_current_tree, depths, len(depths)))
        return bytes(ffi.buffer(depths))

    def _return_to(self, place: bytes) -> None:
        if self._place() != place:
            self._seek_depths(ffi.from_buffer("uint32_t[]", place))

    def _has_trees(self) -> bool:
        return check(self._call(lib.treegray_has_trees))

    def _call(self, function: Callable[..., int], *args: object) -> int:
        return self._handle.call(function, *args)

    def _seek_depths(self, depths: Any) -> None:
        status = self._call(lib.treegray_seek_tree, depths, len(depths))
        if status in (lib.TREEGRAY_ERROR_HEIGHT, lib.TREEGRAY_ERROR_DEGREE):
            raise bridge.error(status, self._breach(depths))
        check(status)

    def _breach(self, depths: Any) -> str:
        call = self._call, lib.treegray_bounds_message, depths, len(depths)
        return bridge.text(lib.TREEGRAY_MESSAGE_CAPACITY, *call)

    def _fill(self, kind: Kind, reverse: bool, buffer: object) -> int:
        function = getattr(lib, f"treegray_{'prev' if reverse else 'next'}_{kind}")
        out = ffi.from_buffer(_ARRAYS[kind], buffer, require_writable=True)
        written = ffi.new("size_t *")
        check(self._call(function, out, len(out), written))
        return int(written[0])

    def _fill_array(
        self, out: NDArray[np.uint8], encoding: Encoding, reverse: bool, with_current: bool
    ) -> int:
        _array(out, "uint8", encodings.length(self._vertices, encoding), order="F")
        return self._fill_columns(encoding, reverse, with_current, out.T, len(out))

    def _fill_columns(
        self, encoding: Encoding, reverse: bool, with_current: bool, buffer: object, stride: int
    ) -> int:
        function = lib.treegray_prev_columns if reverse else lib.treegray_next_columns
        out = ffi.from_buffer("uint8_t[]", buffer, require_writable=True)
        args = encodings.code(encoding), bool(with_current), out, len(out), stride
        return int(bridge.output("size_t", self._call, function, *args))


def _array(
    out: NDArray[Any], dtype: str, *row: int, order: Literal["C", "F"] = "C"
) -> NDArray[Any]:
    import numpy as np  # optional, so imported only here

    is_array = isinstance(out, np.ndarray) and out.ndim and out.flags.behaved and out.flags[order]
    if not is_array or out.dtype != dtype or out.shape[1:] != row:
        shape = ", ".join(map(str, ("k", *row)))
        layout = "Fortran-ordered" if order == "F" else "contiguous"
        raise TypeError(f"expected a writable, {layout} {dtype} array of shape ({shape})")
    return out
