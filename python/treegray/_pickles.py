"""The version field, and the attributes of subclasses, in every class's pickles."""

from typing import Any

from . import _bridge
from ._native import lib

# The format of the pickles that are written. Format 1 had no such field, and must still load.
_VERSION = 2


def stored(**fields: object) -> dict[str, Any]:
    """An object's state for a pickle."""
    return {"version": _VERSION, **fields}


def check_version(state: dict[str, Any]) -> None:
    if state["version"] != _VERSION:
        message = f"this pickle has format {state['version']}, which needs a newer treegray"
        raise _bridge.error(lib.TREEGRAY_ERROR_FORMAT, message)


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
