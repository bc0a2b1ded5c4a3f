"""What may stand for a tree, and what must not be taken for one."""

import array
import collections
import ctypes

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy.cluster.hierarchy import linkage, to_tree

import treegray
from treegray import Generator, decode

STAR = 0, 1, 1, 1


def sought(tree):
    generator = Generator(4)
    generator.seek_tree(tree)
    return generator.rank()


TAKERS = [
    treegray.rank,
    treegray.format_tree,
    treegray.nest,
    sought,
    lambda tree: treegray.encode(tree, "sizes"),
    lambda tree: treegray.decode(tree, "depths"),
    lambda tree: treegray.bracket(tree, "abcd"),
]


class OnlyIterable:
    def __iter__(self):
        return iter(STAR)


class Indexed:
    """Iterates over `entries`, and gives `rows[v]` for an index."""

    def __init__(self, entries, rows, **more):
        vars(self).update(entries=entries, rows=rows, **more)

    def __iter__(self):
        return iter(self.entries)

    def __getitem__(self, v):
        return self.rows[v]


@pytest.mark.parametrize("take", TAKERS)
def test_labels_are_not_read_as_depths(take):
    for wrong in [
        dict(enumerate(STAR)),
        dict(enumerate(STAR)).keys(),
        {0, 1, 2, 3},
        frozenset(range(4)),
        pd.DataFrame([STAR]),
        np.array([STAR]),
        np.array(STAR)[:, None],
        nx.star_graph(3),
        nx.star_graph(3).nodes,
        Indexed(range(4), [[1, 2, 3], [0], [0], [0]]),
        Indexed(range(4), [{1, 2, 3}, set(), set(), set()]),
        Indexed(range(4), [(1,), (0, 2), (1, 3), (2,)]),
        nx.relabel_nodes(nx.star_graph(3), {0: 4}),
        "0111",
        [0.0, 1.0, 1.0, 1.0],
        4,
    ]:
        with pytest.raises(TypeError, match=r"a tree.* sequence of integers"):
            take(wrong)


@pytest.mark.parametrize("take", TAKERS)
def test_anything_in_order_is_a_tree(take):
    for tree in [
        list(STAR),
        iter(STAR),
        bytes(STAR),
        array.array("I", STAR),
        collections.deque(STAR),
        (ctypes.c_uint32 * 4)(*STAR),
        dict(enumerate(STAR)).values(),
        np.array(STAR, np.uint8),
        pd.Series(STAR, index=[3, 2, 1, 0]),
        OnlyIterable(),
    ]:
        assert take(tree) == take(STAR)


def test_a_linkage_decodes_as_it_comes():
    def nested(node):
        return node.id if node.is_leaf() else (nested(node.left), nested(node.right))

    for n in [2, 3, 30]:
        matrix = linkage(np.random.default_rng(n).random((n, 2)))
        want, ints = (
            treegray.unnest(nested(to_tree(matrix)), binary=True),
            matrix[:, :2].astype(int),
        )
        for pairs in [matrix, matrix.tolist(), list(matrix), matrix[:, :2].ravel(), ints]:
            assert decode(pairs, "pairs") == want
        assert decode(map(tuple, ints), "pairs") == decode(ints.ravel(), "pairs") == want


def test_the_order_within_a_pair_counts():
    assert treegray.bracket(decode([(0, 1), (3, 2)], "pairs"), "ABC") == (("A", "B"), "C")
    assert treegray.bracket(decode([(0, 1), (2, 3)], "pairs"), "ABC") == ("A", ("B", "C"))


def test_other_rows_are_not_pairs():
    for wrong, cause in [
        ([(0, 1, 2)], "one row has 3"),
        (np.array([[0, 1, 3, 2]]), "first two columns"),
        ([(0, 1.5)], "one entry is of type float"),
        ([(0, float("nan"))], "one entry is of type float"),
        ([{0, 1}], "not an object of type set"),
        ([(0, 1), 2, 3], "linkage matrix"),
        (pd.DataFrame([(1, 0)]), "not an object of type DataFrame"),
    ]:
        with pytest.raises(TypeError, match=cause):
            decode(wrong, "pairs")


