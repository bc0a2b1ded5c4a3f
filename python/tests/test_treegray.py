"""Runs against the installed package."""

import copy
import hashlib
import pickle
import traceback
from concurrent.futures import ThreadPoolExecutor
from importlib.metadata import version
from itertools import islice
from math import comb
from pathlib import Path
from typing import get_args

import numpy as np
import pytest

import treegray
from treegray import Generator

GOLDEN = Path(__file__).parents[2] / "tests/golden"
PLAIN = [treegray.trees, treegray.words, treegray.moves]
BATCHES = [treegray.tree_batches, treegray.word_batches, treegray.move_batches]


def rows(name):
    return [line.split("\t") for line in (GOLDEN / name).read_text().splitlines()[1:]]


def digest(items):
    text = "".join(" ".join(map(str, item)) + "\n" for item in items)
    return hashlib.sha256(text.encode()).hexdigest()


def test_known_listings():
    for n, count, trees, moves in rows("digests.tsv")[:12]:
        assert treegray.count(int(n)) == int(count)
        assert (digest(treegray.trees(int(n))), digest(treegray.moves(int(n)))) == (trees, moves)
    words = [int(row[4]) for row in rows("listings.tsv") if row[0] == "7"]
    assert list(treegray.words(7)) == words


def test_known_ranks():
    for n, rank, depths in rows("ranks.tsv"):
        tree = treegray.parse_tree(depths)
        assert treegray.rank(tree) == int(rank) and treegray.unrank(int(n), int(rank)) == tree


