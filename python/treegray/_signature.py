"""A listing of expressions in the library, with the user's symbols for its symbol numbers."""

from __future__ import annotations

import operator
from collections.abc import Callable, Hashable, Iterable, Mapping, Set
from typing import Any, SupportsIndex

from . import _bridge, _numbers
from ._native import ffi, lib

SIZES = "vertices", "leaves", "operators"

_SYMBOLS = "the symbols are a dict from symbols to arities, or a list of arities such as [0, 2, 3]"


class Signature:
    """Immutable, like the C object that it owns, so it needs no lock and survives a fork."""

    def __init__(self, symbols: Any, sizes: Mapping[str, SupportsIndex | None]) -> None:
        #: Each symbol with its arity, in the order of their numbers.
        self.arities = _arities(symbols)
        self.symbols = tuple(self.arities)
        self.sizes = {
            name: _count(size, f"the number of {name}")
            for name, size in sizes.items()
            if size is not None
        }
        self._numbers = {symbol: number for number, symbol in enumerate(self.symbols)}
        arities = ffi.new("uint32_t[]", list(self.arities.values()))
        fixed = (self.sizes.get(name, lib.TREEGRAY_ANY) for name in SIZES)
        new: tuple[Any, ...] = lib.treegray_expressions_new, arities, len(arities), *fixed
        self.pointer = ffi.gc(
            _bridge.output("treegray_expressions *", *new), lib.treegray_expressions_free
        )
        self.longest: int = self._size(lib.treegray_expressions_longest)
        #: The size of a buffer that holds any rank in decimal.
        self.digits: int = self._size(lib.treegray_expressions_decimal_capacity)

    def read(self, function: Callable[..., int], numbers: Any, *outputs: object) -> None:
        """Calls a C function that takes an expression, and explains a refusal."""
        expression = self.pointer, numbers, len(numbers)
        status = function(*expression, *outputs)
        if status == lib.TREEGRAY_ERROR_NOT_AN_EXPRESSION:
            explain = lib.treegray_expressions_message
            message = _bridge.text(lib.TREEGRAY_MESSAGE_CAPACITY, explain, *expression)
            raise _bridge.error(status, message)
        _bridge.check(status)

    def find(self, function: Callable[..., int], argument: object) -> tuple[Any, ...]:
        """Calls a C function that gives an expression."""
        out = ffi.new("uint32_t[]", self.longest)
        length = _bridge.output("size_t", function, self.pointer, argument, out, len(out))
        return self.named(out, length)

    def named(self, numbers: Any, length: int) -> tuple[Any, ...]:
        return tuple([self.symbols[number] for number in ffi.unpack(numbers, length)])

    def numbered(self, expression: Iterable[Hashable]) -> Any:
        """An expression as a C array."""
        if isinstance(expression, Mapping | Set):
            kind = type(expression).__name__
            raise TypeError(f"an expression is a sequence of symbols in postfix, not a {kind}")
        numbers = []
        for position, symbol in enumerate(expression):
            if symbol not in self._numbers:
                message = f"position {position}: unknown symbol {symbol!r}"
                raise _bridge.error(lib.TREEGRAY_ERROR_NOT_AN_EXPRESSION, message)
            numbers.append(self._numbers[symbol])
        return ffi.new("uint32_t[]", numbers)

    def _size(self, function: Callable[..., int]) -> int:
        return int(_bridge.output("size_t", function, self.pointer))


def _arities(symbols: Any) -> dict[Any, int]:
    if isinstance(symbols, Mapping):
        return {name: _count(arity, f"the arity of {name!r}") for name, arity in symbols.items()}
    arities: dict[Any, int] = {}
    for position, arity in enumerate(_numbers.integers(symbols, _SYMBOLS)):
        if arity in arities:
            message = f"position {position}: the symbol {arity} is repeated; name each in a dict"
            raise _bridge.error(lib.TREEGRAY_ERROR_NOT_AN_EXPRESSION, message)
        arities[arity] = _count(arity, f"the arity at position {position}")
    return arities


def _count(value: Any, what: str) -> int:
    """Refuses a number that C would take for another."""
    if not hasattr(value, "__index__"):
        raise TypeError(f"{what} must be an integer, not {value!r}")
    number = operator.index(value)
    if not 0 <= number < lib.TREEGRAY_ANY:
        message = f"{what} must be from 0 to 2**32 - 2, not {number}"
        raise _bridge.error(lib.TREEGRAY_ERROR_OVERFLOW, message)
    return number
