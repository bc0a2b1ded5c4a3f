"""The one iterator class."""

from __future__ import annotations

import copy
import sysconfig
from collections.abc import Iterator
from contextlib import nullcontext
from typing import Any, NamedTuple, TypeVar, cast

from .._core import pickles
from .._core.handle import LockHolder
from .source import FIRST_SIZE, Run, Source, source_kind

T = TypeVar("T", covariant=True)

#: The most items to read at once. Each read has a fixed cost that many items hide.
_MOST_SIZE = 2048

#: With the GIL, taking an item from a run is atomic. Without it, two threads could take the same
#: one, or each take half of two.
_NEEDS_LOCK = bool(sysconfig.get_config_var("Py_GIL_DISABLED"))


class Batch(NamedTuple):
    """A run of items that have been read ahead, as one link of a chain."""

    items: Iterator[Any]
    backing: Iterator[Any]
    #: The source's place after the read that this run came from.
    end: Any
    #: Holds the next batch under the key 0, once that has been read. A signal handler can run
    #: between any two statements, but not inside ``setdefault``, so only one successor is ever set.
    successor: dict[int, Batch]


def _chained(runs: list[Run], end: Any) -> Batch:
    successor: dict[int, Batch] = {}
    for run in reversed(runs):
        successor = {0: Batch(run.items, run.backing, end, successor)}
    return successor[0]


class Listing(Iterator[T]):
    """The iterator that ``trees``, ``samples``, ``word_batches`` and their like return.

    After any exception, such as KeyboardInterrupt, it resumes with the first item that it has not
    handed over. It can be copied, pickled, and shared between threads and signal handlers. Only
    the package makes one, from a ``source`` of items and a ``place`` in it.

    >>> import pickle
    >>> items = trees(3)
    >>> next(items)
    (0, 1, 1)
    >>> list(pickle.loads(pickle.dumps(items)))
    [(0, 1, 2)]
    """

    def __init__(self, source: Any, place: object) -> None:
        self._source: Source = source
        #: Every batch before this one is used up.
        self._batch = Batch(iter([]), iter([]), place, {})
        self._size = FIRST_SIZE
        self._holder = LockHolder() if _NEEDS_LOCK else None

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

    if _NEEDS_LOCK:
        _next_alone = __next__

        def __next__(self) -> T:
            lock = cast(LockHolder, self._holder).lock
            # Signals are handled after a call, which here would leave the lock held or lose the
            # item. They are not handled after a `for` has called through an iterator.
            acquire, release = iter(lock.acquire, False), iter(lock.release, False)
            for _ in acquire:
                break
            try:
                return self._next_alone()
            finally:
                for _ in release:
                    break

    def __copy__(self) -> Listing[T]:
        twin = object.__new__(type(self))
        twin.__setstate__(self.__getstate__())
        return twin

    def __getstate__(self) -> dict[str, Any]:
        with nullcontext() if self._holder is None else self._holder.lock:
            batch = self._batch
            unread = list(copy.copy(batch.backing))
            while batch.successor:
                batch = batch.successor[0]
                unread += copy.copy(batch.backing)
        return pickles.stored(**self._source.save(batch.end, unread))

    def __setstate__(self, state: dict[str, Any]) -> None:
        pickles.check_version(state)
        Listing.__init__(self, *source_kind(state).load(state))

    def _pass(self, batch: Batch) -> bool:
        """Moves on from a batch that is used up. Returns False at the end."""
        with self._source.lock:
            if not batch.successor:
                # An interrupted read is lost. The next is smaller, so that in the end one finishes.
                size, self._size = self._size, max(1, self._size // 2)
                runs, end = self._source.read(batch.end, size)
                self._size = min(2 * size, _MOST_SIZE)
                if not runs:
                    return False
                chain = _chained(runs, end)
                if batch.successor.setdefault(0, chain) is not chain:
                    # A signal handler stored these items first. Still raise this read's exception.
                    list(runs[-1].items)
        self._batch = batch.successor[0]
        return True
