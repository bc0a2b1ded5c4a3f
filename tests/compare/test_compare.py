"""compare.py on two stand-ins for the product, one of which has a crash planted for each input."""

import shutil
import sys
from pathlib import Path

from support import run

INPUTS = """
files = lambda: [(["rank"], text) for text in ["panic", "signal", "status", "same"]]
texts = lambda: [(None, text) for text in ["panic", "signal", "type", "exit", "same"]]
objects = lambda _: []
"""
COMMAND = """#!/bin/sh
case $(cat)-{0} in panic-new) exit 101;; signal-new) kill -SEGV $$;; status-new) exit 1;; esac
echo refused in {0} words >&2
exit 2
"""
PACKAGE = """
import os
class Error(ValueError):
    status = -13
def parse_tree(text, _):
    error = Error("{0}")
    if "{0}" == "new":
        error.status = -7 if text == "panic" else -13
        if text == "signal":
            os.kill(os.getpid(), 9)
        error = dict(type=IndexError(), exit=SystemExit(0)).get(text, error)
    raise error
"""


def test_each_way_to_crash_differs_from_a_refusal(tmp_path):
    shutil.copy(Path(__file__).with_name("compare.py"), tmp_path)
    (tmp_path / "inputs.py").write_text(INPUTS)
    for side in ["old", "new"]:
        for name, text in [("bin/treegray", COMMAND), ("python/treegray.py", PACKAGE)]:
            path = tmp_path / side / name
            path.parent.mkdir(parents=True)
            path.write_text(text.format(side))
            path.chmod(0o755)
    report = run(sys.executable, "compare.py", "old", "new", cwd=tmp_path).splitlines()
    assert [line for line in report if not line.startswith(" ")] == [
        "C parser: FAILS WITH Error -7, not Error -13 (1)",
        "C parser: FAILS WITH IndexError, not Error -13 (1)",
        "C parser: FAILS WITH SystemExit, not Error -13 (1)",
        "C parser: FAILS WITH the process ended, by signal 9, not Error -13 (1)",
        "rank: FAILS WITH signal 11, not status 2 (1)",
        "rank: FAILS WITH status 1, not status 2 (1)",
        "rank: FAILS WITH status 101, not status 2 (1)",
        "7 kinds of difference in 9 inputs",
    ]
