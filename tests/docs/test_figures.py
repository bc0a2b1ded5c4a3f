"""The README repeats some figures of docs/performance.md, which repeats the benchmark's rows."""

import re

from support import ROOT

SPEED = re.search(r"(?s)## Speed\n(.*?)\n## ", (ROOT / "README.md").read_text())[1]


def rows(text):
    """The cells of each line of a table that has a time as its third. An empty one is as above."""
    last = []
    for line in re.findall(r"^\|(.*)\|$", text, re.M):
        cells = [cell.strip().removesuffix(" ns") for cell in line.split("|")]
        last = [cell or last[i] for i, cell in enumerate(cells)]
        if len(last) > 3 and re.fullmatch(r"[\d.,]+", last[2]):
            yield last


PUBLISHED = list(rows((ROOT / "docs/performance.md").read_text()))


def times(job, baseline):
    """Those of treegray and the baseline, in the job's first row with that baseline."""
    return next((row[2], row[4]) for row in PUBLISHED if (row[0], row[3]) == (job, baseline))


def test_the_readmes_table():
    table = list(rows(SPEED))
    assert len(table) == 3
    for job, _, ours, by_hand in table:
        assert (ours, by_hand) == times(job, "an inline loop")


def test_the_readmes_prose():
    prose = " ".join(SPEED.split())
    _, tuned = times("Read two depths of each tree", "a tuned library")
    _, tails = times("Find each tree's height", "a table of tails")
    python = times("List the trees with 13 vertices", "Sage's `DyckWords`")
    ours, sage = (float(time.replace(",", "")) for time in python)
    assert f"same two calls takes {tuned} ns" in prose and f"heights in {tails} ns" in prose
    assert f"{sage / ours:.0f} times as fast as Sage" in prose


def test_the_published_rows_are_the_benchmarks():
    source = (ROOT / "benches/speed/rows.rs").read_text().partition("const WATCHED")[0]
    names = re.findall(r'^    \w+!\("(.* \| .*?)",', source, re.M)
    assert names == list(dict.fromkeys(f"{row[0]} | {row[1]}" for row in PUBLISHED))
