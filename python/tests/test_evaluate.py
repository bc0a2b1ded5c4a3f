"""`evaluate`, against folding each expression alone."""

import copy
import enum
import pickle
import random
import signal
import sys
import tracemalloc
import zlib
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import count, islice

import pytest

from treegray import SKIP, Expressions

SYMBOLS = {"x": 0, "1": 0, "sin": 1, "+": 2}
FORMULAS = Expressions(SYMBOLS, vertices=8)


def text(one_in, symbol, *operands):
    """Writes calls, and rejects about one in so many."""
    value = f"{symbol}({','.join(operands)})"
    return SKIP if zlib.crc32(value.encode()) % one_in == 0 else value


SOME = partial(text, 9)


def folded(listing, join, *where):
    def strict(symbol, *operands):
        return SKIP if SKIP in operands else join(symbol, *operands)

    items = ((item, listing.fold(item, strict)) for item in listing.iter(*where))
    return [item for item in items if item[1] is not SKIP]


def random_listings():
    rng = random.Random(1)
    for _ in range(400):
        arities = [0, *(rng.choice([0, 1, 2, 2, 3, 4]) for _ in range(rng.randrange(4)))]
        rng.shuffle(arities)
        vertices, leaves = {"vertices": rng.randrange(9)}, {"leaves": rng.randrange(6)}
        operators = {"operators": rng.randrange(4)}
        sizes = [vertices, operators, vertices | leaves, leaves | operators]
        sizes += [leaves] * (1 not in arities)
        listing = Expressions(dict(enumerate(arities)), **rng.choice(sizes))
        if listing.count() < 3000:
            yield listing, partial(text, rng.choice([2, 5, 20, 2**40])), rng


def test_random_listings_in_shards():
    total = 0
    for listing, join, rng in random_listings():
        want, shards = folded(listing, join), rng.randrange(2, 12)
        assert list(listing.evaluate(join)) == want
        for shard in [(index, shards) for index in range(shards)]:
            assert list(listing.evaluate(join, shard)) == folded(listing, join, shard)
        total += len(want)
    assert total > 3000


def test_every_edge_of_a_shard_and_every_start():
    listing = Expressions(SYMBOLS, operators=3)
    want, shards = folded(listing, SOME), listing.count()
    assert shards / 4 < len(want) < shards * 3 / 4
    assert [item for i in range(shards) for item in listing.evaluate(SOME, (i, shards))] == want
    for start in range(shards):
        later = [item for item in want if listing.rank(item[0]) >= start]
        assert list(listing.evaluate(SOME, start=start)) == later


def test_each_prefix_is_joined_once_and_none_after_a_rejection():
    calls, prefixes = [], set()

    def join(symbol, *operands):
        calls.append(symbol)
        return SKIP if symbol == "sin" else None

    items = list(FORMULAS.evaluate(join))
    for item in FORMULAS:
        prefixes |= {item[: end + 1] for end in range(len(item)) if "sin" not in item[:end]}
    assert items == [] and len(calls) == len(prefixes)


def test_none_is_a_value_and_skip_is_one_object():
    assert list(FORMULAS.evaluate(lambda *_: None)) == [(item, None) for item in FORMULAS]
    for protocol in range(6):
        data = pickle.dumps(SKIP, protocol)
        assert pickle.loads(data) is copy.deepcopy(SKIP) is SKIP and b"treegray._" not in data


def test_long_expressions_need_no_recursion():
    items = Expressions([0, 1], vertices=1200).evaluate(lambda _, depth=0: depth + 1)
    assert [value for _, value in items] == [1200]


@pytest.mark.parametrize("kind", [ZeroDivisionError, SystemExit, GeneratorExit, StopIteration])
def test_an_exception_comes_in_its_turn_and_the_next_call_tries_again(kind):
    want = folded(FORMULAS, SOME)
    for index in [0, 1, 2, 100, len(want) - 1]:
        failures = [kind(), kind()]

        def join(*arguments, index=index, failures=failures):
            if (value := SOME(*arguments)) == want[index][1] and failures:
                raise failures.pop()
            return value

        items = FORMULAS.evaluate(join)
        assert list(islice(items, index)) == want[:index]
        for _ in range(2):
            with pytest.raises(RuntimeError if kind is StopIteration else kind):
                next(items)
        assert list(items) == want[index:]


