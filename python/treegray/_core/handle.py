"""Owning a C handle, and locking it for each call."""

import os
import struct
import threading
import weakref
from collections.abc import Callable
from functools import partial
from typing import Any, NoReturn

from .._native import ffi, lib
from .bridge import check

# A C call with all its arguments bound, and a function that reads its output buffer.
Bound = tuple[Callable[[], int], Callable[[], tuple[int, ...]]]


def owned(pointer: Any, free: Callable[..., None]) -> Any:
    """The pointer, to be freed when it is collected."""
    # cffi unloads the library with `lib`, which at exit may go first. A partial can hold it without
    # running Python code, inside which a KeyboardInterrupt would be lost.
    destructor = partial(free)
    vars(destructor)["library"] = lib
    return ffi.gc(pointer, destructor)


class Query:
    """A C function whose only arguments are a handle and an output.

    Args:
        ctype: The output's C type.
        layout: Its contents, as a format of ``struct``.
        capacity: The output's length, if it is an array.
    """

    def __init__(self, function: Callable[..., int], ctype: str, layout: str, *capacity: int):
        self._function, self._ctype, self._layout = function, ctype, layout
        self._capacity = capacity

    def bind(self, pointer: Any) -> Bound:
        out = ffi.new(self._ctype, *self._capacity)
        unpack = partial(struct.Struct(self._layout).unpack, ffi.buffer(out))
        return partial(self._function, pointer, out, *self._capacity), unpack


class LockHolder:
    """Holds a fork-aware lock."""

    def __init__(self) -> None:
        self.lock: threading.RLock | _Abandoned = threading.RLock()
        # A WeakSet would run Python code when this is freed, and a KeyboardInterrupt there is lost.
        _holders.add(weakref.ref(self, _holders.discard))

    def abandon(self) -> None:
        """Runs in the child of a fork, if another thread held the lock. That thread is gone."""
        self.lock = _Abandoned()


class Handle(LockHolder):
    """A C object. cffi releases the GIL during each call, so the calls need a lock."""

    def __init__(self, pointer: Any, free: Callable[..., None]) -> None:
        self.pointer = owned(pointer, free)
        self._spare: dict[Query, Bound] = {}
        super().__init__()

    def call(self, function: Callable[..., int], *args: object) -> int:
        with self.lock:
            return function(self.pointer, *args)

    def read(self, query: Query) -> Any:
        """The numbers that ``query`` writes, or None at the end of the listing."""
        # Buffers are reused, since allocating one takes as long as the call. Each is taken out
        # until it has been read, so a signal handler or a thread that reads meanwhile gets another.
        call, unpack = bound = self._spare.pop(query, None) or query.bind(self.pointer)
        with self.lock:
            status = call()
        numbers = unpack() if status == 0 or check(status) else None
        self._spare[query] = bound
        return numbers

    def abandon(self) -> None:
        ffi.gc(self.pointer, None)  # it may be half changed, and so is not safe to free
        super().abandon()


class _Abandoned:
    """Replaces a lock that can never be released. Any use of it raises an error."""

    def acquire(self) -> NoReturn:
        raise RuntimeError(
            "another thread was using this object when the process forked; "
            "give the child a copy, or use the spawn start method"
        )

    release = __enter__ = acquire

    def __exit__(self, *exception: object) -> None:
        pass


def _after_fork() -> None:
    for holder in filter(None, [reference() for reference in _holders.copy()]):
        if not isinstance(holder.lock, _Abandoned) and holder.lock.acquire(blocking=False):
            holder.lock.release()
        else:
            holder.abandon()


_holders: set[weakref.ref[LockHolder]] = set()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
