"""Interrupting, copying, pickling and forking lose nothing."""

import base64
import contextlib
import copy
import json
import os
import pickle
import pickletools
import runpy
import signal
import sys
import threading
import time
import zlib
from functools import partial
from itertools import count, islice
from pathlib import Path

import numpy as np
import pytest

import treegray
from treegray import Generator

RELEASED = Path(__file__).parents[2] / "tests/released"


def expressions(n, shard=None, size=None, **_):
    """Takes a size as `trees` does, and gives about as many items, of several lengths."""
    listing = treegray.Expressions([0, 1, 2], operators=min(n - 3 - n // 10, 7))
    return listing.iter(shard) if size is None else listing.column_batches(shard, size=size)


def formulas(n, shard=None, **_):
    """The same, with items of one length, which are built in another way."""
    return treegray.Expressions([0, 1, 2], vertices=n + 1).iter(shard)


def weigh(arity, *operands):
    weight = 1 + 2 * sum(operands[:1]) + sum(operands[1:])
    return treegray.SKIP if weight % 7 == 5 else weight


def values(n, shard=None, **_):
    """Expressions with values, and with some left out. An item takes many more calls."""
    return treegray.Expressions([0, 1, 2], vertices=n - 1).evaluate(weigh, shard)


def expression_batches(n, size=9, **options):
    return expressions(n, size=size, **options)


def bracketings(n, binary=True, **options):
    return treegray.bracketings(range(n), **options)


PLAIN = [
    treegray.trees,
    treegray.words,
    treegray.moves,
    partial(treegray.trees, encoding="pairs"),
    expressions,
    formulas,
    values,
    bracketings,
]
BATCHES = [
    expression_batches,
    treegray.column_batches,
    treegray.tree_batches,
    treegray.word_batches,
    treegray.move_batches,
]
DUPLICATES = [copy.copy, copy.deepcopy, lambda item: pickle.loads(pickle.dumps(item))]


def flat(items):
    return [row for item in items for row in (item.tolist() if hasattr(item, "shape") else [item])]


@pytest.mark.parametrize("options", [{}, {"reverse": True}, {"binary": True}], ids=str)
@pytest.mark.parametrize("listing", PLAIN + BATCHES)
def test_real_signals_lose_nothing(listing, options):
    options = options | ({"size": 300} if listing in BATCHES else {})
    want, interrupts = flat(listing(11, **options)), 0
    armed = False

    def interrupt(*_):
        nonlocal armed
        if armed:
            armed = False
            raise KeyboardInterrupt

    previous = signal.signal(signal.SIGALRM, interrupt)
    signal.setitimer(signal.ITIMER_REAL, 0.0003, 0.0003)
    try:
        while interrupts < 200:
            items, got, done = listing(11, **options), [], False
            while not done:
                try:
                    armed = True
                    got.extend(items)
                    armed, done = False, True
                except KeyboardInterrupt:
                    interrupts += 1
                    if interrupts % 5 == 0:
                        items = pickle.loads(pickle.dumps(items))
            assert flat(got) == want
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)


def test_checkpoints_in_a_real_signal_handler():
    want, saved = list(treegray.words(14)), []
    items, got = treegray.words(14), []

    def save(*_):
        saved.append((len(got), pickle.dumps(items)))
        signal.setitimer(signal.ITIMER_REAL, 0.0005)

    previous = signal.signal(signal.SIGALRM, save)
    signal.setitimer(signal.ITIMER_REAL, 0.0005)
    try:
        got.extend(items)
    finally:
        signal.signal(signal.SIGALRM, signal.SIG_IGN)
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
    assert got == want and saved
    for taken, data in saved:
        assert list(islice(pickle.loads(data), 3)) == want[taken : taken + 3]


def test_a_real_signal_handler_takes_items():
    want = sorted(treegray.words(14))
    for _ in range(10):
        items, got, stolen = treegray.words(14), [], []

        def steal(*_, items=items, stolen=stolen):
            stolen.extend(islice(items, 1))
            signal.setitimer(signal.ITIMER_REAL, 0.0001)

        previous = signal.signal(signal.SIGALRM, steal)
        signal.setitimer(signal.ITIMER_REAL, 0.0001)
        try:
            got.extend(items)
        finally:
            signal.signal(signal.SIGALRM, signal.SIG_IGN)
            signal.setitimer(signal.ITIMER_REAL, 0)
            signal.signal(signal.SIGALRM, previous)
        assert stolen and sorted(got + stolen) == want


@pytest.mark.parametrize(
    "make",
    [lambda: treegray.word_batches(5, size=4), lambda: treegray.samples(30, 4, seed=1)],
    ids=["batches", "samples"],
)
@pytest.mark.parametrize("handler_fails", [False, True])
def test_a_handler_at_any_line_loses_nothing(make, handler_fails, monkeypatch):
    """Python 3.10 also runs handlers on jumps, so between a test and the line that it guards."""
    want = sorted(flat(make()))

    def fail(*_):
        raise MemoryError

    for strike_at in count():
        items, got, lines = make(), [], count()

        def strike(frame, event, _, items=items, got=got, state=(lines, strike_at)):
            if not frame.f_globals["__name__"].startswith("treegray"):
                return None
            if event == "line" and next(state[0]) == state[1]:
                with monkeypatch.context() as patch, contextlib.suppress(MemoryError):
                    if handler_fails:  # after it has read, and before it can keep what it read
                        patch.setattr(treegray._stream.iterator, "Batch", fail)
                    got.extend(islice(items, 1))
            return strike

        sys.settrace(strike)
        try:
            for item in items:
                got.append(item)
        finally:
            sys.settrace(None)
        assert sorted(flat(got)) == want
        if next(lines) <= strike_at:
            break
    assert strike_at > 20


@pytest.mark.parametrize("action", [*DUPLICATES, next])
@pytest.mark.parametrize("listing", PLAIN + BATCHES)
def test_a_handler_at_any_call_loses_nothing(listing, action):
    size, options = (6, {}) if listing in PLAIN else (7, {"size": 50})
    want = flat(listing(size, **options))
    for strike_at in count():
        items, got, events, copies = listing(size, **options), [], count(), []

        def strike(frame, event, _, items=items, got=got, state=(events, strike_at, copies)):
            is_ours = frame.f_globals["__name__"].startswith("treegray")
            if is_ours and event in ("call", "c_return") and next(state[0]) == state[1]:
                if action is next:
                    got.extend(islice(items, 1))
                else:
                    state[2].append(flat([*got, *action(items)]))

        sys.setprofile(strike)
        try:
            for item in items:
                got.append(item)
        finally:
            sys.setprofile(None)
        assert flat(got) == want and copies in ([], [want])
        if next(events) <= strike_at:
            break
    assert strike_at > 20


@pytest.mark.parametrize("listing", PLAIN + BATCHES)
def test_a_failure_at_any_call_loses_nothing(listing):
    options = {"shard": (1, 2)} | ({"size": 50} if listing in BATCHES else {})
    want = flat(listing(6 if listing in PLAIN else 8, **options))
    for fail_at in count():
        items, got, events = listing(6 if listing in PLAIN else 8, **options), [], count()

        def fail(frame, event, _, events=events, fail_at=fail_at):
            is_ours = frame.f_globals["__name__"].startswith("treegray")
            if is_ours and event in ("call", "c_return") and next(events) == fail_at:
                raise MemoryError

        sys.setprofile(fail)
        try:
            got.extend(items)
            break
        except MemoryError:
            assert flat(got + list(copy.copy(items))) == flat(got + list(items)) == want
        finally:
            sys.setprofile(None)
    assert fail_at > 20


@pytest.mark.parametrize("file", sorted(RELEASED.glob("pickles_*")), ids=lambda path: path.stem)
def test_released_pickles_resume(file):
    digest = runpy.run_path(RELEASED / "write_pickles.py")["digest"]
    entries = json.loads(file.read_text())
    assert len(entries) >= 32
    for data, want in entries:
        old = pickle.loads(zlib.decompress(base64.b64decode(data)))
        again = pickle.dumps(old)
        assert b"treegray._" not in again
        assert digest(old) == digest(pickle.loads(again)) == want


@pytest.mark.parametrize("protocol", range(6))
def test_new_pickles_are_small_public_and_versioned(protocol):
    things = [listing(20, max_height=9, shard=(1, 3)) for listing in PLAIN + BATCHES]
    for items in things:
        next(items)
    for thing in [*things, Generator(20), treegray.Tracker(Generator(20))]:
        data = pickle.dumps(thing, protocol)
        texts = [arg for _, arg, _ in pickletools.genops(data) if isinstance(arg, str)]
        assert len(data) < 800 and "version" in texts
        assert not any(
            "._" in text or "treegray _" in text or text[0] == "_" != text[1] for text in texts
        )
        if thing in things:
            assert flat([next(pickle.loads(data))]) == flat([next(thing)])
    with pytest.raises(treegray.Error, match="newer treegray"):
        Generator(3).__setstate__(Generator(3).__getstate__() | {"version": 3})


@pytest.mark.parametrize("duplicate", DUPLICATES)
def test_copies_keep_the_order_and_the_range(duplicate):
    g = Generator(60, max_height=5)
    g.set_shard(2, 7)
    g.seek_random(1)
    twin = duplicate(g)
    assert (twin.range(), twin.count()) == (g.range(), g.count())
    assert list(islice(treegray.moves(twin), 999)) == list(islice(treegray.moves(g), 999))
    twin.next_move()
    assert twin.rank() == g.rank() + 1


class Search(Generator):
    __slots__ = ("best",)

    def __init__(self):
        super().__init__(9)
        self.found, self.best, self.itself = [1], [2], self


class Ids(treegray.Tracker):
    pass


@pytest.mark.parametrize("duplicate", DUPLICATES)
def test_subclasses_keep_their_attributes(duplicate):
    search, ids = Search(), Ids(Generator(4))
    search.seek(5)
    ids.names, is_shallow = ["root"], duplicate is copy.copy
    twin = duplicate(search)
    assert (type(twin), twin.rank(), twin.found, twin.best) == (Search, 5, [1], [2])
    assert (twin.found is search.found) == (twin.best is search.best) == is_shallow
    assert twin.itself is (search if is_shallow else twin)
    assert duplicate(ids).names == ["root"]
    search.unpicklable = threading.Lock()
    assert next(duplicate(treegray.trees(search))) == search.current_tree()


@pytest.mark.parametrize("table", sorted(RELEASED.glob("seeds_*.tsv")), ids=lambda path: path.stem)
def test_released_seeds_pick_the_same_trees(table):
    classes = runpy.run_path(RELEASED / "write_seeds.py")["CLASSES"]
    for index, row in enumerate(table.read_text().splitlines()):
        words = row.split()
        generator = Generator(int(words[0]), **classes[index // 5])
        generator.set_shard(1, 3)
        generator.seek_random(int(words[2]))
        assert generator.rank() == int(words[-1])


@pytest.mark.parametrize("duplicate", DUPLICATES)
def test_tracker_copies_are_independent(duplicate):
    moves, tracker = list(treegray.moves(7)), treegray.Tracker(Generator(7))
    for move in moves[:70]:
        tracker.apply(move)
    twin = duplicate(tracker)
    assert twin.preorder() == tracker.preorder() != sorted(tracker.preorder())
    assert [twin.apply(m) for m in moves[70:]] == [tracker.apply(m) for m in moves[70:]]


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_fork_during_a_call_raises_in_the_child():
    busy, idle, stop = Generator(30), Generator(5), threading.Event()

    def work():
        out = np.empty(1 << 22, "uint64")
        while not stop.is_set():
            busy.next_words(out)

    def child():
        signal.alarm(60)
        try:
            busy.rank()
        except RuntimeError:
            return 7 if idle.next_move() else 1
        return 0

    thread = threading.Thread(target=work)
    thread.start()
    try:
        for _ in range(200):
            if (pid := os.fork()) == 0:
                try:
                    os._exit(child())
                finally:
                    os._exit(1)
            if code := os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]):
                break
    finally:
        stop.set()
        thread.join()
    assert code == 7 and busy.rank() > 0


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_child_counts_again_what_another_thread_was_counting():
    assert any(forks_while_counting(n) for n in range(600, 620))


def forks_while_counting(n):
    """Checks a child's sample, and returns whether the count was still going on at the fork."""
    # These share their tables, which have no exact counts yet.
    items = treegray.samples(n, 1, seed=1, max_height=21)
    thread = threading.Thread(target=partial(treegray.count, n, max_height=21))

    def time_of_other_threads():
        return time.process_time() - time.thread_time()

    # The thread needs well under a millisecond of its own time to reach the counting.
    counting_at = time_of_other_threads() + 0.005
    thread.start()
    while thread.is_alive() and time_of_other_threads() < counting_at:
        time.sleep(0.001)
    if (pid := os.fork()) == 0:
        try:
            signal.signal(signal.SIGALRM, signal.SIG_DFL)
            signal.alarm(60)
            os._exit(len(next(items)) != n)
        finally:
            os._exit(1)
    was_counting = thread.is_alive()
    thread.join()
    assert os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]) == 0
    return was_counting


def test_a_pickle_from_an_unknown_source_needs_a_newer_release():
    data = pickle.dumps(treegray.samples(5, 2)).replace(b"sampled_vertices", b"sampled_whatever")
    with pytest.raises(treegray.Error, match="newer treegray"):
        list(map(pickle.loads, [data]))


@pytest.mark.parametrize("protocol", [0, 4])
def test_functions_classes_and_methods_pickle_by_their_public_names(protocol):
    things = runpy.run_path(RELEASED / "named_things.py")["named_things"]()
    assert {"trees", "Skip", "Generator.seek", "Listing.__next__"} < set(things)
    for thing in things.values():
        data = pickle.dumps(thing, protocol)
        assert pickle.loads(data) is thing and b"treegray._" not in data
