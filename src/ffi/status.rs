//! Status numbers and the version. A status number never changes and is never reused.

use super::c_char;
use crate::Error;

/// What a call did: TREEGRAY_OK, TREEGRAY_END, or an error, which is negative.
pub type treegray_status = i32;

/// The call did what was asked.
pub const TREEGRAY_OK: treegray_status = 0;
/// There was nowhere to go, and the generator or search stayed put. This is not an error.
pub const TREEGRAY_END: treegray_status = 1;
/// A pointer is NULL.
pub const TREEGRAY_ERROR_NULL: treegray_status = -1;
/// The number of vertices is outside 1 to TREEGRAY_MAX_VERTICES.
pub const TREEGRAY_ERROR_VERTICES: treegray_status = -2;
/// An output buffer is too small.
pub const TREEGRAY_ERROR_BUFFER: treegray_status = -3;
/// Trees of more than TREEGRAY_MAX_WORD_VERTICES vertices have no word.
pub const TREEGRAY_ERROR_NO_WORD: treegray_status = -4;
/// A rank or count does not fit in 64 bits. Use the call's _decimal twin.
pub const TREEGRAY_ERROR_OVERFLOW: treegray_status = -5;
/// Memory ran out.
pub const TREEGRAY_ERROR_MEMORY: treegray_status = -6;
/// A bug in the library. Free the handle, and please report it.
pub const TREEGRAY_ERROR_INTERNAL: treegray_status = -7;
/// A rank is at or past the number of trees or expressions.
pub const TREEGRAY_ERROR_RANK: treegray_status = -8;
/// A decimal rank is empty, or holds something other than the digits 0 to 9.
pub const TREEGRAY_ERROR_RANK_SYNTAX: treegray_status = -9;
/// A tree lies outside the generator's range or shard, or a rank outside a search's shard.
pub const TREEGRAY_ERROR_OUTSIDE_RANGE: treegray_status = -10;
/// A range starts after its end, or ends past the number of trees.
pub const TREEGRAY_ERROR_RANGE: treegray_status = -11;
/// A shard's number is not below the number of shards.
pub const TREEGRAY_ERROR_SHARD: treegray_status = -12;
/// A prefix is longer than the tree or expression.
pub const TREEGRAY_ERROR_PREFIX: treegray_status = -13;
/// A tree's size differs from the generator's or tracker's.
pub const TREEGRAY_ERROR_TREE_SIZE: treegray_status = -14;
/// A tree does not start with its root.
pub const TREEGRAY_ERROR_ROOT: treegray_status = -15;
/// A vertex is not below the root, or is more than one level below the one before it.
pub const TREEGRAY_ERROR_DEPTH: treegray_status = -16;
/// A move is not a leaf move of the tracker's tree.
pub const TREEGRAY_ERROR_MOVE: treegray_status = -17;
/// There is no such format.
pub const TREEGRAY_ERROR_FORMAT: treegray_status = -18;
/// A tree's text holds something that its format does not allow.
pub const TREEGRAY_ERROR_SYNTAX: treegray_status = -19;
/// A tree's brackets, quotes or bits do not pair up.
pub const TREEGRAY_ERROR_UNBALANCED: treegray_status = -20;
/// A parent array is not numbered in preorder.
pub const TREEGRAY_ERROR_PARENT: treegray_status = -21;
/// A tree's text does not show which format it is in.
pub const TREEGRAY_ERROR_AMBIGUOUS: treegray_status = -22;
/// A tree is higher than the generator's bound.
pub const TREEGRAY_ERROR_HEIGHT: treegray_status = -23;
/// A vertex has more children than the generator's bound.
pub const TREEGRAY_ERROR_DEGREE: treegray_status = -24;
/// No tree of this size fits the bounds.
pub const TREEGRAY_ERROR_NO_TREE: treegray_status = -25;
/// The size and bounds are past the limit given with TREEGRAY_MAX_SPLIT_VERTICES.
pub const TREEGRAY_ERROR_TOO_LARGE: treegray_status = -26;
/// The split order cannot be pruned: trees that share a prefix are not contiguous in it.
pub const TREEGRAY_ERROR_NO_PRUNE: treegray_status = -27;
/// There is no such encoding.
pub const TREEGRAY_ERROR_ENCODING: treegray_status = -28;
/// Trees of more than TREEGRAY_MAX_COLUMN_VERTICES vertices have no columns, nor have expressions
/// in more than TREEGRAY_MAX_COLUMN_SYMBOLS symbols.
pub const TREEGRAY_ERROR_NO_COLUMNS: treegray_status = -29;
/// Some numbers are not a tree in their encoding.
pub const TREEGRAY_ERROR_NOT_A_TREE: treegray_status = -30;
/// A listing of expressions fixes none of its three sizes.
pub const TREEGRAY_ERROR_NO_SIZE: treegray_status = -31;
/// A listing of expressions fixes only the leaves, and has a symbol of arity 1.
pub const TREEGRAY_ERROR_INFINITE: treegray_status = -32;
/// A listing of expressions is past the limit given with treegray_expressions_new.
pub const TREEGRAY_ERROR_TABLE_SIZE: treegray_status = -33;
/// Some symbols are not an expression of the listing.
pub const TREEGRAY_ERROR_NOT_AN_EXPRESSION: treegray_status = -34;
/// An empty listing of expressions cannot be sampled.
pub const TREEGRAY_ERROR_NO_EXPRESSION: treegray_status = -35;
/// A search has handed over no expression since its start or its last seek.
pub const TREEGRAY_ERROR_NOTHING_TO_SKIP: treegray_status = -36;
/// A tracker is not on the generator's tree. Your own nodes must follow it there, so call
/// treegray_tracker_catch_up and apply its edits.
///
/// In C++, search::evaluate also throws this status if the search is moved while it evaluates.
pub const TREEGRAY_ERROR_UNSYNCED: treegray_status = -37;

