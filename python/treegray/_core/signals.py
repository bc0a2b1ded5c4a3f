"""Telling an exception that a signal handler raised from that of the code which it interrupted."""

import dis
import inspect
import signal
from itertools import pairwise
from traceback import walk_tb
from types import CodeType


def handlers_code() -> list[object]:
    """The code of each installed handler that is a function, method, partial or callable object."""
    handlers = map(signal.getsignal, range(1, signal.NSIG))
    calls = (getattr(handler, "func", handler) for handler in handlers if callable(handler))
    functions = (call if hasattr(call, "__code__") else type(call).__call__ for call in calls)
    return [getattr(function, "__code__", None) for function in functions]


def is_from_a_handler(error: BaseException, earlier: list[object]) -> bool:
    """Whether the error passed through a call that Python made for a signal.

    Such a call has the very frame that it interrupts as an argument, after the signal's number. If
    a handler, installed now or ``earlier``, can overwrite its arguments, any call of it counts.
    """
    codes = earlier + handlers_code()
    for caller, frame in pairwise(frame for frame, _ in walk_tb(error.__traceback__)):
        names, star, _, values = inspect.getargvalues(frame)
        rest = values.get(star or "")
        given = [*map(values.get, names), *(rest if type(rest) is tuple else ())]
        if any(value is caller for value in given[1:]):
            return True
        if frame.f_code in codes and _assigned(frame.f_code) & {*names, star}:
            return True
    return False


def _assigned(code: CodeType) -> set[str]:
    """The names that this code, or a function within it, may assign to or delete."""
    stores = (op for op in dis.get_instructions(code) if op.opname.startswith(("STORE", "DELETE")))
    return {*code.co_cellvars, *(name for op in stores for name in op.argrepr.split(", "))}
