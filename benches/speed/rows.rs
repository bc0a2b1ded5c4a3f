//! What is compared with what.

use crate::programs::Case;

pub struct Row {
    /// Two cells of a table: the job, and how treegray is called for it.
    pub name: &'static str,
    pub case: Case,
    pub baselines: &'static [Baseline],
}

/// A name, and some programs, of which the fastest counts.
#[derive(Clone, Copy)]
pub struct Baseline(pub &'static str, pub &'static [Case]);

/// What a table's rows compare treegray with.
#[derive(Clone, Copy)]
pub enum Against {
    /// Code that does without it. Each line ends in a ratio.
    Others,
    /// Another way to use it. Each line has only the two times.
    Itself,
}

/// The tables of `docs/performance.md`, and then the rows that only watch for a change in cost.
pub const TABLES: [(&str, Against, &[Row]); 9] = [
    ("Two calls for each tree", Against::Others, LOOP),
    ("Moves", Against::Others, MOVES),
    ("Whole trees", Against::Others, WHOLE_TREES),
    ("Your own nodes", Against::Others, NODES),
    ("Pruning", Against::Others, PRUNING),
    ("Expressions", Against::Others, EXPRESSIONS),
    ("Python", Against::Others, PYTHON),
    ("Costs to plan for", Against::Itself, COSTS),
    ("Not published", Against::Others, WATCHED),
];

/// How many of the tables the chart shows.
pub const CHARTED: usize = 5;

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
    ($name:literal, $way:literal, $n:literal, $bounds:literal) => {
        row!($name, concat!("steps.c ", $way, " ", $n, $bounds),
            "a tuned library": concat!("steps.c tuned ", $n), concat!("steps.c plain ", $n))
    };
}

/// Python's `evaluate`, against the faster of two generators that keep no table.
macro_rules! evaluate {
    ($name:literal, $job:literal $(, $baseline:expr)*) => {
        row!(
            $name,
            concat!("python_evaluation.py evaluate ", $job),
            Baseline("a Python generator", &[
                concat!("python_evaluation.py by_prefix ", $job),
                concat!("python_evaluation.py by_operands ", $job),
            ])
            $(, $baseline)*
        )
    };
}

const INLINE: Baseline = Baseline("an inline loop", &["steps.c inlined 18"]);
const TUNED: Baseline = Baseline("a tuned library", &["steps.c tuned 18", "steps.c plain 18"]);
const PLAIN: Baseline = Baseline("a plain library", &["steps.c plain 18"]);
const FLOOR: Baseline = Baseline("an empty library", &["steps.c empty 18"]);
const EMPTY: Baseline = Baseline("an empty library", &["steps.c empty_alone 18"]);
const LENGTHS: Baseline = Baseline("an inline loop", &["jobs.c lexicographic_lengths 18"]);
const DEPTHS: Baseline = Baseline(
    "an inline loop",
    &["jobs.c lexicographic_trees 18", "jobs.c lexicographic_trees_of_18 18"],
);
const TABLED_WORDS: Baseline = Baseline("a table of tails", &["jobs.c tabled_words 18"]);
const WORDS: Baseline =
    Baseline("an inline loop", &["jobs.c recursive_words 18", "jobs.c algorithm_p_words 18"]);
const TABLED_HEIGHTS: Baseline = Baseline("a table of tails", &["columns.c tabled_heights 18"]);
const HEIGHTS: Baseline = Baseline("an inline loop", &["columns.c lexicographic_heights 18"]);
const PARENTS: Baseline = Baseline("an inline loop", &["links.c lexicographic_parents 18"]);
const ATTACHING: Baseline =
    Baseline("a recursion that attaches and detaches", &["nodes.c strahler_recursion 16"]);
const JOINING: Baseline =
    Baseline("a recursion from the leaves up", &["nodes.c strahler_postfix 16"]);
const CHEAP: Baseline = Baseline("a recursion", &["expressions.c recursive_cheap"]);
const PRUNED: Baseline = Baseline("a recursion", &["expressions.c recursive_pruned"]);
const GENERATOR: Baseline =
    Baseline("a Python generator", &["python_listing.py lexicographic_trees 13"]);
const SAGE: Baseline = Baseline("Sage's `DyckWords`", &["python_listing.py sage_words 13"]);
const MEMOISED: Baseline = Baseline("a memoised table", &["python_evaluation.py memoised text 8"]);

