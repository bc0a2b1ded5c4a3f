//! Arguments and help.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser};
use treegray::{BigUint, Bounds, Error, Format, Generator, MAX_VERTICES, UNBOUNDED};

const EXAMPLES: &str = "\
Examples:
  treegray list 5                       every tree with 5 vertices
  treegray list 18 --format moves       the moves between trees
  treegray list 5 --binary              every bracketing of 5 operands
  treegray count 100                    how many trees there are
  treegray rank '(())()'                where a tree stands in the listing
  treegray unrank 30 123456789          the tree that stands there
  treegray sample 30 --seed 1           a random tree
  treegray draw 5 > listing.svg         a picture";

const LIST_HELP: &str = "\
Formats:
  depths           0 1 2 1 2 2             depths in preorder
  parens           (())(()())              no pair for the root
  bits             1100110100              the same word
  brackets         [[[]], [[], []]]        with the root; valid JSON
  parents          0 1 2 1 4 4             numbered in preorder from 1
  degrees          2 1 0 2 0 0             numbers of children, in preorder
  binary           ((0,1),((2,(3,4)),5))   a bracketing of N operands
  newick           ((),(,));
  newick-numbered  ((2)1,(4,5)3)0;
  moves            4 3 1 3                 from, to, from_depth, to_depth; one line fewer than trees

With --binary, the formats other than binary show a forest of N vertices, not the bracketing.
Add --full for the bracketing's own 2N - 1 vertices.

Examples:
  treegray list 6 --format parens
  treegray list 9 --max-degree 2 --format degrees
  treegray list 4 --binary --full --format degrees
  treegray list 30 --start 1000000 --count 10
  treegray list 20 --shard 3/64 > part3.txt";

const RANK_HELP: &str = "\
Blank lines and # comments are skipped.

Examples:
  treegray rank 0 1 2 2 1
  treegray rank '((A:0.1,B:0.2),C);'
  treegray rank --format parents < trees.txt";

/// Lists every ordered tree with N vertices, each one leaf move from the last (Nakano's Gray code)
#[derive(Parser)]
#[command(name = "treegray", version, after_help = EXAMPLES)]
pub enum Command {
    /// List the trees, or the moves between them
    #[command(after_help = LIST_HELP)]
    List(List),
    /// Print the number of trees
    #[command(after_help = "Example:\n  treegray count 18")]
    Count {
        #[command(flatten)]
        size: Size,
    },
    /// Print the position of a tree in the listing, counted from 0
    #[command(after_help = RANK_HELP)]
    Rank {
        /// The tree [default: the trees on standard input]
        #[arg(allow_negative_numbers = true)]
        tree: Vec<String>,
        /// How the trees are written [default: binary with --binary, else detected, but never as parents, degrees or binary]
        #[arg(long, value_name = "F", value_parser = tree_format())]
        #[arg(default_value_if("binary", "true", "binary"), ignore_case = true)]
        format: Option<Format>,
        #[command(flatten)]
        view: View,
        #[command(flatten)]
        class: Class,
    },
    /// Print the tree at a position in the listing
    #[command(after_help = "Example:\n  treegray unrank 30 123456789 --format newick")]
    Unrank {
        #[command(flatten)]
        size: Size,
        /// The position, counted from 0
        #[arg(value_parser = rank, allow_negative_numbers = true)]
        rank: BigUint,
        /// How to write the tree; with --binary, the default is binary
        #[arg(long, value_name = "F", default_value = "depths", value_parser = tree_format())]
        #[arg(default_value_if("binary", "true", "binary"), ignore_case = true)]
        format: Format,
        #[command(flatten)]
        view: View,
    },
    /// Print uniformly random trees
    #[command(after_help = "Example:\n  treegray sample 30 --seed 1 --count 5")]
    Sample {
        #[command(flatten)]
        size: Size,
        /// A seed always gives the same trees [default: a fresh one, shown on standard error]
        #[arg(long, value_name = "S", allow_negative_numbers = true)]
        seed: Option<u64>,
        /// How many trees
        #[arg(long, value_name = "K", default_value = "1", value_parser = count, allow_negative_numbers = true)]
        count: u64,
        /// How to write the trees; with --binary, the default is binary
        #[arg(long, value_name = "F", default_value = "depths", value_parser = tree_format())]
        #[arg(default_value_if("binary", "true", "binary"), ignore_case = true)]
        format: Format,
        #[command(flatten)]
        view: View,
    },
    /// Write an SVG picture of the listing, with each moved leaf marked
    #[command(
        after_help = "Examples:\n  treegray draw 12 --start 5000 --count 20 > window.svg\n  treegray draw 5 --family > family.svg"
    )]
    Draw {
        #[command(flatten)]
        window: Window,
        /// Draw the family tree, in which each tree hangs below itself less its last vertex
        #[arg(long, conflicts_with = "Class")]
        family: bool,
    },
}

