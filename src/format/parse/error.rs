//! The parsers' error.

use std::fmt;

use crate::error::Error;

/// What else a text may be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Lookalike {
    QuotedTrees,
    DecimalComma,
    EmptyCell,
    Comment,
    /// A bracketing without commas, which Newick reads as a path.
    NoCommas,
    /// A label such as `{0,0.1}`, as phytools writes, which Newick cuts at its comma.
    CommaInBraces,
}

/// Where and why a text is not a tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ParseError {
    pub(super) kind: Error,
    pub(super) column: usize,
    pub(super) cause: &'static str,
    pub(super) found: Option<char>,
    pub(super) lookalike: Option<Lookalike>,
}

impl ParseError {
    /// The kind of fault.
    pub fn kind(&self) -> Error {
        self.kind
    }

    /// The character at which the fault shows, counted from 1 over the whole text.
    pub fn column(&self) -> usize {
        self.column
    }

    /// The message without its column.
    pub fn cause(&self) -> impl fmt::Display + use<> {
        Cause(self.cause, self.found)
    }

    /// The guess that refused the text, if one did.
    #[cfg(feature = "cli")]
    pub(crate) fn lookalike(&self) -> Option<Lookalike> {
        self.lookalike
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "column {}: {}", self.column, self.cause())
    }
}

struct Cause(&'static str, Option<char>);

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)?;
        self.1.map_or(Ok(()), |found| write!(f, ", but found {found:?}"))
    }
}

impl std::error::Error for ParseError {}

impl From<ParseError> for Error {
    fn from(error: ParseError) -> Self {
        error.kind
    }
}
