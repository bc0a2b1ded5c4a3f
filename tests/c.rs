//! Runs the programs in `c_tests` against both the shared and the static library.

mod support;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use support::{compile, link, program, run, shared_library, static_library};

/// The reference enumerators, which are compiled once for all the C programs.
static REFERENCES: LazyLock<[PathBuf; 3]> = LazyLock::new(|| {
    ["reference.c", "split_reference.c", "expression_reference.c"].map(|x| object("plain", x, &[]))
});

fn object(name: &str, source: &str, flags: &[&str]) -> PathBuf {
    compile(&format!("{name}-{source}"), &format!("c_tests/{source}"), flags)
}

/// The static library, and then the shared one if there is one.
fn libraries() -> impl Iterator<Item = PathBuf> {
    [static_library()].into_iter().chain(shared_library())
}

/// Compiles a program once, and links it with each of the libraries.
fn build(
    name: &str,
    source: &str,
    libraries: impl IntoIterator<Item = PathBuf>,
    flags: &[&str],
) -> Vec<PathBuf> {
    let references = if source.ends_with(".c") { &REFERENCES[..] } else { &[] };
    let objects = [&[object(name, source, flags)], references].concat();
    let link = |(number, library): (usize, PathBuf)| {
        let inputs: Vec<&Path> = objects.iter().chain([&library]).map(AsRef::as_ref).collect();
        link(&format!("{name}-{source}-{number}"), &inputs, flags)
    };
    libraries.into_iter().enumerate().map(link).collect()
}

/// Builds a program with only the last of the libraries.
fn once(name: &str, source: &str, flags: &[&str]) -> PathBuf {
    build(name, source, libraries().last(), flags).remove(0)
}

/// Runs a program with each library, and returns the last build.
fn natively(source: &str, args: &[&str]) -> PathBuf {
    let mut programs = build("plain", source, libraries(), &[]);
    for path in &programs {
        run(program(path).args(args));
    }
    programs.pop().unwrap()
}

/// `scripts/test` asks for valgrind and the sanitizers. A plain `cargo test` needs neither.
fn wants_checkers() -> bool {
    std::env::var_os("TREEGRAY_CHECKERS").is_some()
}

fn under_valgrind(program: PathBuf, args: &[&str]) {
    let flags =
        ["--quiet", "--error-exitcode=99", "--leak-check=full", "--errors-for-leak-kinds=all"];
    if wants_checkers() {
        run(Command::new("valgrind").args(flags).arg(program).args(args));
    }
}

/// For the code in the headers, which is compiled into the caller.
fn sanitized(source: &str, flags: &[&str]) -> Command {
    let checks = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"];
    let flags = [&["-O1"][..], flags, if wants_checkers() { &checks } else { &[] }].concat();
    program(&once("sanitized", source, &flags))
}

#[test]
fn cursor_follows_the_model() {
    under_valgrind(natively("test_cursor.c", &["200"]), &["5"]);
    run(sanitized("test_cursor.c", &[]).arg("200"));
}

#[test]
fn cpp_ranges_follow_the_model() {
    natively("test_ranges.cpp", &["500"]);
    run(sanitized("test_ranges.cpp", &[]).arg("500"));
}

#[test]
fn cpp_ranges_lose_nothing_to_views() {
    run(&mut sanitized("test_views.cpp", &["-std=c++20"]));
}

#[test]
fn const_calls_write_nothing() {
    let path = once("const", "test_const.cpp", &[]);
    run(&mut program(&path));
    if wants_checkers() {
        let mut helgrind = Command::new("valgrind");
        helgrind.args(["--tool=helgrind", "--quiet", "--error-exitcode=99"]).arg(path);
        run(&mut helgrind);
        let race = helgrind.arg("race").output().unwrap();
        assert_eq!(race.status.code(), Some(99));
        assert!(String::from_utf8_lossy(&race.stderr).contains("treegray_rewind"));
    }
}

#[test]
#[cfg(unix)]
fn every_call_fits_a_small_stack() {
    run(&mut program(&once("stack", "test_stack.c", &[])));
}

#[test]
fn every_step_matches_the_paper() {
    under_valgrind(natively("test_listing.c", &["13"]), &["10"]);
}

