"""Every ordered tree with n vertices, each one leaf move from the last (Nakano's Gray code).

A tree is a tuple of its vertices' depths in preorder, with the root at 0. The keywords ``binary``,
``max_height`` and ``max_degree`` list binary or bounded trees, in a second order.

>>> list(trees(3))
[(0, 1, 1), (0, 1, 2)]
"""

from ._bridge import Error, Move, Tree, version
from ._formats import Format, format_tree, parse_tree
from ._generator import Generator
from ._iterators import move_batches, moves, tree_batches, trees, word_batches, words
from ._listing import Listing
from ._ranks import count, rank, sample, unrank
from ._tracker import Relink, Tracker

__version__ = version()

__all__ = [
    "Error",
    "Format",
    "Generator",
    "Listing",
    "Move",
    "Relink",
    "Tracker",
    "Tree",
    "count",
    "format_tree",
    "move_batches",
    "moves",
    "parse_tree",
    "rank",
    "sample",
    "tree_batches",
    "trees",
    "unrank",
    "word_batches",
    "words",
]