def test_a_passing_failure_at_any_join_is_raised_once_and_loses_nothing():
    listing = Expressions(SYMBOLS, vertices=5)
    want = folded(listing, SOME)
    for kind, takes_an_item in [(OSError, False), (KeyboardInterrupt, False), (OSError, True)]:
        for fail_at in count():
            got, calls = [], count()

            def join(*arguments, state=(calls, fail_at, got, kind, takes_an_item)):
                if next(state[0]) == state[1]:
                    state[2].extend(islice(items, int(state[4])))  # noqa: B023, as a handler might
                    raise state[3]
                return SOME(*arguments)

            items = listing.evaluate(join)
            try:
                for item in items:
                    got.append(item)
            except kind:
                assert got + list(copy.copy(items)) == got + list(items) == want
            else:
                assert next(calls) == fail_at > 20
                break


def test_it_works_at_most_256_items_ahead():
    made = []

    def join(symbol, *sizes):
        if sum(sizes) == 7:
            made.append(symbol)
        return 1 + sum(sizes)

    ahead = [len(made) - taken for taken, _ in enumerate(FORMULAS.evaluate(join))]
    assert len(ahead) == len(made) == FORMULAS.count() and max(ahead) <= 256


def unpicklable(symbol, *operands):
    value = SOME(symbol, *(operand() for operand in operands))
    return SKIP if value is SKIP else lambda: value


@pytest.mark.parametrize("protocol", range(6))
def test_pickles_resume_at_every_place_whatever_the_values(protocol):
    listing = Expressions(SYMBOLS, operators=3)
    want, items = folded(listing, SOME, (1, 2)), listing.evaluate(unpicklable, (1, 2))
    for taken in range(len(want) + 2):
        twin = pickle.loads(pickle.dumps(items, protocol))
        assert [(item, value()) for item, value in twin] == want[taken:]
        next(items, None)
    large = Expressions([0, 1, 2], operators=100).evaluate(partial(text, 2**40), (2, 3))
    next(large)
    assert next(pickle.loads(pickle.dumps(large, protocol))) == next(large)


def reject_the_whole(symbol, *sizes):
    return SKIP if sum(sizes) == 29 else 1 + sum(sizes)


def test_a_signal_stops_a_walk_that_rejects_everything_and_a_checkpoint_keeps_up():
    items = Expressions([0, 1, 2], vertices=30).evaluate(reject_the_whole)
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    starts = [0]
    try:
        while len(starts) < 4:
            with pytest.raises(KeyboardInterrupt):
                signal.setitimer(signal.ITIMER_REAL, 0.02)
                next(items)
            if (start := int(items.__getstate__()["start"], 16)) != starts[-1]:
                starts.append(start)
    finally:
        signal.signal(signal.SIGALRM, previous)
    assert starts == sorted(starts)


@pytest.mark.parametrize("whole", [None, SKIP])
def test_memory_does_not_grow(whole):
    listing = Expressions([0, 1, 2], vertices=14)
    items = listing.evaluate(lambda _, *sizes: whole if sum(sizes) == 13 else 1 + sum(sizes))
    tracemalloc.start()
    try:
        taken = sum(1 for _ in items)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert taken == (0 if whole is SKIP else 41835) and peak < 200_000


def test_threads_share_an_iterator():
    listing = Expressions(SYMBOLS, vertices=10)
    items = listing.evaluate(SOME)
    with ThreadPoolExecutor(4) as pool:
        got = [item for part in pool.map(list, [items] * 4) for item in part]
    assert sorted(got) == sorted(folded(listing, SOME))


class Quitter:
    def __call__(self, number, frame):
        del number, frame
        sys.exit(3)


def quit_once(number, frame):
    signal.signal(number, signal.SIG_IGN)
    sys.exit(3)


def quit_after_reading_the_stack(number, frame):
    while frame:
        frame = frame.f_back
    sys.exit(3)


def decorated(function):
    return lambda *arguments: function(*arguments)


def refuse(*_):
    raise ValueError


def refuse_in_frame(frame):
    raise ValueError(frame.f_lineno)


def refuse_for_caller():
    caller = sys._getframe(1)
    raise ValueError(caller.f_lineno)


