//! Tells the tests and benchmarks which platform to compile their C programs for, and stops a CMake
//! build that could not make the shared library.

use std::env::var;

fn main() {
    for name in ["TARGET", "HOST"] {
        let triple = var(name).expect("cargo sets TARGET and HOST");
        println!("cargo::rustc-env=TREEGRAY_{name}={triple}");
    }
    let is_static = var("CARGO_ENCODED_RUSTFLAGS").is_ok_and(|flags| flags.contains("+crt-static"));
    let is_linux = var("CARGO_CFG_TARGET_OS").is_ok_and(|os| os == "linux");
    if is_static && is_linux && var("TREEGRAY_NEEDS_SHARED").is_ok() {
        println!(
            "cargo::error=with +crt-static among its flags, Rust makes no shared library. Remove it \
            for this build: libtreegray.a links into a fully static program without it."
        );
    }
    // This also stops cargo from watching the package's files. Naming `build.rs` would make it
    // rebuild every time under CMake, whose copy of the manifest has no such file beside it.
    println!("cargo::rerun-if-env-changed=TREEGRAY_NEEDS_SHARED");
}
