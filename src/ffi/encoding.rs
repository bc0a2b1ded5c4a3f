//! Trees as numbers, one at a time or in columns.

use std::mem::MaybeUninit;

use super::batch::batch;
use super::boundary::{array, buffer, guard, put, put_all, put_message};
use super::c_char;
use super::generator::treegray_generator;
use super::status::treegray_status;
use crate::tree::Direction::{Backward, Forward};
use crate::{Encoding, Error, Result, decode, encode};

/// A way to give a tree as numbers: one of the TREEGRAY_ENCODING_ values. Vertices are numbered in
/// preorder from 0. The examples all show one tree, whose bracketing is ((0,1),((2,(3,4)),5)).
pub type treegray_encoding = i32;

/// `0 1 2 1 2 2`: each vertex's depth.
pub const TREEGRAY_ENCODING_DEPTHS: treegray_encoding = 0;
/// `0 0 1 0 3 3`: each vertex's parent. The root has 0, so that every entry is an index.
pub const TREEGRAY_ENCODING_PARENTS: treegray_encoding = 1;
/// `2 1 0 2 0 0`: each vertex's number of children, the arities of Polish notation.
pub const TREEGRAY_ENCODING_DEGREES: treegray_encoding = 2;
/// `6 2 1 3 1 1`: the number of vertices in each subtree.
pub const TREEGRAY_ENCODING_SIZES: treegray_encoding = 3;
/// `3 4 2 6 7 5 0 1 9 8`: the bracketing as n - 1 pairs, in reverse preorder. The operands are 0 to
/// n - 1, and pair i joins its left and right into number n + i.
pub const TREEGRAY_ENCODING_PAIRS: treegray_encoding = 4;
/// `0 1 2 2 1 2 3 3 4 4 2`: the 2n - 1 depths of the bracketing, with its operands as leaves.
pub const TREEGRAY_ENCODING_FULL: treegray_encoding = 5;

fn encoding_of(encoding: treegray_encoding) -> Result<Encoding> {
    Ok(match encoding {
        TREEGRAY_ENCODING_DEPTHS => Encoding::Depths,
        TREEGRAY_ENCODING_PARENTS => Encoding::Parents,
        TREEGRAY_ENCODING_DEGREES => Encoding::Degrees,
        TREEGRAY_ENCODING_SIZES => Encoding::Sizes,
        TREEGRAY_ENCODING_PAIRS => Encoding::Pairs,
        TREEGRAY_ENCODING_FULL => Encoding::Full,
        _ => return Err(Error::Encoding),
    })
}

/// How many numbers a tree of this size takes in this encoding. O(1).
///
/// Errors: VERTICES, ENCODING.
#[unsafe(no_mangle)]
pub extern "C" fn treegray_encoding_length(
    vertices: u32,
    encoding: treegray_encoding,
    out: Option<&mut MaybeUninit<usize>>,
) -> treegray_status {
    guard(|| put(out, || Ok(encoding_of(encoding)?.length(vertices)?)))
}

/// Writes the tree with these `vertices` depths in this encoding. O(n).
///
/// Errors: VERTICES, ROOT, DEPTH, ENCODING, BUFFER, MEMORY.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_encode(
    depths: *const u32,
    vertices: usize,
    encoding: treegray_encoding,
    out: *mut u32,
    capacity: usize,
) -> treegray_status {
    // SAFETY: the caller gives `vertices` depths, and a buffer of `capacity` numbers.
    let (depths, out) = unsafe { (array(depths, vertices), buffer(out, capacity)) };
    guard(|| put_all(out?, &encode(depths?, encoding_of(encoding)?)?))
}

/// The inverse of treegray_encode. Sets `vertices` to the number of depths written; a capacity of
/// `length` + 1 is always enough. Pairs may come in any order in which each uses only earlier
/// numbers, and operands in any order at all. O(n).
///
/// Errors: VERTICES, ROOT, DEPTH, PARENT and NOT_A_TREE, all of which treegray_decode_message
/// explains; ENCODING, BUFFER, MEMORY.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_decode(
    values: *const u32,
    length: usize,
    encoding: treegray_encoding,
    depths: *mut u32,
    capacity: usize,
    vertices: Option<&mut MaybeUninit<usize>>,
) -> treegray_status {
    // SAFETY: the caller gives `length` numbers, and a buffer of `capacity` depths.
    let (values, depths) = unsafe { (array(values, length), buffer(depths, capacity)) };
    guard(|| {
        put(vertices, || {
            let (values, depths) = (values?, depths?);
            let tree = decode(values, encoding_of(encoding)?).map_err(Error::from)?;
            put_all(depths, &tree).map(|_| tree.len())
        })
    })
}

/// Says where and why treegray_decode refuses some numbers, as in "position 3: this number has been
/// used already". The message is NUL-terminated, and empty if they are a tree. O(n).
///
/// Errors: ENCODING, BUFFER.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_decode_message(
    values: *const u32,
    length: usize,
    encoding: treegray_encoding,
    message: *mut c_char,
    capacity: usize,
) -> treegray_status {
    // SAFETY: the caller gives `length` numbers, and a buffer of `capacity` characters.
    let (values, message) = unsafe { (array(values, length), buffer(message.cast(), capacity)) };
    guard(|| put_message(message?, decode(values?, encoding_of(encoding)?).err()))
}

/// Steps over up to `stride` trees, and sets `written` to their number. Entry j of tree t goes to
/// out[j * stride + t], so a loop over the trees vectorises. What is left in the rest of each
/// column is unspecified. O(n) a tree. A stride of 1,088 is about the fastest: an odd multiple of 64
/// aligns the columns, where a power of two makes them compete for the same cache lines.
///
/// If `with_current` is not 0, the current tree comes first. Either way the generator ends on the
/// last tree written, and END means that none was.
///
/// Errors: ENCODING; NO_COLUMNS above 128 vertices; BUFFER if `stride` is 0, or `capacity` is less
/// than `stride` times the encoding's length.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_next_columns(
    g: Option<&mut treegray_generator>,
    encoding: treegray_encoding,
    with_current: u32,
    out: *mut u8,
    capacity: usize,
    stride: usize,
    written: Option<&mut MaybeUninit<usize>>,
) -> treegray_status {
    // SAFETY: the caller gives a buffer of `capacity` bytes.
    batch(g, unsafe { buffer(out, capacity) }, written, |g, out| {
        g.fill_columns(Forward, encoding_of(encoding)?, with_current != 0, out, stride)
    })
}

/// Like treegray_next_columns, by steps of treegray_prev_move.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_prev_columns(
    g: Option<&mut treegray_generator>,
    encoding: treegray_encoding,
    with_current: u32,
    out: *mut u8,
    capacity: usize,
    stride: usize,
    written: Option<&mut MaybeUninit<usize>>,
) -> treegray_status {
    // SAFETY: the caller gives a buffer of `capacity` bytes.
    batch(g, unsafe { buffer(out, capacity) }, written, |g, out| {
        g.fill_columns(Backward, encoding_of(encoding)?, with_current != 0, out, stride)
    })
}
