//! Reading a file of trees or of expressions, for `treegray rank`.
//!
//! Both kinds have one front. They share the [`Reader`] and its [`Sink`], `front` for what is a
//! comment, a blank line or another kind of file, and `headings` for the titles above the first
//! item. `trees` and `expressions` then have a grammar each.

mod expressions;
mod front;
mod headings;
mod place;
mod trees;

use std::io;

pub use expressions::Notation;
pub use front::{code_points, is_blank_character};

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

/// Receives what a [`Reader`] finds.
pub trait Sink {
    /// Takes a tree that begins on this line, as its depths, or an expression, as its symbols in
    /// postfix.
    fn tree(&mut self, line: u64, numbers: &[u32]) -> Outcome;
    /// Takes a warning about text that was skipped, or that may have been meant otherwise.
    fn notice(&mut self, message: &str);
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

    /// Takes the end of the input.
    pub fn finish(&mut self) -> Outcome {
        match &mut self.0 {
            Grammar::Trees(reader) => reader.finish(),
            Grammar::Expressions(reader) => reader.finish(),
        }
    }
}
