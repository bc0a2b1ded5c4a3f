"""What a ``Listing`` reads from."""

from __future__ import annotations

from abc import ABC, abstractmethod
from contextlib import AbstractContextManager, nullcontext
from typing import Any, ClassVar


class Source(ABC):
    """Reads items in batches. A *place* is an immutable value that says where a batch starts.

    A source may be interrupted anywhere, so it must not rely on where its last read left it.
    """

    #: The field that only this kind of source has in a pickle.
    FIELD: ClassVar[str]

    @staticmethod
    def named(state: dict[str, Any]) -> type[Source]:
        """The kind of source that saved this state."""
        return next(kind for kind in Source.__subclasses__() if kind.FIELD in state)

    @property
    def turn(self) -> AbstractContextManager[object]:
        """A lock that is held during each read, if threads could not read at once."""
        return nullcontext()

    @abstractmethod
    def read(self, place: Any) -> tuple[list[Any], Any]:
        """The items from this place on, and the place after them. At the end there are none."""

    @abstractmethod
    def save(self, place: Any, unread: list[Any]) -> dict[str, Any]:
        """The fields of a pickle that resumes with ``unread``, the last items before ``place``."""

    @staticmethod
    @abstractmethod
    def load(state: dict[str, Any]) -> tuple[Source, Any]:
        """The source and the place that ``save`` stored."""