/// Defines the conversions both ways. The first is an exhaustive match, so an error that has no
/// status does not compile.
macro_rules! statuses {
    ($($error:ident => $status:ident,)*) => {
        fn status_of(error: Error) -> treegray_status {
            match error {
                $(Error::$error => $status,)*
            }
        }

        fn error_of(status: treegray_status) -> Option<Error> {
            match status {
                $($status => Some(Error::$error),)*
                _ => None,
            }
        }
    };
}

statuses! {
    Vertices => TREEGRAY_ERROR_VERTICES,
    Buffer => TREEGRAY_ERROR_BUFFER,
    NoWord => TREEGRAY_ERROR_NO_WORD,
    Overflow => TREEGRAY_ERROR_OVERFLOW,
    Memory => TREEGRAY_ERROR_MEMORY,
    Rank => TREEGRAY_ERROR_RANK,
    RankSyntax => TREEGRAY_ERROR_RANK_SYNTAX,
    OutsideRange => TREEGRAY_ERROR_OUTSIDE_RANGE,
    Range => TREEGRAY_ERROR_RANGE,
    Shard => TREEGRAY_ERROR_SHARD,
    Prefix => TREEGRAY_ERROR_PREFIX,
    TreeSize => TREEGRAY_ERROR_TREE_SIZE,
    Root => TREEGRAY_ERROR_ROOT,
    Depth => TREEGRAY_ERROR_DEPTH,
    Move => TREEGRAY_ERROR_MOVE,
    Format => TREEGRAY_ERROR_FORMAT,
    Syntax => TREEGRAY_ERROR_SYNTAX,
    Unbalanced => TREEGRAY_ERROR_UNBALANCED,
    Parent => TREEGRAY_ERROR_PARENT,
    Ambiguous => TREEGRAY_ERROR_AMBIGUOUS,
    Height => TREEGRAY_ERROR_HEIGHT,
    Degree => TREEGRAY_ERROR_DEGREE,
    NoTree => TREEGRAY_ERROR_NO_TREE,
    TooLarge => TREEGRAY_ERROR_TOO_LARGE,
    NoPrune => TREEGRAY_ERROR_NO_PRUNE,
    Encoding => TREEGRAY_ERROR_ENCODING,
    NoColumns => TREEGRAY_ERROR_NO_COLUMNS,
    NotATree => TREEGRAY_ERROR_NOT_A_TREE,
    NoSize => TREEGRAY_ERROR_NO_SIZE,
    Infinite => TREEGRAY_ERROR_INFINITE,
    TableSize => TREEGRAY_ERROR_TABLE_SIZE,
    NotAnExpression => TREEGRAY_ERROR_NOT_AN_EXPRESSION,
    NoExpression => TREEGRAY_ERROR_NO_EXPRESSION,
    NothingToSkip => TREEGRAY_ERROR_NOTHING_TO_SKIP,
    Unsynced => TREEGRAY_ERROR_UNSYNCED,
}

/// A negative status.
pub struct Refusal(pub treegray_status);

impl From<Error> for Refusal {
    #[cold]
    fn from(error: Error) -> Self {
        Self(status_of(error))
    }
}

/// A short English description of any status, even an unknown one. The string is static. O(1).
#[unsafe(no_mangle)]
pub extern "C" fn treegray_status_message(status: treegray_status) -> *const c_char {
    let message = match status {
        TREEGRAY_OK => c"success",
        TREEGRAY_END => c"nothing is left",
        TREEGRAY_ERROR_NULL => c"a pointer argument is NULL",
        TREEGRAY_ERROR_INTERNAL => c"internal error in treegray",
        _ => error_of(status).map_or(c"unknown status", Error::message),
    };
    message.as_ptr()
}

/// The linked library's version, as "major.minor.patch". The string is static. O(1).
#[unsafe(no_mangle)]
pub extern "C" fn treegray_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
