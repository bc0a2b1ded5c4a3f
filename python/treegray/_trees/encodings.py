"""Trees as numbers."""

from collections.abc import Iterable
from typing import Any, Literal, SupportsIndex, get_args

from .._core import bridge, tree_numbers
from .._core.bridge import Tree
from .._native import ffi, lib

Encoding = Literal["depths", "parents", "degrees", "sizes", "pairs", "full"]


def code(encoding: Encoding) -> int:
    return bridge.constant("encoding", encoding, get_args(Encoding))


def length(vertices: int, encoding: Encoding) -> int:
    return int(bridge.output("size_t", lib.treegray_encoding_length, vertices, code(encoding)))


def encode(tree: Iterable[SupportsIndex], encoding: Encoding) -> tuple[int, ...]:
    """A tree as other numbers. Its vertices are numbered in preorder from 0.

    Args:
        tree: The depths in preorder.
        encoding: ``depths``; ``parents``, with 0 for the root; ``degrees``, the numbers of
            children; ``sizes``, those of the subtrees; ``pairs``, the bracketing as a program
            in which pair i makes number n + i; or ``full``, the bracketing's own depths.

    >>> encode((0, 1, 2, 1), "sizes")
    (4, 2, 1, 1)
    """
    depths = bridge.depths(tree)
    out = ffi.new("uint32_t[]", length(len(depths), encoding))
    bridge.check(lib.treegray_encode(depths, len(depths), code(encoding), out, len(out)))
    return tuple(ffi.unpack(out, len(out)))


def decode(values: Iterable[Any], encoding: Encoding) -> Tree:
    """The inverse of ``encode``: the depths of the tree that some numbers encode.

    Args:
        values: The numbers. ``pairs`` may also be a list of pairs or SciPy's linkage matrix. The
            left part comes first in each pair, and only the shape is kept.
        encoding: One of the names that ``encode`` takes.

    >>> decode([2, 1, 0, 0], "degrees")
    (0, 1, 2, 1)
    """
    if code(encoding) == lib.TREEGRAY_ENCODING_PAIRS:
        numbers = tree_numbers.pairs(values)
    else:
        numbers = tree_numbers.integers(values, f"a tree's {encoding} are a sequence of integers")
    # A number that C cannot hold becomes one that no tree has, so the library names its position.
    most = 2**32 - 1
    numbers = [number if 0 <= number < most else most for number in numbers]
    source = ffi.new("uint32_t[]", numbers), len(numbers), code(encoding)
    return bridge.read_tree(lib.treegray_decode, lib.treegray_decode_message, source)
