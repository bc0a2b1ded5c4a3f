"""A listing of expressions in the library, with the user's symbols for its symbol numbers."""

from __future__ import annotations

import operator
import warnings
from collections.abc import Callable, Hashable, Iterable, Mapping
from functools import cached_property
from typing import Any, NamedTuple, Protocol, SupportsIndex

from .._core import bridge, tree_numbers
from .._core.containers import in_order
from .._core.handle import owned
from .._native import ffi, lib

SIZES = "vertices", "leaves", "operators"

_SYMBOLS = "the symbols are a dict from symbols to arities, or a list of arities such as [0, 2, 3]"


class Notation(NamedTuple):
    """How to refuse what should be symbols in some order."""

    #: For a TypeError.
    expected: str
    #: The C function that says why they are no expression.
    explain: Callable[..., int]


POSTFIX = Notation(
    "an expression is a sequence of symbols in postfix", lib.treegray_expressions_message
)
PREFIX = Notation(
    "give a sequence of symbols in preorder", lib.treegray_expressions_postfix_message
)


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
        self.numbers = {symbol: number for number, symbol in enumerate(self.symbols)}
        #: For ``fold``: by any object that equals a symbol, that symbol and its arity.
        self.steps = {symbol: (symbol, arity) for symbol, arity in self.arities.items()}
        arities = ffi.new("uint32_t[]", list(self.arities.values()))
        fixed = (self.sizes.get(name, lib.TREEGRAY_ANY) for name in SIZES)
        arguments, out = (arities, len(arities), *fixed), ffi.new("treegray_expressions **")
        if (status := lib.treegray_expressions_new(*arguments, out)) < 0:
            raise bridge.explained(status, lib.treegray_expressions_size_message, *arguments)
        self.pointer = owned(out[0], lib.treegray_expressions_free)
        self.longest: int = self._size(lib.treegray_expressions_longest)
        #: The size of a buffer that holds any rank in decimal.
        self.digits: int = self._size(lib.treegray_expressions_decimal_capacity)

    @cached_property
    def shapes(self) -> Signature:
        """The listing of the same sizes whose symbols are the distinct arities."""
        return Signature(sorted(set(self.arities.values())), self.sizes)

    def count(self) -> int:
        call = lib.treegray_expressions_count_decimal, self.pointer
        return bridge.number(bridge.text(self.digits, *call))

    def rank(self, expression: Iterable[Hashable]) -> int:
        numbers, digits = self.numbered(expression), ffi.new("char[]", self.digits)
        self._read(lib.treegray_expressions_rank_decimal, numbers, digits)
        return bridge.number(ffi.string(digits).decode())

    def unrank(self, rank: SupportsIndex) -> tuple[Any, ...]:
        digits = bridge.to_digits(rank, lib.TREEGRAY_ERROR_RANK)
        return self.find(lib.treegray_expressions_unrank_decimal, digits)

    def choices(self, prefix: bytes) -> tuple[Any, ...]:
        """The symbols that may follow a prefix, which is given as a C array of symbol numbers."""
        numbers = ffi.from_buffer("uint32_t[]", prefix)
        out = ffi.new("uint32_t[]", len(self.symbols))
        call = lib.treegray_expressions_choices, self.pointer, numbers, len(numbers), out, len(out)
        return self.named(out, bridge.output("size_t", *call))

    def convert(
        self,
        function: Callable[..., int],
        symbols: Iterable[Hashable],
        notation: Notation = POSTFIX,
    ) -> Any:
        """Calls a C function that writes one number for each symbol."""
        numbers = self.numbered(symbols, notation)
        out = ffi.new("uint32_t[]", len(numbers))
        self._read(function, numbers, out, notation)
        return out

    def find(self, function: Callable[..., int], argument: object) -> tuple[Any, ...]:
        """Calls a C function that gives an expression."""
        out = ffi.new("uint32_t[]", self.longest)
        length = bridge.output("size_t", function, self.pointer, argument, out, len(out))
        return self.named(out, length)

    def named(self, numbers: Any, length: int) -> tuple[Any, ...]:
        return tuple([self.symbols[number] for number in ffi.unpack(numbers, length)])

    def numbered(self, expression: Iterable[Hashable], notation: Notation = POSTFIX) -> Any:
        """An expression as a C array."""
        numbers = []
        for position, symbol in enumerate(in_order(expression, notation.expected)):
            if symbol not in self.numbers:
                message = f"position {position}: unknown symbol {symbol!r}{self._twin(symbol)}"
                raise bridge.error(lib.TREEGRAY_ERROR_NOT_AN_EXPRESSION, message)
            numbers.append(self.numbers[symbol])
        return ffi.new("uint32_t[]", numbers)

    def lists(self, expression: Any) -> bool:
        """Whether this is one of the listing's expressions."""
        try:
            numbers = self.numbered(expression)
        except (TypeError, bridge.Error):
            return False
        explain = lib.treegray_expressions_message, self.pointer, numbers, len(numbers)
        return not bridge.text(lib.TREEGRAY_MESSAGE_CAPACITY, *explain)

    def _read(
        self, function: Callable[..., int], numbers: Any, out: Any, notation: Notation = POSTFIX
    ) -> None:
        """Calls a C function that takes symbols and fills a buffer, and explains a refusal."""
        symbols = self.pointer, numbers, len(numbers)
        status = function(*symbols, out, len(out))
        if status == lib.TREEGRAY_ERROR_NOT_AN_EXPRESSION:
            raise bridge.explained(status, notation.explain, *symbols)
        bridge.check(status)

    def _twin(self, symbol: object) -> str:
        """What to add to the message for an unknown symbol that may be a copy of a known one."""
        kind = type(symbol)
        shows_only_its_address = kind.__repr__ is object.__repr__
        for known in self.symbols:
            if type(known) is kind and (shows_only_its_address or repr(known) == repr(symbol)):
                return (
                    "; one of the listing's looks the same, but is not equal to it. A pickle or a "
                    "deep copy makes new symbols, so give them __eq__ and __hash__"
                )
        return ""

    def _size(self, function: Callable[..., int]) -> int:
        return int(bridge.output("size_t", function, self.pointer))


