//! Writing and reading trees as text.

use std::mem::MaybeUninit;

use super::boundary::{FfiResult, array, buffer, guard, put, put_all, put_message, put_text};
use super::c_char;
use super::status::treegray_status;
use crate::format::parse::{parse_bytes, read};
use crate::{Error, Format, TreeWriter};

/// A way to write a tree: one of the TREEGRAY_FORMAT_ values. No format has the number 7, which is
/// reserved.
pub type treegray_format = i32;

/// For reading only: tell the format from the text. This never picks PARENTS, DEGREES or BINARY.
pub const TREEGRAY_FORMAT_DETECT: treegray_format = 0;
/// `0 1 2 1 2 2`: the depths in preorder. Also read with root 1.
pub const TREEGRAY_FORMAT_DEPTHS: treegray_format = 1;
/// `(())(()())`: a pair for each vertex but the root.
pub const TREEGRAY_FORMAT_PARENS: treegray_format = 2;
/// `1100110100`: the same word, with 1 for `(`.
pub const TREEGRAY_FORMAT_BITS: treegray_format = 3;
/// `[[[]], [[], []]]`: nested lists, with the root. Valid JSON. Also read as nested tuples.
pub const TREEGRAY_FORMAT_BRACKETS: treegray_format = 4;
/// `0 1 2 1 4 4`: each vertex's parent, numbered in preorder from 1.
pub const TREEGRAY_FORMAT_PARENTS: treegray_format = 5;
/// `((),(,));`: Newick. Labels, lengths and comments are read and ignored.
pub const TREEGRAY_FORMAT_NEWICK: treegray_format = 6;
/// `2 1 0 2 0 0`: each vertex's number of children, in preorder.
pub const TREEGRAY_FORMAT_DEGREES: treegray_format = 8;
/// `((0,1),((2,(3,4)),5))`: a bracketing of n operands. Read also with any labels, and as Newick.
pub const TREEGRAY_FORMAT_BINARY: treegray_format = 9;
/// `((2)1,(4,5)3)0;`: Newick, with each vertex's preorder position as its label.
pub const TREEGRAY_FORMAT_NEWICK_NUMBERED: treegray_format = 10;

fn format_of(format: treegray_format) -> FfiResult<Format> {
    Ok(match format {
        TREEGRAY_FORMAT_DEPTHS => Format::Depths,
        TREEGRAY_FORMAT_PARENS => Format::Parens,
        TREEGRAY_FORMAT_BITS => Format::Bits,
        TREEGRAY_FORMAT_BRACKETS => Format::Brackets,
        TREEGRAY_FORMAT_PARENTS => Format::Parents,
        TREEGRAY_FORMAT_NEWICK => Format::Newick,
        TREEGRAY_FORMAT_DEGREES => Format::Degrees,
        TREEGRAY_FORMAT_BINARY => Format::Binary,
        TREEGRAY_FORMAT_NEWICK_NUMBERED => Format::NewickNumbered,
        _ => return Err(Error::Format.into()),
    })
}

fn format_unless_detect(format: treegray_format) -> FfiResult<Option<Format>> {
    (format != TREEGRAY_FORMAT_DETECT).then(|| format_of(format)).transpose()
}

/// A buffer size that holds any tree of this size in this format, with its NUL. O(1).
///
/// Errors: VERTICES, FORMAT.
#[unsafe(no_mangle)]
pub extern "C" fn treegray_format_capacity(
    vertices: u32,
    format: treegray_format,
    out: Option<&mut MaybeUninit<usize>>,
) -> treegray_status {
    guard(|| put(out, || Ok(format_of(format)?.capacity(vertices)?)))
}

/// Writes the tree with these `vertices` depths as NUL-terminated text. O(n).
///
/// Errors: VERTICES, ROOT, DEPTH, FORMAT, BUFFER, MEMORY.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_format_tree(
    depths: *const u32,
    vertices: usize,
    format: treegray_format,
    text: *mut c_char,
    capacity: usize,
) -> treegray_status {
    // SAFETY: the caller gives `vertices` depths, and a buffer of `capacity` characters.
    let (depths, text) = unsafe { (array(depths, vertices), buffer(text.cast(), capacity)) };
    guard(|| {
        let (depths, text) = (depths?, text?);
        put_text(text, TreeWriter::for_tree(depths, format_of(format)?)?.write(depths)?)
    })
}

/// Reads a tree from `length` bytes of UTF-8, and sets `vertices` to the number of depths
/// written. A capacity of `length` + 1 is always enough. O(length).
///
/// Errors: SYNTAX, UNBALANCED, ROOT, DEPTH, PARENT, AMBIGUOUS and VERTICES, all of which
/// treegray_parse_message explains; FORMAT, BUFFER, MEMORY.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_parse_tree(
    text: *const c_char,
    length: usize,
    format: treegray_format,
    depths: *mut u32,
    capacity: usize,
    vertices: Option<&mut MaybeUninit<usize>>,
) -> treegray_status {
    // SAFETY: the caller gives `length` characters, and a buffer of `capacity` depths.
    let (text, depths) = unsafe { (array(text.cast(), length), buffer(depths, capacity)) };
    guard(|| {
        put(vertices, || {
            let (text, depths) = (text?, depths?);
            let tree = parse_bytes(text, format_unless_detect(format)?).map_err(Error::from)?;
            put_all(depths, &tree).map(|_| tree.len())
        })
    })
}

/// Says where and why treegray_parse_tree refuses a text, as in "column 3: this ')' closes
/// nothing". The message is NUL-terminated UTF-8, and empty if the text is a tree. O(length).
///
/// Errors: FORMAT, BUFFER.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_parse_message(
    text: *const c_char,
    length: usize,
    format: treegray_format,
    message: *mut c_char,
    capacity: usize,
) -> treegray_status {
    // SAFETY: the caller gives `length` characters, and a buffer of `capacity` more.
    let (text, message) = unsafe { (array(text.cast(), length), buffer(message.cast(), capacity)) };
    guard(|| {
        let (text, message) = (text?, message?);
        put_message(message, parse_bytes(text, format_unless_detect(format)?).err())
    })
}

/// With a format given, treegray_parse_tree reads any text that is valid in it. This says whether
/// that text may have been meant otherwise, as in "column 5: read as a ',' between vertices, but it
/// may be a decimal comma". The message is NUL-terminated. It is empty if there is no such doubt,
/// and if the text is refused, as most such text is with TREEGRAY_FORMAT_DETECT. O(length).
///
/// Errors: FORMAT, BUFFER.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_parse_notice(
    text: *const c_char,
    length: usize,
    format: treegray_format,
    message: *mut c_char,
    capacity: usize,
) -> treegray_status {
    // SAFETY: the caller gives `length` characters, and a buffer of `capacity` more.
    let (text, message) = unsafe { (array(text.cast(), length), buffer(message.cast(), capacity)) };
    guard(|| {
        let (text, message) = (str::from_utf8(text?).ok(), message?);
        let format = format_unless_detect(format)?;
        put_message(message, text.and_then(|text| read(text, format).ok()?.notice))
    })
}
