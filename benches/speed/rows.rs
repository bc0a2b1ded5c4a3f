//! What is compared with what.

use crate::programs::Case::{self, Access, CommandLine, Cpp, Listing, Python};
use Goal::{Speed, Time};

/// How to state a row's ratio, and its bound if it has one.
#[derive(Clone, Copy)]
pub enum Goal {
    Speed(Option<f64>),
    Time(Option<f64>),
}

pub struct Row {
    pub name: String,
    pub case: Case,
    /// The fastest of these is the reference.
    pub references: Vec<Case>,
    pub goal: Goal,
}

fn row(name: impl Into<String>, case: Case, references: &[Case], goal: Goal) -> Row {
    Row { name: name.into(), case, references: references.to_vec(), goal }
}

fn inlined(n: u32) -> [Case; 2] {
    [Listing("algorithm_p_inlined", n), Listing("cool_lex_inlined", n)]
}

#[rustfmt::skip]
pub fn tables() -> Vec<(&'static str, Vec<Row>)> {
    let c = |name| Listing(name, 18);
    let called = [c("algorithm_p_called"), c("cool_lex_called")];
    let read = [c("algorithm_p_read"), c("cool_lex_read")];
    let job = [c("algorithm_p_job"), c("cool_lex_job")];

    let headline = vec![
        row("batches of 1,024 words", c("words"), &inlined(18), Speed(Some(4.0))),
        row("their limit: a plain copy", c("copy_words"), &inlined(18), Speed(None)),
        row("batches of 1,024 moves", c("moves"), &inlined(18), Speed(Some(2.5))),
        row("their limit: a plain copy of moves", c("copy_moves"), &inlined(18), Speed(None)),
        row("one call a move", c("single"), &called, Time(Some(1.1))),
        row("its limit: a call that only copies", c("copy_call"), &called, Time(None)),
        row("`list 17 --format parens`", CommandLine("parens", 17), &inlined(17), Time(Some(3.0))),
        row("cool-lex against Algorithm P", inlined(18)[1], &inlined(18)[..1], Time(None)),
    ];

    let consumers = vec![
        row("summing every word", c("words_read"), &read, Speed(None)),
        row("summing every field of every move", c("moves_read"), &read, Speed(None)),
        row("a histogram of path lengths", c("moves_job"), &job, Speed(None)),
        row("C++ loop over `moves(18)`", Cpp("moves", 18), &read, Time(Some(1.0))),
        row("C++ loop over `words(18)`", Cpp("words", 18), &read, Time(Some(1.0))),
        row("their limit: a loop over a ready array", c("bare_loop"), &read, Time(None)),
    ];

    let sizes = [12, 14, 16, 20].into_iter().flat_map(|n| {
        ["words", "moves"].map(|what| row(format!("{what}, n = {n}"), Listing(what, n), &inlined(n), Speed(None)))
    });

    let mut access = vec![
        row("rank, n = 30", Access("rank", 30), &[Access("random_single", 30)], Time(Some(2000.0))),
        row("seek, n = 30", Access("seek", 30), &[Access("random_single", 30)], Time(Some(2000.0))),
        row("rank, n = 10,000 against 1,000", Access("rank", 10_000), &[Access("rank", 1000)], Time(Some(100.0))),
        row("seek, n = 10,000 against 1,000", Access("seek", 10_000), &[Access("seek", 1000)], Time(Some(100.0))),
        row("two threads against one, n = 20", Listing("two_threads", 20), &[Listing("moves", 20)], Speed(Some(1.8))),
        row("no cache against the default, n = 16", Listing("plain", 16), &[Listing("single", 16)], Time(None)),
    ];
    for (start, single, batches) in [("a random tree", "random_single", "random_moves"), ("the path", "path_single", "path_moves")] {
        for n in [180, 1800, 18_000] {
            access.push(row(format!("one call from {start}, n = {n}"), Access(single, n), &[c("single")], Time(Some(5.0))));
        }
        for n in [180, 1800, 18_000] {
            access.push(row(format!("batches from {start}, n = {n}"), Access(batches, n), &[c("moves")], Time(Some(5.0))));
        }
    }

    let python = vec![
        row("`word_batches(18)`", Python("word_batches", 18), &[c("words")], Time(Some(2.0))),
        row("`move_batches(18)`", Python("move_batches", 18), &[c("moves")], Time(Some(2.0))),
        row("`trees(14)`", Python("trees", 14), &[Listing("single", 14)], Time(None)),
        row("`moves(14)`", Python("moves", 14), &[Listing("single", 14)], Time(None)),
    ];

    vec![("Listing", headline), ("Consumers", consumers), ("Sizes", sizes.collect()), ("Access", access), ("Python", python)]
}
