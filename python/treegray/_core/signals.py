"""Telling an exception that a signal handler raised from that of the code which it interrupted."""

import inspect
import signal
from itertools import pairwise
from traceback import walk_tb
from types import FrameType
from typing import Any


def is_from_a_handler(error: BaseException) -> bool:
    """Whether the error passed through a call that Python made for a signal.

    Python gives a handler the signal's number and the very frame that it interrupts. A handler
    that has since changed those arguments is known by being installed.
    """
    frames = [frame for frame, _ in walk_tb(error.__traceback__)]
    for caller, frame in pairwise(frames):
        names, star, _, values = inspect.getargvalues(frame)
        named, rest = [*map(values.get, names)], values.get(star or "")
        given = [*named, *(rest if type(rest) is tuple else ())]
        if any(isinstance(a, int) and b is caller for a, b in pairwise(given)):
            return True
        has_deleted = any(name not in values for name in [*names, star] if name)
        # A handler that reads the stack moves its `frame` outwards, in the end to None.
        numbers = [
            a for a, b in pairwise(named) if type(a) is int and isinstance(b, FrameType | None)
        ]
        for number in signal.valid_signals():
            if (has_deleted or number in numbers) and _handlers_code(number) is frame.f_code:
                return True
    return False


def _handlers_code(number: int) -> object:
    """The code of a signal's handler, if that is a function, method, partial or callable object."""
    handler: Any = signal.getsignal(number)
    if not callable(handler):
        return None
    handler = getattr(handler, "func", handler)
    return getattr(handler, "__code__", None) or getattr(type(handler).__call__, "__code__", None)
