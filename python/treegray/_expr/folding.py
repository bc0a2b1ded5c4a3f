"""The value of one expression. It is all in Python, since a call into C would double its time."""

from collections.abc import Callable, Iterable
from typing import Any

from .._core.containers import in_order
from .._native import lib
from .signature import POSTFIX, Signature


def nested(symbol: object, *operands: object) -> object:
    """The default ``join``."""
    return (symbol, *operands) if operands else symbol


def fold(signature: Signature, expression: Iterable[Any], join: Callable[..., Any]) -> Any:
    if type(expression) is not tuple:
        expression = in_order(expression, POSTFIX.expected)
    # A fault must show before the first join.
    steps, height = signature.steps, 0
    try:
        for symbol in expression:
            height -= steps[symbol][1]
            if height < 0:
                break
            height += 1
    except KeyError:
        height = 0
    if height != 1:
        signature.convert(lib.treegray_expressions_tree, expression)  # says where and why

    top: Any = None
    rest: list[Any] = []
    for given in expression:
        symbol, arity = steps[given]
        if arity == 0:
            rest.append(top)
            top = join(symbol)
        elif arity == 2:
            top = join(symbol, rest.pop(), top)
        elif arity == 1:
            top = join(symbol, top)
        else:
            top = join(symbol, *rest[1 - arity :], top)
            del rest[1 - arity :]
    return top
