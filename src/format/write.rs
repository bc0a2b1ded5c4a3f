//! Writing trees.

use std::iter::repeat_n;

use super::kind::Format;
use crate::block::Kernel;
use crate::error::{Error, Result};
use crate::memory;
use crate::tree::{MAX_WORD_VERTICES, can_follow, check_vertices, shared_prefix};

/// A tree as text. O(n).
///
/// ```
/// use treegray::{Format, format_tree};
///
/// assert_eq!(format_tree(&[0, 1, 2, 1, 2, 2], Format::Newick).unwrap(), "((),(,));");
/// ```
pub fn format_tree(depths: &[u32], format: Format) -> Result<String> {
    let mut writer = TreeWriter::for_tree(depths, format)?;
    writer.write(depths)?;
    Ok(String::from_utf8(writer.text).expect("every format is ASCII"))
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

/// Writes many trees of one size, redoing only the text after the first changed entry.
#[derive(Clone, Debug)]
pub struct TreeWriter {
    format: Format,
    text: Vec<u8>,
    /// The entries that `text` shows: at first, the root alone.
    depths: Vec<u32>,
    /// Where each vertex's text ends.
    ends: Vec<usize>,
    /// Each vertex's parent, for [`Format::Parents`].
    parents: Vec<usize>,
}

impl TreeWriter {
    /// A writer for trees with `vertices` vertices. It never allocates again. O(n).
    pub fn new(vertices: u32, format: Format) -> Result<Self> {
        let mut text = memory::with_capacity(format.capacity(vertices)?)?;
        text.extend_from_slice(match format {
            Format::Depths | Format::Parents => b"0",
            Format::Brackets => b"[",
            Format::Parens | Format::Bits | Format::Newick => b"",
        });
        let n = vertices as usize;
        let (ends, parents) = (memory::filled(text.len(), n)?, memory::filled(0, n)?);
        let mut depths = memory::with_capacity(n)?;
        depths.push(0);
        Ok(Self { format, text, depths, ends, parents })
    }

    pub(crate) fn for_tree(depths: &[u32], format: Format) -> Result<Self> {
        Self::new(check_vertices(depths.len())? as u32, format)
    }

    /// The tree as ASCII text, with no line ending. O(n).
    pub fn write(&mut self, depths: &[u32]) -> Result<&[u8]> {
        let n = self.ends.len();
        if depths.len() != n {
            return Err(Error::TreeSize);
        }
        let kept = shared_prefix(&self.depths, depths);
        if kept == 0 {
            return Err(Error::Root);
        }
        if !depths[kept - 1..].windows(2).all(|pair| can_follow(pair[0], pair[1])) {
            return Err(Error::Depth);
        }

        self.text.truncate(self.ends[kept - 1]);
        self.depths.truncate(kept);
        for (position, &depth) in depths.iter().enumerate().skip(kept) {
            self.depths.push(depth);
            self.open(position);
            self.ends[position] = self.text.len();
        }
        self.finish(depths[n - 1] as usize);
        Ok(&self.text)
    }

    /// Closes the subtrees that end before this vertex, and opens its own.
    #[inline]
    fn open(&mut self, position: usize) {
        let depth = self.depths[position];
        let closed = (self.depths[position - 1] + 1 - depth) as usize;
        match self.format {
            Format::Depths => self.number(depth as usize),
            Format::Parents => {
                let parent = (0..closed).fold(position - 1, |vertex, _| self.parents[vertex]);
                self.parents[position] = parent;
                self.number(parent + 1);
            }
            Format::Parens => self.put(b')', closed, b"("),
            Format::Bits => self.put(b'0', closed, b"1"),
            Format::Brackets if closed == 0 => self.text.push(b'['),
            Format::Brackets => self.put(b']', closed, b", ["),
            Format::Newick if closed == 0 => self.text.push(b'('),
            Format::Newick => self.put(b')', closed - 1, b","),
        }
    }

    #[inline]
    fn finish(&mut self, depth: usize) {
        match self.format {
            Format::Depths | Format::Parents => {}
            Format::Parens => self.put(b')', depth, b""),
            Format::Bits => self.put(b'0', depth, b""),
            Format::Brackets => self.put(b']', depth, b"]"),
            Format::Newick => self.put(b')', depth, b";"),
        }
    }

    #[inline]
    fn put(&mut self, closer: u8, times: usize, then: &[u8]) {
        self.text.extend(repeat_n(closer, times));
        self.text.extend_from_slice(then);
    }

    #[inline]
    fn number(&mut self, mut value: usize) {
        self.text.push(b' ');
        let start = self.text.len();
        while value >= 10 {
            self.text.push(b'0' + (value % 10) as u8);
            value /= 10;
        }
        self.text.push(b'0' + value as u8);
        self.text[start..].reverse();
    }
}
