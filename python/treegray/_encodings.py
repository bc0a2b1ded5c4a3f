"""Trees as numbers."""

from collections.abc import Iterable
from typing import Any, Literal, SupportsIndex, get_args

from . import _bridge, _numbers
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


def decode(values: Iterable[Any], encoding: Encoding) -> Tree:
    """The tree that the numbers encode. For ``pairs``, only the shape counts."""
    if code(encoding) == lib.TREEGRAY_ENCODING_PAIRS:
        numbers = _numbers.pairs(values)
    else:
        numbers = _numbers.integers(values, f"a tree's {encoding} are a sequence of integers")
    # No tree has so large a number, and the library will say where it stands.
    most = 2**32 - 1
    numbers = [number if 0 <= number < most else most for number in numbers]
    source = ffi.new("uint32_t[]", numbers), len(numbers), code(encoding)
    return _bridge.read_tree(lib.treegray_decode, lib.treegray_decode_message, source)
