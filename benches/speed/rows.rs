//! What is compared with what.

use crate::programs::Case;

pub struct Row {
    pub name: &'static str,
    pub case: Case,
    /// The strongest rival comes first.
    pub baselines: &'static [Baseline],
}

/// A name, and some programs, of which the fastest counts.
#[derive(Clone, Copy)]
pub struct Baseline(pub &'static str, pub &'static [Case]);

/// The tables of `docs/performance.md`, and then the rows that only watch for a change in cost.
pub const TABLES: [(&str, &[Row]); 8] = [
    ("The README's loop", LOOP),
    ("Where treegray wins", WINS),
    ("Where plain code wins", LOSSES),
    ("Expressions", EXPRESSIONS),
    ("Python", PYTHON),
    ("Costs to plan for", COSTS),
    ("Command line", COMMAND_LINE),
    ("Not published", WATCHED),
];

/// How many of the tables the chart shows.
pub const CHARTED: usize = 3;

/// A row with one baseline of its own, or with a list of them.
macro_rules! row {
    ($name:expr, $case:expr, $baseline:literal: $($rival:expr),+) => {
        row!($name, $case, Baseline($baseline, &[$($rival),+]))
    };
    ($name:expr, $case:expr, $($baseline:expr),+) => {
        Row { name: $name, case: $case, baselines: &[$($baseline),+] }
    };
}

/// The README's loop in C, for a number of vertices and any bounds.
macro_rules! steps {
    ($name:literal, $way:literal, $n:literal, $bounds:literal $(, $baseline:expr)*) => {
        row!(
            $name,
            concat!("steps.c ", $way, " ", $n, $bounds),
            Baseline("the same calls, tuned by hand", &[concat!("steps.c tuned ", $n), concat!("steps.c plain ", $n)])
            $(, $baseline)*
        )
    };
}

/// Python's `evaluate`, against the faster of two generators that keep no table.
macro_rules! evaluate {
    ($name:literal, $job:literal $(, $baseline:expr)*) => {
        row!(
            $name,
            concat!("python_evaluation.py evaluate ", $job),
            Baseline("a recursive generator", &[
                concat!("python_evaluation.py by_prefix ", $job),
                concat!("python_evaluation.py by_operands ", $job),
            ])
            $(, $baseline)*
        )
    };
}

const PLAIN: Baseline = Baseline("the same calls, written plainly", &["steps.c plain 18"]);
const FLOOR: Baseline = Baseline("two empty calls", &["steps.c empty 18"]);
const TABLED_WORDS: Baseline = Baseline("a table of tails", &["jobs.c tabled_words 18"]);
const WORDS: Baseline =
    Baseline("a loop on words", &["jobs.c recursive_words 18", "jobs.c algorithm_p_words 18"]);
const TABLED_HEIGHTS: Baseline = Baseline("a table of tails", &["columns.c tabled_heights 18"]);
const HEIGHTS: Baseline =
    Baseline("a loop that carries it", &["columns.c lexicographic_heights 18"]);
const MEMOISED: Baseline = Baseline("a memoised table", &["python_evaluation.py memoised text 8"]);
const LENGTHS: Baseline = Baseline("a loop that carries it", &["jobs.c lexicographic_lengths 18"]);
const DEPTHS: Baseline = Baseline(
    "a loop on a depth array",
    &["jobs.c lexicographic_trees 18", "jobs.c lexicographic_trees_of_18 18"],
);
const PARENTS: Baseline =
    Baseline("a loop on a parent array", &["links.c lexicographic_parents 18"]);
const CHEAP: Baseline = Baseline("recursion", &["expressions.c recursive_cheap"]);
const PRUNED: Baseline = Baseline("recursion", &["expressions.c recursive_pruned"]);
const EMPTY: Baseline = Baseline("an empty call", &["steps.c empty_alone 18"]);
const MOVES: Baseline = Baseline("n = 18", &["access.c moves 18"]);
const PARENS: Baseline = Baseline("`--format parens`", &["list 17 --format parens"]);