def test_ranks_beyond_pythons_digit_limit():
    n = 8000
    count = comb(2 * n - 2, n - 1) // n
    assert treegray.count(n) == count
    assert treegray.rank(treegray.unrank(n, count // 3)) == count // 3


def test_version():
    assert treegray.__version__ == version("treegray")


@pytest.mark.parametrize("listing", PLAIN + BATCHES)
def test_exhausted_iterators_stay_exhausted(listing):
    items = listing(5)
    assert list(items)
    assert list(items) == list(items) == list(pickle.loads(pickle.dumps(items))) == []
    assert list(listing(4, shard=(0, 8))) == []


@pytest.mark.parametrize("listing", [treegray.trees, treegray.words])
def test_shards_and_reverse(listing):
    for n, shards in [(1, 3), (4, 8), (9, 5)]:
        parts = [list(listing(n, shard=(i, shards))) for i in range(shards)]
        assert [item for part in parts for item in part] == list(listing(n))
        assert list(listing(n, shard=(2, shards), reverse=True)) == parts[2][::-1]


def test_a_shard_replaces_a_source_generators_range_and_place():
    g = Generator(6)
    g.set_range(30, 40)
    assert list(treegray.trees(g, shard=(0, 2))) == list(treegray.trees(6, shard=(0, 2)))
    assert (g.rank(), g.range()) == (30, range(30, 40))


def test_reverse_moves_are_inverses():
    inverses = [(m.to, m.from_, m.to_depth, m.from_depth) for m in treegray.moves(7)]
    assert list(treegray.moves(7, reverse=True)) == inverses[::-1]


@pytest.mark.parametrize("size", [None, 1, 7, 429])
@pytest.mark.parametrize(("plain", "batched"), list(zip(PLAIN, BATCHES, strict=True)))
def test_batches_hold_the_listing(plain, batched, size):
    batches = list(batched(8, size=size))
    assert all(len(batch) == size for batch in batches[:-1])
    assert np.array_equal(np.concatenate(batches), list(plain(8)))


@pytest.mark.parametrize("duplicate", [copy.copy, lambda item: pickle.loads(pickle.dumps(item))])
def test_copies_resume_exactly(duplicate):
    for listing in PLAIN:
        items = listing(10, shard=(1, 3))
        next(islice(items, 700, None))
        assert list(duplicate(items)) == list(items) != []

    g = Generator(40)
    g.set_cache_limit(0)
    g.set_range(10**20, 10**20 + 50)
    g.seek(10**20 + 20)
    twin = duplicate(g)
    assert len(list(treegray.trees(twin))) == 30
    assert len(list(treegray.trees(twin, reverse=True))) == 21
    g.clear_range()
    assert duplicate(g).rank() == 10**20 + 20 and duplicate(g).seek_first()
    assert not g.set_range(5, 5)
    assert duplicate(g).current_tree() == g.current_tree() and duplicate(g).next_move() is None


@pytest.mark.parametrize("bad", [-1, -(2**64), 2**64 + 5, 1 << 10_000_000], ids=range(4))
def test_integers_never_wrap(bad):
    g = Generator(5)
    g.seek(3)
    for call in [
        treegray.count,
        treegray.trees,
        g.seek,
        g.seek_random,
        g.prune,
        g.set_cache_limit,
        lambda x: g.set_range(0, x),
        lambda x: g.set_shard(0, x),
        lambda x: g.seek_tree([0, 1, 1, 1, x]),
        lambda x: treegray.Tracker(g).apply((x, 4, 1, 2)),
    ]:
        with pytest.raises(treegray.Error):
            call(bad)
    assert g.rank() == 3


def test_errors_name_their_cause():
    for call, cause in [
        (lambda: treegray.trees(2**32 + 5), "from 1 to 100000"),
        (lambda: treegray.words(34), "33 vertices"),
        (lambda: treegray.unrank(5, 14), "less than the number of trees"),
        (lambda: treegray.rank([0, 2]), "at most one deeper"),
        (lambda: treegray.count(0, binary=True), "at most 1000 for binary"),
        (lambda: treegray.rank([]), "from 1 to 100000"),
        (lambda: treegray.moves(5, shard=(2, 2)), "number of shards"),
        (lambda: treegray.move_batches(5, size=0), "at least 1"),
        (lambda: treegray.word_batches(5, size=10**30), "at most"),
        (lambda: treegray.parse_tree("(\udce9,b);"), "column 2"),
        (lambda: treegray.format_tree([0], ["depths"]), "unknown format"),
        (lambda: treegray.parse_tree("(()"), "column 4"),
        (lambda: treegray.format_tree([0], "detect"), "unknown format"),
    ]:
        with pytest.raises(treegray.Error, match=cause) as caught:
            call()
        assert pickle.loads(pickle.dumps(caught.value)).status == caught.value.status < 0
    for call in [
        lambda: treegray.unrank(5, 1.0),
        lambda: treegray.word_batches(5, size=1.5),
        lambda: treegray.parse_tree(b"0 1"),
        lambda: treegray.Tracker(5),
        lambda: treegray.Tracker(Generator(5)).sync((0, 1)),
    ]:
        with pytest.raises(TypeError):
            call()


def test_unsuitable_arrays_are_refused():
    g = Generator(5)
    frozen = np.zeros(4, "uint64")
    frozen.flags.writeable = False
    unaligned = np.frombuffer(bytearray(33), "uint64", offset=1)
    for out in [np.zeros(4, "int32"), np.zeros(8, "uint64")[::2], frozen, unaligned, [0]]:
        with pytest.raises(TypeError):
            g.next_words(out)
    with pytest.raises(TypeError):
        g.next_trees(np.zeros((3, 4), "uint32"))
    assert g.rank() == 0


@pytest.mark.parametrize("format", [*get_args(treegray.Format), "Newick", "DEPTHS"])
def test_formats_round_trip(format):
    for tree in [(0,), treegray.sample(50, seed=3), tuple(range(100_000))]:
        assert treegray.parse_tree(treegray.format_tree(tree, format), format) == tree


def test_relinks_in_batches():
    g, out = Generator(9, binary=True), np.empty((500, 4), np.uint32)
    tracker, singly = treegray.Tracker(g), treegray.Tracker(g)
    want, got = [tuple(singly.apply(move)) for move in treegray.moves(g)], []
    while count := g.next_relinks(tracker, out):
        got += [(*row[:3], None if row[3] == 2**32 - 1 else row[3]) for row in out[:count].tolist()]
    assert got == want and tracker.parents() == singly.parents()
    g.seek(5)
    with pytest.raises(treegray.Error, match="treegray_tracker_sync"):
        g.next_relinks(tracker, out)
    for arguments in [(out, tracker), (tracker, out[:, :3]), (tracker, out.astype(int))]:
        with pytest.raises(TypeError, match="expected"):
            g.next_relinks(*arguments)
    assert g.rank() == 5


def test_tracker():
    g = Generator(4)
    tracker = treegray.Tracker(g)
    assert tracker.apply(g.next_move()) == (3, 0, 2, None)
    assert tracker.apply(g.next_move()) == (1, 0, 2, None)
    assert (tracker.preorder(), tracker.parents()) == ([0, 2, 1, 3], [None, 2, 0, 2])
    g.seek_first()
    tracker.sync(g)
    assert tracker.parents() == [None, 0, 0, 0]


@pytest.mark.parametrize("vertices", [1, 2, 9, 60])
def test_edits_carry_nodes_across_jumps(vertices):
    g, children = Generator(vertices), [[] for _ in range(vertices)]
    tracker = treegray.Tracker(g)

    def depths(vertex=0, depth=0):
        return (depth, *(d for child in children[vertex] for d in depths(child, depth + 1)))

    edits = tracker.build()
    for seed in range(20):
        for leaf, old_parent, new_parent, left_sibling in edits:
            if new_parent is None:
                assert children[old_parent].pop() == leaf and left_sibling is None
            else:
                assert old_parent is None and [None, *children[new_parent]][-1] == left_sibling
                children[new_parent].append(leaf)
        assert depths() == g.current_tree() and tracker.catch_up(g) == []
        g.seek_random(seed)
        edits = tracker.catch_up(g)
    with pytest.raises(treegray.Error, match="wrong number of vertices"):
        tracker.catch_up(Generator(vertices + 1))
    with pytest.raises(TypeError, match="expected a treegray"):
        tracker.catch_up(g.current_tree())


def test_threads_share_a_generator_or_an_iterator():
    g, items = Generator(14), treegray.words(13)

    def drain(size):
        out, words = np.empty(size, "uint64"), []
        while written := g.next_words(out):
            words += out[:written].tolist()
            g.set_cache_limit(size << 8)
        return words

    with ThreadPoolExecutor(4) as pool:
        drained = [word for part in pool.map(drain, [50, 700, 3000, 9000]) for word in part]
        iterated = [word for part in pool.map(list, [items] * 4) for word in part]
    assert sorted(drained) == sorted(islice(treegray.words(14), 1, None))
    assert sorted(iterated) == sorted(treegray.words(13))


def test_a_generator_tells_its_order_and_bounds():
    plain, bounded = treegray.Generator(3), treegray.Generator(3, max_degree=1, max_height=5)
    assert (plain.order, plain.bounds) == ("nakano", {})
    assert (bounded.order, bounded.bounds) == ("split", {"max_height": 5, "max_degree": 1})
    assert repr(plain) == "<treegray.Generator on (0, 1, 1), in Nakano's order>"
    assert repr(bounded).endswith("in the split order, max_height=5, max_degree=1>")
    bounded.bounds.clear()
    assert bounded.order == "split"
    plain.order = plain.bounds = "a user's own"
    assert copy.deepcopy(plain).order == "a user's own"


def test_errors_are_shown_by_their_public_name():
    with pytest.raises(treegray.Error) as caught:
        treegray.count(0)
    assert traceback.format_exception_only(caught.value)[0].startswith("treegray.Error: ")
    assert pickle.loads(pickle.dumps(caught.value)).status == caught.value.status


def test_each_numbering_of_parents_names_the_other():
    with pytest.raises(treegray.Error, match=r"position 1: .* numbered from 1, as in the text"):
        treegray.decode([0, 1, 2, 1], "parents")
    with pytest.raises(treegray.Error, match=r"column 3: .* numbered from 0, as in the encoding"):
        treegray.parse_tree("0 0 1 0", "parents")
    with pytest.raises(treegray.Error, match="must be the root, 1"):
        treegray.parse_tree("0 2 1", "parents")
