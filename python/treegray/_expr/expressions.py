"""Labelled trees of any arities."""

from __future__ import annotations

import operator
from collections.abc import Callable, Hashable, Iterable, Mapping
from contextlib import suppress
from typing import TYPE_CHECKING, Any, Generic, SupportsIndex, TypeVar, overload

from .._core import bridge, pickles
from .._core.attributes import computed
from .._core.bridge import Shard, Tree
from .._core.containers import in_order
from .._native import ffi, lib
from .._stream.iterator import Listing
from .._stream.sampling import first_place
from .._stream.source import batch_rows
from .evaluation_source import Evaluation
from .folding import fold, nested
from .search_source import RankPlace, Samples, Search
from .signature import PREFIX, Signature
from .walker import Skip

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

S = TypeVar("S", bound=Hashable)
T = TypeVar("T")


class Expressions(Generic[S]):
    """Every expression of some sizes over your symbols. An expression is a tuple in postfix.

    The order is lexicographic, with the symbols in the order given. A listing is immutable, so
    threads may share it. It pickles if its symbols do, and they should be equal to their copies.
    ``expression in listing`` answers without a walk, unless a subclass overrides the iteration.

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
        extras = pickles.extras(self, Expressions, ("_signature", "__orig_class__"))
        # The symbols' order is the listing's. A dict would lose it to caches that sort the keys.
        symbols = list(self._signature.arities.items())
        return pickles.stored(symbols=symbols, sizes=self._signature.sizes, **extras)

    def __setstate__(self, state: dict[str, Any]) -> None:
        pickles.check_version(state)
        self._signature = Signature(dict(state["symbols"]), state["sizes"])
        pickles.restore(self, state.get("attributes", {}))

    def __iter__(self) -> Listing[tuple[S, ...]]:
        return self.iter()

    def __contains__(self, expression: object) -> bool:
        kind = type(self)
        if kind.__iter__ is Expressions.__iter__ and kind.iter is Expressions.iter:
            return self._signature.lists(expression)
        # A subclass chooses its own items, so only a walk can tell.
        with suppress(TypeError):
            if not isinstance(expression, str):
                expression = tuple(in_order(expression, ""))
        return any((tuple(x) if isinstance(x, list) else x) == expression for x in self)

    @property
    def symbols(self) -> tuple[S, ...]:
        """The symbols, by the numbers that ``column_batches`` gives them."""
        return self._signature.symbols

    @computed
    def sizes(self) -> dict[str, int]:
        """The sizes that were given, by the names of their arguments.

        >>> Expressions([0, 2], leaves=4).sizes
        {'leaves': 4}
        """
        return dict(self._signature.sizes)

    def count(self) -> int:
        """The number of expressions.

        >>> Expressions([0, 3], operators=30).count()
        11034966795189838872624
        """
        return self._signature.count()

    def rank(self, expression: Iterable[S]) -> int:
        """The position of ``expression`` in the listing, counted from 0.

        >>> Expressions({"x": 0, "sin": 1, "+": 2}, vertices=4).rank(["x", "sin", "x", "+"])
        2
        """
        return self._signature.rank(expression)

    def unrank(self, rank: SupportsIndex) -> tuple[S, ...]:
        """The expression at position ``rank`` of the listing.

        >>> Expressions({"x": 0, "sin": 1, "+": 2}, vertices=4).unrank(2)
        ('x', 'sin', 'x', '+')
        """
        return self._signature.unrank(rank)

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
        return Listing(*self._search(shard, start, None))

    def evaluate(
        self, join: Callable[..., T | Skip], shard: Shard = None, start: SupportsIndex | None = None
    ) -> Listing[tuple[tuple[S, ...], T]]:
        """Each expression in order, with its value. Expressions share the work on their prefixes.

        The iterator may work up to 256 items ahead. An exception from ``join`` still comes after
        every earlier item, and the next call tries again. KeyboardInterrupt, and whatever a signal
        handler raises, come at once. The iterator pickles if ``join`` does.

        Args:
            join: Called as ``join(symbol, *operands)``, for leaves too. It returns the value of
                that subexpression, or ``SKIP`` to leave out every expression that holds it. It must
                depend only on its arguments, and must not change them.
            shard, start: As for ``iter``. Ranks count the expressions that are left out too.

        >>> def join(symbol, *operands):
        ...     value = operands[0] - operands[1] if operands else symbol
        ...     return value if value > 0 else SKIP
        >>> list(Expressions({2: 0, 5: 0, "-": 2}, leaves=3).evaluate(join))
        [((5, 2, '-', 2, '-'), 1), ((5, 5, 2, '-', '-'), 2)]
        """
        if not callable(join):
            raise TypeError(f"join must be callable, not an object of type {type(join).__name__}")
        search, (rank, has_more) = self._search(shard, start, None)
        source = Evaluation(self, search.shard, join)
        return Listing(source, rank if has_more else self._signature.count())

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
            raise bridge.error(lib.TREEGRAY_ERROR_NO_COLUMNS)
        rows = batch_rows(size, max(1, self._signature.longest), in_columns=True)
        return Listing(*self._search(shard, start, rows))

    def sample(self, *, seed: SupportsIndex | None = None) -> tuple[S, ...]:
        """A uniformly random expression: the first of ``samples``.

        >>> Expressions({"x": 0, "1": 0, "sin": 1, "+": 2}, vertices=7).sample(seed=1)
        ('1', 'x', 'x', 'sin', '+', '+', 'sin')
        """
        state = ffi.new("uint64_t *", first_place(1, seed).state)
        return self._signature.find(lib.treegray_expressions_sample, state)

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
            raise bridge.error(lib.TREEGRAY_ERROR_NO_EXPRESSION)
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
        return fold(self._signature, expression, nested if join is None else join)

    def prefix(self, expression: Iterable[S]) -> tuple[S, ...]:
        """The symbols of a postfix ``expression`` of any size, in preorder.

        >>> Expressions({"x": 0, "sin": 1, "+": 2}, vertices=4).prefix(["x", "sin", "x", "+"])
        ('+', 'sin', 'x', 'x')
        """
        out = self._signature.convert(lib.treegray_expressions_prefix, expression)
        return self._signature.named(out, len(out))

    def postfix(self, symbols: Iterable[S]) -> tuple[S, ...]:
        """The expression of any size that has these ``symbols`` in preorder. It undoes ``prefix``.

        >>> Expressions({"x": 0, "sin": 1, "+": 2}, vertices=4).postfix(["+", "sin", "x", "x"])
        ('x', 'sin', 'x', '+')
        """
        out = self._signature.convert(lib.treegray_expressions_postfix, symbols, PREFIX)
        return self._signature.named(out, len(out))

    def tree(self, expression: Iterable[S]) -> Tree:
        """The shape of a postfix ``expression`` of any size, as depths in preorder.

        >>> Expressions({"x": 0, "sin": 1, "+": 2}, vertices=4).tree(["x", "sin", "x", "+"])
        (0, 1, 2, 1)
        """
        return tuple(self._signature.convert(lib.treegray_expressions_tree, expression))

    def _search(
        self, shard: Shard, start: SupportsIndex | None, rows: int | None
    ) -> tuple[Search, RankPlace]:
        source = Search(self, bridge.shard(*((0, 1) if shard is None else shard)), rows)
        return source, source.first_place(None if start is None else operator.index(start))
