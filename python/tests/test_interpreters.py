"""Debuggers, the interpreter's exit, and interpreters without the GIL."""

import subprocess
import sys

import pytest

import treegray


def run(source):
    result = subprocess.run([sys.executable, "-c", source], capture_output=True, text=True)
    assert (result.returncode, result.stderr) == (0, "")


@pytest.mark.parametrize(
    "items",
    [
        treegray.trees,
        treegray.words,
        treegray.moves,
        lambda n: treegray.trees(n, encoding="sizes"),
        lambda n: treegray.bracketings(range(n), reverse=True),
        lambda n: treegray.Expressions([0, 1, 2], operators=n - 3),
    ],
)
def test_a_debugger_may_hold_every_frame(items):
    want, frames = list(items(7)), []
    sys.setprofile(lambda frame, *_: frames.append(frame))
    try:
        got = list(items(7))
    finally:
        sys.setprofile(None)
    assert got == want


@pytest.mark.parametrize(
    "use",
    [
        "treegray.count(5)",
        "sys.t = treegray.Tracker(treegray.Generator(5))",
        "sys.e = treegray.Expressions([0, 2], vertices=5)",
    ],
)
def test_the_library_outlives_its_handles(use):
    run(f"import sys, treegray; sys.k = dict(sys.modules); {use}")


WITHOUT_THE_GIL = """
import copy, sysconfig, time
from concurrent.futures import ThreadPoolExecutor

sysconfig.get_config_vars()["Py_GIL_DISABLED"] = 1
import treegray
from treegray._stream.source import Run, Source

class Racy:
    def __init__(self):
        self.taken = 0
    def __iter__(self):
        return self
    def __next__(self):
        item = self.taken
        if item == 200:
            raise StopIteration
        time.sleep(0.0002)
        self.taken = item + 1
        return item

class Once(Source):
    FIELD = "once"
    read = lambda self, place, size: ([Run(Racy(), iter([]))] * place, 0)
    save = load = None

items = treegray.Listing(Once(), 1)
with ThreadPoolExecutor(4) as pool:
    assert sorted(sum(pool.map(list, [items] * 4), [])) == list(range(200))
assert list(copy.copy(treegray.trees(3))) == [(0, 1, 1), (0, 1, 2)]
"""


def test_without_the_gil_threads_take_turns():
    """A run that lets other threads in, halfway through an item, stands in for such a build."""
    run(WITHOUT_THE_GIL)
