"""The one iterator class."""

from __future__ import annotations

import copy
from collections.abc import Iterator
from typing import Any, TypeVar

from . import _bridge
from ._generator import Generator
from ._reading import Plan, read, unread

T = TypeVar("T")


class Listing(Iterator[T]):
    """What ``trees``, ``word_batches`` and their like return.

    After any exception, such as KeyboardInterrupt, it resumes with the first item that it has not
    handed over. It can be copied, pickled, and shared between threads.
    """

    __module__ = "treegray"

    def __init__(self, generator: Generator, plan: Plan, with_current: bool) -> None:
        self._generator = generator
        self._plan = plan
        # An exception can strike between any two statements. So a batch counts as read only once
        # this is replaced, in one assignment. It holds the items at hand, the tree that the next
        # batch starts from, whether that tree is still to be given, and a mark. While the mark is
        # not empty, the generator may have gone past that tree.
        self._state: tuple[Iterator[T], Any, bool, list[None]]
        self._state = iter([]), generator._depths(), with_current, []

    def __next__(self) -> T:
        while True:
            # No call may come between taking an item and returning it: signals are handled there.
            for item in self._state[0]:
                return item
            if not self._refill():
                raise StopIteration

    def __copy__(self) -> Listing[T]:
        return copy.deepcopy(self)

    def __getstate__(self) -> dict[str, Any]:
        with self._generator._handle.turn:
            self._recover()
            ready, _, with_current, _ = self._state
            generator, items = copy.copy(self._generator), list(copy.copy(ready))
        steps = len(items) if self._plan.rows is None else sum(len(rows) for rows in items)  # type: ignore[arg-type, misc]
        if steps and self._plan.kind != "moves":
            steps, with_current = steps - 1, True
        unread(generator, self._plan, steps)
        return _bridge.stored(
            generator=generator, with_current=with_current, **self._plan._asdict()
        )

    def __setstate__(self, state: dict[str, Any]) -> None:
        _bridge.check_version(state)
        plan = Plan(state["kind"], state["reverse"], state["rows"])
        Listing.__init__(self, state["generator"], plan, state["with_current"])

    def _refill(self) -> bool:
        """Returns False at the end."""
        with self._generator._handle.turn:
            ready, _, with_current, mark = self._state
            if ready.__length_hint__():  # type: ignore[attr-defined]
                return True  # another thread was first
            self._recover()
            mark.append(None)
            items = read(self._generator, self._plan, with_current)
            self._state = iter(items), self._generator._depths(), False, []
            return bool(items)

    def _recover(self) -> None:
        _, start, _, mark = self._state
        if mark and self._generator._has_trees():
            self._generator._seek_depths(start)
        mark.clear()
