"""The other platforms, and how to build for each."""

import os
import re
from dataclasses import dataclass
from pathlib import Path

import pytest
from support import ROOT, run

HERE = Path(__file__).parent
# Each of these has a toolchain file here, from which the build must find the target for itself.
EMULATED = {
    "aarch64": "aarch64-unknown-linux-gnu",
    "aarch64-clang": "aarch64-unknown-linux-gnu",
    "i686": "i686-unknown-linux-gnu",
    "mingw": "x86_64-pc-windows-gnu",
}
TARGETS = EMULATED | {
    "macos": "aarch64-apple-darwin",
    "musl": "x86_64-unknown-linux-musl",
    "msvc": "x86_64-pc-windows-msvc",
    "s390x": "s390x-unknown-linux-gnu",
    "wasm": "wasm32-unknown-unknown",
}


@dataclass
class Platform:
    name: str
    folder: Path
    env: dict

    def setting(self, name):
        return re.search(rf"set\({name} (.*)\)", (HERE / f"{self.name}.cmake").read_text())[1]

    def build(self, source, name, *options):
        folder, toolchain = self.folder / name, f"--toolchain={HERE / self.name}.cmake"
        run("cmake", "-GNinja", "-S", source, "-B", folder, toolchain, *options, **self.env)
        run("cmake", "--build", folder, **self.env)
        return folder

    def cargo(self, command, *options):
        """Makes a release build, and returns the folder that it is in."""
        target, folder = TARGETS[self.name], self.folder / "cargo"
        where = ["--target", target, "--target-dir", folder]
        run("cargo", command, "--release", "--locked", *where, *options, cwd=ROOT, **self.env)
        return folder / target / "release"


def rust_for(target, folder):
    """The environment for cargo: rustup's target, or else Debian's Rust and its sources."""
    libdir = run("rustc", "--print", "target-libdir", "--target", target).strip()
    if any(Path(libdir).glob("libstd-*")):
        return {}
    (folder / "bin").mkdir(parents=True, exist_ok=True)
    for tool in ["cargo", "rustc"]:
        run("ln", "-sf", f"/usr/bin/{tool}", folder / "bin")
    env = {"PATH": f"{folder}/bin:{os.environ['PATH']}", "RUSTC_BOOTSTRAP": "1"}
    if "windows-gnu" in target:
        # Every MinGW link starts and ends with these, and cargo does not build them.
        for name in ["rsbegin", "rsend"]:
            source = f"/usr/lib/rustlib/src/rust/library/rtstartup/{name}.rs"
            run("rustc", "--target", target, "--emit=obj", "-O", source, cwd=folder, **env)
        env["CARGO_ENCODED_RUSTFLAGS"] = f"-Lnative={folder}"
    if "wasm" in target:
        # Debian's Rust has no linker of its own.
        env["CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER"] = "wasm-ld"
    panic = "panic_abort" if "wasm" in target else "panic_unwind"
    return env | {"CARGO_UNSTABLE_BUILD_STD": f"std,{panic}"}


def on(*names):
    """One worker takes all of a platform's tests, since they share its folder."""
    groups = [pytest.param(name, marks=pytest.mark.xdist_group(name)) for name in names]
    return pytest.mark.parametrize("platform", groups, indirect=True)


def c_api():
    return set(re.findall(r"\b(treegray_\w+)\(", (ROOT / "include/treegray.h").read_text()))
