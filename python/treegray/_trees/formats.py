"""Trees as text."""

import warnings
from collections.abc import Iterable
from typing import Literal, SupportsIndex, get_args

from .._core import bridge
from .._core.bridge import Tree
from .._native import lib

Format = Literal[
    "depths",
    "parens",
    "bits",
    "brackets",
    "parents",
    "newick",
    "degrees",
    "binary",
    "newick-numbered",
]


def _code(format: Format | None, binary: bool, default: int) -> int:
    if format is None:
        return int(lib.TREEGRAY_FORMAT_BINARY) if binary else default
    return bridge.constant("format", format, get_args(Format))


def format_tree(
    tree: Iterable[SupportsIndex], format: Format | None = None, *, binary: bool = False
) -> str:
    """A tree as text.

    Args:
        tree: The depths in preorder.
        format: ``depths``, ``parens``, ``bits``, ``brackets``, ``parents``, ``degrees``,
            ``binary``, ``newick`` or ``newick-numbered``.
        binary: Whether the default format is ``binary``, the bracketing, in place of ``depths``.

    >>> format_tree((0, 1, 2, 1), "parens"), format_tree((0, 1, 2, 1), binary=True)
    ('(())()', '((0,1),(2,3))')
    """
    depths, code = bridge.depths(tree), _code(format, binary, lib.TREEGRAY_FORMAT_DEPTHS)
    capacity = bridge.output("size_t", lib.treegray_format_capacity, len(depths), code)
    return bridge.text(capacity, lib.treegray_format_tree, depths, len(depths), code)


def parse_tree(text: str, format: Format | None = None, *, binary: bool = False) -> Tree:
    """The depths of the tree that a text shows.

    Args:
        text: One tree.
        format: As for ``format_tree``. By default it is detected, but never as ``parents``,
            ``degrees`` or ``binary``. Text that could mean two things is then refused. With a
            format, it is read, with a warning.
        binary: Whether the text is a bracketing. Otherwise that reads as Newick, a larger tree.

    >>> parse_tree("((a,b),c);"), parse_tree("((a,b),c)", binary=True)
    ((0, 1, 2, 2, 1), (0, 1, 2))
    """
    if not isinstance(text, str):
        raise TypeError(f"expected a str, not {type(text).__name__}")
    # A lone surrogate is passed on as invalid UTF-8, so that the library names its column.
    data = text.encode(errors="surrogatepass")
    source = data, len(data), _code(format, binary, lib.TREEGRAY_FORMAT_DETECT)
    tree = bridge.read_tree(lib.treegray_parse_tree, lib.treegray_parse_message, source)
    if notice := bridge.text(lib.TREEGRAY_MESSAGE_CAPACITY, lib.treegray_parse_notice, *source):
        warnings.warn(notice, stacklevel=2)
    return tree
