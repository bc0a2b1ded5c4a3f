"""Prints each kind of difference between two installations, with its smallest example.

Usage: compare.py OLD NEW. Each folder holds bin/treegray and python/treegray. See scripts/compare.
"""

import json
import os
import re
import subprocess
import sys
import warnings
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import islice
from typing import NamedTuple

import inputs


class Outcome(NamedTuple):
    #: How it failed: an exit status, a signal or an exception's type. Empty if it did not.
    failure: str
    result: str
    #: The failure's message, or else any notice.
    message: str


def ending(code):
    return f"signal {-code}" if code < 0 else f"status {code}" if code else ""


def command_line(folder, arguments, text):
    command = [f"{folder}/bin/treegray", *arguments]
    run = subprocess.run(command, input=text.encode(), capture_output=True, timeout=60)
    failure, message = ending(run.returncode), "".join(run.stderr.decode().splitlines()[-1:])
    return Outcome(failure, "" if failure else run.stdout.decode(), message)


def called(call, *arguments):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            result = repr(call(*arguments))
        except KeyboardInterrupt:
            raise
        except BaseException as error:
            # A panic in the library is a treegray.Error too, which only its status tells apart.
            failure = f"{type(error).__name__} {getattr(error, 'status', '')}"
            return Outcome(failure.strip(), "", str(error))
    return Outcome("", result, "".join(str(warning.message) for warning in caught))


def trials(folder):
    """For each input: its area, its text, and a function that gives its outcome."""
    import treegray

    for arguments, text in inputs.files():
        area = arguments[0] + " --symbols" * ("--symbols" in arguments)
        example = f"{text!r} {' '.join(arguments[1:])}"
        yield area, example, partial(command_line, folder, arguments, text)
    # parse_tree only passes its text on to the C parser.
    for form, text in inputs.texts():
        yield "C parser", f"{text!r} {form}", partial(called, treegray.parse_tree, text, form)
    for use, call, name, make in inputs.objects(treegray):
        yield f"Python, {use}", name, partial(called, lambda call=call, make=make: call(make()))


def observe(folder, start):
    """Prints each input before it is tried, and then its outcome, so that a crash shows where."""
    for area, example, trial in islice(trials(folder), start, None):
        print(json.dumps([area, example]), flush=True)
        print(json.dumps(trial()), flush=True)


def outcomes(folder):
    """Each input's area, text and outcome. After a crash, a new process takes the next input."""
    rows, env = [], os.environ | {"PYTHONPATH": f"{folder}/python"}
    while True:
        command = [sys.executable, __file__, "--observe", folder, str(len(rows) // 2)]
        run = subprocess.run(command, stdout=subprocess.PIPE, env=env)
        rows += map(json.loads, run.stdout.splitlines())
        if len(rows) % 2 == 0:
            run.check_returncode()
            return [(*rows[i], Outcome(*rows[i + 1])) for i in range(0, len(rows), 2)]
        rows.append([f"the process ended, by {ending(run.returncode) or 'status 0'}", "", ""])


def kind(old, new):
    """How two outcomes differ, if they do. A message's wording may change."""
    message = new.message or old.message
    cause = re.sub(r"(line|column|position) \d+[:,] |'.*'|treegray: |;.*", "", message)
    if old.failure and new.failure:
        return (
            None if old.failure == new.failure else f"FAILS WITH {new.failure}, not {old.failure}"
        )
    if new.failure:
        return f"NOW FAILS WITH {new.failure}: {cause}"
    notice = f"with a notice: {cause}" if new.message else "in silence"
    if old.failure:
        return f"now read, {notice}" + ("" if new.message else f", but was: {cause}")
    if old.result != new.result:
        return f"ANOTHER RESULT, {notice}"
    if bool(old.message) != bool(new.message):
        return f"same result, with a {'new' if new.message else 'lost'} notice: {cause}"
    return None


def main(*folders):
    with ThreadPoolExecutor() as pool:
        olds, news = pool.map(outcomes, folders)
    found = defaultdict(list)
    for (area, example, old), (_, _, new) in zip(olds, news, strict=True):
        if difference := kind(old, new):
            # Each Python object is a kind of its own.
            found[area, difference, example * area.startswith("Python")].append((example, old, new))
    for (area, difference, _), cases in sorted(found.items()):
        example, old, new = min(cases, key=lambda case: len(case[0]))
        print(f"{area}: {difference} ({len(cases)})\n    {example}")
        print(f"    was {[*old]}\n    now {[*new]}")
    print(f"{len(found)} kinds of difference in {len(news)} inputs")


if __name__ == "__main__":
    if sys.argv[1] == "--observe":
        observe(sys.argv[2], int(sys.argv[3]))
    else:
        main(*sys.argv[1:])