def test_a_generator_may_be_false():
    class Sized(Generator):
        def __len__(self):
            return 0

    assert list(treegray.trees(Sized(4))) == list(treegray.trees(4))


@pytest.mark.parametrize("take", TAKERS)
@pytest.mark.parametrize("tree", [STAR, (0, 1, 2, 3)])
def test_indexing_may_mean_something_else(take, tree):
    for item in [lambda v: {"name": v}, lambda v: tree[v - 1], lambda v: [v], lambda v: 1 // 0]:
        own = {"__iter__": lambda _: iter(tree), "__getitem__": lambda _, v, item=item: item(v)}
        assert take(type("Tree", (), own)()) == take(tree)


def test_labels_are_not_read_as_symbols():
    listing = treegray.Expressions([0, 1, 2], vertices=3)
    for take in [listing.rank, listing.fold, listing.prefix, listing.tree]:
        for wrong in [pd.DataFrame([[0, 0, 2]]), nx.path_graph(2), {0: 0, 1: 1}, {0, 1}, 0]:
            with pytest.raises(TypeError, match="a sequence of symbols"):
                take(wrong)
        assert take(pd.Series([0, 0, 2], index=[5, 6, 7])) == take(iter([0, 0, 2]))


def test_a_series_names_its_symbols():
    def symbols(series):
        return treegray.Expressions(series, vertices=3).symbols

    assert symbols(pd.Series({"x": 0, "y": 0, "+": 2})) == ("x", "y", "+")
    assert symbols(pd.Series([0, 2])) == (0, 2)
    with pytest.warns(UserWarning, match="to_dict") as caught:
        assert symbols(pd.Series({7: 0, 9: 2})) == (0, 2)
    assert caught[0].filename == __file__
    with pytest.raises(treegray.Error, match="'x' is repeated"):
        symbols(pd.Series([0, 2], index=["x", "x"]))


def test_a_given_format_is_read_with_a_warning():
    for text, options, tree, doubt in [
        ("((1,2):0,3);", {"format": "newick"}, (0, 1, 2, 2, 1), "column 9: .* decimal comma"),
        ("('(x+1)', 'y')", {"binary": True}, (0, 1), "trees in quotes"),
        ("(a:{0,0.1},b:{1,0.2});", {}, (0, 1, 1, 1, 1), "column 6: .* in braces"),
        ("[a + b, [c, d]]", {"binary": True}, (0, 1, 1), "a comment"),
        ("0\t1\t\t1", {"format": "depths"}, (0, 1, 1), "empty cell"),
    ]:
        with pytest.warns(UserWarning, match=doubt):
            assert treegray.parse_tree(text, **options) == tree


@pytest.mark.parametrize("take", TAKERS)
def test_a_path_may_have_keys_or_index_its_relatives(take):
    path = 0, 1, 2, 3
    for tree in [
        Indexed(path, path, keys=lambda: range(4)),
        Indexed(path, [[1], [2], [3], []]),
        Indexed(path, [[], [0], [1], [2]]),
    ]:
        assert take(tree) == take(path)


def test_a_record_or_a_numpy_string_is_an_expression():
    listing = treegray.Expressions({"x": 0, "y": 0, "+": 2}, vertices=3)
    record = np.array([("x", "y", "+")], "U1,U1,U1")[0]
    assert listing.rank(record) == listing.rank(np.str_("xy+")) == 1


def test_in_asks_a_subclass_that_iterates_for_itself():
    class Even(treegray.Expressions):
        def __iter__(self):
            return iter(list(self.iter())[::2])

    listing = Even({"x": 0, "y": 0, "+": 2}, vertices=3)
    assert [item in listing for item in listing.iter()] == [True, False, True, False]
    assert ["x", "x", "+"] in listing and None not in listing


def test_operands_without_commas_get_a_warning():
    with pytest.warns(UserWarning, match="commas must separate the operands"):
        assert treegray.parse_tree("(((a*b)*c)*d);") == (0, 1, 2, 3)
