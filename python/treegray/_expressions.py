"""Labelled trees of any arities."""

from __future__ import annotations

import operator
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, Generic, SupportsIndex, TypeVar, overload

from . import _bridge, _pickles
from ._bridge import Tree
from ._iterators import Shard, batch_rows
from ._listing import Listing
from ._native import ffi, lib
from ._samples import first_place
from ._searching import Samples, Search
from ._signature import Signature

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

S = TypeVar("S", bound=Hashable)
T = TypeVar("T")


class Expressions(Generic[S]):
    """Every expression of some sizes over your symbols. An expression is a tuple in postfix.

    The order is lexicographic, with the symbols in the order given. A listing is immutable, so
    threads may share it. It pickles if its symbols do, and they should be equal to their copies.
    ``expression in listing`` answers without a walk.

    Args:
        symbols: A dict or Series from any hashable objects to their arities. In a list such as
            ``[0, 2, 3]``, each arity is its own symbol.
        vertices: The number of symbols in an expression.
        leaves: How many of them have arity 0.
        operators: How many have a higher arity. Give at least one of the three sizes.

    >>> e = Expressions({"x": 0, "sin": 1, "+": 2}, vertices=3)
    >>> list(e)
    [('x', 'x', '+'), ('x', 'sin', 'sin')]
    >>> Expressions([0, 2, 3, 4], leaves=4).count()
    11
    """

    __module__ = "treegray"

    @overload
    def __init__(
        self,
        symbols: Mapping[S, SupportsIndex],
        *,
        vertices: SupportsIndex | None = None,
        leaves: SupportsIndex | None = None,
        operators: SupportsIndex | None = None,
    ) -> None: ...
    @overload
    def __init__(
        self: Expressions[int],
        symbols: Iterable[SupportsIndex],
        *,
        vertices: SupportsIndex | None = None,
        leaves: SupportsIndex | None = None,
        operators: SupportsIndex | None = None,
    ) -> None: ...
    def __init__(
        self,
        symbols: Any,
        *,
        vertices: SupportsIndex | None = None,
        leaves: SupportsIndex | None = None,
        operators: SupportsIndex | None = None,
    ) -> None:
        sizes = {"vertices": vertices, "leaves": leaves, "operators": operators}
        self._signature = Signature(symbols, sizes)

    def __repr__(self) -> str:
        sizes = "".join(f", {name}={size}" for name, size in self._signature.sizes.items())
        return f"treegray.Expressions({self._signature.arities!r}{sizes})"

    def __getstate__(self) -> dict[str, Any]:
        extras = _pickles.extras(self, Expressions, ("_signature", "__orig_class__"))
        # The symbols' order is the listing's. A dict would lose it to caches that sort the keys.
        symbols = list(self._signature.arities.items())
        return _pickles.stored(symbols=symbols, sizes=self._signature.sizes, **extras)

    def __setstate__(self, state: dict[str, Any]) -> None:
        _pickles.check_version(state)
        self._signature = Signature(dict(state["symbols"]), state["sizes"])
        _pickles.restore(self, state.get("attributes", {}))

    def __iter__(self) -> Listing[tuple[S, ...]]:
        return self.iter()

    def __contains__(self, expression: object) -> bool:
        return self._signature.lists(expression)

    @property
    def symbols(self) -> tuple[S, ...]:
        """The symbols, by the numbers that ``column_batches`` gives them."""
        return self._signature.symbols

    def count(self) -> int:
        """The number of expressions.

        >>> Expressions([0, 3], operators=30).count()
        11034966795189838872624
        """
        call = lib.treegray_expressions_count_decimal, self._signature.pointer
        return _bridge.number(_bridge.text(self._signature.digits, *call))

    def rank(self, expression: Iterable[S]) -> int:
        """The position of ``expression`` in the listing, counted from 0.

        >>> Expressions({"x": 0, "sin": 1, "+": 2}, vertices=4).rank(["x", "sin", "x", "+"])
        2
        """
        signature = self._signature
        numbers, digits = signature.numbered(expression), ffi.new("char[]", signature.digits)
        signature.read(lib.treegray_expressions_rank_decimal, numbers, digits, len(digits))
        return _bridge.number(ffi.string(digits).decode())

    def unrank(self, rank: SupportsIndex) -> tuple[S, ...]:
        """The expression at position ``rank`` of the listing.

        >>> Expressions({"x": 0, "sin": 1, "+": 2}, vertices=4).unrank(2)
        ('x', 'sin', 'x', '+')
        """
        digits = _bridge.to_digits(rank, lib.TREEGRAY_ERROR_RANK)
        return self._signature.find(lib.treegray_expressions_unrank_decimal, digits)

    def iter(
        self, shard: Shard = None, start: SupportsIndex | None = None
    ) -> Listing[tuple[S, ...]]:
        """Each expression in order.

        Args:
            shard: ``(index, shards)``, for only one of so many equal parts of the listing.
            start: The rank to begin at, counted in the whole listing. It must lie in the shard.

        >>> list(Expressions([0, 1, 2], operators=2).iter(shard=(1, 2), start=4))
        [(0, 1, 0, 2), (0, 1, 1)]
        """
        return self._listing(shard, start, None)

    def column_batches(
        self,
        shard: Shard = None,
        start: SupportsIndex | None = None,
        size: SupportsIndex | None = None,
    ) -> Listing[NDArray[np.uint8]]:
        """The expressions as symbol numbers, a row each, in new NumPy arrays of Fortran order.

        A short expression is padded with 255, so there may be at most 255 symbols.

        Args:
            shard, start: As for ``iter``.
            size: The rows in each array but the last. The default fills about 2 MiB.

        >>> next(Expressions([0, 1, 2], operators=1).column_batches()).tolist()
        [[0, 0, 2], [0, 1, 255]]
        """
        if len(self.symbols) > lib.TREEGRAY_MAX_COLUMN_SYMBOLS:
            raise _bridge.error(lib.TREEGRAY_ERROR_NO_COLUMNS)
        rows = batch_rows(size, max(1, self._signature.longest), in_columns=True)
        return self._listing(shard, start, rows)

    def samples(
        self, count: SupportsIndex, *, seed: SupportsIndex | None = None
    ) -> Listing[tuple[S, ...]]:
        """Independent, uniformly random expressions.

        Args:
            count: How many.
            seed: From 0 to 2**64 - 1. It gives what ``treegray sample`` prints for that seed, on
                every platform and in every release. The default is a fresh one.

        >>> list(Expressions({"x": 0, "1": 0, "sin": 1, "+": 2}, vertices=7).samples(1, seed=1))
        [('1', 'x', 'x', 'sin', '+', '+', 'sin')]
        """
        place = first_place(count, seed)
        if place.left and not self._signature.longest:
            raise _bridge.error(lib.TREEGRAY_ERROR_NO_EXPRESSION)
        return Listing(Samples(self), place)

    @overload
    def fold(self, expression: Iterable[S], join: None = None) -> Any: ...
    @overload
    def fold(self, expression: Iterable[S], join: Callable[..., T]) -> T: ...
    def fold(self, expression: Iterable[S], join: Callable[..., Any] | None = None) -> Any:
        """An expression of any size as nested tuples, or as a value of your own.

        Args:
            expression: The symbols in postfix.
            join: Called as ``join(symbol, *operands)`` for each symbol in that order, leaves too.

        >>> e = Expressions({"x": 0, "1": 0, "sin": 1, "+": 2}, operators=2)
        >>> e.fold(["x", "sin", "1", "+"])
        ('+', ('sin', 'x'), '1')
        >>> e.fold(["x", "sin", "1", "+"], lambda symbol, *depths: 1 + max(depths, default=0))
        3
        """
        numbers = self._signature.numbered(expression)
        self._in_preorder(lib.treegray_expressions_tree, numbers)  # refuses it before any join
        stack: list[Any] = []
        for symbol in self._signature.named(numbers, len(numbers)):
            first = len(stack) - self._signature.arities[symbol]
            operands = stack[first:]
            if join is not None:
                stack[first:] = [join(symbol, *operands)]
            else:
                stack[first:] = [(symbol, *operands) if operands else symbol]
        return stack[0]

    def prefix(self, expression: Iterable[S]) -> tuple[S, ...]:
        """The symbols of a postfix ``expression`` of any size, in preorder.

        >>> Expressions({"x": 0, "sin": 1, "+": 2}, vertices=4).prefix(["x", "sin", "x", "+"])
        ('+', 'sin', 'x', 'x')
        """
        numbers = self._signature.numbered(expression)
        out = self._in_preorder(lib.treegray_expressions_prefix, numbers)
        return self._signature.named(out, len(out))

    def tree(self, expression: Iterable[S]) -> Tree:
        """The shape of a postfix ``expression`` of any size, as depths in preorder.

        >>> Expressions({"x": 0, "sin": 1, "+": 2}, vertices=4).tree(["x", "sin", "x", "+"])
        (0, 1, 2, 1)
        """
        numbers = self._signature.numbered(expression)
        return tuple(self._in_preorder(lib.treegray_expressions_tree, numbers))

    def _in_preorder(self, function: Callable[..., int], numbers: Any) -> Any:
        out = ffi.new("uint32_t[]", len(numbers))
        self._signature.read(function, numbers, out, len(out))
        return out

    def _listing(self, shard: Shard, start: SupportsIndex | None, rows: int | None) -> Listing[Any]:
        source = Search(self, _bridge.shard(*((0, 1) if shard is None else shard)), rows)
        return Listing(source, source.first_place(None if start is None else operator.index(start)))