#[derive(Args)]
pub struct Size {
    /// The number of vertices, from 1 to 100000; with --binary, of operands
    #[arg(value_name = "N", value_parser = vertices, allow_negative_numbers = true)]
    pub vertices: u32,
    #[command(flatten)]
    pub class: Class,
}

/// Any of these picks the split order.
#[derive(Args)]
pub struct Class {
    /// Binary trees, the bracketings of N operands, in the split order
    #[arg(long, conflicts_with = "max_degree")]
    pub binary: bool,
    /// No depth above H, or with --binary no nesting above H, in the split order
    #[arg(long, value_name = "H", value_parser = bound, allow_negative_numbers = true)]
    max_height: Option<u32>,
    /// No vertex with more than D children, in the split order
    #[arg(long, value_name = "D", value_parser = bound, allow_negative_numbers = true)]
    max_degree: Option<u32>,
}

/// Which tree the formats show of a bracketing.
#[derive(Args, Clone, Copy)]
pub struct View {
    /// With --binary, let every format show the bracketing itself, with its operands as leaves.
    /// Otherwise all formats but binary show its forest of first children and next siblings
    #[arg(long, requires = "binary")]
    full: bool,
}

impl View {
    pub fn is_full(self, format: Option<Format>) -> bool {
        self.full && format != Some(Format::Binary)
    }
}

impl Size {
    pub fn generator(&self) -> Result<Generator, Error> {
        self.class.generator(self.vertices)
    }
}

impl Class {
    pub fn bounds(&self) -> Option<Bounds> {
        let [max_height, max_degree] =
            [self.max_height, self.max_degree].map(|bound| bound.unwrap_or(UNBOUNDED));
        if self.binary {
            return Some(Bounds::Binary { max_height });
        }
        self.max_height.or(self.max_degree).and(Some(Bounds::Ordered { max_height, max_degree }))
    }

    pub fn generator(&self, vertices: u32) -> Result<Generator, Error> {
        self.bounds().map_or_else(
            || Generator::new(vertices),
            |bounds| Generator::with_bounds(vertices, bounds),
        )
    }
}

#[derive(Args)]
pub struct Window {
    #[command(flatten)]
    pub size: Size,
    /// Begin at this position of the whole listing, counted from 0
    #[arg(long, value_name = "RANK", value_parser = rank, allow_negative_numbers = true)]
    pub start: Option<BigUint>,
    /// Stop after this many trees
    #[arg(long, value_name = "K", value_parser = count, allow_negative_numbers = true)]
    pub count: Option<u64>,
}

#[derive(Args)]
pub struct List {
    #[command(flatten)]
    pub window: Window,
    /// What to write; with --binary, the default is binary
    #[arg(long, value_name = "F", default_value = "depths", value_parser = list_format())]
    #[arg(default_value_if("binary", "true", "binary"), ignore_case = true)]
    pub format: ListFormat,
    #[command(flatten)]
    pub view: View,
    /// Only part I of M equal parts, counted from 0
    #[arg(long, value_name = "I/M", value_parser = shard, allow_hyphen_values = true)]
    pub shard: Option<(u64, u64)>,
    /// Go backwards, from the last tree or from --start
    #[arg(long)]
    pub reverse: bool,
}

#[derive(Clone, Copy)]
pub enum ListFormat {
    Trees(Format),
    Moves,
}

fn format_names() -> impl Iterator<Item = &'static str> {
    Format::ALL.iter().map(|format| format.name())
}

fn tree_format() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(format_names()).try_map(|name| name.parse::<Format>())
}

fn list_format() -> impl TypedValueParser<Value = ListFormat> {
    PossibleValuesParser::new(format_names().chain(["moves"]))
        .map(|name| name.parse().map_or(ListFormat::Moves, ListFormat::Trees))
}

fn vertices(text: &str) -> Result<u32, Error> {
    text.parse().ok().filter(|n| (1..=MAX_VERTICES).contains(n)).ok_or(Error::Vertices)
}

fn rank(text: &str) -> Result<BigUint, Error> {
    treegray::parse_rank(text.as_bytes())
}

/// No run lasts 2^64 trees, so a larger count means the same.
fn count(text: &str) -> Result<u64, &'static str> {
    let count = rank(text).or(Err("a count must be written in the digits 0 to 9 alone"))?;
    Ok(count.try_into().unwrap_or(u64::MAX))
}

fn bound(text: &str) -> Result<u32, &'static str> {
    let bound = count(text).or(Err("a bound must be written in the digits 0 to 9 alone"))?;
    Ok(bound.try_into().unwrap_or(UNBOUNDED))
}

fn shard(text: &str) -> Result<(u64, u64), &'static str> {
    let numbers = text.split_once('/').and_then(|(i, m)| i.parse().ok().zip(m.parse().ok()));
    numbers.ok_or("expected two whole numbers below 2^64, as in 0/4")
}