@pytest.mark.parametrize(
    "fail",
    [
        partial(enum.IntEnum("Digit", "ONE"), 10),
        decorated(partial(int, "x")),
        partial(refuse, signal.SIGINT, None),
        lambda: refuse_in_frame(sys._getframe()),
        refuse_for_caller,
    ],
)
@pytest.mark.parametrize("handler", [signal.SIG_DFL, decorated(refuse), refuse])
def test_an_error_that_no_signal_caused_comes_in_its_turn(fail, handler):
    def join(symbol, *operands):
        return fail() if sum(operands) > 9 else sum(operands) or symbol

    items, got = Expressions({1: 0, 2: 0, 3: 0, "+": 2}, leaves=4).evaluate(join), []
    previous = signal.signal(signal.SIGTERM, handler)
    try:
        with pytest.raises(ValueError):
            for item in items:
                got.append(item)
    finally:
        signal.signal(signal.SIGTERM, previous)
    assert len(got) == 110


@pytest.mark.parametrize("shards", [1, 2, 5, 6, 7, 20, 2**64 - 1])
def test_shards_end_where_those_of_iter_do(shards):
    listing = Expressions([0, 1, 2], operators=2)
    for index in {*range(min(shards, 20)), shards // 2, shards - 1}:
        items = listing.evaluate(max_of, (index, shards))
        for twin in [pickle.loads(pickle.dumps(items)), items]:
            assert [item[0] for item in twin] == list(listing.iter((index, shards)))


def max_of(*values):
    return max(values)


@pytest.mark.parametrize(
    "handler",
    [
        lambda *_: sys.exit(3),
        Quitter(),
        partial(Quitter()),
        quit_once,
        decorated(quit_once),
        quit_after_reading_the_stack,
    ],
)
def test_a_handlers_exit_comes_at_once_and_loses_nothing(handler):
    calls, got = count(), []

    def join(*arguments):
        if next(calls) == 900:
            got.append("signal")
            signal.raise_signal(signal.SIGTERM)
        return SOME(*arguments)

    items, previous = FORMULAS.evaluate(join), signal.signal(signal.SIGTERM, handler)
    try:
        with pytest.raises(SystemExit):
            for item in items:
                got.append(item)
    finally:
        signal.signal(signal.SIGTERM, previous)
    assert got.pop() == "signal" and got + list(items) == folded(FORMULAS, SOME)


def quit_by_name(number, frame):
    number = signal.Signals(number).name
    sys.exit(number)


def quit_once_by_name(number, frame):
    signal.signal(number, signal.SIG_IGN)
    number = signal.Signals(number).name
    sys.exit(number)


def quit_with_new_arguments(number, frame, *_):
    number, frame = str(number), frame.f_lineno
    sys.exit(number)


def quit_once_without_arguments(number, frame):
    del number, frame
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    sys.exit(3)


def quit_with_another_tuple(*_):
    _ = signal.getitimer(signal.ITIMER_REAL)
    sys.exit(3)


def quit_after_a_helper_moves_the_frame(number, frame):
    def leave():
        nonlocal frame
        frame = frame.f_back

    leave()
    sys.exit(3)


@pytest.mark.parametrize(
    ("handler", "is_installed_first"),
    [
        (quit_by_name, False),
        (quit_once_by_name, False),
        (quit_with_new_arguments, False),
        (quit_once_without_arguments, True),
        (quit_with_another_tuple, False),
        (quit_after_a_helper_moves_the_frame, False),
    ],
)
def test_a_handler_may_do_anything_to_its_arguments(handler, is_installed_first):
    calls, got = count(), []

    def join(*arguments):
        if next(calls) == 900:
            got.append("signal")
            signal.signal(signal.SIGTERM, handler)
            signal.raise_signal(signal.SIGTERM)
        return SOME(*arguments)

    previous = signal.signal(signal.SIGTERM, handler if is_installed_first else signal.SIG_IGN)
    try:
        with pytest.raises(SystemExit):
            got.extend(items := FORMULAS.evaluate(join))
    finally:
        signal.signal(signal.SIGTERM, previous)
    assert got.pop() == "signal" and got + list(items) == folded(FORMULAS, SOME)


@pytest.mark.parametrize(
    ("symbols", "sizes", "most_bytes"),
    [
        ({number: number % 3 for number in range(65535)}, {"vertices": 100}, 40e6),
        ([0, 1], {"operators": 5000}, 20e6),
    ],
)
def test_the_first_item_and_a_copy_take_little_memory(symbols, sizes, most_bytes):
    listing = Expressions(symbols, **sizes)
    want = [(item, None) for item in islice(listing, 2)]
    tracemalloc.start()
    try:
        items = listing.evaluate(lambda *_: None)
        got = [next(items), *islice(copy.copy(items), 1)]
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert got == want and peak < most_bytes
