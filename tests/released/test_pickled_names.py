"""The names that each release's own source writes into pickles, against today's package."""

import shutil

import pytest
from support import ROOT, run
from support.releases import RELEASES

WRITE = """
import os, pickle, treegray
from named_things import named_things
things = named_things()
assert treegray.__file__.startswith(os.getcwd()) and "Generator.seek" in things
with open("names", "wb") as file:
    pickle.dump([(name, pickle.dumps(things[name], p)) for name in things for p in [0, 4]], file)
"""
LOAD = """
import operator, pathlib, pickle, sys
import treegray
for path in sys.argv[1:]:
    for name, data in pickle.loads(pathlib.Path(path).read_bytes()):
        assert pickle.loads(data) is operator.attrgetter(name)(treegray), name
print(len(set(treegray.trees(5))))
"""


@pytest.fixture(scope="module")
def files(python, tmp_path_factory):
    """Each release's Python source writes one, with today's compiled library under it."""
    (native,) = python.parents[1].glob("lib/*/site-packages/treegray/_native")
    folders = [tmp_path_factory.mktemp("release") for _ in RELEASES]
    for release, folder in zip(RELEASES.values(), folders, strict=True):
        release.unpack(folder, "python/treegray")
        shutil.copytree(native, folder / "python/treegray/_native")
        search = f"{folder}/python:{ROOT}/tests/released"
        run(python, "-c", WRITE, cwd=folder, PYTHONPATH=search)
    return [folder / "names" for folder in folders]


def test_they_load(python, files, tmp_path):
    assert run(python, "-c", LOAD, *files, cwd=tmp_path) == "14\n"


def test_they_load_under_pyinstaller(python, files, tmp_path):
    (tmp_path / "load.py").write_text(LOAD)
    run(python, "-m", "PyInstaller", "--exclude-module", "numpy", "load.py", cwd=tmp_path)
    assert run(tmp_path / "dist/load/load", *files) == "14\n"
