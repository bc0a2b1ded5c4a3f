"""More ways to get the Python package than `pip install .`, which the `python` fixture covers."""

import pytest
from support import check_licenses, environment, run

WALK = "import treegray; print(len(set(treegray.trees(5))))"


def test_wheel_needs_neither_rust_nor_numpy(wheel, tmp_path):
    scripts = environment(tmp_path / "venv")
    run(scripts / "pip", "install", wheel, PATH=scripts)
    assert run(scripts / "python", "-c", WALK, cwd=tmp_path) == "14\n"
    check_licenses(next(tmp_path.glob("venv/lib/*/site-packages/treegray/licenses")))


@pytest.mark.usefixtures("unoptimised")
def test_git_url(source, tmp_path):
    scripts = environment(tmp_path / "venv")
    run(scripts / "pip", "install", f"git+{source.as_uri()}")
    assert run(scripts / "python", "-c", WALK, cwd=tmp_path) == "14\n"
