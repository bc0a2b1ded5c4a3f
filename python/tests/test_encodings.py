"""Encodings, columns, nestings and samples."""

import copy
import hashlib
import operator
import pickle
import runpy
from itertools import islice
from pathlib import Path
from typing import get_args

import numpy as np
import pytest

import treegray
from treegray import Error, bracket, bracketings, decode, encode, nest, unnest

EXAMPLE = 0, 1, 2, 1, 2, 2
ENCODINGS = get_args(treegray.Encoding)
OPTIONS = [{}, {"reverse": True}, {"binary": True, "shard": (1, 3)}, {"max_degree": 2}]


def test_one_tree():
    assert encode(EXAMPLE, "sizes") == (6, 2, 1, 3, 1, 1)
    assert all(decode(encode(EXAMPLE, name), name) == EXAMPLE for name in ENCODINGS)
    assert (encode([0], "pairs"), decode([], "pairs")) == ((), (0,))
    for values, message in [([3, 1, 2], "position 2"), ([3, -1, 1], "position 1"), ([], "from 1")]:
        with pytest.raises(Error, match=message):
            decode(values, "sizes")
    with pytest.raises(Error, match="unknown encoding 'size': use depths"):
        treegray.trees(3, encoding="size")


@pytest.mark.parametrize("options", OPTIONS, ids=str)
@pytest.mark.parametrize("encoding", ENCODINGS)
def test_listings_in_every_encoding(encoding, options):
    for n in [1, 2, 9, 128, 129]:
        want = [encode(tree, encoding) for tree in islice(treegray.trees(n, **options), 600)]
        assert list(islice(treegray.trees(n, encoding=encoding, **options), 600)) == want
        if n <= 128:
            batches = list(
                islice(treegray.column_batches(n, encoding=encoding, size=200, **options), 3)
            )
            assert all(batch.dtype == np.uint8 and batch.flags.f_contiguous for batch in batches)
            assert [tuple(row) for batch in batches for row in batch.tolist()] == want


def test_columns_into_an_array_of_ones_own():
    g, out = treegray.Generator(3), np.zeros((5, 3), np.uint8, order="F")
    assert g.next_columns(out, "degrees", with_current=True) == 2
    assert out[:2].tolist() == [[2, 0, 0], [1, 1, 0]]
    assert g.prev_columns(out) == 1 and out[0].tolist() == [0, 1, 1]
    with pytest.raises(TypeError, match="Fortran-ordered"):
        g.next_columns(np.zeros((5, 3), np.uint8))
    with pytest.raises(Error, match="at most 128"):
        treegray.column_batches(129)


def test_nestings():
    pairs = (0, 1), ((2, (3, 4)), 5)
    assert nest(EXAMPLE) == (((),), ((), ())) and bracket(EXAMPLE, range(6)) == pairs
    assert unnest(nest(EXAMPLE)) == unnest(pairs, binary=True) == EXAMPLE
    assert bracket(EXAMPLE, range(6), operator.sub) == (0 - 1) - ((2 - (3 - 4)) - 5)
    assert unnest("a", binary=True) == unnest([]) == (0,)
    for deep in [tuple(range(100_000)), (0,) + (1,) * 99_999]:
        assert unnest(nest(deep)) == unnest(bracket(deep, deep), binary=True) == deep


def test_bad_nestings():
    loop = []
    loop.append(loop)
    for call, message in [
        (lambda: bracket(EXAMPLE, "abc"), "6 operands, but 3"),
        (lambda: unnest(((0, 1, 2), 3), binary=True), "has 3 items"),
        (lambda: unnest((0, 1)), "binary=True"),
        (lambda: unnest(loop), "from 1 to 100000"),
        (lambda: bracketings(""), "not 0"),
    ]:
        with pytest.raises(Error, match=message):
            call()


@pytest.mark.parametrize("options", [{}, {"reverse": True, "shard": (1, 2)}, {"max_height": 8}])
def test_bracketings(options):
    for n in [1, 2, 9, 130]:
        trees = islice(treegray.trees(n, binary=True, **options), 700)
        want, items = (
            [bracket(tree, range(n)) for tree in trees],
            bracketings(iter(range(n)), **options),
        )
        assert list(islice(items, 100)) == want[:100]
        for rest in [pickle.loads(pickle.dumps(items)), copy.copy(items), items]:
            assert list(islice(rest, 600)) == want[100:]
    operand = object()
    assert next(copy.copy(bracketings([operand]))) is operand


def test_bracketings_as_text():
    tree = treegray.parse_tree("((0,1),(2,3))", binary=True)
    assert treegray.rank(tree, binary=True) == 2
    assert treegray.format_tree(tree, binary=True) == "((0,1),(2,3))"


RELEASED = Path(__file__).parents[2] / "tests/released"


@pytest.mark.parametrize("table", sorted(RELEASED.glob("seeds_*.tsv")), ids=lambda path: path.stem)
def test_samples_are_those_of_the_command_line(table):
    classes = runpy.run_path(RELEASED / "write_seeds.py")["CLASSES"]
    for index, row in enumerate(table.read_text().splitlines()):
        n, _, seed, *_, digest, _ = row.split()
        items = treegray.samples(int(n), 5, seed=int(seed), **classes[index // 5])
        trees = [next(items), next(items), *pickle.loads(pickle.dumps(items))]
        text = "".join(treegray.format_tree(tree) + "\n" for tree in trees)
        assert hashlib.sha256(text.encode()).hexdigest() == digest
        assert treegray.sample(int(n), int(seed), **classes[index // 5]) == trees[0]
    assert len({treegray.sample(60), treegray.sample(60), *treegray.samples(60, 2)}) == 4


def test_four_tables_are_kept():
    kept = treegray._trees.generator_cache._generator
    kept.cache_clear()
    for _ in range(2):
        tree = treegray.sample(np.int64(90), max_height=5)
        assert treegray.unrank(90, treegray.rank(tree, max_height=5), max_height=5) == tree
    assert kept.cache_info().misses == 1
    assert [treegray.count(n) for n in range(1, 7)] == [1, 1, 2, 5, 14, 42]
    assert kept.cache_info().currsize == 4
