"""Attributes that are worked out when they are read."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

T = TypeVar("T")


class computed(Generic[T]):
    """Like ``property``, but an object may set the same name for itself.

    So a class can gain one without breaking a subclass, or a pickle, that already uses the name.
    """

    def __init__(self, method: Callable[[Any], T]) -> None:
        self._method, self.__doc__ = method, method.__doc__

    def __get__(self, thing: object, kind: type | None = None) -> T:
        return self if thing is None else self._method(thing)  # type: ignore[return-value]
