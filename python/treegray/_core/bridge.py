"""Converting values and errors between Python and C."""

import operator
from collections.abc import Callable, Iterable
from decimal import Decimal
from typing import Any, NamedTuple, SupportsIndex

from .._native import ffi, lib
from . import tree_numbers

Tree = tuple[int, ...]
Shard = tuple[SupportsIndex, SupportsIndex] | None


class Move(NamedTuple):
    """One step of a listing: a leaf leaves preorder position ``from_``, where its depth was
    ``from_depth``, and arrives at position ``to`` with depth ``to_depth``.

    >>> depths, move = [0, 1, 1], next(moves(3))
    >>> del depths[move.from_]
    >>> depths.insert(move.to, move.to_depth)
    >>> depths
    [0, 1, 2]
    """

    from_: int
    to: int
    from_depth: int
    to_depth: int


class Error(ValueError):
    """An argument was refused, and nothing changed. ``status`` is the C status number.

    >>> try:
    ...     unrank(4, 5)
    ... except Error as error:
    ...     print(error.status, error)
    -8 the rank must be less than the number of trees
    """

    status: int


def version() -> str:
    return str(ffi.string(lib.treegray_version()).decode())


def error(status: int, message: str = "") -> Exception:
    message = message or ffi.string(lib.treegray_status_message(status)).decode()
    if status == lib.TREEGRAY_ERROR_MEMORY:
        return MemoryError(message)
    refusal = Error(message)
    refusal.status = status
    return refusal


def explained(status: int, explain: Callable[..., int], *args: object) -> Exception:
    """An error with the message that a C function gives for these arguments, if it has one."""
    return error(status, text(lib.TREEGRAY_MESSAGE_CAPACITY, explain, *args))


def check(status: int) -> bool:
    """Raises a C error status. Otherwise returns True for OK and False for END."""
    if status < 0:
        raise error(status)
    return status == 0


def unsigned(value: SupportsIndex, bits: int, status: int, message: str = "") -> int:
    """Refuses a number that its C type cannot hold, as the library refuses other bad numbers."""
    value = operator.index(value)
    if value < 0 or value.bit_length() > bits:
        raise error(status, message)
    return value


def size(vertices: SupportsIndex) -> int:
    return unsigned(vertices, 32, lib.TREEGRAY_ERROR_VERTICES)


def depths(tree: Iterable[SupportsIndex]) -> Any:
    entries = [
        unsigned(depth, 32, lib.TREEGRAY_ERROR_DEPTH) for depth in tree_numbers.integers(tree)
    ]
    if not entries:
        raise error(lib.TREEGRAY_ERROR_VERTICES)
    return ffi.new("uint32_t[]", entries)


def fits(value: SupportsIndex, ctype: str, name: str) -> int:
    bits = 8 * ffi.sizeof(ctype)
    message = f"{name} must be from 0 to 2**{bits} - 1"
    return unsigned(value, bits, lib.TREEGRAY_ERROR_OVERFLOW, message)


def shard(index: SupportsIndex, shards: SupportsIndex) -> tuple[int, int]:
    return fits(index, "uint64_t", "the index"), fits(shards, "uint64_t", "the shard count")


def constant(kind: str, name: str, names: tuple[str, ...]) -> int:
    """The C number of a format or an encoding."""
    if not isinstance(name, str) or name.lower() not in names:
        status = getattr(lib, f"TREEGRAY_ERROR_{kind.upper()}")
        raise error(status, f"unknown {kind} {name!r}: use {', '.join(names)}")
    return int(getattr(lib, f"TREEGRAY_{kind}_{name}".upper().replace("-", "_")))


def read_tree(
    read: Callable[..., int], explain: Callable[..., int], source: tuple[object, int, int]
) -> Tree:
    """Calls ``read``, a C parser or decoder. ``source`` is its data, their length and their format.

    If it fails, ``explain`` gives the message.
    """
    out = ffi.new("uint32_t[]", min(source[1] + 1, lib.TREEGRAY_MAX_VERTICES))
    vertices = ffi.new("size_t *")
    status = read(*source, out, len(out), vertices)
    if status < 0:
        raise explained(status, explain, *source)
    return tuple(ffi.unpack(out, vertices[0]))


def output(ctype: str, function: Callable[..., int], *args: object) -> Any:
    """Calls a C function whose last argument is its output."""
    out = ffi.new(ctype + " *")
    check(function(*args, out))
    return out[0]


def text(capacity: int, function: Callable[..., int], *args: object) -> str:
    """Calls a C function whose last two arguments are a text buffer and its capacity."""
    out = ffi.new("char[]", capacity)
    check(function(*args, out, capacity))
    return str(ffi.string(out).decode())


# Both directions go through Decimal, because int() and str() stop at 4,300 digits.
def to_digits(rank: SupportsIndex, status: int) -> bytes:
    if operator.index(rank) < 0:
        raise error(status, "a rank cannot be negative")
    return f"{Decimal(unsigned(rank, 2 * lib.TREEGRAY_MAX_VERTICES, status)):f}".encode()


def from_digits(vertices: int, function: Callable[..., int], *args: object) -> int:
    capacity = output("size_t", lib.treegray_decimal_capacity, vertices)
    return number(text(capacity, function, *args))


def number(digits: str) -> int:
    return int(Decimal(digits))
