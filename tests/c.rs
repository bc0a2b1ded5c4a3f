//! Runs the programs in `c_tests` against both the shared and the static library.

mod support;

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use support::{ROOT, compile, library, run};

/// The reference enumerators, which are compiled once for all the C programs.
static REFERENCES: LazyLock<[PathBuf; 3]> = LazyLock::new(|| {
    ["reference.c", "split_reference.c", "expression_reference.c"].map(|x| object("plain", x, &[]))
});

fn object(name: &str, source: &str, flags: &[&str]) -> PathBuf {
    compile(
        &format!("{name}-{source}.o"),
        &[&format!("c_tests/{source}")],
        &[flags, &["-c"]].concat(),
    )
}

/// Compiles a program once, and links it with each of the given libraries.
fn build<const N: usize>(
    name: &str,
    source: &str,
    extensions: [&str; N],
    flags: &[&str],
) -> [PathBuf; N] {
    let references = if source.ends_with(".c") { &REFERENCES[..] } else { &[] };
    let objects = [&[object(name, source, flags)], references].concat();
    extensions.map(|extension| {
        let library = library(extension);
        let inputs: Vec<_> = objects.iter().chain([&library]).flat_map(|x| x.to_str()).collect();
        compile(
            &format!("{name}-{source}-{extension}"),
            &inputs,
            &[flags, &["-ldl", "-lm"]].concat(),
        )
    })
}

fn shared(name: &str, source: &str, flags: &[&str]) -> PathBuf {
    let [program] = build(name, source, ["so"], flags);
    program
}

/// Runs a program with each library, and returns the build that uses the shared one.
fn natively(source: &str, args: &[&str]) -> PathBuf {
    let programs = build("plain", source, ["a", "so"], &[]);
    for program in &programs {
        run(Command::new(program).args(args));
    }
    programs[1].clone()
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
    Command::new(shared("sanitized", source, &flags))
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
    let program = shared("const", "test_const.cpp", &[]);
    run(&mut Command::new(&program));
    if wants_checkers() {
        let mut helgrind = Command::new("valgrind");
        helgrind.args(["--tool=helgrind", "--quiet", "--error-exitcode=99"]).arg(program);
        run(&mut helgrind);
        let race = helgrind.arg("race").output().unwrap();
        assert_eq!(race.status.code(), Some(99));
        assert!(String::from_utf8_lossy(&race.stderr).contains("treegray_rewind"));
    }
}

#[test]
fn every_call_fits_a_small_stack() {
    run(&mut Command::new(shared("stack", "test_stack.c", &[])));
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
fn threads_are_independent() {
    under_valgrind(natively("test_threads.c", &[]), &[]);
}

#[test]
fn cpp_interface() {
    under_valgrind(natively("test_cpp.cpp", &[]), &[]);
}

#[test]
fn all_trees_of_16_vertices() {
    let [with_static, with_shared] = build("plain", "test_exhaustive.c", ["a", "so"], &[]);
    for program in [&with_static, &with_shared] {
        run(Command::new(program).arg("16"));
        run(Command::new(program).args(["15", "binary"]));
    }
    under_valgrind(with_shared, &["12"]);
}

#[test]
#[ignore = "slow: see docs/testing.md"]
fn all_trees_of_20_vertices() {
    let program = shared("exhaustive-20", "test_exhaustive.c", &[]);
    assert_eq!(run(Command::new(program).arg("20")), "1767263190 distinct trees\n");
}

#[test]
#[ignore = "slow: see docs/testing.md"]
fn all_binary_trees_of_19_operands() {
    let program = shared("exhaustive-19", "test_exhaustive.c", &[]);
    assert_eq!(run(Command::new(program).args(["19", "binary"])), "477638700 distinct trees\n");
}

// These two take over the allocator and the address space, which valgrind needs for itself.
#[test]
fn failed_allocations_are_survived() {
    natively("test_allocation.c", &[]);
}

#[test]
fn memory_stays_small_and_a_cap_is_survived() {
    let program = natively("test_memory.c", &[]);
    for measurement in ["expressions", "limited", "unlimited"] {
        run(Command::new(&program).arg(measurement));
    }
}

#[test]
fn cpp_layout_is_pinned() {
    object("layout", "layout.cpp", &["-fno-access-control", "-Wno-invalid-offsetof"]);
}

#[test]
fn abi_is_pinned() {
    under_valgrind(natively("test_abi.c", &[]), &[]);

    let source = std::fs::read_to_string(format!("{ROOT}/c_tests/test_abi.c")).unwrap();
    let pinned: BTreeSet<_> =
        source.lines().filter_map(|line| line.strip_prefix("TYPED(&")?.split(',').next()).collect();
    let symbols = run(Command::new("nm").args(["-D", "--defined-only", "-j"]).arg(library("so")));
    assert_eq!(symbols.lines().collect::<BTreeSet<_>>(), pinned);
}
