"""What is stored of the releases. Other tests read whatever files are there."""

import base64
import json
import zlib

from support import ROOT
from support.releases import RELEASES

FOLDER = ROOT / "tests/released"


def test_each_pickle_is_stored_once_and_none_is_lost():
    paths = {FOLDER / f"pickles_{n}.json" for n in RELEASES if RELEASES[n].has_own_pickles}
    assert set(FOLDER.glob("pickles_*")) == paths
    entries = [entry for path in paths for entry in json.loads(path.read_text())]
    pickles = {zlib.decompress(base64.b64decode(text)) for text, _ in entries}
    assert len(entries) == len(pickles) >= 569


def test_each_seed_is_stored_once_and_none_is_lost():
    rows = [row for path in FOLDER.glob("*seeds_*.tsv") for row in path.read_text().splitlines()]
    assert len(rows) == len({row.split("\t")[0] for row in rows}) >= 260
