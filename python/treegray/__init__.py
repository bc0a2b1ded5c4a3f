"""Every ordered tree with n vertices, each one leaf move from the last (Nakano's Gray code).

A tree is a tuple of its vertices' depths in preorder, with the root at 0. The keywords ``binary``,
``max_height`` and ``max_degree`` list binary or bounded trees, in a second order.
``Expressions`` lists labelled trees of any arities.

>>> list(trees(3))
[(0, 1, 1), (0, 1, 2)]
"""

from ._bridge import Error, Move, Tree, version
from ._encodings import Encoding, decode, encode
from ._expressions import Expressions
from ._formats import Format, format_tree, parse_tree
from ._generator import Generator
from ._iterators import (
    bracketings,
    column_batches,
    move_batches,
    moves,
    tree_batches,
    trees,
    word_batches,
    words,
)
from ._listing import Listing
from ._nesting import bracket, nest, unnest
from ._ranks import count, rank, unrank
from ._samples import sample, samples
from ._tracker import Relink, Tracker
from ._walker import SKIP
from ._walker import Skip as Skip  # for annotations

__version__ = version()

__all__ = [
    "SKIP",
    "Encoding",
    "Error",
    "Expressions",
    "Format",
    "Generator",
    "Listing",
    "Move",
    "Relink",
    "Tracker",
    "Tree",
    "bracket",
    "bracketings",
    "column_batches",
    "count",
    "decode",
    "encode",
    "format_tree",
    "move_batches",
    "moves",
    "nest",
    "parse_tree",
    "rank",
    "sample",
    "samples",
    "tree_batches",
    "trees",
    "unnest",
    "unrank",
    "word_batches",
    "words",
]
