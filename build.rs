//! Tells the tests and benchmarks which platform to compile their C programs for.

fn main() {
    for name in ["TARGET", "HOST"] {
        let triple = std::env::var(name).expect("cargo sets TARGET and HOST");
        println!("cargo::rustc-env=TREEGRAY_{name}={triple}");
    }
    println!("cargo::rerun-if-changed=build.rs");
}
