//! Builds C and C++ programs against the library that cargo has just built.

use std::path::{Path, PathBuf};
use std::process::Command;

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// `libtreegray.so` or `libtreegray.a` from beside this program. The copies one folder up may be
/// stale. Linking by full path keeps the loader from finding those instead.
pub fn library(extension: &str) -> PathBuf {
    std::env::current_exe().unwrap().with_file_name("libtreegray").with_extension(extension)
}

/// Compiles `inputs`, given from the project's root, into a file called `name`. An object
/// from C++ must be named `*.cpp.o`.
pub fn compile(name: &str, inputs: &[&str], flags: &[&str]) -> PathBuf {
    let is_cpp = inputs[0].ends_with(".cpp") || inputs[0].ends_with(".cpp.o");
    let output = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let compiler = cc::Build::new()
        .target(env!("TREEGRAY_TARGET"))
        .host(env!("TREEGRAY_HOST"))
        .opt_level(3)
        .cargo_metadata(false)
        .cpp(is_cpp)
        .std(if is_cpp { "c++17" } else { "c11" })
        .include("include")
        .get_compiler();
    let mut command = compiler.to_command();
    // `-g1` gives a report its line numbers. `-g` would double the time that C++ takes to compile.
    command.current_dir(ROOT).args(["-g1", "-Wall", "-Wextra", "-Werror", "-pedantic", "-pthread"]);
    run(command.args(inputs).args(flags).arg("-o").arg(&output));
    output
}

/// Runs a command that must succeed, and returns its standard output.
pub fn run(command: &mut Command) -> String {
    // Not `{command:?}`, which would print the environment.
    let program = command.get_program().display().to_string();
    let output = command.output().unwrap_or_else(|error| panic!("{program}: {error}"));
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{program}: {}\n{errors}", output.status);
    String::from_utf8(output.stdout).unwrap()
}
