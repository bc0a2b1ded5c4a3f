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
    that deletes those arguments is known by being installed.
    """
    frames = [frame for frame, _ in walk_tb(error.__traceback__)]
    for caller, frame in pairwise(frames):
        given, is_whole = _arguments(frame)
        if any(type(a) in (int, signal.Signals) and b is caller for a, b in pairwise(given)):
            return True
        if not is_whole and frame.f_code in map(_handlers_code, signal.valid_signals()):
            return True
    return False


def _arguments(frame: FrameType) -> tuple[list[object], bool]:
    """The values of a call's arguments, and whether it still has them all."""
    names, star, _, values = inspect.getargvalues(frame)
    rest = values.get(star or "")
    given = [*map(values.get, names), *(rest if type(rest) is tuple else ())]
    return given, all(name in values for name in [*names, star] if name)


def _handlers_code(number: int) -> object:
    """The code of a signal's handler, if that is a function, method, partial or callable object."""
    handler: Any = signal.getsignal(number)
    if not callable(handler):
        return None
    handler = getattr(handler, "func", handler)
    return getattr(handler, "__code__", None) or getattr(type(handler).__call__, "__code__", None)
