"""Expressions, against the golden tables and a plain recursion."""

import copy
import csv
import hashlib
import math
import pickle
from concurrent.futures import ThreadPoolExecutor
from itertools import islice
from pathlib import Path

import joblib
import numpy as np
import pytest

import treegray
from treegray import Expressions

FORMULAS = {"x": 0, "1": 0, "sin": 1, "+": 2}


def golden(name):
    with open(Path(__file__).parents[2] / f"tests/golden/expression_{name}.tsv") as table:
        for row in csv.DictReader(table, delimiter="\t"):
            names = ["vertices", "leaves", "operators"]
            sizes = {name: int(row[name]) for name in names if row[name] != "any"}
            listing = Expressions(dict(enumerate(numbers(row["arities"]))), **sizes)
            assert listing.count() == int(row["expressions"])
            yield listing, row


def numbers(text):
    return tuple(map(int, text.split()))


def test_listings_match_the_known_digests():
    for listing, row in golden("digests"):
        items = list(listing)
        text = "".join(" ".join(map(str, item)) + "\n" for item in items)
        assert hashlib.sha256(text.encode()).hexdigest() == row["sha256_of_lines"]
        assert [item for i in range(7) for item in listing.iter((i, 7))] == items
        batches = list(listing.column_batches(size=100))
        assert all(batch.flags.f_contiguous and batch.dtype == np.uint8 for batch in batches)
        assert [tuple(row[row != 255]) for batch in batches for row in batch] == items


def test_ranks_match_the_known_ones():
    for listing, row in golden("ranks"):
        rank, expression = int(row["rank"]), numbers(row["postfix"])
        assert listing.unrank(rank) == next(listing.iter(start=rank)) == expression
        assert listing.rank(expression) == listing.rank(np.array(expression)) == rank


def test_seeds_keep_their_meaning():
    for listing, row in golden("seeds"):
        want = [numbers(row["first"]), numbers(row["second"])]
        assert list(listing.samples(2, seed=int(row["seed"]))) == want
        assert listing.sample(seed=int(row["seed"])) == want[0]


def test_symbols_are_any_hashable_objects():
    listing = Expressions({None: 0, (): 0, math.sqrt: 1, max: 2}, operators=1)
    assert list(islice(listing, 3)) == [(None, None, max), (None, (), max), (None, math.sqrt)]
    assert list(pickle.loads(pickle.dumps(listing))) == list(listing)
    listing.sizes.clear()
    assert listing.symbols == (None, (), math.sqrt, max) and listing.sizes == {"operators": 1}
    assert eval(repr(Expressions(FORMULAS, leaves=3, vertices=6))).count() == 80


def test_a_thousand_symbols():
    listing = Expressions({i: i % 3 for i in range(1000)}, vertices=2)
    assert list(listing) == [(a, b) for a in range(0, 1000, 3) for b in range(1, 1000, 3)]
    with pytest.raises(treegray.Error, match="255 symbols"):
        listing.column_batches()


def test_fold_prefix_and_tree_agree():
    def walk(nested, depth):
        symbol, *operands = nested if isinstance(nested, tuple) else (nested,)
        yield symbol, depth
        for operand in operands:
            yield from walk(operand, depth + 1)

    listing = Expressions(FORMULAS | {"if": 3}, operators=3)
    for expression in listing.samples(200, seed=1):
        pairs = zip(listing.prefix(expression), listing.tree(expression), strict=True)
        assert list(pairs) == list(walk(listing.fold(expression), 0))
        assert listing.postfix(listing.prefix(expression)) == expression
        calls = []
        listing.fold(expression, lambda symbol, *operands, calls=calls: calls.append(symbol))
        assert tuple(calls) == expression
    assert listing.fold(["x"] + ["sin"] * 5000, lambda _, depth=0: depth + 1) == 5001


@pytest.mark.parametrize("protocol", range(6))
def test_pickles_resume_at_every_place(protocol):
    listing = Expressions([0, 1, 2], operators=2)
    for items in [iter(listing), listing.iter((1, 2), 4), listing.samples(3, seed=1)]:
        want = list(copy.copy(items))
        for taken in range(len(want) + 1):
            data = pickle.dumps(items, protocol)
            assert list(pickle.loads(data)) == want[taken:] and b"treegray._" not in data
            next(items, None)
    large = Expressions([0, 1, 2], operators=100).iter((2, 3))
    next(large)
    assert next(pickle.loads(pickle.dumps(large, protocol))) == next(large)


