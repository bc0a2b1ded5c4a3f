"""The one iterator class. Pickles of format 1 name this module."""

from __future__ import annotations

import copy
from collections.abc import Iterator
from typing import Any, NamedTuple, TypeVar

from . import _pickles
from ._source import Source

T = TypeVar("T", covariant=True)


class Batch(NamedTuple):
    """Some items that have been read ahead, as one link of a chain."""

    #: The items that are still to be handed over.
    items: Iterator[Any]
    #: The source's place after the last of them.
    end: Any
    #: Holds the next batch under the key 0, once that has been read. A signal handler can run
    #: between any two statements, but not inside ``setdefault``, so only one successor is ever set.
    successor: dict[int, Batch]


class Listing(Iterator[T]):
    """The iterator that ``trees``, ``samples``, ``word_batches`` and their like return.

    After any exception, such as KeyboardInterrupt, it resumes with the first item that it has not
    handed over. It can be copied, pickled, and shared between threads and signal handlers.
    """

    __module__ = "treegray"

    def __init__(self, source: Source, place: object) -> None:
        self._source = source
        #: The newest batch, or an older one that is used up and leads to it.
        self._batch = Batch(iter([]), place, {})

    def __iter__(self) -> Listing[T]:
        return self

    def __next__(self) -> T:
        while True:
            batch = self._batch
            # No call may come between taking an item and returning it: signals are handled there.
            for item in batch.items:
                return item  # type: ignore[no-any-return]
            if not self._pass(batch):
                raise StopIteration

    def __copy__(self) -> Listing[T]:
        twin = object.__new__(type(self))
        twin.__setstate__(self.__getstate__())
        return twin

    def __getstate__(self) -> dict[str, Any]:
        batch = self._batch
        while batch.successor:
            batch = batch.successor[0]
        return _pickles.stored(**self._source.save(batch.end, list(copy.copy(batch.items))))

    def __setstate__(self, state: dict[str, Any]) -> None:
        _pickles.check_version(state)
        Listing.__init__(self, *Source.named(state).load(state))

    def _pass(self, batch: Batch) -> bool:
        """Moves on from a batch that is used up. Returns False at the end."""
        with self._source.turn:
            while not batch.successor:
                attempt = self._attempt = object()
                items, end = self._source.read(batch.end)
                # A signal handler that began to read meanwhile may have moved the source.
                if self._attempt is attempt:
                    if not items:
                        return False
                    batch.successor.setdefault(0, Batch(iter(items), end, {}))
        self._batch = batch.successor[0]
        return True


def __getattr__(name: str) -> Any:
    if name == "_Listing" or name.startswith("_read_"):
        from . import _format_1

        return getattr(_format_1, name)
    raise AttributeError(name)
