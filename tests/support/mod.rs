//! Builds the libraries, and C and C++ programs against them.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX, EXE_SUFFIX};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const IS_MSVC: bool = cfg!(target_env = "msvc");

/// What the static library needs of the system.
const SYSTEM_LIBRARIES: &[&str] = match (cfg!(windows), cfg!(target_os = "linux")) {
    (true, _) => &["kernel32", "ntdll", "userenv", "ws2_32", "dbghelp"],
    (_, true) => &["dl", "m"],
    _ => &["m"],
};

/// The folder that has the libraries.
///
/// Cargo does not say where it puts those that it builds for a test, and the place has changed. So
/// a second cargo builds them, with the first one's target, profile and flags. Like the CMake build,
/// it leaves out the rlib, which would prevent link-time optimisation.
static LIBRARIES: LazyLock<PathBuf> = LazyLock::new(|| {
    let (folder, target) = (scratch("libraries"), env!("TREEGRAY_TARGET"));
    let output = env!("TREEGRAY_PROFILE");
    let profile = if output == "debug" { "dev" } else { output };
    let mut command = Command::new(env!("CARGO"));
    command.args(["rustc", "--lib", "--crate-type=cdylib,staticlib", "--no-default-features"]);
    command.args(["--frozen", "--profile", profile, "--target", target]);
    // Cargo tells a custom profile only as the one that it inherits from, and by its settings.
    let setting = |name| format!("CARGO_PROFILE_{}_{name}", profile.to_uppercase());
    command.env(setting("OPT_LEVEL"), env!("TREEGRAY_OPT_LEVEL"));
    command.env(setting("DEBUG_ASSERTIONS"), cfg!(debug_assertions).to_string());
    let linker = Some(env!("TREEGRAY_RUSTC_LINKER")).filter(|linker| !linker.is_empty());
    command.args(linker.map(|linker| format!("--config=target.{target:?}.linker={linker:?}")));
    command.env("CARGO_ENCODED_RUSTFLAGS", env!("TREEGRAY_CARGO_ENCODED_RUSTFLAGS"));
    command.env("CARGO_TARGET_DIR", &folder).env("CARGO_BUILD_BUILD_DIR", &folder);
    run(command.current_dir(ROOT));
    folder.join(target).join(output)
});

/// What the linker is given for the static library.
#[allow(dead_code, reason = "the benchmarks link only the shared one")]
pub fn static_library() -> PathBuf {
    LIBRARIES.join(if IS_MSVC { "treegray.lib" } else { "libtreegray.a" })
}

/// The same for the shared one. With a static C runtime, as is usual for musl, Rust makes none.
pub fn shared_library() -> Option<PathBuf> {
    let name = format!("{DLL_PREFIX}treegray{DLL_SUFFIX}{}", if IS_MSVC { ".lib" } else { "" });
    (!cfg!(all(target_os = "linux", target_feature = "crt-static"))).then(|| LIBRARIES.join(name))
}

fn compiler(is_cpp: bool) -> Command {
    let mut command = cc::Build::new()
        .target(env!("TREEGRAY_TARGET"))
        .host(env!("TREEGRAY_HOST"))
        .opt_level(3)
        .cargo_metadata(false)
        .cpp(is_cpp)
        .std(if is_cpp { "c++17" } else { "c11" })
        .include("include")
        .get_compiler()
        .to_command();
    command.current_dir(ROOT).args((!IS_MSVC).then_some("-pthread"));
    command
}

fn scratch(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
}

/// Compiles `source`, given from the project's root, into an object. The flags are GCC's.
pub fn compile(name: &str, source: &str, flags: &[&str]) -> PathBuf {
    let is_cpp = source.ends_with(".cpp");
    let object = scratch(&format!("{name}.{}.o", if is_cpp { "cpp" } else { "c" }));
    let mut command = compiler(is_cpp);
    if IS_MSVC {
        command.args(["-EHsc", "-permissive-", "-utf-8"]).arg(format!("-Fo{}", object.display()));
        command.args(flags.iter().map(|flag| flag.replace('=', ":")));
    } else {
        // `-g1` gives a report its line numbers. `-g` would double the time that C++ takes to compile.
        command.args(["-g1", "-Wall", "-Wextra", "-Werror", "-pedantic"]).args(flags);
        command.arg("-o").arg(&object);
    }
    run(command.args(["-c", source]));
    object
}

/// Links objects from [`compile`] and libraries. The first object decides between C and C++.
pub fn link(name: &str, inputs: &[&Path], flags: &[&str]) -> PathBuf {
    let output = scratch(&format!("{name}{EXE_SUFFIX}"));
    let mut command = compiler(inputs[0].to_string_lossy().ends_with(".cpp.o"));
    command.args(inputs);
    if IS_MSVC {
        command.args(SYSTEM_LIBRARIES.iter().map(|name| format!("{name}.lib")));
        command.arg(format!("-Fe{}", output.display()));
    } else {
        command.args(SYSTEM_LIBRARIES.iter().map(|name| format!("-l{name}")));
        command.args(flags).arg("-o").arg(&output);
    }
    run(&mut command);
    output
}

/// A program from [`link`]. On Unix it has the shared library's full path. Windows has no such
/// thing, but looks in the working folder before the PATH.
pub fn program(path: &Path) -> Command {
    let mut command = Command::new(path);
    command.current_dir(&*LIBRARIES);
    command
}

/// Runs a command that must succeed, and returns its standard output.
pub fn run(command: &mut Command) -> String {
    // Not `{command:?}`, which would print the environment.
    let program = command.get_program().display().to_string();
    let output = command.output().unwrap_or_else(|error| panic!("{program}: {error}"));
    let [text, errors] =
        [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    assert!(output.status.success(), "{program}: {}\n{text}{errors}", output.status);
    text.replace("\r\n", "\n")
}
