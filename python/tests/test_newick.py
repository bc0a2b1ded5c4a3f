"""Other programs read our Newick."""

import io

import dendropy
import pytest
from Bio import Phylo

import treegray


def depths(node, children, depth=0):
    return (depth, *(d for child in children(node) for d in depths(child, children, depth + 1)))


@pytest.mark.parametrize("n", [1, 2, 7])
def test_numbered_newick_keeps_its_shape(n):
    trees = list(treegray.trees(n))
    text = "".join(treegray.format_tree(tree, "newick-numbered") + "\n" for tree in trees)
    read = dendropy.TreeList.get(data=text, schema="newick")
    assert [depths(tree.seed_node, dendropy.Node.child_nodes) for tree in read] == trees
    read = Phylo.parse(io.StringIO(text), "newick")
    assert [depths(tree.root, lambda clade: clade.clades) for tree in read] == trees
