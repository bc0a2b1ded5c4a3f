"""Binary and bounded trees."""

from pathlib import Path

import numpy as np
import pytest

import treegray
from treegray import Generator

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
