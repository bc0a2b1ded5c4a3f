"""The Rust programs in docs/, in a user's crate."""

from support import ROOT, blocks, promised, run


def test_documented_programs(source, tmp_path):
    manifest = '[package]\nname = "user"\nedition = "2024"\n[dependencies]\n'
    manifest += f'treegray = {{ path = "{source}", default-features = false }}\n'
    (tmp_path / "Cargo.toml").write_text(manifest)
    (tmp_path / "Cargo.lock").write_text((ROOT / "Cargo.lock").read_text())
    (tmp_path / "src").mkdir()
    for program in blocks("docs/binary.md", "rust"):
        (tmp_path / "src/main.rs").write_text(program)
        output = run("cargo", "run", "--quiet", cwd=tmp_path, CARGO_PROFILE_DEV_DEBUG=0)
        assert output.strip() == promised(program)
