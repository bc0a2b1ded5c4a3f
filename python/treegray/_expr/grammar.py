"""What may follow each prefix of a listing of expressions, as the library says.

The choices depend only on a prefix's arities. So the library is asked about the listing of shapes,
and the work does not grow with the number of symbols.
"""

import struct
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import islice
from typing import Any, ClassVar

from .signature import Signature

#: Some symbols, in postfix.
Prefix = tuple[Any, ...]
#: A symbol, the same in a tuple, its arity, and the key of the state after it. That key is None at
#: the end of an expression.
Choice = tuple[Any, Prefix, int, "int | None"]
#: The symbols that may come next, and by their keys the states after them.
Branches = tuple[Iterable[Choice], "Mapping[int, State | Edge]"]
#: The branches of a state, which has all its choices.
AllBranches = tuple[list[Choice], "dict[int, State]"]
#: A prefix's arities, as nested pairs of the earlier ones and the last.
Shape = tuple[Any, ...]

# The keys of the states that keep to the first or last expression. Other keys are arities.
_ON_FIRST, _ON_LAST = -1, -2


@dataclass(eq=False, slots=True)
class State:
    """All the prefixes of one length, number of leaves and sum of arities. ``shape`` is one's."""

    length: int
    leaves: int
    operands: int
    shape: Shape
    branches: AllBranches | None = None


@dataclass(eq=False, slots=True)
class Edge:
    """A prefix of a walk's first expression, its last, or both. It has only some of its choices."""

    state: State
    first: Prefix | None
    last: Prefix | None
    branches: ClassVar[None] = None


class Grammar:
    """The choices of each state. It is only a cache, so an interrupted walk cannot spoil it."""

    def __init__(self, signature: Signature) -> None:
        self._signature, self.start = signature, State(0, 0, 0, ())
        self._states: dict[tuple[int, int, int], State] = {}
        self._every_choice: list[Choice] = [(s, (s,), a, a) for s, a in signature.arities.items()]
        #: The lists that states share, by their arities and the one that ends an expression.
        self._choices: dict[tuple[tuple[int, ...], int | None], list[Choice]] = {}
        #: The latest shape that was turned into a C array, and that array.
        self._latest: tuple[Shape, bytes] = (), b""

    def branches(self, state: State | Edge) -> Branches:
        if isinstance(state, State):
            return self._all(state)
        later: dict[int, State | Edge] = {}
        return self._cut(state, later), later

    def last_after(self, prefix: Prefix) -> Prefix:
        """The last expression that starts with a prefix."""
        symbols, state = list(prefix), self.start
        for symbol in prefix:
            state = self._after(state, self._signature.arities[symbol])
        while choices := self._all(state)[0]:
            symbols.append(choices[-1][0])
            state = self._after(state, choices[-1][2])
        return tuple(symbols)

    def _all(self, state: State) -> AllBranches:
        if state.branches:
            return state.branches
        shapes, prefix = self._signature.shapes, self._array(state.shape)
        arities, height = shapes.choices(prefix), state.length - state.operands
        # An expression can end only with a symbol that takes the whole stack.
        ends = height in arities and not shapes.choices(prefix + self._number(height))
        key = arities, height if ends else None
        if key not in self._choices:
            allowed = set(arities)
            self._choices[key] = [
                (*choice[:3], None) if choice[2] == key[1] else choice
                for choice in self._every_choice
                if choice[2] in allowed
            ]
        state.branches = self._choices[key], {arity: self._after(state, arity) for arity in arities}
        return state.branches

    def _after(self, state: State, arity: int) -> State:
        counts = state.length + 1, state.leaves + (arity == 0), state.operands + arity
        return self._states.setdefault(counts, State(*counts, (state.shape, arity)))

    def _cut(self, edge: Edge, later: dict[int, State | Edge]) -> Iterator[Choice]:
        """An edge's choices, whose states it adds to ``later``. The first expression is known, so
        the library is not asked until the walk has passed it."""
        state, first, last, at = edge.state, edge.first, edge.last, edge.state.length

        def along(expression: Prefix, key: int, *edges: Prefix | None) -> Choice:
            symbol, single, arity, _ = self._every_choice[self._signature.numbers[expression[at]]]
            later[key] = Edge(self._after(state, arity), *edges)
            return symbol, single, arity, key if at + 1 < len(expression) else None

        if first and last and first[at] is last[at]:
            yield along(first, _ON_FIRST, first, last)
            return
        if first:
            yield along(first, _ON_FIRST, first, None)
        choices, usual = self._all(state)
        later.update(usual)
        start = self._index(choices, first[at]) + 1 if first else 0
        yield from islice(choices, start, self._index(choices, last[at]) if last else None)
        if last:
            yield along(last, _ON_LAST, None, last)

    def _index(self, choices: list[Choice], symbol: object) -> int:
        numbers = self._signature.numbers
        return bisect_left(choices, numbers[symbol], key=lambda choice: numbers[choice[0]])

    def _array(self, shape: Shape) -> bytes:
        """Reuses the last array, since a walk mostly asks about one symbol more or fewer."""
        (known, array), added, rest = self._latest, [], shape
        if known and known[0] is shape:
            known, array = shape, array[:-4]
        while rest and rest is not known:
            rest, arity = rest
            added.append(self._number(arity))
        array = (array if rest else b"") + b"".join(reversed(added))
        self._latest = shape, array
        return array

    def _number(self, arity: int) -> bytes:
        return struct.pack("I", self._signature.shapes.numbers[arity])
