"""Trees as nested tuples. Nothing here recurses, so any depth will do."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, SupportsIndex, TypeVar, overload

from .._core import bridge
from .._core.bridge import Tree
from .._native import lib
from .encodings import decode, encode

T = TypeVar("T")


def nest(tree: Iterable[SupportsIndex]) -> tuple[Any, ...]:
    """Each vertex as the tuple of its children, as networkx writes a rooted tree.

    Args:
        tree: The depths in preorder.

    >>> nest((0, 1, 2, 1))
    (((),), ())
    """
    done: list[tuple[Any, ...]] = []
    for degree in reversed(encode(tree, "degrees")):
        done.append(tuple([done.pop() for _ in range(degree)]))
    return done[0]


@overload
def bracket(
    tree: Iterable[SupportsIndex], operands: Iterable[object], join: None = None
) -> Any: ...
@overload
def bracket(
    tree: Iterable[SupportsIndex], operands: Iterable[T], join: Callable[[T, T], T]
) -> T: ...
def bracket(
    tree: Iterable[SupportsIndex],
    operands: Iterable[Any],
    join: Callable[[Any, Any], Any] | None = None,
) -> Any:
    """The bracketing that a tree stands for, as nested pairs or as a value of your own.

    Args:
        tree: The depths in preorder.
        operands: As many objects as the tree has vertices.
        join: Called as ``join(left, right)`` in place of making each pair.

    >>> bracket((0, 1, 2), "abc"), bracket((0, 1, 2), [9, 3, 1], int.__sub__)
    ((('a', 'b'), 'c'), 5)
    """
    pairs, values = encode(tree, "pairs"), list(operands)
    if len(values) != (vertices := len(pairs) // 2 + 1):
        message = f"this tree brackets {vertices} operands, but {len(values)} were given"
        raise bridge.error(lib.TREEGRAY_ERROR_TREE_SIZE, message)
    for left, right in zip(pairs[::2], pairs[1::2], strict=True):
        parts = values[left], values[right]
        values.append(parts if join is None else join(*parts))
    return values[-1]


def bracket_all(pairs: Iterable[Sequence[int]], operands: Sequence[object]) -> list[Any]:
    """``bracket`` for many trees, each given as its pairs."""
    found = []
    for numbers in map(iter, pairs):
        values = [*operands]
        for left in numbers:
            values.append((values[left], values[next(numbers)]))
        found.append(values[-1])
    return found


def unnest(nested: object, binary: bool = False) -> Tree:
    """The depths of a tree that is given as nested tuples.

    Args:
        nested: What ``nest`` gives. Lists count as tuples, so neither can be an operand.
        binary: Whether it is what ``bracket`` gives instead.

    >>> unnest((((),), ())), unnest((("a", "b"), "c"), binary=True)
    ((0, 1, 2, 1), (0, 1, 2))
    """
    degrees: list[int] = []
    waiting = [nested]
    # The limit stops a list that holds itself.
    while waiting and len(degrees) < 2 * lib.TREEGRAY_MAX_VERTICES:
        part = waiting.pop()
        children = part if isinstance(part, tuple | list) else None
        if binary and children is not None and len(children) != 2:
            raise _refusal(f"a bracketing holds only pairs, but one part has {len(children)} items")
        if children is None and not binary:
            name = type(part).__name__
            raise _refusal(
                f"expected only tuples, but found a {name}; a bracketing needs binary=True"
            )
        degrees.append(len(children or ()))
        waiting.extend(reversed(children or ()))
    if waiting:
        raise bridge.error(lib.TREEGRAY_ERROR_VERTICES)
    if not binary:
        return decode(degrees, "degrees")
    # In preorder, a pair opens a vertex and an operand closes one.
    depths, depth = [0], 0
    for degree in degrees:
        depth += degree - 1
        if degree:
            depths.append(depth)
    return decode(depths, "depths")


def _refusal(message: str) -> Exception:
    return bridge.error(lib.TREEGRAY_ERROR_NOT_A_TREE, message)
