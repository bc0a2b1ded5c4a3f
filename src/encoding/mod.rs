//! Trees as arrays of numbers. Each encoding is one file: its definition for one tree, the
//! inverse, and the same idea across the trees of a block.

mod columns;
mod decoding;
mod degrees;
mod depths;
mod full;
mod pairs;
mod parents;
mod sizes;
mod table;

pub use columns::MAX_COLUMN_VERTICES;
pub(crate) use columns::{Columns, Run, Space};
pub use decoding::DecodeError;

use columns::Site;
use decoding::Decoded;
use table::{Chunk, Outline};

use crate::error::Result;
use crate::memory;
use crate::simd::Choice;
use crate::tree::{check_tree, check_vertices};

/// A way to give a tree as numbers. Vertices are numbered in preorder from 0. The examples all show
/// the same tree, which as a bracketing is `((0,1),((2,(3,4)),5))`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Encoding {
    /// `0 1 2 1 2 2`: each vertex's depth.
    Depths,
    /// `0 0 1 0 3 3`: each vertex's parent. The root has 0, so that every entry is an index.
    Parents,
    /// `2 1 0 2 0 0`: each vertex's number of children, the arities of Polish notation.
    Degrees,
    /// `6 2 1 3 1 1`: the number of vertices in each subtree.
    Sizes,
    /// `3 4 2 6 7 5 0 1 9 8`: the bracketing as a program. The operands are 0 to n − 1, and pair i
    /// joins its left and right into number n + i. The pairs come in reverse preorder.
    Pairs,
    /// `0 1 2 2 1 2 3 3 4 4 2`: the depths of the bracketing, with its operands as leaves.
    Full,
}

/// One encoding.
trait Scheme {
    /// Whether `Site::open` is read, and so must be found.
    const NEEDS_OPEN: bool = true;

    /// Encodes a sound tree. `scratch` holds n + 1 zeros.
    fn encode(depths: &[u32], scratch: &mut [u32], out: &mut [u32]);

    /// Appends the tree to `depths`, which is empty and need not grow. Some tree has `values`' length.
    fn decode(values: &[u32], depths: &mut Vec<u32>) -> Decoded;

    /// The number of columns in a block's table: one for each entry that the block can change.
    fn width(outline: Outline) -> usize {
        outline.len
    }

    /// Writes every column of a block's table, for some of its trees.
    fn tabulate(chunk: &mut Chunk<'_>);

    /// The entry that a table's column stands for.
    fn entry(site: &Site<'_>, column: usize) -> usize {
        site.start + column
    }

    /// By default, a column of the table differs from the true entries by one offset. An encoding
    /// for which that is not so writes several `offsets` here, and says how each entry picks one.
    /// `values` encodes one of the block's trees.
    #[inline(always)]
    fn offsets(_: &Site<'_>, _values: &[u32], _offsets: &mut [u8]) -> Option<Choice> {
        None
    }
}

/// Evaluates an expression with a type name bound to an encoding's scheme.
macro_rules! with_scheme {
    ($encoding:expr, $scheme:ident => $body:expr) => {
        with_scheme!($encoding, $scheme, $body, Depths: depths::Depths, Parents: parents::Parents,
            Degrees: degrees::Degrees, Sizes: sizes::SubtreeSizes, Pairs: pairs::Pairs,
            Full: full::Full)
    };
    ($encoding:expr, $scheme:ident, $body:expr, $($variant:ident: $file:ident::$name:ident),*) => {
        match $encoding {
            $(Encoding::$variant => {
                type $scheme = $crate::encoding::$file::$name;
                $body
            })*
        }
    };
}
use with_scheme;

impl Encoding {
    /// Every encoding.
    pub const ALL: &[Self] =
        &[Self::Depths, Self::Parents, Self::Degrees, Self::Sizes, Self::Pairs, Self::Full];

    /// How many numbers a tree of this size takes. O(1).
    ///
    /// # Errors
    /// [`Error::Vertices`](crate::Error::Vertices) for a size of 0 or above 100,000.
    pub fn length(self, vertices: u32) -> Result<usize> {
        let n = check_vertices(vertices as usize)?;
        Ok(match self {
            Self::Depths | Self::Parents | Self::Degrees | Self::Sizes => n,
            Self::Pairs => 2 * (n - 1),
            Self::Full => 2 * n - 1,
        })
    }
}

/// The tree with these depths, in another encoding. O(n).
///
/// ```
/// use treegray::{Encoding, decode, encode};
///
/// assert_eq!(encode(&[0, 1, 2, 1, 2, 2], Encoding::Sizes)?, [6, 2, 1, 3, 1, 1]);
/// assert_eq!(decode(&[2, 1, 0, 2, 0, 0], Encoding::Degrees)?, [0, 1, 2, 1, 2, 2]);
/// assert_eq!(decode(&[3, 1, 2], Encoding::Sizes).unwrap_err().position(), 2);
/// # Ok::<(), treegray::Error>(())
/// ```
///
/// # Errors
/// [`Error::Vertices`](crate::Error::Vertices), [`Error::Root`](crate::Error::Root) or
/// [`Error::Depth`](crate::Error::Depth) if the depths are no tree.
pub fn encode(depths: &[u32], encoding: Encoding) -> Result<Vec<u32>> {
    check_tree(depths)?;
    let mut out = memory::filled(0, encoding.length(depths.len() as u32)?)?;
    let mut scratch = memory::filled(0, depths.len() + 1)?;
    with_scheme!(encoding, S => S::encode(depths, &mut scratch, &mut out));
    Ok(out)
}

/// The inverse of [`encode`]. O(n).
///
/// Pairs may come in any order in which each uses only earlier numbers, and operands in any order
/// at all. Only the shape counts.
///
/// # Errors
/// If the values are no tree in this encoding. The error says where and why.
pub fn decode(values: &[u32], encoding: Encoding) -> Result<Vec<u32>, DecodeError> {
    let mut depths = decoding::reserved(decoding::vertices(values.len(), encoding)?)?;
    with_scheme!(encoding, S => S::decode(values, &mut depths))?;
    Ok(depths)
}
