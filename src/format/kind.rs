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
    /// `[[[]], [[], []]]`: nested lists, with the root. Valid JSON.
    Brackets,
    /// `0 1 2 1 4 4`: each vertex's parent, numbered in preorder from 1. Never guessed on input.
    Parents,
    /// `((),(,));`: Newick. Labels, lengths and comments are read and ignored.
    Newick,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] =
        &[Self::Depths, Self::Parens, Self::Bits, Self::Brackets, Self::Parents, Self::Newick];

    /// The format's name, in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Depths => "depths",
            Self::Parens => "parens",
            Self::Bits => "bits",
            Self::Brackets => "brackets",
            Self::Parents => "parents",
            Self::Newick => "newick",
        }
    }

    /// A buffer size that holds any tree of this size in this format, with a closing NUL. O(1).
    pub fn capacity(self, vertices: u32) -> Result<usize> {
        let n = check_vertices(vertices as usize)?;
        let per_vertex = match self {
            Self::Depths | Self::Parents => n.ilog10() as usize + 2,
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

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::ALL.iter().copied().find(|format| format.name() == name).ok_or(Error::Format)
    }
}
