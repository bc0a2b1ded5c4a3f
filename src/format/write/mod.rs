//! Writing trees.

mod kernel;
mod pen;
mod writer;

pub use writer::TreeWriter;

use crate::error::{Error, Result};
use crate::format::Format;
use crate::memory;
use crate::simd::Kernel;
use crate::tree::{MAX_WORD_VERTICES, check_vertices};

/// A tree as text. O(n).
///
/// ```
/// use treegray::{Format, format_tree};
///
/// assert_eq!(format_tree(&[0, 1, 2, 1, 2, 2], Format::Newick).unwrap(), "((),(,));");
/// ```
///
/// # Errors
/// [`Error::Vertices`], [`Error::Root`] or [`Error::Depth`] if the depths are no tree.
pub fn format_tree(depths: &[u32], format: Format) -> Result<String> {
    let text = memory::copied(TreeWriter::for_tree(depths, format)?.write(depths)?)?;
    Ok(String::from_utf8(text).expect("every format is ASCII"))
}

/// Writes words as [`Format::Parens`] or [`Format::Bits`], a line each, and returns that part of
/// `text`. Each line takes 2n − 1 bytes. This is the fastest way to print a listing.
///
/// ```
/// let mut text = [0; 100];
/// let lines = treegray::format_words(&[10, 12], 3, treegray::Format::Parens, &mut text)?;
/// assert_eq!(lines, b"()()\n(())\n");
/// # Ok::<(), treegray::Error>(())
/// ```
///
/// # Errors
/// [`Error::Vertices`] for a size of 0 or above 100,000, [`Error::NoWord`] above 33 vertices,
/// [`Error::Format`] for any other format, and [`Error::Buffer`] if `text` is too short.
pub fn format_words<'a>(
    words: &[u64],
    vertices: u32,
    format: Format,
    text: &'a mut [u8],
) -> Result<&'a [u8]> {
    let len = 2 * (check_vertices(vertices as usize)? - 1);
    let zero = match format {
        _ if vertices > MAX_WORD_VERTICES => return Err(Error::NoWord),
        Format::Parens => b')',
        Format::Bits => b'0',
        _ => return Err(Error::Format),
    };
    let text = text.get_mut(..words.len().saturating_mul(len + 1)).ok_or(Error::Buffer)?;
    Kernel::detect().lines(words, len, zero, text);
    Ok(text)
}
