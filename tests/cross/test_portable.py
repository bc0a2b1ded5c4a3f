"""Builds that have no vector kernels."""

from platforms import TARGETS, on
from support import ROOT, run


def test_unit_tests_pass_with_the_portable_kernels():
    folder = f"--target-dir={ROOT}/target/cross/portable"
    flags = {"RUSTFLAGS": "--cfg treegray_portable"}
    assert "result: ok" in run("cargo", "test", "--locked", "--lib", folder, cwd=ROOT, **flags)


@on("s390x")
def test_other_processors_get_no_warning(platform):
    where = [f"--target={TARGETS['s390x']}", f"--target-dir={platform.folder}/cargo"]
    output = run("cargo", "check", "--locked", "--lib", *where, cwd=ROOT, **platform.env)
    assert "Finished" in output and "(lib) generated" not in output
