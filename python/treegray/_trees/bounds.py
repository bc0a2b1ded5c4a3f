"""Choosing the order."""

import operator
from typing import Any, SupportsIndex, TypedDict

from .._core import bridge
from .._native import lib


class Bounds(TypedDict, total=False):
    """The keywords that pick the split order."""

    binary: bool
    max_height: int | None
    max_degree: int | None


def chosen(
    binary: bool, max_height: SupportsIndex | None, max_degree: SupportsIndex | None
) -> Bounds:
    """The keywords that were given, as plain values."""
    bounds: Bounds = {}
    if binary and max_degree is not None:
        raise bridge.error(lib.TREEGRAY_ERROR_DEGREE, "binary trees take no max_degree")
    if binary:
        bounds["binary"] = True
    if max_height is not None:
        bounds["max_height"] = _bound(max_height, lib.TREEGRAY_ERROR_HEIGHT, "max_height")
    if max_degree is not None:
        bounds["max_degree"] = _bound(max_degree, lib.TREEGRAY_ERROR_DEGREE, "max_degree")
    return bounds


def new_generator(vertices: int, bounds: Bounds) -> Any:
    height, degree = (
        lib.TREEGRAY_UNBOUNDED if bound is None else bound
        for bound in (bounds.get("max_height"), bounds.get("max_degree"))
    )
    ctype = "treegray_generator *"
    if "binary" in bounds:
        return bridge.output(ctype, lib.treegray_new_binary, vertices, height)
    if bounds:
        return bridge.output(ctype, lib.treegray_new_bounded, vertices, height, degree)
    return bridge.output(ctype, lib.treegray_new, vertices)


def _bound(value: SupportsIndex, status: int, name: str) -> int:
    if operator.index(value) < 0:
        raise bridge.error(status, f"{name} cannot be negative")
    return int(min(operator.index(value), lib.TREEGRAY_UNBOUNDED))
