"""Trees as text."""

from collections.abc import Iterable
from typing import Literal, SupportsIndex, get_args

from . import _bridge
from ._bridge import Tree
from ._native import lib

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
    return _bridge.constant("format", format, get_args(Format))


def format_tree(
    tree: Iterable[SupportsIndex], format: Format | None = None, *, binary: bool = False
) -> str:
    """The tree as text. The default format is ``depths``, or with ``binary``, the bracketing."""
    depths, code = _bridge.depths(tree), _code(format, binary, lib.TREEGRAY_FORMAT_DEPTHS)
    capacity = _bridge.output("size_t", lib.treegray_format_capacity, len(depths), code)
    return _bridge.text(capacity, lib.treegray_format_tree, depths, len(depths), code)


def parse_tree(text: str, format: Format | None = None, *, binary: bool = False) -> Tree:
    """The tree that the text shows. ``parents``, ``degrees`` and ``binary`` are never guessed.

    So a bracketing needs ``binary=True``. Without it, the text is read as Newick: a larger tree.
    """
    if not isinstance(text, str):
        raise TypeError(f"expected a str, not {type(text).__name__}")
    # The library then refuses a lone surrogate, with its column.
    data = text.encode(errors="surrogatepass")
    source = data, len(data), _code(format, binary, lib.TREEGRAY_FORMAT_DETECT)
    return _bridge.read_tree(lib.treegray_parse_tree, lib.treegray_parse_message, source)
