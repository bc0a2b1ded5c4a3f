"""Owning a C handle."""

import os
import threading
from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import Any
from weakref import WeakSet

from ._native import ffi


class Handle:
    """A C object that threads take turns to use, since cffi releases the GIL during each call."""

    def __init__(self, pointer: Any, free: Callable[..., None]) -> None:
        self.pointer = ffi.gc(pointer, free)
        self._lock = threading.RLock()
        self.turn: AbstractContextManager[object] = self._lock
        _handles.add(self)

    def call(self, function: Callable[..., int], *args: object) -> int:
        with self.turn:
            return function(self.pointer, *args)

    def _after_fork(self) -> None:
        if self._lock.acquire(blocking=False):
            self._lock.release()
        else:
            # The thread that was changing it is gone, so it is safe neither to use nor to free.
            ffi.gc(self.pointer, None)
            self.turn = _Abandoned()


class _Abandoned(AbstractContextManager[None]):
    def __enter__(self) -> None:
        raise RuntimeError(
            "another thread was using this object when the process forked; "
            "give the child a copy, or use the spawn start method"
        )

    def __exit__(self, *exception: object) -> None:
        pass


def _after_fork() -> None:
    for handle in list(_handles):
        handle._after_fork()


_handles: WeakSet[Handle] = WeakSet()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