#[test]
fn every_split_step_matches_the_reference() {
    under_valgrind(natively("test_split.c", &["12"]), &["7"]);
}

#[test]
fn relinks_match_their_definition() {
    under_valgrind(natively("test_relinks.c", &["450"]), &["15"]);
}

#[test]
fn nodes_follow_every_jump() {
    under_valgrind(natively("test_catch_up.c", &["400"]), &["20"]);
}

#[test]
fn every_encoding_matches_its_definition() {
    under_valgrind(natively("test_columns.c", &["11"]), &["7"]);
}

#[test]
fn searches_match_the_reference_and_follow_the_model() {
    under_valgrind(natively("test_expressions.c", &["1000"]), &["100"]);
}

#[test]
fn expression_counts_match_closed_forms() {
    natively("test_expression_counts.c", &[]);
}

#[test]
fn cpp_expressions() {
    under_valgrind(natively("test_expressions.cpp", &[]), &[]);
}

#[test]
fn cpp_evaluate_matches_folding() {
    run(&mut sanitized("test_evaluate.cpp", &[]));
}

#[test]
fn checker_rejects_corrupted_moves() {
    under_valgrind(natively("test_checker.c", &[]), &[]);
}

#[test]
fn bad_input_changes_nothing() {
    under_valgrind(natively("test_errors.c", &[]), &[]);
}

#[test]
fn formats_round_trip() {
    under_valgrind(natively("test_text.c", &[]), &[]);
}

#[test]
#[cfg(not(target_env = "msvc"))] // which has no POSIX threads
fn threads_are_independent() {
    under_valgrind(natively("test_threads.c", &[]), &[]);
}

#[test]
fn cpp_interface() {
    under_valgrind(natively("test_cpp.cpp", &[]), &[]);
}

#[test]
fn all_trees_of_16_vertices() {
    let mut programs = build("plain", "test_exhaustive.c", libraries(), &[]);
    for path in &programs {
        run(program(path).arg("16"));
        run(program(path).args(["15", "binary"]));
    }
    under_valgrind(programs.pop().unwrap(), &["12"]);
}

#[test]
#[ignore = "slow: see docs/testing.md"]
fn all_trees_of_20_vertices() {
    let path = once("exhaustive-20", "test_exhaustive.c", &[]);
    assert_eq!(run(program(&path).arg("20")), "1767263190 distinct trees\n");
}

#[test]
#[ignore = "slow: see docs/testing.md"]
fn all_binary_trees_of_19_operands() {
    let path = once("exhaustive-19", "test_exhaustive.c", &[]);
    assert_eq!(run(program(&path).args(["19", "binary"])), "477638700 distinct trees\n");
}

#[test]
#[cfg(not(target_env = "msvc"))] // which cannot turn off access control
fn cpp_layout_is_pinned() {
    object("layout", "layout.cpp", &["-fno-access-control", "-Wno-invalid-offsetof"]);
}

#[test]
fn abi_is_pinned() {
    under_valgrind(natively("test_abi.c", &[]), &[]);
}

/// These need glibc's own allocator, `/proc`, or GNU's `nm`.
#[cfg(all(target_os = "linux", target_env = "gnu", not(target_feature = "crt-static")))]
mod glibc {
    use std::collections::BTreeSet;

    use super::*;

    // These two take over the allocator and the address space, which valgrind needs for itself.
    #[test]
    fn failed_allocations_are_survived() {
        natively("test_allocation.c", &[]);
    }

    #[test]
    fn memory_stays_small_and_a_cap_is_survived() {
        let path = natively("test_memory.c", &[]);
        for measurement in ["expressions", "limited", "unlimited"] {
            run(program(&path).arg(measurement));
        }
    }

    #[test]
    fn only_the_pinned_names_are_exported() {
        let lines = include_str!("../c_tests/test_abi.c").lines();
        let pinned: BTreeSet<_> =
            lines.filter_map(|line| line.strip_prefix("TYPED(&")?.split(',').next()).collect();
        let symbols =
            run(Command::new("nm").args(["-D", "--defined-only", "-j"]).args(shared_library()));
        assert_eq!(symbols.lines().collect::<BTreeSet<_>>(), pinned);
    }
}
