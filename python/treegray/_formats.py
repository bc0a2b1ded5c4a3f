"""Trees as text."""

from collections.abc import Iterable
from typing import Literal, get_args

from . import _bridge
from ._bridge import Tree
from ._native import ffi, lib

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


def _code(format: Format) -> int:
    if not isinstance(format, str) or format.lower() not in get_args(Format):
        names = ", ".join(get_args(Format))
        raise _bridge.error(lib.TREEGRAY_ERROR_FORMAT, f"unknown format {format!r}: use {names}")
    return int(getattr(lib, f"TREEGRAY_FORMAT_{format.upper().replace('-', '_')}"))


def format_tree(tree: Iterable[int], format: Format = "depths") -> str:
    """The tree as text."""
    depths, code = _bridge.depths(tree), _code(format)
    capacity = _bridge.output("size_t", lib.treegray_format_capacity, len(depths), code)
    return _bridge.text(capacity, lib.treegray_format_tree, depths, len(depths), code)


def parse_tree(text: str, format: Format | None = None) -> Tree:
    """The tree that the text shows. ``parents``, ``degrees`` and ``binary`` are never guessed."""
    if not isinstance(text, str):
        raise TypeError(f"expected a str, not {type(text).__name__}")
    # The library then refuses a lone surrogate, with its column.
    data = text.encode(errors="surrogatepass")
    source = data, len(data), lib.TREEGRAY_FORMAT_DETECT if format is None else _code(format)
    depths = ffi.new("uint32_t[]", min(len(data) + 1, lib.TREEGRAY_MAX_VERTICES))
    vertices = ffi.new("size_t *")
    status = lib.treegray_parse_tree(*source, depths, len(depths), vertices)
    if status < 0:
        why = _bridge.text(lib.TREEGRAY_MESSAGE_CAPACITY, lib.treegray_parse_message, *source)
        raise _bridge.error(status, why)
    return tuple(ffi.unpack(depths, vertices[0]))
