"""The source of ``Expressions.evaluate``."""

from collections.abc import Callable, Generator
from contextlib import AbstractContextManager
from time import perf_counter
from typing import Any

from .._core.handle import LockHolder
from .._core.signals import handlers_code, is_from_a_handler
from .._stream.source import KINDS, Run, Source, runs
from .grammar import Grammar, Prefix
from .search_source import shard_end
from .signature import Owner
from .walker import Walker

#: The rank to go on from, or a prefix whose expressions have all been passed. Ranking a prefix
#: costs as much as many items, so that waits until a pickle or a new walker needs it.
EvaluationPlace = int | Prefix

#: The most items that are worked out before they are asked for.
_MOST_AHEAD = 256
#: A read should take about so many seconds. Slow values tend to be large, and many of those would
#: overflow the processor's cache, or the memory.
_READ_TIME = 0.001


class Evaluation(Source):
    """Reads one shard, as pairs of an expression and its value."""

    FIELD = "evaluated_expressions"

    def __init__(self, listing: Owner, shard: tuple[int, int], join: Callable[..., Any]) -> None:
        self._listing, self._shard, self._join = listing, shard, join
        self._signature = listing._signature
        self._end = shard_end(listing, *shard)
        self._grammar, self._holder, self._steps = Grammar(self._signature), LockHolder(), 1
        #: The last read's walker and its place, under the id of that place. A read removes the
        #: entry while it works, so a walker that was interrupted is never used again.
        self._idle: dict[int, tuple[Walker, Prefix]] = {}
        #: A handler may uninstall itself before it raises, and could not be found then.
        self._handlers = handlers_code()

    @property
    def lock(self) -> AbstractContextManager[object]:
        return self._holder.lock

    def read(self, place: EvaluationPlace, size: int) -> tuple[list[Run], EvaluationPlace]:
        idle = self._idle.pop(id(place), None)
        walker = self._walker(place) if idle is None else idle[0]
        if walker is None:
            return [], place
        steps, begin, found = min(size, self._steps), perf_counter(), list[Any]()
        try:
            passed = walker.walk(self._join, steps, found)
        except BaseException as error:
            # A queued exception is lost if the loop ends first, so a request to stop never waits.
            if isinstance(error, KeyboardInterrupt) or is_from_a_handler(error, self._handlers):
                raise
            return [*runs(found), _raising(error)], found[-1][0] if found else place
        is_quick = perf_counter() - begin < _READ_TIME
        self._steps = min(2 * steps, _MOST_AHEAD) if is_quick else max(1, steps // 2)
        self._idle = {id(passed): (walker, passed)} if passed else {}
        # Even an empty run moves the place on, so a checkpoint keeps up with the rejections.
        items = iter(found)
        return [Run(items, items)], passed or self._end

    def save(self, place: EvaluationPlace, unread: list[Any]) -> dict[str, Any]:
        rank = self._signature.rank(unread[0][0]) if unread else self._rank(place)
        # In hexadecimal, since the oldest protocols stop at 4,300 decimal digits.
        start = hex(rank)
        return {self.FIELD: self._listing, "shard": self._shard, "join": self._join, "start": start}

    @staticmethod
    def load(state: dict[str, Any]) -> tuple[Source, EvaluationPlace]:
        source = Evaluation(state[Evaluation.FIELD], state["shard"], state["join"])
        return source, int(state["start"], 16)

    def _rank(self, place: EvaluationPlace) -> int:
        if isinstance(place, int):
            return place
        return min(self._signature.rank(self._grammar.last_after(place)) + 1, self._end)

    def _walker(self, place: EvaluationPlace) -> Walker | None:
        rank, unrank = self._rank(place), self._signature.unrank
        if rank >= self._end:
            return None
        return Walker(self._grammar, unrank(rank), unrank(self._end - 1))


KINDS[Evaluation.FIELD] = Evaluation


def _raising(error: BaseException) -> Run:
    """A run of no items that raises an exception once."""
    if isinstance(error, StopIteration):  # it would end the user's loop in silence
        error, cause = RuntimeError("join raised StopIteration"), error
        error.__cause__ = cause
    # A generator that has ended raises whatever is thrown into it, and runs no Python code.
    ended: Generator[None] = (None for _ in ())
    ended.close()
    return Run(map(ended.throw, [error]), iter([]))
