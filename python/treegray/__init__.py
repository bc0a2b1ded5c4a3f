"""Every ordered tree with n vertices, each one leaf move from the last (Nakano's Gray code).

A tree is a tuple of its vertices' depths in preorder, with the root at 0. The keywords ``binary``,
``max_height`` and ``max_degree`` list binary or bounded trees, in a second order.
``Expressions`` lists labelled trees of any arities.

>>> list(trees(3))
[(0, 1, 1), (0, 1, 2)]
"""

from . import _legacy
from ._core.bridge import Error, Move, Tree, version
from ._core.pickles import make_public as _make_public
from ._expr.expressions import Expressions
from ._expr.walker import SKIP
from ._expr.walker import Skip as Skip  # for annotations
from ._stream.iterator import Listing
from ._trees.encodings import Encoding, decode, encode
from ._trees.formats import Format, format_tree, parse_tree
from ._trees.generator import Generator
from ._trees.nesting import bracket, nest, unnest
from ._trees.ranks import count, rank, unrank
from ._trees.samples import sample, samples
from ._trees.tracker import Edit, Relink, Tracker
from ._trees.walks import (
    bracketings,
    column_batches,
    move_batches,
    moves,
    tree_batches,
    trees,
    word_batches,
    words,
)

__version__ = version()

__all__ = [
    "SKIP",
    "Edit",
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

_make_public(globals()[name] for name in [*__all__, "Skip"])
_legacy.restore_old_modules(globals())