#[rustfmt::skip]
const LOOP: &[Row] = &[
    steps!("ordered trees", "forward", 18, "", PLAIN, FLOOR),
    steps!("binary trees", "forward", 18, " binary", PLAIN),
    steps!("binary trees, n = 32", "forward", 32, " binary"),
    steps!("degree at most 3, n = 100", "forward", 100, " 0 3"),
    steps!("binary trees, n = 1,000", "forward", 1000, " binary"),
    row!("binary trees in C++", "ranges.cpp current_tree 18", "the same, tuned, into a vector": "ranges.cpp vector_by_hand 18"),
    row!("binary trees in Rust, by `write_tree`", "rust write_tree 18", "the same, tuned and inlined": "rust tuned_by_hand 18", "rust copy_by_hand 18"),
    row!("`next_move` alone", "steps.c alone 18", EMPTY),
];

#[rustfmt::skip]
const WINS: &[Row] = &[
    row!("arity strings, degree 2, n = 22: columns", "columns.c column_arities 22 0 2", "recursion": "columns.c recursive_arities 22 0 2"),
    row!("path lengths: cursor", "jobs.c cursor_lengths 18", LENGTHS),
];

#[rustfmt::skip]
const LOSSES: &[Row] = &[
    row!("sum all words: lent blocks", "jobs.c lent_words 18", TABLED_WORDS, WORDS),
    row!("sum all heights: columns", "columns.c column_heights 18", TABLED_HEIGHTS, HEIGHTS),
    row!("Wiener indices: columns", "columns.c column_wiener 18", "recursion that carries it": "columns.c recursive_wiener 18"),
    row!("path lengths: C++ `moves()`", "ranges.cpp lengths 18", LENGTHS),
    row!("path lengths: `next_move`", "jobs.c single_lengths 18", LENGTHS),
    row!("depth arrays: cursor and `apply`", "jobs.c cursor_trees 18", DEPTHS),
    row!("depth arrays: C++ `trees()`", "ranges.cpp trees 18", DEPTHS),
    row!("depth arrays: `next_trees`", "jobs.c tree_rows 18", DEPTHS),
    row!("binary, left and right links: relinks", "links.c relinked_links 18 binary", "recursion": "links.c recursive_links 18"),
    row!("parent arrays: relinks", "links.c relinked_parents 18", PARENTS),
    row!("parent arrays: `tracker_apply_all`", "links.c apply_all 18", PARENTS),
    row!("value of each bracketing: columns", "columns.c column_pairs 18 binary", "recursion that shares prefixes": "columns.c recursive_pairs 18"),
    row!("search: `current_tree` and `prune`", "jobs.c pruning 18", "backtracking": "jobs.c backtracking 18"),
];

#[rustfmt::skip]
const EXPRESSIONS: &[Row] = &[
    row!("count a symbol's uses: columns", "expressions.c search_columns", "recursion": "expressions.c recursive_columns"),
    row!("evaluate with + − × ÷: `next`", "expressions.c search_cheap", CHEAP),
    row!("the same by C++'s `evaluate`", "evaluate.cpp cheap", CHEAP),
    row!("the same in Python, with NumPy over shapes", "python_evaluation.py shapes kept 11", CHEAP),
    row!("prune by value: `next` and `skip`", "expressions.c search_pruned", PRUNED),
    row!("prune by structure: `next` and `skip`", "expressions.c search_structure", "recursion": "expressions.c recursive_structure"),
];

