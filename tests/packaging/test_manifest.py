"""What is derived from Cargo.toml, or must agree with it."""

import json
import re

from support import ROOT, blocks, linked_crates, run, shell


def test_the_list_of_other_crates_is_current():
    text = (ROOT / "LICENSE-THIRD-PARTY").read_text()
    rows = re.findall(r"^([a-z]\S*)  +(\S.*?)  +\S", text, re.M)
    assert sorted(rows) == sorted((name, license) for name, _, license in linked_crates())
    assert all("Apache-2.0" in license.split(" OR ") for _, license in rows)


def test_cmakes_copy_follows_tables_across_blank_lines(clone, tmp_path):
    checkout = clone()
    manifest = checkout / "Cargo.toml"
    manifest.write_text(manifest.read_text().replace("\n", "\n\n"))
    run("cmake", "-GNinja", "-S", checkout, "-B", tmp_path)
    metadata = run("cargo", "metadata", "-q", "--no-deps", cwd=tmp_path / "manifest")
    (package,) = json.loads(metadata)["packages"]
    assert [target["name"] for target in package["targets"]] == ["treegray", "build-script-build"]
    needed = {dependency["name"] for dependency in package["dependencies"]}
    assert needed and needed <= {name for name, _, _ in linked_crates()}


def test_vendoring_every_crate_serves_cargo_offline(clone, tmp_path):
    checkout = clone()
    shell(2 * blocks("docs/building.md", "sh")[2], cwd=checkout)  # a second run must do no harm
    moved = checkout.rename(tmp_path / "moved")
    # This reads every crate for every target, as the first step of pip's build does.
    metadata = run("cargo", "metadata", "-q", "--frozen", cwd=moved, CARGO_HOME=tmp_path / "empty")
    paths = [package["manifest_path"] for package in json.loads(metadata)["packages"]]
    assert len(paths) > 50 and all(path.startswith(str(moved)) for path in paths)
