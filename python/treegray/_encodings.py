"""Trees as numbers."""

import operator
from collections.abc import Iterable
from typing import Literal, SupportsIndex, get_args

from . import _bridge
from ._bridge import Tree
from ._native import ffi, lib

Encoding = Literal["depths", "parents", "degrees", "sizes", "pairs", "full"]


def code(encoding: Encoding) -> int:
    return _bridge.constant("encoding", encoding, get_args(Encoding))


def length(vertices: int, encoding: Encoding) -> int:
    return int(_bridge.output("size_t", lib.treegray_encoding_length, vertices, code(encoding)))


def encode(tree: Iterable[SupportsIndex], encoding: Encoding) -> tuple[int, ...]:
    """The tree in another encoding."""
    depths = _bridge.depths(tree)
    out = ffi.new("uint32_t[]", length(len(depths), encoding))
    _bridge.check(lib.treegray_encode(depths, len(depths), code(encoding), out, len(out)))
    return tuple(ffi.unpack(out, len(out)))


def decode(values: Iterable[SupportsIndex], encoding: Encoding) -> Tree:
    """The tree that the numbers encode. For ``pairs``, only the shape counts."""
    # No tree has so large a number, and the library will say where it stands.
    most = 2**32 - 1
    numbers = [number if 0 <= number < most else most for number in map(operator.index, values)]
    source = ffi.new("uint32_t[]", numbers), len(numbers), code(encoding)
    return _bridge.read_tree(lib.treegray_decode, lib.treegray_decode_message, source)
