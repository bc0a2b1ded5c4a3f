"""The seeded inputs of compare.py. None is made by treegray, so every version gets the same."""

import array
import collections
import random
import re
from types import MappingProxyType

import numpy as np

LABELS = [
    ["", "a", "b c", "'x,y'", "Ab_1"],
    ["1", "2", "17"],
    ["1E", "2F", "3", "4e5"],
    ["a*b", "é"],
]
LENGTHS = [
    [""],
    ["", ":1"],
    [":0", ":2"],
    [":0.5", ":1e-3"],
    [":0,5", ":1,25"],
    ["", "[&x=1]", "#1"],
    [":1{0}", ":{0,0.1}", "[&r={1,2}]"],
]
TITLES = [
    "Trees",
    "v0,v1,v2",
    "Table 1",
    "[Made by X, version 2]",
    "# note",
    "#note",
    "5 1",
    ",0,1,2",
]
STRAYS = [*"01 ,;\t()[]'\"#x", "#NV", "#N/A", "0.5", "10", "\n", "\ufeff", "# note", "NA", "t1\t"]
SYMBOLS = "x y sin/1 +/2"


def grown(rng, size, degrees):
    """A tree as nested lists, with so many inner vertices."""
    if size == 0:
        return []
    shares = [0] * rng.choice(degrees)
    for _ in range(size - 1):
        shares[rng.randrange(len(shares))] += 1
    return [grown(rng, share, degrees) for share in shares]


def preorder(tree, depth=0):
    yield depth, len(tree)
    for child in tree:
        yield from preorder(child, depth + 1)


def writer(rng, form):
    """A function that writes random trees in one format and one style."""
    labels, lengths = rng.choice(LABELS), rng.choice(LENGTHS)
    gap, frame = rng.choice([" ", ",", ", ", ";", "\t"]), rng.choice(["{}", "{}", "[{}]", '"{}"'])

    def newick(tree, is_root=True):
        inside = f"({','.join(newick(x, False) for x in tree)})" if tree else rng.choice(labels)
        return inside + (rng.choice([";", ";", ""]) if is_root else rng.choice(lengths))

    def symbols(tree):
        name, parts = [rng.choice("xy"), "sin", "+"][len(tree)], [symbols(x) for x in tree]
        if form == "calls":
            return f"{name}({','.join(parts)})" if parts else name
        return gap.join([name, *parts] if form == "prefix" else [*parts, name])

    def write():
        degrees = (
            [2]
            if form == "binary"
            else [1, 2]
            if form in ("postfix", "prefix", "calls")
            else [1, 2, 3]
        )
        tree = grown(rng, rng.randrange(4), degrees)
        depths, arities = zip(*preorder(tree), strict=True)
        parents = [
            max((u + 1 for u in range(v) if depths[u] < d), default=0) for v, d in enumerate(depths)
        ]
        parens = re.sub("[, ]", "", str(tree))[1:-1].replace("[", "(").replace("]", ")")
        if form in ("depths", "parents", "degrees"):
            numbers = {"depths": depths, "parents": parents, "degrees": arities}[form]
            return frame.format(gap.join(map(str, numbers)))
        if form in ("postfix", "prefix", "calls"):
            return symbols(tree)
        plain = {
            "parens": parens,
            "bits": parens.replace("(", "1").replace(")", "0"),
            "brackets": str(tree),
        }
        return plain[form] if form in plain else newick(tree)

    return write


def spoilt(rng, text):
    at = rng.randrange(len(text) + 1)
    return rng.choice(
        [text, text[:at] + rng.choice(STRAYS) + text[at:], text[:at] + text[at + 1 :]]
    )


FORMS = ["depths", "parents", "degrees", "parens", "bits", "brackets", "binary", *["newick"] * 3]


def texts():
    rng = random.Random(1)
    for form in rng.choices(FORMS, k=60_000):
        yield rng.choice([form, None]), spoilt(rng, writer(rng, form)())


def files():
    rng = random.Random(2)
    for form in rng.choices([*FORMS, "postfix", "postfix", "prefix", "calls"], k=12_000):
        write, flags = writer(rng, form), ["--format", form]
        if form not in FORMS:
            flags += ["--symbols", SYMBOLS]
        elif rng.randrange(2):
            flags = ["--binary"] if form == "binary" else []
        items = [write() for _ in range(rng.randint(1, 3))]
        lines = rng.choice([items, items, items, [rng.choice(TITLES), *items], [str(items)]])
        yield ["rank", *flags], spoilt(rng, "\n".join(lines))
    for _ in range(2_000):
        cell = rng.choice(["{}", "{}", '"{}"', "{},", "t1\t{}"])
        lines = [cell.format(rng.choice([0, 7, 1234, ""])) for _ in range(rng.randint(1, 3))]
        yield ["unrank", "12"], spoilt(rng, "\n".join([rng.choice(["", *TITLES]), *lines]))


def custom(entries, **methods):
    """An object that iterates over these entries."""
    return type("Custom", (), {"__iter__": lambda _: iter(entries), **methods})()


def holders(values):
    """By name, functions that put these values into each kind of object."""
    n, index = len(values), lambda _, i: values[i]
    star = [[*values[1:]], *[[values[0]]] * (n - 1)]
    plain = [list, tuple, iter, set, collections.deque, np.array, bytes, str, dict.fromkeys]
    return {kind.__name__: lambda kind=kind: kind(values) for kind in plain} | {
        "array.array": lambda: array.array("i", values),
        "dict of positions": lambda: dict(enumerate(values)),
        "its values": lambda: dict(enumerate(values)).values(),
        "its proxy": lambda: MappingProxyType(dict(enumerate(values))),
        "NumPy row": lambda: np.array([values]),
        "NumPy floats": lambda: np.array(values, float),
        "NumPy record": lambda: np.array([tuple(values)], ",".join("O" * n))[0],
        "iterable": lambda: custom(values),
        "sequence": lambda: custom(values, __getitem__=index),
        "sequence with keys()": lambda: custom(values, __getitem__=index, keys=lambda _: range(n)),
        "indexed from 1": lambda: custom(values, __getitem__=lambda _, i: values[i - 1]),
        "graph with lists": lambda: custom(values, __getitem__=lambda _, v: star[values.index(v)]),
        "graph with dicts": lambda: custom(
            values, __getitem__=lambda _, v: dict.fromkeys(star[values.index(v)])
        ),
    }


def objects(treegray):
    """Each use of an object, its call, the object's name, and a function that makes it."""
    uses = [("a tree", treegray.rank, values) for values in ([0, 1, 2, 3], [0, 1, 1, 2])]
    if hasattr(treegray, "Expressions"):
        listing = treegray.Expressions({0: 0, 1: 0, 2: 2}, vertices=3)
        uses += [("an expression", listing.rank, values) for values in ([0, 1, 2], [1, 1, 2])]
        uses.append(
            ("a signature", lambda x: treegray.Expressions(x, vertices=5).count(), [0, 1, 2])
        )
    for use, call, values in uses:
        for name, make in holders(values).items():
            yield use, call, f"{name} of {values}", make
