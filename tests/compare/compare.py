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

import inputs


def ranked(folder, flags, text):
    command = [f"{folder}/bin/treegray", "rank", *flags]
    result = subprocess.run(command, input=text.encode(), capture_output=True, timeout=60)
    message = result.stderr.decode().splitlines()[-1:]
    return None if result.returncode else result.stdout.decode(), "".join(message)


def called(call, *arguments):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            return repr(call(*arguments)), "".join(str(warning.message) for warning in caught)
        except Exception as error:
            return None, f"{type(error).__name__}: {error}"


def observe(folder):
    """For each input: its area, its text, its result or None if it is refused, and any message."""
    import treegray

    for flags, text in inputs.files():
        area = "rank --symbols" if "--symbols" in flags else "rank"
        yield area, f"{text!r} {' '.join(flags)}", *ranked(folder, flags, text)
    # parse_tree only passes its text on to the C parser.
    for form, text in inputs.texts():
        yield "C parser", f"{text!r} {form}", *called(treegray.parse_tree, text, form)
    for use, call, name, make in inputs.objects(treegray):
        yield f"Python, {use}", name, *called(lambda call=call, make=make: call(make()))


def kind(old, new):
    """How two outcomes differ, if they do. A refusal's wording may change."""
    cause = re.sub(r"(line|column|position) \d+[:,] |'.*'|treegray: |;.*", "", new[1] or old[1])
    if old[0] == new[0]:
        return (
            None
            if old[0] is None or bool(old[1]) == bool(new[1])
            else (f"same result, with a {'new' if new[1] else 'lost'} notice: {cause}")
        )
    if new[0] is None:
        return f"NOW REFUSED: {cause}"
    notice = f"with a notice: {cause}" if new[1] else "in silence"
    if old[0] is None:
        return f"now read, {notice}" + ("" if new[1] else f", but was: {cause}")
    return f"ANOTHER RESULT, {notice}"


def outcomes(folder):
    command, env = [sys.executable, __file__, folder], {"PYTHONPATH": f"{folder}/python"}
    return json.loads(subprocess.check_output(command, env=os.environ | env))


def main(*folders):
    with ThreadPoolExecutor() as pool:
        olds, news = pool.map(outcomes, folders)
    found = defaultdict(list)
    for (area, example, *old), (_, _, *new) in zip(olds, news, strict=True):
        if difference := kind(old, new):
            # Each Python object is a kind of its own.
            found[area, difference, example * area.startswith("Python")].append((example, old, new))
    for (area, difference, _), cases in sorted(found.items()):
        example, old, new = min(cases, key=lambda case: len(case[0]))
        print(f"{area}: {difference} ({len(cases)})\n    {example}\n    was {old}\n    now {new}")
    print(f"{len(found)} kinds of difference in {len(news)} inputs")


if __name__ == "__main__":
    if len(sys.argv) == 2:
        json.dump(list(observe(sys.argv[1])), sys.stdout)
    else:
        main(*sys.argv[1:])
