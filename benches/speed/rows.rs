//! What is compared with what.

use crate::programs::Case::{
    self, Access, Columns, CommandLine, Cpp, CppEvaluation, Expressions, Job, Links, Listing,
    Python, PythonEvaluation, Rust,
};

pub struct Row {
    pub name: &'static str,
    pub case: Case,
    pub baseline: Baseline,
}

/// A name, and some programs, of which the fastest counts.
#[derive(Clone, Copy)]
pub struct Baseline(pub &'static str, pub &'static [Case]);

const INLINED: Baseline =
    Baseline("Algorithm P", &[Listing("algorithm_p_inlined 18"), Listing("cool_lex_inlined 18")]);
const SMALL: Baseline =
    Baseline("Algorithm P", &[Listing("algorithm_p_inlined 12"), Listing("cool_lex_inlined 12")]);
const CALLED: Baseline = Baseline(
    "Algorithm P behind a call",
    &[Listing("algorithm_p_called 18"), Listing("cool_lex_called 18")],
);
const SUMMING: Baseline =
    Baseline("Algorithm P, summing", &[Job("algorithm_p_sum 18"), Job("cool_lex_sum 18")]);
const DEPTHS: Baseline = Baseline("a loop on a depth array", &[Job("lexicographic_trees 18")]);
const PARENTS: Baseline =
    Baseline("a loop on a parent array", &[Links("lexicographic_parents 18")]);
const PARENS: Baseline = Baseline("`--format parens`", &[CommandLine("17 --format parens")]);
const SINGLE: Baseline = Baseline("one `next_move`", &[Listing("single 18")]);
const MOVES: Baseline = Baseline("`next_moves`, n = 18", &[Listing("moves 18")]);

const WIENER: Baseline =
    Baseline("the parent loop, finding sizes", &[Columns("lexicographic_wiener 18")]);

/// The two groups of jobs in `docs/performance.md` and its chart, each with its heading.
pub const GROUPS: [(&str, &[Row]); 2] =
    [("The call to use", FASTEST), ("Slower ways, kept for other reasons", SLOWER)];

#[rustfmt::skip]
const FASTEST: &[Row] = &[
    row("binary: left and right links, by relinks", Links("relinked_links 18 binary"), Baseline("Skarbek's algorithm", &[Links("skarbek_links 18")])),
    row("fill a buffer: `next_relinks`", Links("fill_relinks 18"), PARENTS),
    row("binary: `next_relinks`", Links("fill_relinks 18 binary"), PARENTS),
    row("Wiener indices: columns of sizes", Columns("column_wiener 18"), WIENER),
    row("sum all heights: columns of depths", Columns("column_heights 18"), Baseline("a loop that carries the height", &[Columns("lexicographic_heights 18")])),
    row("parent arrays: columns", Columns("fill_parents 18"), PARENTS),
    row("degree 2, n = 22: columns of degrees", Columns("fill_degrees 22 0 2"), Baseline("recursion on arities", &[Columns("recursive_degrees 22 0 2")])),
    row("path-length histogram: cursor", Job("cursor_histogram 18"), Baseline("recomputing it", &[Job("algorithm_p_histogram 18"), Job("cool_lex_histogram 18")])),
    row("each move: cursor", Job("cursor_moves 18"), SUMMING),
    row("each depth array: cursor and `apply`", Job("cursor_trees 18"), DEPTHS),
    row("sum all words: lent blocks", Job("lent_words 18"), SUMMING),
    row("fill a buffer: `next_words`", Listing("words 18"), INLINED),
    row("binary: `next_words`", Listing("words 18 binary"), INLINED),
    row("height 6 and degree 3, n = 22: `next_words`", Listing("words 22 6 3"), INLINED),
];

