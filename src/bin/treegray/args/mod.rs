//! The commands and their arguments.

mod help;
mod values;

use std::env;
use std::ffi::OsString;

use clap::{Args, CommandFactory, Parser, ValueEnum};
use clap_complete::Shell;
use treegray::reader::is_blank_character;
use treegray::{BigUint, Bounds, Error, Format, Generator, UNBOUNDED};

use crate::failure::{CliResult, refuse};
pub use values::Style;
use values::{bound, count, lines, rank, shard, size, style};

/// Lists every ordered tree with N vertices, each one leaf move from the last (Nakano's Gray code)
#[derive(Parser)]
#[command(name = "treegray", version, after_help = help::EXAMPLES)]
pub enum Command {
    /// List the trees, or the moves between them
    #[command(after_help = help::LIST)]
    List(ListArgs),
    /// Print the number of trees
    #[command(after_help = "Examples:\n  treegray count 18\n  treegray count 20 --shard 3/64")]
    Count {
        #[command(flatten)]
        size: Size,
        /// Only part I of M equal parts, counted from 0
        #[arg(long, value_name = "I/M", value_parser = shard, allow_hyphen_values = true)]
        shard: Option<(u64, u64)>,
    },
    /// Print the position of a tree in the listing, counted from 0
    #[command(after_help = help::RANK)]
    Rank(RankArgs),
    /// Print the tree at a position in the listing
    #[command(after_help = help::UNRANK)]
    Unrank(UnrankArgs),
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
        #[command(flatten)]
        view: View,
    },
    /// Write an SVG picture of the listing, with each moved leaf marked
    #[command(
        after_help = "Examples:\n  treegray draw 12 --start 5000 --count 20 > window.svg\n  treegray draw 5 --family > family.svg"
    )]
    #[command(mut_args = |arg| if arg.get_help_heading().is_some() { arg.hide(true) } else { arg })]
    Draw {
        #[command(flatten)]
        stretch: Stretch,
        /// Draw the family tree, in which each tree hangs below itself less its last vertex
        #[arg(long, conflicts_with = "BoundFlags")]
        family: bool,
    },
    /// Print a script that completes treegray's commands and options in a shell
    #[command(after_help = "Example:\n  source <(treegray completions bash)")]
    Completions {
        /// The shell that will read the script
        shell: Shell,
    },
}

#[derive(Args)]
pub struct Size {
    /// The number of vertices; with --binary, of operands; see also --by
    #[arg(value_name = "N", value_parser = size, allow_negative_numbers = true)]
    pub n: u32,
    #[command(flatten)]
    pub bounds: BoundFlags,
    #[command(flatten)]
    pub signature: SignatureFlags,
}

/// Any of these picks the split order.
#[derive(Args)]
pub struct BoundFlags {
    /// Binary trees, the bracketings of N operands, in the split order
    #[arg(long, conflicts_with = "max_degree")]
    pub binary: bool,
    /// No depth above H, or with --binary no nesting above H, in the split order
    #[arg(long, value_name = "H", value_parser = bound, allow_negative_numbers = true)]
    pub max_height: Option<u32>,
    /// No vertex with more than D children, in the split order
    #[arg(long, value_name = "D", value_parser = bound, allow_negative_numbers = true)]
    pub max_degree: Option<u32>,
}

/// The heading of these flags in the help. `draw` hides every flag that has a heading.
const EXPRESSIONS: &str = "Expressions, in lexicographic order";

/// Any of these, but for `--by vertices`, picks the order of expressions.
#[derive(Args)]
pub struct SignatureFlags {
    /// The symbols, as in 'x 1 sin/1 +/2'. A name's last / brings its arity, which is otherwise 0
    #[arg(long, value_name = "NAMES", allow_hyphen_values = true, help_heading = EXPRESSIONS)]
    pub symbols: Option<String>,
    /// Trees whose inner vertices have these numbers of children, as in 2,3 or 2-
    #[arg(long, value_name = "LIST", allow_hyphen_values = true, help_heading = EXPRESSIONS)]
    pub arities: Option<String>,
    /// What N counts. Operators are the vertices that are not leaves
    #[arg(long, default_value = "vertices", ignore_case = true, help_heading = EXPRESSIONS)]
    pub by: Measure,
    /// Exactly K leaves as well
    #[arg(long, value_name = "K", value_parser = bound, allow_negative_numbers = true, help_heading = EXPRESSIONS)]
    pub leaves: Option<u32>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Measure {
    Vertices,
    Leaves,
    Operators,
}

/// How trees are written.
#[derive(Args, Clone, Copy)]
pub struct View {
    /// What to write [default: depths; with --binary, binary; with --symbols, postfix]
    #[arg(long, value_name = "F", value_parser = style(false), ignore_case = true)]
    #[arg(default_value_if("binary", "true", "binary"))]
    pub format: Option<Style>,
    /// With --binary, let every format show the bracketing itself, with its operands as leaves.
    /// Otherwise all formats but binary show its forest of first children and next siblings
    #[arg(long, requires = "binary")]
    full: bool,
}

/// Consecutive trees of a listing.
#[derive(Args)]
pub struct Stretch {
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
#[command(mut_arg("format", |arg| arg.value_parser(style(true))))]
pub struct ListArgs {
    #[command(flatten)]
    pub stretch: Stretch,
    #[command(flatten)]
    pub view: View,
    /// Only part I of M equal parts, counted from 0
    #[arg(long, value_name = "I/M", value_parser = shard, allow_hyphen_values = true)]
    pub shard: Option<(u64, u64)>,
    /// Go backwards, from the last tree or from --start
    #[arg(long)]
    pub reverse: bool,
    /// Leave out the first K lines, as when resuming a run. --count applies to the rest
    #[arg(long, value_name = "K", default_value = "0", value_parser = lines, allow_negative_numbers = true)]
    pub skip: BigUint,
}

#[derive(Args)]
#[command(mut_arg("format", |arg| arg.help(
    "How the trees are written [default: binary with --binary, postfix with --symbols, \
    else detected, but never as parents, degrees or binary]"
)))]
pub struct RankArgs {
    /// The tree [default: the trees on standard input]
    #[arg(allow_negative_numbers = true)]
    pub tree: Vec<String>,
    #[command(flatten)]
    pub view: View,
    #[command(flatten)]
    pub bounds: BoundFlags,
    #[command(flatten)]
    pub signature: SignatureFlags,
    #[arg(long, help = help::STRICT)]
    strict: bool,
}

