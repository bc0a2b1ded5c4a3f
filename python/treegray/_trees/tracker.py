"""Stable vertex ids."""

import struct
from collections.abc import Callable
from typing import Any, NamedTuple

from .._core import bridge, pickles
from .._core.bridge import Move, check
from .._core.handle import Handle
from .._native import ffi, lib
from .generator import Generator, TrackerBase

_FOUR_NUMBERS = struct.Struct("4I")  # a move, or a relink


class Relink(NamedTuple):
    """A move in terms of a Tracker's ids: ``leaf`` goes from ``old_parent`` to ``new_parent``, just
    after ``left_sibling``, which is None for a first child.

    >>> g = Generator(3)
    >>> Tracker(g).apply(g.next_move())
    Relink(leaf=2, old_parent=0, new_parent=1, left_sibling=None)
    """

    leaf: int
    old_parent: int
    new_parent: int
    left_sibling: int | None


class Edit(NamedTuple):
    """Half of a Relink. A detach takes ``leaf`` from ``old_parent``, and its ``new_parent`` and
    ``left_sibling`` are None. An attach makes it the last child of ``new_parent``, and its
    ``old_parent`` is None.

    >>> Tracker(Generator(2)).build()
    [Edit(leaf=1, old_parent=None, new_parent=0, left_sibling=None)]
    """

    leaf: int
    old_parent: int | None
    new_parent: int | None
    left_sibling: int | None


class Tracker(TrackerBase):
    """Follows each vertex through moves, by an id that stays with it.

    A copy or a pickle is independent, and has the same ids.

    Args:
        generator: A vertex's id is its preorder position in this generator's current tree.

    >>> g = Generator(4)
    >>> tracker = Tracker(g)
    >>> relinks = [tracker.apply(move) for move in moves(g)]
    >>> tracker.preorder(), tracker.parents()
    ([0, 2, 1, 3], [None, 2, 0, 0])
    """

    def __init__(self, generator: Generator) -> None:
        self._adopt(_checked(generator).vertices, generator._call, lib.treegray_tracker_new)

    def __getstate__(self) -> dict[str, Any]:
        with self._handle.lock:
            extras = pickles.extras(self, Tracker, ("_handle", "_vertices"))
            return pickles.stored(parents=self.parents(), preorder=self.preorder(), **extras)

    def __setstate__(self, state: dict[str, Any]) -> None:
        pickles.check_version(state)
        parents = [lib.TREEGRAY_NO_VERTEX if id_ is None else id_ for id_ in state["parents"]]
        if len(parents) != len(state["preorder"]):
            raise bridge.error(lib.TREEGRAY_ERROR_TREE_SIZE)
        self._adopt(
            len(parents), lib.treegray_tracker_restore, parents, state["preorder"], len(parents)
        )
        pickles.restore(self, state.get("attributes", {}))

    def apply(self, move: Move) -> Relink:
        """Applies ``move``, and says which vertices it involves. Pass every move, in order."""
        step, out = ffi.from_buffer("treegray_move[]", _packed(move)), ffi.new("treegray_relink *")
        with self._handle.lock:
            check(lib.treegray_tracker_apply(self._handle.pointer, step, out))
        relink = out.leaf, out.old_parent, out.new_parent, _vertex(out.left_sibling)
        return tuple.__new__(Relink, relink)

    def build(self) -> list[Edit]:
        """The attaches that grow the tracker's tree from its root, in preorder."""
        return self._edits(self._vertices - 1, lib.treegray_tracker_build)

    def catch_up(self, generator: Generator) -> list[Edit]:
        """Moves to the tree of ``generator`` after it has jumped, and returns the edits that make
        your own nodes follow. The vertices from the first changed position on are detached, the
        last first, and then attached again. Each preorder position keeps its id.

        >>> g = Generator(3)
        >>> tracker = Tracker(g)
        >>> g.seek(1)
        >>> for edit in tracker.catch_up(g):
        ...     print(edit)
        Edit(leaf=2, old_parent=0, new_parent=None, left_sibling=None)
        Edit(leaf=2, old_parent=None, new_parent=1, left_sibling=None)
        """
        with self._handle.lock, _checked(generator)._handle.lock:
            most, pointer = 2 * (self._vertices - 1), generator._handle.pointer
            return self._edits(most, lib.treegray_tracker_catch_up, pointer)

    def sync(self, generator: Generator) -> None:
        """As ``catch_up``, but gives no edits. Any nodes of your own must then be rebuilt."""
        with self._handle.lock, _checked(generator)._handle.lock:
            check(self._handle.call(lib.treegray_tracker_sync, generator._handle.pointer))

    def parents(self) -> list[int | None]:
        """Each vertex's parent, by id. The root's is None."""
        return [_vertex(parent) for parent in self._read(lib.treegray_tracker_parents)]

    def preorder(self) -> list[int]:
        """The ids in preorder."""
        return self._read(lib.treegray_tracker_preorder)

    def _adopt(self, vertices: int, function: Callable[..., int], *args: object) -> None:
        pointer = bridge.output("treegray_tracker *", function, *args)
        self._handle, self._vertices = Handle(pointer, lib.treegray_tracker_free), vertices

    def _edits(self, most: int, function: Callable[..., int], *args: object) -> list[Edit]:
        out = ffi.new("treegray_relink[]", most)
        count = bridge.output("size_t", self._handle.call, function, *args, out, most)
        rows = _FOUR_NUMBERS.iter_unpack(ffi.buffer(out, count * _FOUR_NUMBERS.size))
        return [Edit(leaf, *map(_vertex, others)) for leaf, *others in rows]

    def _read(self, function: Callable[..., int]) -> list[int]:
        ids = ffi.new("uint32_t[]", self._vertices)
        check(self._handle.call(function, ids, len(ids)))
        return list(ids)


def _checked(generator: Generator) -> Generator:
    if not isinstance(generator, Generator):
        raise TypeError(f"expected a treegray.Generator, not {type(generator).__name__}")
    return generator


def _packed(move: Move) -> bytes:
    fields = move if type(move) is Move else Move(*move)
    try:
        return _FOUR_NUMBERS.pack(*fields)
    except struct.error:
        pass  # the slower check below raises this package's own error for the bad field
    return _FOUR_NUMBERS.pack(
        *(bridge.unsigned(field, 32, lib.TREEGRAY_ERROR_MOVE) for field in fields)
    )


def _vertex(id_: int) -> int | None:
    return None if id_ == lib.TREEGRAY_NO_VERTEX else id_