#[rustfmt::skip]
const SLOWER: &[Row] = &[
    row("evaluate bracketings: columns of pairs", Columns("column_pairs 18 binary"), Baseline("recursion that shares prefixes", &[Columns("recursive_pairs 18")])),
    row("each move: C++ `moves()`", Cpp("moves 18"), SUMMING),
    row("each move: `next_move`", Listing("single 18"), CALLED),
    row("each depth array: C++ `trees()`", Cpp("trees 18"), DEPTHS),
    row("fill a buffer: `next_trees`", Job("tree_rows 18"), Baseline("`memcpy`", &[Job("copied_rows 18")])),
    row("each parent array: relinks", Links("relinked_parents 18"), PARENTS),
    row("fill relinks: `tracker_apply_all`", Links("apply_all 18"), PARENTS),
    row("search: `current_tree` and `prune`", Job("pruning 18"), Baseline("recursive backtracking", &[Job("backtracking 18")])),
];

/// Filling columns of one encoding, against a `memset` of the same bytes.
macro_rules! columns {
    ($encoding:literal, $order:literal) => {
        row(
            concat!("columns of ", $encoding, $order),
            Columns(concat!("wide_", $encoding, " 18", $order)),
            Baseline("`memset`", &[Columns(concat!("memset_", $encoding, " 18"))]),
        )
    };
}

/// A search through expressions, against the recursion that does the same job.
macro_rules! search {
    ($name:literal, $job:literal) => {
        row(
            concat!("expressions: ", $name),
            Expressions(concat!("search_", $job)),
            Baseline("recursion", &[Expressions(concat!("recursive_", $job))]),
        )
    };
}

/// `evaluate` in C++ or Rust, against the same job as a loop over `next` and `skip` in C.
macro_rules! compiled {
    ($language:literal, $job:literal, $case:expr) => {
        row(
            concat!($language, " `evaluate`: ", $job),
            $case,
            Baseline("`next` and `skip`", &[Expressions(concat!("search_", $job))]),
        )
    };
}

/// Python's `evaluate`, against another way to do the same job.
macro_rules! python {
    ($job:literal, $way:literal) => {
        row(
            concat!("Python `evaluate`: ", $job),
            PythonEvaluation(concat!("evaluate ", $job)),
            Baseline($way, &[PythonEvaluation(concat!($way, " ", $job))]),
        )
    };
}

