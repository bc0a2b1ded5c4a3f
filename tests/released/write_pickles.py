"""Writes pickles_N.json. Run it as `write_pickles.py N`, with the package of release N.

Each entry has a compressed pickle, and a digest of what the pickled object went on to give.
A pickle that is stored already is left out, and if none is new, no file is written.
"""

import base64
import hashlib
import json
import pickle
import sys
import zlib
from functools import partial
from itertools import chain, islice
from pathlib import Path

import treegray


def plain_objects():
    for name in ["trees", "words", "moves"]:
        for reverse in [False, True]:
            for taken in [0, 500, 9999]:
                items = getattr(treegray, name)(9, shard=(1, 2), reverse=reverse)
                list(islice(items, taken))
                yield items
        yield getattr(treegray, name)(4, shard=(0, 8))
        for taken in [0, 2]:
            batches = getattr(treegray, name[:-1] + "_batches")(7, size=25)
            list(islice(batches, taken))
            yield batches
    for calls in [
        [("seek", 10**20)],
        [("set_cache_limit", 0), ("set_range", 10**20, 10**20 + 9), ("seek", 10**20 + 4)],
        [("set_shard", 1, 10**19), ("next_move",)],
        [("set_shard", 1, 3), ("clear_range",)],
        [("seek", 7), ("set_range", 5, 5)],
    ]:
        generator = treegray.Generator(40)
        for name, *args in calls:
            getattr(generator, name)(*args)
        yield generator


def bounded_objects():
    classes = [{"binary": True}, {"binary": True, "max_height": 7}, {"max_degree": 2}]
    for bounds in [*classes, {"max_height": 5, "max_degree": 3}]:
        for name in ["trees", "words", "moves"]:
            for reverse, taken in [(False, 0), (False, 70), (True, 3)]:
                options = {"shard": (1, 2), "reverse": reverse, **bounds}
                items = getattr(treegray, name)(10, **options)
                batches = getattr(treegray, name[:-1] + "_batches")(10, size=25, **options)
                list(islice(items, taken)), list(islice(batches, taken))
                yield from [items, batches]
        generator = treegray.Generator(70, **bounds)
        generator.set_shard(2, 7)
        generator.seek_random(5)
        yield generator
    yield treegray.trees(9, max_height=2, max_degree=2)
    tracker = treegray.Tracker(treegray.Generator(7))
    for move in islice(treegray.moves(7), 70):
        tracker.apply(move)
    yield tracker


def encoded_objects():
    for encoding in ["depths", "parents", "degrees", "sizes", "pairs", "full"]:
        for options, taken in [({}, 0), ({"reverse": True}, 3), ({"binary": True}, 600)]:
            options = {"encoding": encoding, "shard": (1, 2), **options}
            items = treegray.trees(9, **options)
            batches = treegray.column_batches(9, size=25, **options)
            list(islice(items, taken)), list(islice(batches, taken % 7))
            yield from [items, batches]
    for operands in ["a", "abcd", "abcdefghi", range(11)]:
        for options in [{}, {"reverse": True}, {"shard": (1, 3)}, {"max_height": 5}]:
            for taken in [0, 3, 700, 10**5]:
                items = treegray.bracketings(operands, **options)
                list(islice(items, taken))
                yield items
    for bounds in [{}, {"binary": True}, {"max_height": 5, "max_degree": 3}]:
        for n, taken in [(9, 0), (60, 2), (60, 9)]:
            items = treegray.samples(n, 6, seed=n + taken, **bounds)
            list(islice(items, taken))
            yield items


def expression_objects():
    formulas = {"x": 0, 1: 0, "sin": 1, ("f", 2.5): 3, "+": 2}
    for symbols, sizes in [
        (formulas, {"vertices": 7}),
        (dict(reversed(formulas.items())), {"vertices": 7}),
        (formulas, {"operators": 3}),
        (formulas, {"vertices": 8, "leaves": 4}),
        ([0, 3, 2], {"leaves": 8}),
        ({number: number % 3 for number in range(300)}, {"vertices": 2}),
    ]:
        listing = treegray.Expressions(symbols, **sizes)
        yield listing
        for taken in [0, 3, 300, 10**5]:
            streams = [iter(listing), listing.iter((1, 3), listing.count() // 2)]
            streams.append(listing.samples(6, seed=taken))
            if len(symbols) < 256:
                streams.append(listing.column_batches((1, 2), size=25))
            for items in streams:
                list(islice(items, taken))
                yield items
    large = treegray.Expressions(formulas, operators=60)
    yield from [large.iter(start=large.count() - 99), large.samples(3, seed=2**64 - 1)]
    empty = treegray.Expressions([0, 2], vertices=4)
    yield from [empty, iter(empty)]


def evaluated_objects():
    """A join must be one that any program can load. This gives the greatest symbol."""
    listing = treegray.Expressions({(1,): 0, (4,): 0, (2,): 1, (3,): 2}, operators=4)
    for taken in [0, 3, 300, 10**5]:
        items = listing.evaluate(partial(max, (0,)), (1, 2))
        list(islice(items, taken))
        yield items
    yield [treegray.SKIP]


def future(thing):
    """What it goes on to give, as plain lists."""
    if isinstance(thing, treegray.Generator):
        walks = [treegray.trees(thing, reverse=reverse) for reverse in [False, True]]
        return [thing.rank(), *([treegray.rank(t) for t in islice(w, 80)] for w in walks)]
    if isinstance(thing, treegray.Tracker):
        return [thing.parents(), thing.preorder()]
    if isinstance(thing, list):
        return [item is treegray.SKIP for item in thing]
    return [item.tolist() if hasattr(item, "tolist") else item for item in thing]


def digest(thing):
    return hashlib.sha256(json.dumps(future(thing)).encode()).hexdigest()


if __name__ == "__main__":
    groups = plain_objects, bounded_objects, encoded_objects, expression_objects, evaluated_objects
    path = Path(__file__).with_name(f"pickles_{sys.argv[1]}.json")
    others = [other for other in path.parent.glob("pickles_*.json") if other != path]
    stored = (text for other in others for text, _ in json.loads(other.read_text()))
    seen, entries = {zlib.decompress(base64.b64decode(text)) for text in stored}, []
    for index, thing in enumerate(chain(*(group() for group in groups))):
        data = pickle.dumps(thing, protocol=index % 6)
        if data not in seen:
            seen.add(data)
            entries.append([base64.b64encode(zlib.compress(data)).decode(), digest(thing)])
    if entries:
        path.write_text(json.dumps(entries, indent=0) + "\n")
    else:
        print("Every pickle is stored already. Set has_own_pickles=False in releases.py.")
