"""A user's program. The installed tests give it to mypy and to pyright."""

import operator

import numpy as np
from numpy.typing import NDArray
from typing_extensions import assert_type

import treegray
from treegray import Listing, Tree

six = np.int64(6)
trees: Listing[Tree] = treegray.trees(4)
columns: Listing[NDArray[np.uint8]] = treegray.column_batches(six, size=six, shard=(six, 7))
assert_type(treegray.count(six, max_height=six), int)
assert_type(next(treegray.moves(six)).to_depth, int)
assert_type(treegray.unrank(six, six), Tree)
assert_type(treegray.rank(np.arange(6)), int)
assert_type(next(treegray.samples(six, six, seed=six)), Tree)
assert_type(treegray.decode(treegray.encode(next(trees), "sizes"), "sizes"), Tree)
difference: float = treegray.bracket(next(trees), [1.0, 2.0, 3.0, 4.0], operator.sub)
formulas = treegray.Expressions({"x": 0, "+": 2}, leaves=six)
assert_type(next(iter(formulas)), tuple[str, ...])
assert_type(treegray.Expressions([0, 2], leaves=six).unrank(six), tuple[int, ...])
treegray.Generator(six).seek(six)
edits: list[treegray.Edit] = treegray.Tracker(treegray.Generator(six)).build()
assert_type(edits[0].old_parent, int | None)
assert_type(
    treegray.Tracker(treegray.Generator(3)).apply(treegray.Move(2, 2, 1, 2)).old_parent, int
)


class Counting(treegray.Generator):
    def next_relinks(self, tracker: treegray.Tracker, out: NDArray[np.uint32]) -> int:
        return super().next_relinks(tracker, out)


Counting(six, **treegray.Generator(six, binary=True).bounds)


def depth(symbol: str, *operands: int) -> "int | treegray.Skip":
    return treegray.SKIP if 3 in operands else 1 + max(operands, default=0)


assert_type(next(formulas.evaluate(lambda symbol, *_: symbol == "x"))[0], tuple[str, ...])
assert_type(list(formulas.evaluate(depth)), list[tuple[tuple[str, ...], int]])
