"""Walking a listing of expressions by its prefixes, with the value of each.

The order comes from the library, which says what symbols may follow a prefix. The walk is in
Python, since a call into C for each expression would cost more than the user's ``join``.
"""

import enum
from collections.abc import Callable, Iterator
from typing import Any, Final

from .grammar import Choice, Edge, Grammar, Prefix


class Skip(enum.Enum):
    """The type of ``SKIP``, which a ``join`` returns to reject a subexpression."""

    SKIP = "SKIP"

    def __repr__(self) -> str:
        return "treegray.SKIP"

    __str__ = __repr__

    def __reduce_ex__(self, protocol: object) -> Any:
        return "SKIP"


SKIP: Final = Skip.SKIP


class Walker:
    """One walk, depth first. It cannot go on after an exception."""

    def __init__(self, grammar: Grammar, first: Prefix, last: Prefix) -> None:
        self._branches, self._prefix = grammar.branches, list[Any]()
        choices, later = grammar.branches(Edge(grammar.start, first, last))
        #: For each prefix that has been entered: the choices that are left, the states after them,
        #: the top of its operand stack, and the rest of that stack as nested pairs.
        self._path: list[tuple[Iterator[Choice], Any, Any, Any]] = [
            (iter(choices), later, None, None)
        ]

    def walk(self, join: Callable[..., Any], steps: int, found: list[Any]) -> Prefix:
        """Adds ``(expression, value)`` pairs to ``found``. A step finds one, or leaves a prefix.

        Returns a prefix, all of whose expressions have been passed. At the end that is empty.
        """
        path, prefix, skip = self._path, self._prefix, SKIP
        choices, later, top, rest = path.pop()
        while True:
            stem = None  # the prefix as a tuple, which is made only if it has an expression to give
            for symbol, single, arity, key in choices:
                if arity == 2:
                    left, under = rest
                    value = join(symbol, left, top)
                elif arity == 1:
                    value, under = join(symbol, top), rest
                elif arity == 0:
                    value, under = join(symbol), (top, rest)
                else:
                    operands, under = [top], rest
                    for _ in range(arity - 1):
                        left, under = under
                        operands.append(left)
                    value = join(symbol, *reversed(operands))
                if value is skip:
                    continue
                if key is None:
                    if stem is None:
                        stem = tuple(prefix)
                    found.append((stem + single, value))
                    steps -= 1
                    if steps:
                        continue
                    path.append((choices, later, top, rest))
                    return (*prefix, symbol)
                path.append((choices, later, top, rest))
                prefix.append(symbol)
                top, rest, state = value, under, later[key]
                options, later = state.branches or self._branches(state)
                choices = iter(options)
                break
            else:
                steps -= 1
                if not (steps and path):
                    passed = tuple(prefix)
                    del prefix[-1:]
                    return passed
                prefix.pop()
                choices, later, top, rest = path.pop()
