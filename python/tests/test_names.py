"""Private names stay out of users' way."""

import importlib.util
import inspect
import sys
import typing

import numpy as np
from numpy.typing import NDArray

import treegray


def public_functions():
    for thing in (getattr(treegray, name) for name in treegray.__all__):
        members = vars(thing).items() if inspect.isclass(thing) else [("", thing)]
        for name, member in members:
            member = getattr(member, "fget", None) or getattr(member, "_method", member)
            if inspect.isfunction(member) and (name.endswith("__") or not name.startswith("_")):
                yield member


def types_in(hint):
    yield typing.get_origin(hint) or hint
    for part in hint if isinstance(hint, list) else typing.get_args(hint):
        yield from types_in(part)


def test_no_public_signature_names_a_private_type():
    imported_late = {"np": np, "NDArray": NDArray, "Tracker": treegray.Tracker}
    found = {
        (function.__qualname__, kind)
        for function in public_functions()
        for hint in typing.get_type_hints(function, localns=imported_late).values()
        for kind in types_in(hint)
        if isinstance(kind, type)
    }
    assert [pair for pair in found if pair[1].__module__.startswith("treegray._")] == []
    assert ("Generator.next_relinks", treegray.Tracker) in found


def test_every_module_has_a_spec():
    names = [name for name in sys.modules if name.startswith("treegray._") and "native" not in name]
    assert "treegray._bridge" in names
    assert [importlib.util.find_spec(name).name for name in names] == names
