"""What goes into every pickle: public names only, a version, and the attributes of subclasses."""

from collections.abc import Iterable
from typing import Any

from .._native import lib
from . import bridge

# The format of the pickles that are written. Format 1 had no such field, and must still load.
_VERSION = 2


def make_public(things: Iterable[Any]) -> None:
    """Gives functions, classes and methods the module ``treegray``, which pickles then name."""
    for thing in things:
        if str(getattr(thing, "__module__", "")).startswith("treegray._"):
            thing.__module__ = "treegray"
            if isinstance(thing, type):
                make_public(filter(callable, vars(thing).values()))


def stored(**fields: object) -> dict[str, Any]:
    """An object's state for a pickle."""
    return {"version": _VERSION, **fields}


def check_version(state: dict[str, Any]) -> None:
    if state["version"] != _VERSION:
        raise too_new(f"has format {state['version']}")


def too_new(sign: str) -> Exception:
    message = f"this pickle {sign}, which needs a newer treegray"
    return bridge.error(lib.TREEGRAY_ERROR_FORMAT, message)


def attributes(thing: object, own: tuple[str, ...]) -> dict[str, Any]:
    """What a subclass or a user has set on an object, in its dictionary or in slots."""
    found = {name: value for name, value in vars(thing).items() if name not in own}
    for kind in type(thing).__mro__:
        if "__slots__" in vars(kind):
            for name, slot in vars(kind).items():
                if type(slot).__name__ == "member_descriptor" and hasattr(thing, name):
                    found[name] = getattr(thing, name)
    return found


def extras(thing: object, base: type, own: tuple[str, ...]) -> dict[str, Any]:
    """The pickle's field for ``attributes``, unless a subclass has its own ``__getstate__``."""
    chooses = getattr(type(thing), "__getstate__", None) is not vars(base)["__getstate__"]
    found = {} if chooses else attributes(thing, own)
    return {"attributes": found} if found else {}


def restore(thing: object, found: dict[str, Any]) -> None:
    for name, value in found.items():
        object.__setattr__(thing, name, value)