#[derive(Args)]
pub struct UnrankArgs {
    #[command(flatten)]
    pub size: Size,
    /// The position, counted from 0 [default: the ranks on standard input, one a line]
    #[arg(value_parser = rank, allow_negative_numbers = true)]
    pub rank: Option<BigUint>,
    #[command(flatten)]
    pub view: View,
    #[arg(long, help = help::STRICT)]
    strict: bool,
}

impl Command {
    pub fn is_strict(&self) -> bool {
        matches!(
            self,
            Self::Rank(RankArgs { strict: true, .. })
                | Self::Unrank(UnrankArgs { strict: true, .. })
        )
    }

    /// Parses this process's arguments.
    ///
    /// In `rank --symbols 'x -neg/1' x -neg`, clap would take the last word for a flag. So a word
    /// that starts with such a name is hidden behind a NUL, which no argument can hold.
    pub fn from_env() -> clap::error::Result<Self> {
        let mut args: Vec<OsString> = env::args_os().collect();
        let words: Vec<_> = args.iter().map(|arg| arg.to_string_lossy().into_owned()).collect();
        let symbols = words.windows(2).find_map(|pair| match &*pair[0] {
            "--symbols" => Some(&*pair[1]),
            _ => pair[1].strip_prefix("--symbols="),
        });
        let names = symbols.unwrap_or_default().split(is_blank_character);
        let names = names.map(|name| name.rsplit_once('/').map_or(name, |cut| cut.0));
        let names: Vec<_> = names.filter(|name| name.starts_with('-')).collect();
        let is_expression = |word: &str| {
            let ends_name = |c| is_blank_character(c) || "(,;".contains(c);
            let mut rests = names.iter().filter_map(|name| word.strip_prefix(name));
            rests.any(|rest| rest.chars().next().is_none_or(ends_name))
        };
        for (arg, pair) in args.iter_mut().skip(1).zip(words.windows(2)) {
            if words[1] == "rank" && pair[0] != "--symbols" && is_expression(&pair[1]) {
                *arg = format!("\0{}", pair[1]).into();
            }
        }
        let mut command = Self::try_parse_from(args)?;
        if let Self::Rank(args) = &mut command {
            args.tree.iter_mut().for_each(|word| word.retain(|c| c != '\0'));
        }
        Ok(command)
    }

    /// A script that completes the commands and options in this shell.
    pub fn completions(shell: Shell) -> Vec<u8> {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut Self::command(), "treegray", &mut script);
        script
    }
}

impl View {
    /// The format of trees that was asked for, if any was.
    pub fn tree_format(self) -> CliResult<Option<Format>> {
        match self.format {
            None => Ok(None),
            Some(Style::Tree(format)) => Ok(Some(format)),
            Some(Style::Moves) => refuse(
                "--format moves has no meaning here: only list shows moves, \
                and no leaf move lists expressions or their shapes",
            ),
            Some(Style::Expression(_)) => {
                refuse("the formats postfix, prefix and calls show names, so they need --symbols")
            }
        }
    }

    /// Whether the text shows a bracketing's own vertices, in place of its forest.
    pub fn is_full(self) -> bool {
        self.full && self.format != Some(Style::Tree(Format::Binary))
    }
}

impl Size {
    /// The generator of a Gray order, or `None` if no tree fits the bounds.
    pub fn generator(&self) -> CliResult<Option<Generator>> {
        let Some(bounds) = self.bounds.bounds() else { return Ok(Some(Generator::new(self.n)?)) };
        match Generator::with_bounds(self.n, bounds) {
            Err(Error::NoTree) => Ok(None),
            // This error's own message opens with the limit of Nakano's order.
            Err(Error::Vertices) if self.n > 0 => refuse(Error::TooLarge),
            Err(Error::Vertices) => refuse(format!("N must be at least 1; {}", Error::TooLarge)),
            generator => Ok(Some(generator?)),
        }
    }
}

impl BoundFlags {
    pub fn bounds(&self) -> Option<Bounds> {
        let [max_height, max_degree] =
            [self.max_height, self.max_degree].map(|bound| bound.unwrap_or(UNBOUNDED));
        if self.binary {
            return Some(Bounds::Binary { max_height });
        }
        self.max_height.or(self.max_degree).and(Some(Bounds::Ordered { max_height, max_degree }))
    }
}