#[rustfmt::skip]
const LOOP: &[Row] = &[
    row!("Read two depths of each tree | `current_tree` and `next_move`", "steps.c forward 18", INLINE, TUNED, PLAIN, FLOOR),
    steps!("Binary trees | the two calls", "forward", 18, " binary"),
    steps!("Binary trees, n = 32 | the two calls", "forward", 32, " binary"),
    steps!("Binary trees, n = 1,000 | the two calls", "forward", 1000, " binary"),
    steps!("Degree at most 3, n = 100 | the two calls", "forward", 100, " 0 3"),
    row!("Binary trees, in C++ | `current_tree`, which returns a vector", "ranges.cpp current_tree 18", "a tuned library": "ranges.cpp vector_by_hand 18"),
    row!("Binary trees, in Rust | `write_tree` and `next_move`", "rust write_tree 18", "an inline loop": "rust tuned_by_hand 18", "rust copy_by_hand 18"),
    row!("Step, and read nothing | `next_move`", "steps.c alone 18", EMPTY),
];

#[rustfmt::skip]
const MOVES: &[Row] = &[
    row!("Sum each tree's depths | the cursor", "jobs.c cursor_lengths 18", LENGTHS),
    row!("Sum each tree's depths | C++'s `moves()`", "ranges.cpp lengths 18", LENGTHS),
    row!("Sum each tree's depths | `next_move`", "jobs.c single_lengths 18", LENGTHS),
    row!("Keep an array of depths | the cursor and `apply`", "jobs.c cursor_trees 18", DEPTHS),
    row!("Keep an array of depths | C++'s `trees()`", "ranges.cpp trees 18", DEPTHS),
];

#[rustfmt::skip]
const WHOLE_TREES: &[Row] = &[
    row!("Find each tree's height | `next_columns`", "columns.c column_heights 18", HEIGHTS, TABLED_HEIGHTS),
    row!("Find each tree's Wiener index | `next_columns`", "columns.c column_wiener 18", "a recursion": "columns.c recursive_wiener 18"),
    row!("Write the degrees and test the root's, n = 22 | `next_columns`", "columns.c column_arities 22 0 2", "a recursion": "columns.c recursive_arities 22 0 2"),
    row!("Evaluate each bracketing | `next_columns`", "columns.c column_pairs 18 binary", "a recursion": "columns.c recursive_pairs 18"),
    row!("Sum all words | `next_block`", "jobs.c lent_words 18", WORDS, TABLED_WORDS),
    row!("Write each tree's depths | `next_trees`", "jobs.c tree_rows 18", DEPTHS),
];

#[rustfmt::skip]
const NODES: &[Row] = &[
    row!("Keep a Strahler number in each node, n = 16 | `next_relinks`", "nodes.c strahler_relinks 16 binary", ATTACHING, JOINING),
    row!("Keep a Strahler number in each node, n = 16 | the cursor, rebuilding each tree", "nodes.c strahler_rebuilding 16 binary", ATTACHING),
    row!("Keep left and right links | `next_relinks`", "links.c relinked_links 18 binary", "a recursion": "links.c recursive_links 18"),
    row!("Keep an array of parents | `next_relinks`", "links.c relinked_parents 18", PARENTS),
    row!("Keep an array of parents | `next_moves` and `tracker_apply_all`", "links.c apply_all 18", PARENTS),
];

#[rustfmt::skip]
const PRUNING: &[Row] = &[
    row!("Use no depth more than 3 times | `current_tree` and `prune`", "jobs.c pruning 18", "a recursion": "jobs.c backtracking 18"),
];

#[rustfmt::skip]
const EXPRESSIONS: &[Row] = &[
    row!("Count a symbol's uses | `search_columns`", "expressions.c search_columns", "a recursion": "expressions.c recursive_columns"),
    row!("Evaluate with + − × ÷ | `search_next`", "expressions.c search_cheap", CHEAP),
    row!("Evaluate with + − × ÷ | C++'s `evaluate`", "evaluate.cpp cheap", CHEAP),
    row!("Evaluate with + − × ÷ | Python's `evaluate`, with NumPy", "python_evaluation.py shapes kept 11", CHEAP),
    row!("Prune by value | `search_next` and `search_skip`", "expressions.c search_pruned", PRUNED),
    row!("Prune by structure | `search_next` and `search_skip`", "expressions.c search_structure", "a recursion": "expressions.c recursive_structure"),
];

