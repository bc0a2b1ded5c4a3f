//! The formats and their names.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result};
use crate::tree::check_vertices;

/// A way to write a tree. The examples all show the same one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// `0 1 2 1 2 2`: the depths in preorder. Also read with root 1.
    Depths,
    /// `(())(()())`: a pair for each vertex but the root.
    Parens,
    /// `1100110100`: the same word, with 1 for `(`.
    Bits,
    /// `[[[]], [[], []]]`: nested lists, with the root. Valid JSON. Also read as nested tuples.
    Brackets,
    /// `0 1 2 1 4 4`: each vertex's parent, numbered in preorder from 1. Never guessed on input.
    Parents,
    /// `((),(,));`: Newick. Labels, lengths and comments are read and ignored.
    Newick,
    /// `2 1 0 2 0 0`: each vertex's number of children, in preorder. Never guessed on input.
    Degrees,
    /// `((0,1),((2,(3,4)),5))`: a bracketing of n operands. Each vertex but the root is a pair
    /// of its children and its later siblings. Read also with any labels, with square brackets
    /// and as Newick, but never guessed.
    Binary,
    /// `((2)1,(4,5)3)0;`: Newick, with each vertex's preorder position as its label. Some readers
    /// drop leaves that have none.
    NewickNumbered,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::Depths,
        Self::Parens,
        Self::Bits,
        Self::Brackets,
        Self::Parents,
        Self::Newick,
        Self::Degrees,
        Self::Binary,
        Self::NewickNumbered,
    ];

    /// The format's name, in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Depths => "depths",
            Self::Parens => "parens",
            Self::Bits => "bits",
            Self::Brackets => "brackets",
            Self::Parents => "parents",
            Self::Newick => "newick",
            Self::Degrees => "degrees",
            Self::Binary => "binary",
            Self::NewickNumbered => "newick-numbered",
        }
    }

    /// A buffer size that holds any tree of this size in this format, with a closing NUL. O(1).
    ///
    /// # Errors
    /// [`Error::Vertices`] for a size of 0 or above 100,000.
    pub fn capacity(self, vertices: u32) -> Result<usize> {
        let n = check_vertices(vertices as usize)?;
        let digits = n.ilog10() as usize + 1;
        let per_vertex = match self {
            Self::Depths | Self::Parents | Self::Degrees => digits + 1,
            Self::NewickNumbered => digits + 2,
            Self::Binary => digits + 3,
            Self::Parens | Self::Bits | Self::Newick => 2,
            Self::Brackets => 4,
        };
        Ok(n * per_vertex + 1)
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// A name may be in any letter case.
impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::ALL
            .iter()
            .copied()
            .find(|format| format.name().eq_ignore_ascii_case(name))
            .ok_or(Error::Format)
    }
}