def test_membership_needs_no_walk():
    huge = Expressions(FORMULAS, vertices=200)
    last = huge.unrank(huge.count() - 1)
    assert last in huge and list(last) in huge and np.array(last) in huge
    for other in [last[:-1], ("y", *last[1:]), last[::-1], [[]], 5, None, {"x"}, ()]:
        assert other not in huge


def test_the_order_of_the_symbols_tells_listings_apart():
    a, b = (Expressions(dict.fromkeys(names, 0), vertices=1) for names in ["xy", "yx"])
    assert joblib.hash(a) != joblib.hash(b) and joblib.hash(iter(a)) != joblib.hash(iter(b))


def test_a_symbol_that_is_unequal_to_its_copy_is_explained():
    for symbol in [object(), float("nan")]:
        twin = pickle.loads(pickle.dumps(Expressions({symbol: 0}, vertices=1)))
        with pytest.raises(treegray.Error, match="looks the same, but is not equal"):
            twin.rank([symbol])
        assert twin.rank(twin.symbols) == 0


def test_threads_share_an_iterator():
    listing = Expressions(FORMULAS, vertices=12)
    items = iter(listing)
    with ThreadPoolExecutor(4) as pool:
        got = [item for part in pool.map(list, [items] * 4) for item in part]
    assert sorted(got) == sorted(listing)


@pytest.mark.parametrize(
    ("call", "kind", "cause"),
    [
        (lambda e: Expressions(FORMULAS), treegray.Error, "give the number of vertices"),
        (lambda e: Expressions(FORMULAS, leaves=2), treegray.Error, "infinitely many"),
        (lambda e: Expressions(FORMULAS, vertices=1999), treegray.Error, "4000000 cells.*2000000"),
        (lambda e: Expressions(FORMULAS, vertices=2**32 - 1), treegray.Error, "of vertices must"),
        (lambda e: Expressions(FORMULAS, operators=-1), treegray.Error, "of operators must"),
        (lambda e: Expressions({"x": -1}, vertices=1), treegray.Error, "the arity of 'x'"),
        (lambda e: Expressions({"x": "0"}, vertices=1), TypeError, "the arity of 'x'"),
        (lambda e: Expressions([0, 2, 2], vertices=1), treegray.Error, "position 2.*repeated"),
        (lambda e: Expressions({0, 2}, vertices=1), TypeError, "a dict from symbols"),
        (lambda e: Expressions("x +", vertices=1), TypeError, "a dict from symbols"),
        (lambda e: Expressions([2], vertices=1).samples(1), treegray.Error, "none to sample"),
        (lambda e: e.rank(["x", "y"]), treegray.Error, "position 1: unknown symbol 'y'"),
        (lambda e: e.rank({"x": 0}), TypeError, "in postfix"),
        (lambda e: e.rank(["x"]), treegray.Error, "number of vertices is 1, and must be 3"),
        (lambda e: e.fold(["x", "+"], pytest.fail), treegray.Error, "1: too few operands"),
        (lambda e: e.fold(["x", "x"], pytest.fail), treegray.Error, "2 operands are left over"),
        (lambda e: e.fold(iter("xy"), pytest.fail), treegray.Error, "1: unknown symbol 'y'"),
        (lambda e: e.fold((), pytest.fail), treegray.Error, "empty"),
        (lambda e: e.postfix(["+", "x"]), treegray.Error, "operand"),
        (lambda e: e.postfix({"x"}), TypeError, "in preorder"),
        (lambda e: e.evaluate(None), TypeError, "join must be callable"),
        (lambda e: e.evaluate(max, (0, 2), 3), treegray.Error, "outside"),
        (lambda e: Expressions([2], vertices=1).sample(), treegray.Error, "none to sample"),
        (lambda e: e.tree(["x", "x"]), treegray.Error, "2 operands are left over"),
        (lambda e: e.prefix([]), treegray.Error, "empty"),
        (lambda e: e.unrank(6), treegray.Error, "less than"),
        (lambda e: e.unrank(-1), treegray.Error, "negative"),
        (lambda e: e.iter((2, 2)), treegray.Error, "shard number"),
        (lambda e: e.iter((0, 2), 3), treegray.Error, "outside"),
        (lambda e: e.column_batches(size=0), treegray.Error, "batch size"),
    ],
)
def test_refusals_name_their_cause(call, kind, cause):
    with pytest.raises(kind, match=cause) as caught:
        call(Expressions(FORMULAS, vertices=3))
    assert "tree" not in str(caught.value) and "generator" not in str(caught.value)
