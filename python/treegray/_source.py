"""What a ``Listing`` reads from."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext
from typing import Any, ClassVar, NamedTuple

#: How many items a listing reads at first. It reads fewer only after a read was interrupted.
FIRST_SIZE = 128


class Run(NamedTuple):
    """Consecutive items that have been read ahead."""

    #: Hands them over. It must run no Python code, so that no signal is handled inside it. The last
    #: run of a read may raise an exception instead, once.
    items: Iterator[Any]
    #: An iterator over a list or tuple, from which ``items`` takes one entry for each item. Unlike
    #: a ``zip``, it can be copied, to see how many are left.
    backing: Iterator[Any]


def runs(items: list[Any]) -> list[Run]:
    """A list as one run, or as none if it is empty."""
    iterator = iter(items)
    return [Run(iterator, iterator)] if items else []


class Source(ABC):
    """Reads items in batches. A *place* is an immutable value that says where a batch starts.

    A read may be interrupted anywhere, and a signal handler may start another inside it. So a read
    must not rely on where the last one stopped, and two must share no C object that moves.
    """

    #: The field that only this kind of source has in a pickle.
    FIELD: ClassVar[str]

    @staticmethod
    def named(state: dict[str, Any]) -> type[Source]:
        """The kind of source that saved this state."""
        return next(kind for kind in Source.__subclasses__() if kind.FIELD in state)

    @property
    def turn(self) -> AbstractContextManager[object]:
        """A lock that is held during each read, so that threads do not repeat each other's work."""
        return nullcontext()

    @abstractmethod
    def read(self, place: Any, size: int) -> tuple[list[Run], Any]:
        """The items from this place on, and the place after them. At the end there are none.

        ``size`` is about how many to read, unless they are arrays or would take much memory.
        """

    @abstractmethod
    def save(self, place: Any, unread: list[Any]) -> dict[str, Any]:
        """The fields of a pickle that resumes with the last few items before ``place``.

        ``unread`` holds an entry of a ``Run.backing`` for each of those items.
        """

    @staticmethod
    @abstractmethod
    def load(state: dict[str, Any]) -> tuple[Source, Any]:
        """The source and the place that ``save`` stored."""
