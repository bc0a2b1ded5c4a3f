"""What a ``Listing`` reads from."""

from __future__ import annotations

import operator
import sys
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext
from typing import Any, ClassVar, NamedTuple, SupportsIndex

from .._core import bridge, pickles
from .._native import lib

#: How many items a listing reads at first. It reads fewer only after a read was interrupted.
FIRST_SIZE = 128
#: The default size of a NumPy batch.
_NUMPY_BYTES = 2 << 20


class Run(NamedTuple):
    """Consecutive items that have been read ahead."""

    #: Yields the items. It must run no Python code, so that no signal is handled inside it. The
    #: last run of a read may raise an exception instead, once.
    items: Iterator[Any]
    #: An iterator over a list or tuple, from which ``items`` takes one entry for each item. Unlike
    #: a ``zip``, it can be copied, to see how many are left.
    backing: Iterator[Any]


def runs(items: list[Any]) -> list[Run]:
    """A list as one run, or as none if it is empty."""
    iterator = iter(items)
    return [Run(iterator, iterator)] if items else []


def batch_rows(size: SupportsIndex | None, width: int, in_columns: bool) -> int:
    """The number of rows in an array, each of ``width`` bytes, for the argument ``size``."""
    import numpy  # noqa: F401  (so that its absence shows at once)

    rows = max(1, _NUMPY_BYTES // width) if size is None else operator.index(size)
    if size is None and in_columns:
        # An odd multiple of 64 aligns the columns, and keeps them out of each other's cache sets.
        rows = max(64, rows - rows % 128 - 64)
    if not 1 <= rows <= sys.maxsize // width:
        message = f"the batch size must be at least 1 and at most {sys.maxsize // width}"
        raise bridge.error(lib.TREEGRAY_ERROR_BUFFER, message)
    return rows


class Source(ABC):
    """Reads items in batches. A *place* is an immutable value that says where a batch starts.

    A read may be interrupted anywhere, and a signal handler may start another inside it. So a read
    must not rely on where the last one stopped, and two must share no C object that moves.
    """

    #: The field that only this kind of source has in a pickle.
    FIELD: ClassVar[str]

    @property
    def lock(self) -> AbstractContextManager[object]:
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


#: Each kind of source, by its ``FIELD``. The modules that define one add it.
KINDS: dict[str, type[Source]] = {}


def source_kind(state: dict[str, Any]) -> type[Source]:
    """The kind of source that saved this state."""
    for field in KINDS.keys() & state.keys():
        return KINDS[field]
    raise pickles.too_new("holds an unknown kind of iterator")
