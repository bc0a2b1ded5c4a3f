"""Walking a listing of expressions by its prefixes, with the value of each.

The order comes from the library, which says what symbols may follow a prefix. The walk is in
Python, since a call into C for each expression would cost more than the user's ``join``.
"""

from __future__ import annotations

import enum
from collections.abc import Callable, Iterator
from typing import Any, Final

from ._signature import Signature


class Skip(enum.Enum):
    """The type of ``SKIP``, which a ``join`` returns to reject a subexpression."""

    SKIP = "SKIP"

    def __repr__(self) -> str:
        return "treegray.SKIP"

    __str__ = __repr__

    def __reduce_ex__(self, protocol: object) -> Any:
        return "SKIP"


SKIP: Final = Skip.SKIP
# A pickle names the constant, which it looks for in this module.
SKIP.__module__ = "treegray"

#: Some symbols, in postfix.
Prefix = tuple[Any, ...]
#: What may follow a prefix: each symbol, the same in a tuple, its arity, and what may follow that
#: in turn. The last is None at the end of an expression, and is empty until it is needed.
Choices = list[tuple[Any, Prefix, int, "Choices | None"]]


class Grammar:
    """The choices after each prefix. It is only a cache, so interrupted walks can share it."""

    def __init__(self, signature: Signature) -> None:
        self._signature = signature
        #: By a prefix's length, number of leaves and sum of arities, which decide its choices.
        self._known: dict[tuple[int, int, int], Choices | None] = {}

    def fill(self, choices: Choices, prefix: Prefix) -> Choices:
        """Fills in the choices after a prefix, and returns them."""
        signature, found = self._signature, []
        arities = [signature.arities[symbol] for symbol in prefix]
        leaves, operands = arities.count(0), sum(arities)
        for symbol in signature.choices(prefix):
            arity = signature.arities[symbol]
            state = len(prefix) + 1, leaves + (arity == 0), operands + arity
            if state not in self._known:
                self._known[state] = None if signature.lists((*prefix, symbol)) else []
            found.append((symbol, (symbol,), arity, self._known[state]))
        choices[:] = found
        return choices

    def between(self, first: Prefix, last: Prefix) -> Choices:
        """The choices of the empty prefix, cut down to the expressions from one to another."""
        from_first = self._cut([], first, lambda choices, index: choices[index:])
        return self._cut(from_first, last, lambda choices, index: choices[: index + 1])

    def _cut(
        self, whole: Choices, edge: Prefix, keep: Callable[[Choices, int], Choices]
    ) -> Choices:
        """A copy in which each prefix of the expression ``edge`` has only some of its choices."""
        copies: list[Choices] = [[] for _ in edge]
        choices: Any = whole
        for length, (symbol, later) in enumerate(zip(edge, [*copies[1:], None], strict=True)):
            row = [*(choices or self.fill(choices, edge[:length]))]
            index = [choice[0] is symbol for choice in row].index(True)
            choices, row[index] = row[index][3], (*row[index][:3], later)
            copies[length] += keep(row, index)
        return copies[0]


class Walker:
    """One walk, depth first. It cannot go on after an exception."""

    def __init__(self, grammar: Grammar, first: Prefix, last: Prefix) -> None:
        self._fill = grammar.fill
        #: For each prefix that has been entered: the choices that are left, the prefix, the top of
        #: its operand stack, and the rest of that stack as nested pairs of a top and a rest.
        self._path: list[tuple[Iterator[Any], Prefix, Any, Any]] = [
            (iter(grammar.between(first, last)), (), None, None)
        ]

    def walk(self, join: Callable[..., Any], steps: int, found: list[Any]) -> Prefix:
        """Adds ``(expression, value)`` pairs to ``found``. A step finds one, or leaves a prefix.

        Returns a prefix, all of whose expressions have been passed. At the end that is empty.
        """
        path, skip = self._path, SKIP
        choices, prefix, top, rest = path.pop()
        while True:
            for symbol, single, arity, later in choices:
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
                if later is None:
                    found.append((prefix + single, value))
                    steps -= 1
                    if steps:
                        continue
                    path.append((choices, prefix, top, rest))
                    return prefix + single  # type: ignore[no-any-return]
                path.append((choices, prefix, top, rest))
                prefix, top, rest = prefix + single, value, under
                choices = iter(later or self._fill(later, prefix))
                break
            else:
                steps -= 1
                if not (steps and path):
                    return prefix
                choices, prefix, top, rest = path.pop()
