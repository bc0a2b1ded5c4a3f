"""Loads the iterators of pickle format 1, which look for these names in ``_listing``."""

from functools import partial
from typing import Any

from ._listing import Listing
from ._reading import Plan, Walk


class _Listing(Listing[Any]):
    def __setstate__(self, state: dict[str, Any]) -> None:
        Listing.__init__(self, *Walk.start(state["_generator"], _plan(state["_read"]), False))
        ready = iter(list(state["_ready"]))
        self._batch = self._batch._replace(items=ready, backing=ready)
        self.__class__ = Listing  # type: ignore[assignment]


def _plan(read: Any) -> Plan:
    if not isinstance(read, partial):
        return Plan(read.kind, read.reverse)
    if read.func is _read_back:
        return Plan("trees" if read.args[0].__name__ == "current_tree" else "words", reverse=True)
    fill, new_array = read.args
    return Plan(fill.__name__.removeprefix("next_"), rows=new_array.args[0][0])


# Pickles of format 1 name these as functions. They are never called, only told apart.
class _read_trees:
    kind, reverse = "trees", False


class _read_words:
    kind, reverse = "words", False


class _read_moves:
    kind, reverse = "moves", False


class _read_move_back:
    kind, reverse = "moves", True


class _read_back:
    pass


class _read_batch:
    pass
