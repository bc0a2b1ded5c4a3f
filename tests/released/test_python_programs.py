"""The Python tests of each release against today's package. Needs git's history."""

import ast
import shutil

import pytest
from support import ROOT, run
from support.releases import RELEASES


def names_in(node, use):
    names = (x for x in ast.walk(node) if isinstance(x, ast.Name))
    return {name.id for name in names if isinstance(name.ctx, use)}


def functions_in(source):
    """By name, each test function with the file's definitions that it uses, without layout."""
    definitions = {}
    for node in ast.parse(source).body:
        for name in [node.name] if hasattr(node, "name") else names_in(node, ast.Store):
            definitions.setdefault(name, []).append(node)

    def text(name):
        reached, left = {}, [name]
        while left:
            if (name := left.pop()) in definitions and name not in reached:
                reached[name] = "".join(map(ast.dump, definitions[name]))
                left += [used for node in definitions[name] for used in names_in(node, ast.Load)]
        return frozenset(reached.values())

    return {name: text(name) for name in definitions if name.startswith("test_")}


def released_tests():
    """By release, its tests that neither today's nor a later release's repeat, helpers and all."""
    today = (functions_in(path.read_text()) for path in ROOT.glob("python/tests/test_*.py"))
    seen, tests = {text for functions in today for text in functions.values()}, {}
    for number, release in reversed(RELEASES.items()):
        for path in release.files("python/tests"):
            for name, text in functions_in(release.corrected(path)).items():
                if text not in seen:
                    tests.setdefault(number, []).append(f"{path}::{name}")
                    seen.add(text)
    return tests


RELEASED_TESTS = released_tests()


@pytest.mark.parametrize("number", RELEASED_TESTS)
def test_a_releases_own_tests_pass(python, tmp_path, number):
    release = RELEASES[number]
    release.unpack(tmp_path, "python/tests", "tests")
    for path in release.files("python/tests"):
        (tmp_path / path).write_text(release.corrected(path))
    shutil.copy(ROOT / "python/tests/conftest.py", tmp_path)  # only for speed
    assert " passed" in run(python, "-m", "pytest", *RELEASED_TESTS[number], cwd=tmp_path)