#[rustfmt::skip]
const PYTHON: &[Row] = &[
    row!("heights from `column_batches(16)`", "python_listing.py column_heights 16", "the same from `tree_batches`": "python_listing.py row_heights 16"),
    row!("`trees(14)`", "python_listing.py trees 14", "a generator on a depth list": "python_listing.py lexicographic_trees 14"),
    row!("`next_move` and `current_tree`, n = 14", "python_listing.py steps 14", "the bare cffi calls": "python_listing.py cffi_steps 14"),
    row!("`bracketings` of 14 operands", "python_listing.py bracketings 14", "`product` of memoised parts": "python_listing.py memoised_bracketings 14"),
    row!("values of 12 operands: `bracket` of each tree", "python_listing.py bracket_values 12", "recursion over `bracketings`": "python_listing.py bracketing_values 12"),
    row!("`Expressions`, 8 vertices", "python_listing.py expressions 8", "`product` over each shape": "python_listing.py shapes_as_expressions 8"),
    evaluate!("`evaluate` to text, 8 vertices", "text 8", MEMOISED),
    evaluate!("`evaluate` with pruning, 9 vertices", "pruned 9"),
];

#[rustfmt::skip]
const COSTS: &[Row] = &[
    row!("relinks in 1,024 shards, a new generator for each", "links.c new_generators 18", "one that is kept": "links.c kept_generator 18"),
    row!("`next_relinks`, 1,024 at a time, n = 100,000", "access.c relinks 100000", "`next_moves` and `tracker_apply_all`": "access.c two_call_relinks 100000"),
    row!("[balanced trees](binary.md#bound-the-height-or-prune), n = 16: `prune`", "jobs.c balanced_by_pruning 16", "a height bound": "jobs.c balanced_by_bound 16"),
    row!("`next_moves`, n = 18,000", "access.c moves 18000", MOVES),
    row!("`next_moves`, n = 1,000, height 3 and degree 10", "access.c few_moves 1000 3 10", MOVES),
    row!("`rank`, n = 1,000", "access.c rank 1000", "n = 30": "access.c rank 30"),
    row!("Python: one expression of 100 operators, from a new listing", "python_listing.py formula_samples 100", "from one that is kept": "python_listing.py kept_formula_samples 100"),
];

#[rustfmt::skip]
const COMMAND_LINE: &[Row] = &[
    row!("`list 17`", "list 17", PARENS),
    row!("`list 17 --format newick`", "list 17 --format newick", PARENS),
];

#[rustfmt::skip]
const WATCHED: &[Row] = &[
    steps!("loop: n = 15", "forward", 15, ""),
    steps!("loop: n = 24", "forward", 24, ""),
    steps!("loop: n = 32", "forward", 32, ""),
    steps!("loop: n = 1,000", "forward", 1000, ""),
    steps!("loop: binary, n = 33", "forward", 33, " binary"),
    steps!("loop: binary, n = 100", "forward", 100, " binary"),
    steps!("loop: height 6, degree 3, n = 20", "forward", 20, " 6 3"),
    steps!("loop: backward", "backward", 18, ""),
    steps!("loop: backward, binary", "backward", 18, " binary"),
    row!("loop: Rust's `current_tree`", "rust current_tree 18", "the same, cloning a vector": "rust clone_by_hand 18"),
    row!("`next_move` alone: binary, n = 1,000", "steps.c alone 1000 binary", EMPTY),
    row!("`next_move` alone: height 4, degree 3, n = 100", "steps.c alone 100 4 3", EMPTY),
    row!("binary: sum all words", "jobs.c lent_words 18 binary", TABLED_WORDS),
    row!("path lengths: Rust's `moves()`", "rust lengths 18", LENGTHS),
    row!("Rust's `into_trees`, flattened", "rust owned_trees 15", "`trees`": "rust borrowed_trees 15"),
    row!("Rust's `evaluate`", "rust cheap 11", CHEAP),
    row!("C++'s `evaluate`, pruning", "evaluate.cpp pruned", PRUNED),
    evaluate!("Python's `evaluate` to arrays", "arrays 8"),
    row!("Python's `fold`", "python_evaluation.py fold text 7", "a stack loop": "python_evaluation.py stack_loop text 7"),
];
