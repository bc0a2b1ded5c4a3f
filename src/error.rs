//! Why a call was refused.

use std::collections::TryReserveError;
use std::ffi::CStr;
use std::fmt;

/// Why a call was refused. A refused call changes nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Error {
    /// The number of vertices is outside 1 to [`MAX_VERTICES`](crate::MAX_VERTICES).
    Vertices,
    /// An output buffer is too small.
    Buffer,
    /// The tree has more than [`MAX_WORD_VERTICES`](crate::MAX_WORD_VERTICES) vertices.
    NoWord,
    /// A rank or count does not fit in 64 bits.
    Overflow,
    /// Memory ran out.
    Memory,
    /// A rank is at or past the number of trees or expressions.
    Rank,
    /// A rank is not written in decimal digits.
    RankSyntax,
    /// A tree lies outside the range that the generator is bound to, or a rank outside a search's shard.
    OutsideRange,
    /// A range starts after its end, or ends past the number of trees.
    Range,
    /// A shard's number is not below the number of shards.
    Shard,
    /// A prefix is longer than the tree or expression.
    Prefix,
    /// A tree's size differs from the generator's or tracker's.
    TreeSize,
    /// A tree does not start with its root.
    Root,
    /// A vertex is not below the root, or is more than one level below the one before it.
    Depth,
    /// A move is not a leaf move of the current tree.
    Move,
    /// There is no such format, or the call does not take it.
    Format,
    /// A tree's text holds something that its format does not allow.
    Syntax,
    /// A tree's brackets, quotes or bits do not pair up.
    Unbalanced,
    /// A parent array is not numbered in preorder.
    Parent,
    /// A tree's text does not show which format it is in.
    Ambiguous,
    /// A tree is higher than the generator's bound.
    Height,
    /// A vertex has more children than the generator's bound.
    Degree,
    /// No tree of this size fits the bounds.
    NoTree,
    /// The size and bounds are past the limit given with
    /// [`MAX_SPLIT_VERTICES`](crate::MAX_SPLIT_VERTICES).
    TooLarge,
    /// The split order cannot be pruned: trees that share a prefix are not contiguous in it.
    NoPrune,
    /// There is no such encoding.
    Encoding,
    /// The tree has more than [`MAX_COLUMN_VERTICES`](crate::MAX_COLUMN_VERTICES) vertices, or
    /// the signature more than [`MAX_COLUMN_SYMBOLS`](crate::MAX_COLUMN_SYMBOLS) symbols.
    NoColumns,
    /// Some numbers are not a tree in their encoding.
    NotATree,
    /// A listing of expressions fixes none of its three sizes.
    NoSize,
    /// A listing of expressions fixes only the leaves, and has a symbol of arity 1.
    Infinite,
    /// A listing of expressions is past the limit given with
    /// [`Expressions::new`](crate::Expressions::new).
    TableSize,
    /// Some symbols are not an expression of the listing.
    NotAnExpression,
    /// An empty listing of expressions cannot be sampled.
    NoExpression,
    /// A search has handed over no expression since its start or its last seek.
    NothingToSkip,
    /// A tracker is not on the generator's tree.
    Unsynced,
}

/// The result of a call that can be refused.
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    pub(crate) fn message(self) -> &'static CStr {
        match self {
            Self::Vertices => {
                c"the number of vertices must be from 1 to 100000, \
                and at most 1000 for binary and bounded trees"
            }
            Self::Buffer => c"the buffer is too small",
            Self::NoWord => c"a 64-bit word holds a tree of at most 33 vertices",
            Self::Overflow => c"the rank or count does not fit in 64 bits",
            Self::Memory => c"out of memory",
            Self::Rank => c"the rank must be less than the listing's count",
            Self::RankSyntax => c"a rank must be written in the digits 0 to 9 alone",
            Self::OutsideRange => c"the target is outside the range or shard",
            Self::Range => c"a range needs start <= end <= the number of trees",
            Self::Shard => c"the shard number must be less than the number of shards",
            Self::Prefix => c"the prefix is longer than the whole",
            Self::TreeSize => c"the tree has the wrong number of vertices",
            Self::Root => c"the first entry must be the root, 0",
            Self::Depth => {
                c"a vertex must be below the root and at most one deeper than the vertex before it"
            }
            Self::Move => c"the move is not a leaf move of the current tree",
            Self::Format => c"unknown format",
            Self::Syntax => c"the text is not a tree in this format",
            Self::Unbalanced => c"the brackets, quotes or bits do not pair up",
            Self::Parent => c"a parent must be the vertex before, in preorder, or its ancestor",
            Self::Ambiguous => c"the format cannot be told from the text",
            Self::Height => c"the tree is higher than the height bound",
            Self::Degree => c"a vertex has more children than the degree bound",
            Self::NoTree => c"no tree of this size fits the bounds",
            Self::TooLarge => {
                c"binary and bounded trees need n <= 1000, \
                and height bound x degree bound x n^2 <= 200000000"
            }
            Self::NoPrune => {
                c"binary and bounded listings cannot be pruned: \
                trees that share a prefix are not contiguous; prune Nakano's order, \
                which lists every binary tree if read as first child and next sibling"
            }
            Self::Encoding => c"unknown encoding",
            Self::NoColumns => {
                c"columns of bytes allow at most 128 vertices, or for expressions 255 symbols"
            }
            Self::NotATree => c"the numbers are not a tree in this encoding",
            Self::NoSize => c"give the number of vertices, of leaves or of operators",
            Self::Infinite => {
                c"there are infinitely many: a symbol of arity 1 adds no leaf, \
                so fix the vertices or operators too"
            }
            Self::TableSize => {
                c"too large: expressions need at most 65535 symbols, 2000000 cells of counts, \
                and cells x length x log2(symbols) <= 4000000000"
            }
            Self::NotAnExpression => c"the symbols are not an expression of this listing",
            Self::NoExpression => c"no expression has this size, so there is none to sample",
            Self::NothingToSkip => {
                c"a skip needs an expression that was handed over since the last seek"
            }
            Self::Unsynced => {
                c"the tracker is not on the generator's tree: call treegray_tracker_catch_up \
                (catch_up outside C) and apply its edits, since your own nodes must follow too; \
                treegray_tracker_sync moves only the tracker"
            }
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message().to_string_lossy())
    }
}

impl std::error::Error for Error {}

impl From<TryReserveError> for Error {
    fn from(_: TryReserveError) -> Self {
        Self::Memory
    }
}
