"""`help()` is enough to use the package."""

import doctest
import inspect
import re

import pytest

import treegray

PUBLIC = [
    thing
    for thing in map(vars(treegray).get, treegray.__all__)
    if callable(thing) and thing.__module__.startswith("treegray")
]


@pytest.mark.parametrize("thing", [treegray, *PUBLIC], ids=lambda thing: thing.__name__)
def test_examples_run(thing):
    runner = doctest.DocTestRunner()
    finder = doctest.DocTestFinder(recurse=thing is not treegray)
    tests = finder.find(thing, thing.__name__, module=False, globs=dict(vars(treegray)))
    assert tests[0].name == thing.__name__ and tests[0].examples
    for test in tests:
        assert runner.run(test).failed == 0


@pytest.mark.parametrize("thing", PUBLIC, ids=lambda thing: thing.__name__)
def test_every_parameter_is_described(thing):
    if thing is not treegray.Error:  # its arguments are those of any exception
        for name in inspect.signature(thing).parameters:
            assert re.search(rf"^ +{name}: |``{name}``", thing.__doc__, re.M), name
