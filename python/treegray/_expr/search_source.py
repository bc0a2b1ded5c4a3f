"""The sources that a listing of expressions gives to its iterators.

Each read makes a search of its own, so these have no state for a thread or a signal to disturb.
"""

from collections.abc import Iterable, Sequence
from operator import itemgetter
from typing import Any

from .._core import bridge
from .._core.bridge import check
from .._core.handle import owned
from .._native import ffi, lib
from .._stream.sampling import SamplePlace, first_place
from .._stream.source import KINDS, Run, Source, runs
from .signature import Owner

#: The rank of the next expression, and whether the shard has one there.
RankPlace = tuple[int, bool]

#: The most symbols in one batch of tuples.
_MOST_SYMBOLS = 1 << 16
_IS_SYMBOL = bytes(number != lib.TREEGRAY_NO_SYMBOL for number in range(256))


class Search(Source):
    """Reads one shard, as tuples or as arrays of ``rows`` rows."""

    FIELD = "searched_expressions"

    def __init__(self, listing: Owner, shard: tuple[int, int], rows: int | None) -> None:
        self._listing, self.shard, self._rows = listing, shard, rows
        self._signature = listing._signature

    def first_place(self, start: int | None) -> RankPlace:
        digits = ffi.new("char[]", self._signature.digits)
        if check(lib.treegray_search_rank_decimal(self._search(start), digits, len(digits))):
            return bridge.number(ffi.string(digits).decode()), True
        return 0, False

    def read(self, place: RankPlace, size: int) -> tuple[list[Run], RankPlace]:
        rank, has_more = place
        if not has_more:
            return [], place
        search = self._search(rank)
        if self._rows is None:
            found, count = self._tuples(search, size)
        else:
            array = self._array(search, self._rows)
            found, count = runs([array]), len(array)
        has_more = lib.treegray_search_next(search, ffi.new("treegray_expression *")) == 0
        return found, (rank + count, has_more)

    def save(self, place: RankPlace, unread: list[Any]) -> dict[str, Any]:
        rank, has_more = place
        count = len(unread) if self._rows is None else sum(map(len, unread))
        # In hexadecimal, since the oldest protocols stop at 4,300 decimal digits.
        start = hex(rank - count) if has_more or unread else None
        return {self.FIELD: self._listing, "shard": self.shard, "rows": self._rows, "start": start}

    @staticmethod
    def load(state: dict[str, Any]) -> tuple[Source, RankPlace]:
        source, start = Search(state[Search.FIELD], state["shard"], state["rows"]), state["start"]
        return source, (0, False) if start is None else (int(start, 16), True)

    def _search(self, rank: int | None) -> Any:
        new = lib.treegray_search_new, self._signature.pointer, *self.shard
        search = owned(bridge.output("treegray_search *", *new), lib.treegray_search_free)
        if rank is not None:
            digits = bridge.to_digits(rank, lib.TREEGRAY_ERROR_RANK)
            check(lib.treegray_search_seek_decimal(search, digits))
        return search

    def _array(self, search: Any, rows: int) -> Any:
        import numpy as np  # optional, so imported only here

        out = np.empty((rows, self._signature.longest), np.uint8, order="F")
        return np.asfortranarray(out[: _fill(search, out.T, rows)])

    def _tuples(self, search: Any, size: int) -> tuple[list[Run], int]:
        """The next expressions, and their number."""
        signature = self._signature
        most = max(1, min(size, _MOST_SYMBOLS // signature.longest))
        if len(signature.symbols) > lib.TREEGRAY_MAX_COLUMN_SYMBOLS:
            lent, found = ffi.new("treegray_expression *"), list[tuple[Any, ...]]()
            while len(found) < most and check(lib.treegray_search_next(search, lent)):
                found.append(signature.named(lent.symbols, lent.length))
            return runs(found), len(found)
        buffer = bytearray(most * signature.longest)
        written = _fill(search, buffer, most)
        columns = [buffer[start : start + written] for start in range(0, len(buffer), most)]
        return _rows(columns, signature.symbols), written


class Samples(Source):
    """Draws one expression at a time."""

    FIELD = "sampled_expressions"

    def __init__(self, listing: Owner) -> None:
        self._listing = listing

    def read(self, place: SamplePlace, size: int) -> tuple[list[Run], SamplePlace]:
        signature = self._listing._signature
        return place.draw(lambda state: signature.find(lib.treegray_expressions_sample, state))

    def save(self, place: SamplePlace, unread: list[Any]) -> dict[str, Any]:
        return {self.FIELD: self._listing, **place.fields(unread)}

    @staticmethod
    def load(state: dict[str, Any]) -> tuple[Source, SamplePlace]:
        return Samples(state[Samples.FIELD]), first_place(state["count"], state["seed"])


KINDS.update({Search.FIELD: Search, Samples.FIELD: Samples})


def shard_end(listing: Owner, index: int, shards: int) -> int:
    """The first rank past a shard, as the library cuts it. For an empty shard it may be lower."""
    if index + 1 == shards:
        return listing._signature.count()
    rank, has_any = Search(listing, (index + 1, shards), None).first_place(None)
    if has_any:
        return rank
    # Where one shard is empty, none has more than one expression.
    rank, has_any = Search(listing, (index, shards), None).first_place(None)
    return rank + has_any


def _fill(search: Any, buffer: object, stride: int) -> int:
    out = ffi.from_buffer("uint8_t[]", buffer, require_writable=True)
    return int(bridge.output("size_t", lib.treegray_search_columns, search, out, len(out), stride))


def _rows(columns: list[bytearray], symbols: Sequence[Any]) -> list[Run]:
    """Turns columns of symbol numbers into tuples of symbols, with no Python loop over the rows."""
    table = [*symbols] + [None] * (256 - len(symbols))

    def named(column: bytearray) -> Iterable[Any]:
        if column.count(column[0]) == len(column):
            return [table[column[0]]] * len(column)
        return itemgetter(*column)(table)  # type: ignore[no-any-return]

    iterators = [iter(named(column)) for column in columns]
    rows = zip(*iterators, strict=True)
    padded = [
        column.translate(_IS_SYMBOL) for column in columns if lib.TREEGRAY_NO_SYMBOL in column
    ]
    if not padded:
        # A tuple that is made as it is handed over never troubles the garbage collector.
        return [Run(rows, iterators[0])]
    shortest = len(columns) - len(padded)
    cuts = [slice(shortest + extra) for extra in range(len(padded) + 1)]
    extras = map(sum, zip(*padded, strict=True))
    return runs([row[cuts[extra]] for row, extra in zip(rows, extras, strict=True)])