#[rustfmt::skip]
const PYTHON: &[Row] = &[
    row!("List the trees with 13 vertices | `trees`", "python_listing.py trees 13", GENERATOR, SAGE),
    row!("List the bracketings of 14 operands | `bracketings`", "python_listing.py bracketings 14", "a memoised table": "python_listing.py memoised_bracketings 14"),
    row!("List the expressions with 8 vertices | `Expressions`", "python_listing.py expressions 8", "`itertools.product`": "python_listing.py shapes_as_expressions 8"),
    evaluate!("Write each of those as text | `evaluate`", "text 8", MEMOISED),
    evaluate!("Evaluate and prune, with 9 vertices | `evaluate`", "pruned 9"),
];

#[rustfmt::skip]
const COSTS: &[Row] = &[
    row!("Carry your nodes across one prune | `tracker_catch_up`", "nodes.c search_catching_up 18", "`tracker_sync`, and a rebuild": "nodes.c search_rebuilding 18"),
    row!("Relinks in 1,024 shards | one generator for all", "links.c kept_generator 18", "a new generator for each": "links.c new_generators 18"),
    row!("Relinks 1,024 at a time, n = 100,000 | `next_moves` and `tracker_apply_all`", "access.c two_call_relinks 100000", "`next_relinks`": "access.c relinks 100000"),
    row!("Count the balanced binary trees, n = 16 | a height bound", "jobs.c balanced_by_bound 16", "`prune`, in Nakano's order": "jobs.c balanced_by_pruning 16"),
    row!("Make one move with `next_moves` | n = 18", "access.c moves 18", Baseline("n = 18,000", &["access.c moves 18000"]), Baseline("n = 1,000, height 3 and degree 10", &["access.c few_moves 1000 3 10"])),
    row!("One call of `rank` | n = 30", "access.c rank 30", "n = 1,000": "access.c rank 1000"),
    row!("Python: find each height, n = 16 | `column_batches`", "python_listing.py column_heights 16", "`tree_batches`": "python_listing.py row_heights 16"),
    row!("Python: `next_move` and `current_tree`, n = 14 | bare cffi calls", "python_listing.py cffi_steps 14", "`Generator`'s methods": "python_listing.py steps 14"),
    row!("Python: evaluate each bracketing, n = 12 | your recursion over `bracketings`", "python_listing.py bracketing_values 12", "`bracket` on each tree": "python_listing.py bracket_values 12"),
    row!("Python: sample one expression of 100 operators | from a kept listing", "python_listing.py kept_formula_samples 100", "from a new listing": "python_listing.py formula_samples 100"),
    row!("`treegray list 17` | `--format parens`", "list 17 --format parens", Baseline("`--format depths`", &["list 17"]), Baseline("`--format newick`", &["list 17 --format newick"])),
];

#[rustfmt::skip]
const WATCHED: &[Row] = &[
    steps!("loop | n = 15", "forward", 15, ""),
    steps!("loop | n = 24", "forward", 24, ""),
    steps!("loop | n = 32", "forward", 32, ""),
    steps!("loop | n = 1,000", "forward", 1000, ""),
    steps!("loop | binary, n = 33", "forward", 33, " binary"),
    steps!("loop | binary, n = 100", "forward", 100, " binary"),
    steps!("loop | height 6, degree 3, n = 20", "forward", 20, " 6 3"),
    steps!("loop | backward", "backward", 18, ""),
    steps!("loop | backward, binary", "backward", 18, " binary"),
    row!("loop | Rust's `current_tree`", "rust current_tree 18", "the same, cloning a vector": "rust clone_by_hand 18"),
    row!("`next_move` alone | binary, n = 1,000", "steps.c alone 1000 binary", EMPTY),
    row!("`next_move` alone | height 4, degree 3, n = 100", "steps.c alone 100 4 3", EMPTY),
    row!("sum all words | binary", "jobs.c lent_words 18 binary", TABLED_WORDS),
    row!("sum each tree's depths | Rust's `moves()`", "rust lengths 18", LENGTHS),
    row!("Rust | `into_trees`, flattened", "rust owned_trees 15", "`trees`": "rust borrowed_trees 15"),
    row!("Rust | `evaluate`", "rust cheap 11", CHEAP),
    row!("C++ | `evaluate`, pruning", "evaluate.cpp pruned", PRUNED),
    evaluate!("Python | `evaluate` to arrays", "arrays 8"),
    row!("Python | `fold`", "python_evaluation.py fold text 7", "a stack loop": "python_evaluation.py stack_loop text 7"),
];
