//! Reading a file of trees, expressions or ranks, for the command line.
//!
//! The rule: whatever a reader skips or guesses, other than blanks and plain comments, gets a notice.
//!
//! All kinds of file share the [`Sink`], `front` for what is a comment or a blank line, and
//! `headings` for the titles above the first item. `trees`, `expressions` and `ranks` then have a
//! grammar each.

mod expressions;
mod front;
mod headings;
mod place;
mod ranks;
mod trees;

use std::io;

pub use expressions::Notation;
pub use front::{code_points, is_blank_character};
pub use ranks::{RankReader, bare_rank, read_rank};

use crate::{Format, Result};
use expressions::ExpressionReader;
use trees::TreeReader;

/// The longest text of one tree. It is enough for the largest tree with long Newick labels.
///
/// cbindgen:ignore
pub const MAX_TREE_BYTES: usize = 16 << 20;

/// Why reading stopped.
#[derive(Debug)]
pub enum Stop {
    /// The input is at fault. The message names the line.
    Refused(String),
    /// The sink could not write.
    Write(io::Error),
}

/// The result of reading some text.
pub type Outcome<T = ()> = Result<T, Stop>;

/// Receives what a reader finds. An `Item` is a tree's depths, an expression's symbols in postfix, or
/// a rank.
pub trait Sink<Item: ?Sized = [u32]> {
    /// Takes an item that begins on this line.
    fn item(&mut self, line: u64, item: &Item) -> Outcome;
    /// Takes a warning about text on this line that was skipped, or may have been meant otherwise.
    /// The message names the line too. An error stops the reading.
    fn notice(&mut self, line: u64, message: &str) -> Outcome;
}

/// Gives the sink a notice about a whole line.
fn notice<Item: ?Sized>(sink: &mut impl Sink<Item>, line: u64, cause: &str) -> Outcome {
    sink.notice(line, &format!("line {line}: {cause}"))
}

/// Finds the trees or the expressions in a stream of lines.
pub struct Reader<'a, S>(Grammar<'a, S>);

enum Grammar<'a, S> {
    Trees(TreeReader<'a, S>),
    Expressions(ExpressionReader<'a, S>),
}

impl<'a, S: Sink> Reader<'a, S> {
    /// A reader of trees. With no format, each tree's is detected.
    pub fn new(format: Option<Format>, sink: &'a mut S) -> Self {
        Self(Grammar::Trees(TreeReader::new(format, sink)))
    }

    /// A reader of expressions, one a line, over the symbols with these names and arities.
    pub fn of_expressions(
        names: &'a [String],
        arities: &[u32],
        notation: Notation,
        sink: &'a mut S,
    ) -> Result<Self> {
        Ok(Self(Grammar::Expressions(ExpressionReader::new(names, arities, notation, sink)?)))
    }

    /// The sink that it was given.
    pub fn sink(&mut self) -> &mut S {
        match &mut self.0 {
            Grammar::Trees(reader) => reader.sink(),
            Grammar::Expressions(reader) => reader.sink,
        }
    }

    /// Takes a line without its ending, or a part of one.
    pub fn feed(&mut self, text: &str, ends_line: bool) -> Outcome {
        match &mut self.0 {
            Grammar::Trees(reader) => reader.feed(text, ends_line),
            Grammar::Expressions(reader) => reader.feed(text, ends_line),
        }
    }

    /// The first line that may yet get a notice, although an item that begins on it was passed on.
    pub fn unsettled_line(&self) -> u64 {
        match &self.0 {
            Grammar::Trees(reader) => reader.unsettled_line(),
            Grammar::Expressions(_) => u64::MAX,
        }
    }

    /// Takes the end of the input.
    pub fn finish(&mut self) -> Outcome {
        match &mut self.0 {
            Grammar::Trees(reader) => reader.finish(),
            Grammar::Expressions(reader) => reader.finish(),
        }
    }
}
