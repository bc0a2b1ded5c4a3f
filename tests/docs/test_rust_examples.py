"""The Rust programs in the README and docs/, in a user's crate."""

import re

from support import ROOT, blocks, promised, readme_trees, run, shell


def test_documented_programs(source, tmp_path):
    (tmp_path / "Cargo.toml").write_text('[package]\nname = "user"\nedition = "2024"\n')
    (tmp_path / "Cargo.lock").write_text((ROOT / "Cargo.lock").read_text())
    (tmp_path / "src").mkdir()
    (tmp_path / "src/main.rs").touch()
    (command,) = re.findall("`(cargo add .*?)`", (ROOT / "README.md").read_text())
    shell(command.replace("PATH_TO_THIS_CLONE", str(source)), cwd=tmp_path)

    def output(program):
        (tmp_path / "src/main.rs").write_text(program)
        return run("cargo", "run", "--quiet", cwd=tmp_path, CARGO_PROFILE_DEV_DEBUG=0)

    assert re.sub(r"[][,]", "", output(blocks("README.md", "rust")[0])) == readme_trees()
    for program in blocks("docs/binary.md", "rust"):
        assert output(program).strip() == promised(program)
