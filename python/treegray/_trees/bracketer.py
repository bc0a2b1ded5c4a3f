"""Bracketings as nested pairs, with each small part built only once.

The library lends the split order in blocks. Within a block, one small part of the bracketing runs
through its forms and the rest stands still. So the forms of each part are kept, and only the pairs
above the part are built anew. ``zip`` builds them as each item is handed over, so that few
are alive for the garbage collector to scan. The order comes from the library's words alone. This
relies on what ``treegray_block`` promises of binary trees: ``words`` holds the part's own word, and
``word_base`` all the rest.

A *word* here is a bracketing in preorder, with 1 for a pair and 0 for an operand, less its last 0.
"""

from array import array
from collections.abc import Iterator
from itertools import product, repeat, starmap
from operator import or_
from typing import Any

from .._core.bridge import check
from .._native import ffi, lib
from .._stream.source import Run
from .generator import Generator

#: The most pairs in a part whose forms are all built, and in one whose forms are kept for good.
_MOST_BUILT, _MOST_KEPT = 10, 9
#: The most forms that the lists of blocks may hold in all.
_MOST_LISTED = 1 << 18

#: Stands for the part that varies, and for each pair that holds it.
_VARYING = object()

#: A part's forms, and for each pair above it from the lowest up, the pair with ``_VARYING`` in it.
Block = tuple[list[object], list[tuple[object, object]]]


class Bracketer:
    """Builds bracketings of at most 33 operands. What it keeps is only ever a cache."""

    def __init__(self, operands: tuple[object, ...]) -> None:
        self._operands = operands
        #: By a part's first operand and its number of pairs, each of its forms by its word.
        self._parts: dict[tuple[int, int], dict[int, object]] = {}
        #: By a part's first operand and the words of a block, the forms in that order.
        self._lists: dict[tuple[int, bytes], list[object]] = {}
        self._listed = 0

    def read(self, generator: Generator, reverse: bool, with_current: bool, size: int) -> list[Run]:
        """Steps over at least ``size`` trees, unless the listing ends first."""
        if not reverse:
            blocks = self._blocks(generator, with_current, size)
            return [_run(iter(forms), above) for forms, above in blocks]
        # Blocks are lent only forwards, so this goes back first and reads up to where it was.
        count = generator._fill("words", True, bytearray(8 * size)) + with_current
        if not count:
            return []
        end = generator._place()
        *blocks, (forms, above) = self._blocks(generator, True, count)
        generator._return_to(end)
        blocks.append((forms[: count - sum(len(block[0]) for block in blocks)], above))
        return [_run(reversed(forms), above) for forms, above in reversed(blocks)]

    def _blocks(self, generator: Generator, with_current: bool, least: int) -> list[Block]:
        size, lent = len(self._operands), ffi.new("treegray_block *")
        blocks: list[Block] = []
        if with_current:
            blocks.append(([self._one(0, size, generator.current_word())], []))
        # No other read has this generator, so it needs no lock, and its block stays valid.
        count, pointer, next_block = len(blocks), generator._handle.pointer, lib.treegray_next_block
        while count < least and check(next_block(pointer, lent)):
            words = ffi.buffer(lent.words, 4 * lent.count)[:]
            blocks.append(self._block(0, size, lent.word_base, lent.word_shift, words))
            count += len(words) // 4
        return blocks

    def _one(self, start: int, size: int, word: int) -> object:
        # The last operand is a part with one form, whose word is 0.
        forms, above = self._block(start, size, word, 0, bytes(4))
        return next(_run(iter(forms), above).items)

    def _block(self, start: int, size: int, base: int, shift: int, words: bytes) -> Block:
        """The bracketings of ``size`` operands from ``start`` on whose words are
        ``base + (word << shift)``, for each of a part's 32-bit ``words``."""
        pairs = int.from_bytes(words[:4], "little").bit_count()
        forms: list[object] = []
        above: list[tuple[object, object]] = []
        stack: list[object] = []
        # Read backwards, preorder is a program for a stack.
        bits, bit, end, operand = base << 1, 0, 2 * size - 1, start + size
        while bit < end:
            if bit == shift:
                bit, operand = bit + 2 * pairs, operand - pairs - 1
                forms = self._list(operand, pairs, words)
                stack.append(_VARYING)
            elif bits >> bit & 1:
                pair = stack[-1] = stack.pop(), stack[-1]
                if pair[0] is _VARYING or pair[1] is _VARYING:
                    above.append(pair)
                    stack[-1] = _VARYING
            else:
                operand -= 1
                stack.append(self._operands[operand])
            bit += 1
        return forms, above

    def _list(self, start: int, pairs: int, words: bytes) -> list[object]:
        forms = self._lists.get((start, words))
        if forms is None:
            if pairs <= _MOST_BUILT:
                forms = list(map(self._part(start, pairs).__getitem__, array("I", words)))
            else:  # a height bound leaves few of a large part's forms
                forms = [self._one(start, pairs + 1, word) for word in array("I", words)]
            self._listed += len(forms) + 100  # an entry costs about as much as 100 forms in it
            if self._listed > _MOST_LISTED:
                self._lists, self._listed = {}, 0
            self._lists[start, words] = forms
        return forms

    def _part(self, start: int, pairs: int) -> dict[int, object]:
        if (start, pairs) in self._parts:
            return self._parts[start, pairs]
        forms = {} if pairs else {0: self._operands[start]}
        for on_left in range(pairs):
            on_right = pairs - 1 - on_left
            top, shift = 1 << 2 * pairs - 1, 2 * on_right + 1
            lefts, rights = self._part(start, on_left), self._part(start + on_left + 1, on_right)
            words = starmap(or_, product([top | word << shift for word in lefts], rights))
            forms.update(zip(words, product(lefts.values(), rights.values()), strict=True))
        if pairs <= _MOST_KEPT:
            self._parts[start, pairs] = forms
        return forms


def _run(forms: Iterator[object], above: list[tuple[object, object]]) -> Run:
    # A zip allocates its tuple before it takes a form, so not even a MemoryError loses one.
    items: Iterator[Any] = forms
    for left, right in above:
        items = zip(items, repeat(right)) if left is _VARYING else zip(repeat(left), items)
    return Run(items, forms)