/// The other figures of that page, and some that only watch for a change in cost.
#[rustfmt::skip]
pub const OTHERS: &[Row] = &[
    columns!("depths", ""), columns!("depths", " binary"),
    columns!("parents", ""), columns!("parents", " binary"),
    columns!("degrees", ""), columns!("degrees", " binary"),
    columns!("sizes", ""), columns!("sizes", " binary"),
    columns!("pairs", ""), columns!("pairs", " binary"),
    columns!("full", ""), columns!("full", " binary"),
    search!("fill columns", "columns"),
    search!("`next` alone", "next"),
    search!("evaluate", "cheap"),
    search!("evaluate with exp and log", "costly"),
    search!("evaluate and skip", "pruned"),
    compiled!("C++", "cheap", CppEvaluation("cheap")), compiled!("Rust", "cheap", Rust("cheap 11")),
    compiled!("C++", "costly", CppEvaluation("costly")), compiled!("Rust", "costly", Rust("costly 11")),
    compiled!("C++", "pruned", CppEvaluation("pruned")), compiled!("Rust", "pruned", Rust("pruned 11")),
    python!("text 8", "recursive"), python!("text 8", "memoised"),
    python!("arrays 8", "recursive"), python!("arrays 8", "memoised"),
    python!("pruned 9", "recursive"), python!("pruned 9", "memoised"),
    row("Python `evaluate`: NumPy over shapes", PythonEvaluation("shapes kept 11"), Baseline("recursion in C", &[Expressions("recursive_cheap")])),
    row("Python `evaluate`: the same, with page faults", PythonEvaluation("shapes returned 11"), Baseline("recursion in C", &[Expressions("recursive_cheap")])),
    row("Python `fold`", PythonEvaluation("fold text 7"), Baseline("a stack loop", &[PythonEvaluation("stack_loop text 7")])),
    row("Python expressions, 8 vertices", Python("expressions 8"), Baseline("a recursive generator", &[Python("recursive_expressions 8")])),
    row("each move: Rust `moves()`", Rust("moves 18"), SUMMING),
    row("each depth array: Rust `tree_cursor()`", Rust("trees 18"), DEPTHS),
    row("binary: `tracker_apply_all`, for relinks", Links("apply_all 18 binary"), PARENTS),
    row("fill a buffer: `next_moves`", Listing("moves 18"), INLINED),
    row("binary: cursor", Job("cursor_moves 18 binary"), SUMMING),
    row("binary, n = 12: `next_words`", Listing("words 12 binary"), SMALL),
    row("degree 2, n = 22: `next_words`", Listing("words 22 0 2"), INLINED),
    row("`list 17 --format parens`", CommandLine("17 --format parens"), INLINED),
    row("`list 17 --format parens --reverse`", CommandLine("17 --format parens --reverse"), PARENS),
    row("`list 17`", CommandLine("17"), PARENS),
    row("`list 17 --format moves`", CommandLine("17 --format moves"), PARENS),
    row("`list 17 --format newick`", CommandLine("17 --format newick"), PARENS),
    row("each move, all four fields: cursor", Job("cursor_whole_moves 18"), SUMMING),
    row("each word: C++ `words()`", Cpp("words 18"), SUMMING),
    row("n = 12: `next_words`", Listing("words 12"), SMALL),
    row("n = 14: `next_words`", Listing("words 14"), INLINED),
    row("n = 16: `next_words`", Listing("words 16"), INLINED),
    row("two threads, n = 20", Listing("two_threads 20"), Baseline("one thread", &[Listing("moves 20")])),
    row("rank, n = 30", Access("rank 30"), SINGLE),
    row("seek, n = 30", Access("seek 30"), SINGLE),
    row("binary: rank, n = 30", Access("rank 30 binary"), SINGLE),
    row("binary: seek, n = 30", Access("seek 30 binary"), SINGLE),
    row("rank, n = 10,000", Access("rank 10000"), Baseline("n = 1,000", &[Access("rank 1000")])),
    row("`next_moves` from a random tree, n = 18,000", Access("moves 18000"), MOVES),
    row("`next_moves` from the path, n = 180", Access("path_moves 180"), MOVES),
    row("binary: `next_moves`, n = 1,000", Access("moves 1000 binary"), MOVES),
    row("degree 10: `next_moves`, n = 1,000", Access("moves 1000 0 10"), MOVES),
    row("height 20: `next_moves`, n = 1,000", Access("moves 1000 20 0"), MOVES),
    row("nearly full: `next_moves`, n = 1,000", Access("few_moves 1000 3 10"), Baseline("n = 100", &[Access("few_moves 100 2 10")])),
    row("Python `word_batches(18)`", Python("word_batches 18"), Baseline("C", &[Listing("words 18")])),
    row("Python `tree_batches(17)`", Python("tree_batches 17"), Baseline("C", &[Job("tree_rows 17")])),
    row("Python heights: `column_batches(16)`", Python("column_heights 16"), Baseline("`tree_batches`", &[Python("row_heights 16")])),
    row("Python `bracketings`, 11 operands", Python("bracketings 11"), Baseline("a memoised recursion", &[Python("memoised_bracketings 11")])),
    row("Python `bracketings`, 11 operands, streamed", Python("bracketings 11"), Baseline("the same, without the last list", &[Python("streamed_bracketings 11")])),
    row("Python `bracketings`, 14 operands", Python("bracketings 14"), Baseline("a memoised recursion", &[Python("memoised_bracketings 14")])),
    row("Python `bracketings`, 14 operands, streamed", Python("bracketings 14"), Baseline("the same, without the last list", &[Python("streamed_bracketings 14")])),
    row("Python `sample(701, max_height=10)`", Python("samples 701"), Baseline("a kept generator", &[Python("kept_samples 701")])),
    row("Python: an expression with 100 operators, from a new listing", Python("formula_samples 100"), Baseline("a kept one", &[Python("kept_formula_samples 100")])),
    row("Python `trees(14)`", Python("trees 14"), SINGLE),
    row("Python `moves(14)`", Python("moves 14"), SINGLE),
    row("Python `trees(14, reverse=True)`", Python("trees 14 reverse"), Baseline("forwards", &[Python("trees 14")])),
];

const fn row(name: &'static str, case: Case, baseline: Baseline) -> Row {
    Row { name, case, baseline }
}
