"""The one iterator class. Pickles of format 1 name this module."""

from __future__ import annotations

import copy
import operator
from collections.abc import Iterator
from typing import Any, NamedTuple, TypeVar

from . import _pickles
from ._generator import Generator
from ._reading import Plan, read, unread

T = TypeVar("T", covariant=True)


class Batch(NamedTuple):
    """All that an iterator knows of its place. Its generator may stand anywhere."""

    #: Those that are still to be handed over.
    items: Iterator[Any]
    #: The tree that the next batch starts from, and whether that is still to be given.
    end: bytes
    with_end: bool


class Listing(Iterator[T]):
    """What ``trees``, ``word_batches`` and their like return.

    After any exception, such as KeyboardInterrupt, it resumes with the first item that it has not
    handed over. It can be copied, pickled, and shared between threads and signal handlers.
    """

    __module__ = "treegray"

    def __init__(self, generator: Generator, plan: Plan, with_current: bool) -> None:
        self._generator = generator
        self._plan = plan
        # A signal can strike between any two statements, so this is replaced in one assignment.
        self._batch = Batch(iter([]), generator._place(), with_current)

    def __iter__(self) -> Listing[T]:
        return self

    def __next__(self) -> T:
        while True:
            # No call may come between taking an item and returning it: signals are handled there.
            for item in self._batch.items:
                return item  # type: ignore[no-any-return]
            if not self._refill():
                raise StopIteration

    def __copy__(self) -> Listing[T]:
        twin = object.__new__(type(self))
        twin.__setstate__(self.__getstate__())
        return twin

    def __getstate__(self) -> dict[str, Any]:
        batch = self._batch
        items, generator = list(copy.copy(batch.items)), self._generator._plain_copy()
        generator._return_to(batch.end)
        with_current = unread(generator, self._plan, items) or batch.with_end
        return _pickles.stored(
            generator=generator, with_current=with_current, **self._plan._asdict()
        )

    def __setstate__(self, state: dict[str, Any]) -> None:
        _pickles.check_version(state)
        plan = Plan(**{field: state[field] for field in Plan._fields if field in state})
        Listing.__init__(self, state["generator"], plan, state["with_current"])

    def _refill(self) -> bool:
        """Returns False at the end."""
        generator = self._generator
        with generator._handle.turn:
            batch = self._batch
            if operator.length_hint(batch.items):
                return True  # another thread was first
            generator._return_to(batch.end)
            items = read(generator, self._plan, batch.with_end)
            fresh = Batch(iter(items), generator._place(), False)
            if self._batch is not batch:
                return True  # a signal handler was first
            self._batch = fresh
            return bool(items)


def __getattr__(name: str) -> Any:
    if name == "_Listing" or name.startswith("_read_"):
        from . import _format_1

        return getattr(_format_1, name)
    raise AttributeError(name)