class Owner(Protocol):
    """An ``Expressions``, as its iterators see it. They keep it to put into their pickles."""

    _signature: Signature


def _arities(symbols: Any) -> dict[Any, int]:
    if isinstance(symbols, Mapping):
        return {name: _count(arity, f"the arity of {name!r}") for name, arity in symbols.items()}
    arities: dict[Any, int] = {}
    values = tree_numbers.integers(symbols, _SYMBOLS)
    for position, (name, arity) in enumerate(zip(_names(symbols) or values, values, strict=True)):
        if name in arities:
            message = f"position {position}: the symbol {name!r} is repeated; name each in a dict"
            raise bridge.error(lib.TREEGRAY_ERROR_NOT_AN_EXPRESSION, message)
        arities[name] = _count(arity, f"the arity at position {position}")
    return arities


def _names(symbols: Any) -> list[Any]:
    """The labels of a Series, unless they are all integers, and so may only number its rows."""
    labels = list(symbols.keys()) if hasattr(symbols, "ndim") and hasattr(symbols, "keys") else []
    if not all(hasattr(label, "__index__") for label in labels):
        return labels
    if labels != list(range(len(labels))):
        message = "each arity is its own symbol; to use this Series' labels, pass its to_dict()"
        warnings.warn(message, stacklevel=5)
    return []


def _count(value: Any, what: str) -> int:
    """Refuses a number that C would take for another."""
    if not hasattr(value, "__index__"):
        raise TypeError(f"{what} must be an integer, not {value!r}")
    number = operator.index(value)
    if not 0 <= number < lib.TREEGRAY_ANY:
        message = f"{what} must be from 0 to 2**32 - 2, not {number}"
        raise bridge.error(lib.TREEGRAY_ERROR_OVERFLOW, message)
    return number
