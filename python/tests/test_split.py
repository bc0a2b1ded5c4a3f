"""Binary and bounded trees."""

import copy
from itertools import accumulate, islice
from pathlib import Path

import numpy as np
import pytest

import treegray
from treegray import Generator
from treegray._native import ffi, lib
from treegray._trees.bracketer import Bracketer

GOLDEN = Path(__file__).parents[2] / "tests/golden"


def rows(name):
    for line in (GOLDEN / name).read_text().splitlines()[1:]:
        flags, n, *cells = line.split("\t")
        options = [flag.split() for flag in flags.split("--")[1:]]
        bounds = {name.replace("-", "_"): int(*value or [1]) for name, *value in options}
        yield bounds, int(n), *cells


def test_known_ranks_and_counts():
    for bounds, n, rank, depths in rows("split_ranks.tsv"):
        tree = treegray.parse_tree(depths)
        assert treegray.rank(tree, **bounds) == int(rank)
        assert treegray.unrank(n, int(rank), **bounds) == tree
    for bounds, n, count, *_ in rows("split_digests.tsv"):
        trees = np.concatenate(list(treegray.tree_batches(n, **bounds)))
        assert treegray.count(n, **bounds) == len(trees) == int(count)
        back = np.concatenate(list(treegray.tree_batches(n, reverse=True, **bounds)))
        assert np.array_equal(back[::-1], trees)


def test_bounds_that_exclude_everything_or_nothing():
    assert treegray.count(9, max_height=2, max_degree=2) == 0
    for listing in [treegray.trees, treegray.words, treegray.moves, treegray.tree_batches]:
        assert list(listing(9, binary=True, max_height=3, shard=(0, 1))) == []
    assert list(treegray.trees(1, max_height=0, max_degree=0)) == [(0,)]
    binary = list(treegray.trees(6, binary=True))
    assert list(treegray.trees(6, max_height=10**30)) == binary != list(treegray.trees(6))


def test_errors_name_their_cause():
    for call, cause in [
        (lambda: Generator(9, max_height=2, max_degree=2), "no tree"),
        (lambda: treegray.sample(2, 1, max_degree=0), "no tree"),
        (lambda: Generator(1001, binary=True), "n <= 1000"),
        (lambda: Generator(5, binary=True, max_degree=2), "no max_degree"),
        (lambda: Generator(5, max_height=-1), "negative"),
        (lambda: Generator(5, binary=True).prune(2), "not contiguous"),
        (lambda: treegray.rank([0, 1, 2, 3], max_height=2), "position 3 .* height bound is 2"),
        (lambda: treegray.rank([0, 1, 1], max_degree=0), "position 1 .* degree bound is 0"),
    ]:
        with pytest.raises(treegray.Error, match=cause):
            call()
    with pytest.raises(TypeError, match="own bounds"):
        treegray.trees(Generator(5), binary=True)


@pytest.mark.parametrize("reverse", [False, True])
@pytest.mark.parametrize(
    ("n", "height", "shards"),
    [
        (2, None, 1),
        (11, None, 1),
        (12, 5, 3),
        (15, 4, 1),
        (16, None, 499),
        (24, 5, 7),
        (33, 9, 5),
        (34, None, 5),
    ],
)
def test_bracketings_are_those_of_the_trees(n, height, shards, reverse):
    operands = [[i] for i in range(n)]  # they need not be hashable
    for index in {0, shards // 2, shards - 1}:
        options = {"shard": (index, shards), "reverse": reverse, "max_height": height}
        trees = islice(treegray.trees(n, binary=True, **options), 6000 if n > 12 else None)
        want = [treegray.bracket(tree, operands) for tree in trees]
        got = treegray.bracketings(operands, **options)
        half = list(islice(got, len(want) // 2))
        for rest in [copy.copy(got), got]:
            assert half + list(islice(rest, len(want) - len(half))) == want
        assert len(want) == 6000 or next(got, None) is None


def test_bracketings_keep_a_bounded_cache():
    """Jumps meet new parts and lists at a rate that a walk would take hours to reach."""
    generator, bracketer = treegray.Generator(33, binary=True), Bracketer(tuple(range(33)))
    for seed in range(600):
        generator.seek_random(seed)
        bracketer.read(generator, False, True, 2000)
        assert sum(map(len, bracketer._lists.values())) < 300_000
        assert sum(map(len, bracketer._parts.values())) < 200_000


def is_word(word, pairs):
    heights = list(accumulate(1 if word >> bit & 1 else -1 for bit in reversed(range(2 * pairs))))
    return word >> 2 * pairs == 0 and min(heights, default=0) >= 0


@pytest.mark.parametrize("cache", [0, 3000, 8 << 20])
@pytest.mark.parametrize(("n", "height"), [(4, None), (12, None), (33, None), (20, 5), (33, 6)])
def test_a_binary_block_varies_one_whole_part(n, height, cache):
    """What the header promises of a block's words, and `bracketings` relies on."""
    generator = treegray.Generator(n, binary=True, max_height=height)
    generator.set_cache_limit(cache)
    generator.set_shard(1, 2)
    block, blocks = ffi.new("treegray_block *"), 0
    while blocks < 200 and generator._call(lib.treegray_next_block, block) == 0:
        words, shift, blocks = ffi.unpack(block.words, block.count), block.word_shift, blocks + 1
        pairs = words[0].bit_count()
        assert all(word.bit_count() == pairs and is_word(word, pairs) for word in words[::50])
        assert block.word_base >> shift & (1 << 2 * pairs) - 1 == 0
        # The part's own last operand follows its word, and is the 0 that ends every bracketing.
        assert (block.word_base << 1) >> shift & 1 == 0
    assert blocks > 0
