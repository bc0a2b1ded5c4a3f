//! Tells the tests and benchmarks which platform to compile their C programs for. For CMake and
//! maturin, it also stops a build that could not make the shared library, and gathers licences.

use std::env::{var, var_os};
use std::error::Error;
use std::fs;
use std::path::Path;
use std::process::Command;

fn main() {
    for name in ["TARGET", "HOST"] {
        let triple = var(name).expect("cargo sets TARGET and HOST");
        println!("cargo::rustc-env=TREEGRAY_{name}={triple}");
    }
    let is_static = var("CARGO_ENCODED_RUSTFLAGS").is_ok_and(|flags| flags.contains("+crt-static"));
    let is_linux = var("CARGO_CFG_TARGET_OS").is_ok_and(|os| os == "linux");
    if is_static && is_linux && var("TREEGRAY_NEEDS_SHARED").is_ok() {
        println!(
            "cargo::error=with +crt-static among its flags, Rust makes no shared library. Remove \
            that flag, or configure with -DTREEGRAY_BUILD_SHARED=OFF."
        );
    }
    // A failure is only a warning, since a distribution may keep its crates' licences elsewhere.
    if let Some(folder) = var_os("TREEGRAY_LICENSES")
        && let Err(error) = gather_licenses(Path::new(&folder))
    {
        println!("cargo::warning=the licences of other crates are incomplete: {error}");
    }
    // These also stop cargo from watching the package's files. Naming `build.rs` would make it
    // rebuild every time under CMake, whose copy of the manifest has no such file beside it.
    println!("cargo::rerun-if-env-changed=TREEGRAY_NEEDS_SHARED");
    println!("cargo::rerun-if-env-changed=TREEGRAY_LICENSES");
}

/// Copies the licence files of each crate that the C library links into a subfolder of `folder`.
/// A relative `folder` is taken from `OUT_DIR`.
fn gather_licenses(folder: &Path) -> Result<(), Box<dyn Error>> {
    let folder = Path::new(&var("OUT_DIR")?).join(folder);
    _ = fs::remove_dir_all(&folder);
    let target = var("TARGET")?;
    let linked = cargo(&["tree", "--edges=normal", "--prefix=none", "--target", &target])?;
    let metadata = cargo(&["metadata", "--format-version=1", "--filter-platform", &target])?;
    // In the metadata, each package's object opens with these two fields, and has one manifest path.
    for line in linked.lines().skip(1) {
        let (name, version) = line.trim_end_matches(" (*)").split_once(" v").ok_or(line)?;
        let version = version.split(' ').next().unwrap_or(version);
        let start = format!(r#"{{"name":"{name}","version":"{version}""#);
        let package = metadata.split_once(&start).ok_or(line)?.1;
        let path = package.split_once(r#""manifest_path":""#).and_then(|cut| cut.1.split_once('"'));
        let manifest = path.ok_or(line)?.0.replace(r"\\", r"\");
        let copies = folder.join(format!("{name}-{version}"));
        for file in fs::read_dir(Path::new(&manifest).parent().ok_or(line)?)? {
            let file = file?;
            if file.file_name().to_string_lossy().starts_with("LICENSE") {
                fs::create_dir_all(&copies)?;
                fs::write(copies.join(file.file_name()), fs::read(file.path())?)?;
            }
        }
        if !copies.exists() {
            println!("cargo::warning={name} has no licence file");
        }
    }
    Ok(())
}

/// Asks cargo about this package, without the command line's crates.
fn cargo(args: &[&str]) -> Result<String, Box<dyn Error>> {
    let mut command = Command::new(var("CARGO")?);
    command.args(args).args(["--no-default-features", "--color=never"]);
    command.arg("--manifest-path").arg(var("CARGO_MANIFEST_PATH")?);
    // Under CMake the manifest is a copy, and the config that names a vendor folder is not beside it.
    let output =
        command.current_dir(var_os("TREEGRAY_SOURCE_DIR").unwrap_or(".".into())).output()?;
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).replace('\n', " ").into());
    }
    Ok(String::from_utf8(output.stdout)?)
}
