"""The Python programs in examples/ and docs/, against the installed package."""

import math

import pytest
from support import ROOT, blocks, promised, readme_trees, run


def test_documented_examples(python, tmp_path):
    for page in ["docs/python.md", "docs/binary.md", "docs/expressions.md", "python/README.md"]:
        assert run(python, "-m", "doctest", ROOT / page, cwd=tmp_path) == ""
    for source in blocks("docs/python.md", "python"):
        (tmp_path / "example.py").write_text(source)
        assert run(python, "example.py", cwd=tmp_path).strip() == promised(source)


def test_readme_example(python, tmp_path):
    assert run(python, "-c", blocks("README.md", "python")[0], cwd=tmp_path) == readme_trees()


def test_matrix_chain(python):
    example = ROOT / "examples/matrix_chain.py"
    assert run(python, example, 30, 35, 15, 5, 10, 20, 25) == "((0,(1,2)),((3,4),5)) 15125\n"
    assert run(python, example, 3, 4) == "0 0\n"


def test_formula(python):
    formula, value = run(python, ROOT / "examples/formula.py", 1.61803399, 8).split(" = ")
    assert value == "1.61803399\n"
    assert eval(formula, {"sqrt": math.sqrt, "square": lambda x: x * x}) == pytest.approx(1.618034)
