"""Freeing an object must run no Python code, in which a signal handler's exception is lost."""

import copy
import gc
import signal
import sys
from itertools import islice

import pytest

import treegray

FORMULAS = treegray.Expressions({1: 0, 2: 0, "-": 1, "+": 2}, vertices=9)


def started(items):
    next(items)
    return items


MAKERS = {
    "generator": lambda: treegray.Generator(9, binary=True),
    "unrank": lambda: treegray.unrank(9, 5),
    "tracker": lambda: treegray.Tracker(treegray.Generator(9)),
    "trees": lambda: copy.copy(started(treegray.trees(9))),
    "trees of a generator": lambda: started(treegray.trees(treegray.Generator(9))),
    "columns": lambda: started(treegray.column_batches(9, size=5)),
    "bracketings": lambda: started(treegray.bracketings("abcdefg")),
    "samples": lambda: started(treegray.samples(9, 5, seed=1)),
    "expressions": lambda: started(iter(treegray.Expressions([0, 2], leaves=5))),
    "evaluate": lambda: list(islice(FORMULAS.evaluate(lambda *_: 0, (1, 3)), 3)),
}


@pytest.mark.parametrize("make", MAKERS.values(), ids=MAKERS)
def test_no_signal_is_lost(make, monkeypatch):
    lost = []
    monkeypatch.setattr(sys, "unraisablehook", lambda report: lost.append(repr(report.object)))
    make(), gc.collect()  # an import, or another test's garbage, may run finalisers
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        for attempt in range(500):
            try:
                signal.setitimer(signal.ITIMER_REAL, (50 + attempt) * 1e-6)
                while not lost:
                    make()
            except KeyboardInterrupt:
                pass
            assert lost == []
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
