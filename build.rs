//! Tells the tests and benchmarks how this build was made, so that they can build the libraries and
//! their C programs alike. It also stops a CMake build that could not make the shared library.

use std::env::var;

fn main() {
    for name in "TARGET HOST PROFILE OPT_LEVEL RUSTC_LINKER CARGO_ENCODED_RUSTFLAGS".split(' ') {
        println!("cargo::rustc-env=TREEGRAY_{name}={}", var(name).unwrap_or_default());
    }
    let is_static = var("CARGO_ENCODED_RUSTFLAGS").is_ok_and(|flags| flags.contains("+crt-static"));
    let is_linux = var("CARGO_CFG_TARGET_OS").is_ok_and(|os| os == "linux");
    if is_static && is_linux && var("TREEGRAY_NEEDS_SHARED").is_ok() {
        println!(
            "cargo::error=with +crt-static among its flags, Rust makes no shared library. Remove \
            that flag, or configure with -DTREEGRAY_BUILD_SHARED=OFF."
        );
    }
    // This also stops cargo from watching the package's files. Naming `build.rs` would make it
    // rebuild every time under CMake, whose copy of the manifest has no such file beside it.
    println!("cargo::rerun-if-env-changed=TREEGRAY_NEEDS_SHARED");
    // rustc reads this variable, but cargo does not by itself rebuild when it changes.
    println!("cargo::rerun-if-env-changed=MACOSX_DEPLOYMENT_TARGET");
}
