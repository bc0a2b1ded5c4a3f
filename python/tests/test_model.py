"""After every kind of call, a generator's current tree is that of a list of all the trees."""

import copy
import pickle
import random
import sys

import numpy as np
import pytest

import treegray
from treegray import Generator, Tracker

LISTINGS = [(11, {}), (11, {"binary": True}), (13, {"max_degree": 2}), (12, {"max_height": 3})]


class Model:
    def __init__(self, n, bounds, seed):
        self.trees = list(treegray.trees(n, **bounds))
        self.g, self.random = Generator(n, **bounds), random.Random(seed)
        self.rank, self.ranks = 0, range(len(self.trees))

    def some(self):
        return 1 + self.random.randrange(1 << self.random.randrange(11))

    def compare(self):
        assert self.g.current_tree() == self.trees[self.rank]

    def steps(self):
        way, step = self.random.choice([(1, self.g.next_move), (-1, self.g.prev_move)])
        for _ in range(self.some()):
            assert (step() is not None) == (self.rank + way in self.ranks)
            self.rank += way * (self.rank + way in self.ranks)
            self.compare()

    def batch(self):
        way, name = self.random.choice([(1, "next"), (-1, "prev")])
        k, n = self.some(), self.g.vertices
        outs = {
            "moves": np.empty((k, 4), np.uint32),
            "words": np.empty(k, np.uint64),
            "trees": np.empty((k, n), np.uint32),
            "columns": np.empty((k, n), np.uint8, order="F"),
        }
        kind = self.random.choice(list(outs))
        self.rank += way * getattr(self.g, f"{name}_{kind}")(outs[kind])

    def relinks(self):
        self.rank += self.g.next_relinks(Tracker(self.g), np.empty((self.some(), 4), np.uint32))

    def seek(self):
        self.rank = self.random.choice(self.ranks)
        self.g.seek(self.rank) if self.rank % 2 else self.g.seek_tree(self.trees[self.rank])

    def seek_end(self):
        self.rank = self.random.choice([self.ranks[0], self.ranks[-1]])
        self.g.seek_first() if self.rank == self.ranks[0] else self.g.seek_last()

    def seek_random(self):
        self.g.seek_random(seed := self.some())
        twin = copy.copy(self.g)
        twin.seek_random(seed)
        self.rank = twin.rank()

    def prune(self):
        if self.g.order == "nakano":
            length = self.random.randint(5, self.g.vertices)
            prefix = self.trees[self.rank][:length]
            later = (
                r for r in range(self.rank, self.ranks.stop) if self.trees[r][:length] != prefix
            )
            self.rank = next(later, self.rank)
            self.g.prune(length)

    def set_range(self):
        self.rank = self.random.randrange(len(self.trees))
        self.ranks = range(self.rank, min(self.rank + self.some(), len(self.trees)))
        self.g.set_range(self.ranks.start, self.ranks.stop)

    def set_shard(self):
        index, count = self.random.randrange(3), len(self.trees)
        self.rank, self.ranks = (
            index * count // 3,
            range(index * count // 3, (index + 1) * count // 3),
        )
        self.g.set_shard(index, 3)

    def clear_range(self):
        self.ranks = range(len(self.trees))
        self.g.clear_range()

    def set_cache_limit(self):
        self.g.set_cache_limit(self.some() << 12)

    def copy(self):
        ways = copy.copy, copy.deepcopy, lambda g: pickle.loads(pickle.dumps(g))
        self.g = self.random.choice(ways)(self.g)


@pytest.mark.parametrize(("n", "bounds"), LISTINGS)
def test_the_current_tree_follows_every_call(n, bounds):
    model = Model(n, bounds, seed=n)
    calls = [name for name in vars(Model) if name[0] != "_" and name not in ("some", "compare")]
    for name in model.random.choices(calls, k=600):
        for call in (name, "steps"):
            getattr(model, call)()
            model.compare()


@pytest.mark.parametrize("name", ["current_tree", "current_word", "next_move", "prev_move"])
def test_a_call_inside_a_call_leaves_its_result_alone(name):
    """A trace function stands in for a signal handler that runs before every line."""
    g, twin = Generator(9), Generator(9)

    def look_elsewhere(*_):
        here = g.rank()
        g.seek(700)
        getattr(g, name)()
        g.seek(here)
        return look_elsewhere

    for generator in (g, twin):
        generator.seek(100)
    previous = sys.gettrace()
    sys.settrace(look_elsewhere)
    try:
        got = [getattr(g, name)() for _ in range(5)]
    finally:
        sys.settrace(previous)
    assert got == [getattr(twin, name)() for _ in range(5)]
