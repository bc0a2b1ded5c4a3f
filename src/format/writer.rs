//! Writing many trees, each from the text of the last.

use super::kind::Format;
use crate::block::Kernel;
use crate::error::{Error, Result};
use crate::memory;
use crate::tree::{can_follow, check_tree, check_vertices, shared_prefix};

/// Writes many trees of one size, redoing only the text after the first changed entry.
#[derive(Clone, Debug)]
pub struct TreeWriter {
    format: Format,
    text: Vec<u8>,
    depths: Vec<u32>,
    /// How many of `depths` the text shows: at first, the root alone.
    shown: usize,
    vertices: Vec<Vertex>,
}

/// What the text of later vertices depends on.
#[derive(Clone, Copy, Debug, Default)]
struct Vertex {
    /// Where its text ends.
    end: usize,
    /// Kept only for the formats that need it.
    parent: usize,
}

impl TreeWriter {
    /// A writer for trees with `vertices` vertices. It never allocates again. O(n).
    pub fn new(vertices: u32, format: Format) -> Result<Self> {
        let mut text = memory::filled(0, format.capacity(vertices)? + STRIDE)?;
        let mut pen = Pen { text: &mut text, at: 0 };
        pen.put(match format {
            Format::Depths | Format::Parents => b"0",
            Format::Brackets => b"[",
            Format::Parens | Format::Bits | Format::Newick => b"",
        });
        let (root, n) = (Vertex { end: pen.at, ..Vertex::default() }, vertices as usize);
        let (depths, vertices) = (memory::filled(0, n)?, memory::filled(root, n)?);
        Ok(Self { format, text, depths, shown: 1, vertices })
    }

    pub(crate) fn for_tree(depths: &[u32], format: Format) -> Result<Self> {
        Self::new(check_vertices(depths.len())? as u32, format)
    }

    /// The tree as ASCII text, with no line ending. O(n).
    #[inline]
    pub fn write(&mut self, depths: &[u32]) -> Result<&[u8]> {
        if depths.len() != self.depths.len() {
            return Err(Error::TreeSize);
        }
        self.rewrite(depths, shared_prefix(&self.depths[..self.shown], depths))
    }

    /// Appends a line to `text` for each tree, as [`Generator::next_trees`] lays them out. If a
    /// tree is refused, `text` is left as it was.
    ///
    /// [`Generator::next_trees`]: crate::Generator::next_trees
    pub fn write_lines(&mut self, trees: &[u32], text: &mut Vec<u8>) -> Result<()> {
        let old_len = text.len();
        self.append_lines(trees, text).inspect_err(|_| text.truncate(old_len))
    }

    fn append_lines(&mut self, mut trees: &[u32], text: &mut Vec<u8>) -> Result<()> {
        let n = self.depths.len();
        if !trees.len().is_multiple_of(n) {
            return Err(Error::TreeSize);
        }
        let mut before: &[u32] = &[];
        while !trees.is_empty() {
            if self.format == Format::Depths
                && let spelt @ 1.. = spell_digits(trees, n, text)?
            {
                (before, trees) = (&[], &trees[spelt..]);
                continue;
            }
            // Comparing with the caller's copy does not wait for the stores to ours.
            let (tree, later) = trees.split_at(n);
            let line = match before {
                [] => self.write(tree)?,
                _ => self.rewrite(tree, shared_prefix(before, tree))?,
            };
            text.try_reserve(line.len() + 1)?;
            text.extend_from_slice(line);
            text.push(b'\n');
            (before, trees) = (tree, later);
        }
        Ok(())
    }

    /// Writes a tree whose first `kept` entries are shown already.
    #[inline]
    fn rewrite(&mut self, depths: &[u32], kept: usize) -> Result<&[u8]> {
        if kept == 0 {
            return Err(Error::Root);
        }
        let mut pen = Pen { text: &mut self.text, at: self.vertices[kept - 1].end };
        let mut before = depths[kept - 1];
        for (position, &depth) in depths.iter().enumerate().skip(kept) {
            if !can_follow(before, depth) {
                self.shown = position;
                return Err(Error::Depth);
            }
            pen.open(
                self.format,
                &mut self.vertices,
                position,
                depth,
                (before + 1 - depth) as usize,
            );
            (self.vertices[position].end, self.depths[position], before) = (pen.at, depth, depth);
        }
        self.shown = depths.len();
        pen.finish(self.format, before as usize);
        let len = pen.at;
        Ok(&self.text[..len])
    }
}

/// Appends the lines of as many trees as have depths of one digit, and returns how many entries
/// that is.
fn spell_digits(trees: &[u32], n: usize, text: &mut Vec<u8>) -> Result<usize> {
    let kernel = Kernel::detect();
    let len = kernel.one_digit_depths(trees);
    let (trees, start) = (&trees[..len - len % n], text.len());
    text.try_reserve(2 * trees.len())?;
    text.resize(start + 2 * trees.len(), 0);
    if !trees.is_empty() && !kernel.digit_lines(trees, n, &mut text[start..]) {
        trees.chunks(n).try_for_each(check_tree)?;
    }
    Ok(trees.len())
}

/// How far a [`Pen`] may write past the text that it keeps.
const STRIDE: usize = 16;

struct Pen<'a> {
    text: &'a mut [u8],
    at: usize,
}

impl Pen<'_> {
    /// Closes the `closed` subtrees that end before this vertex, and opens its own.
    #[inline(always)]
    fn open(
        &mut self,
        format: Format,
        vertices: &mut [Vertex],
        position: usize,
        depth: u32,
        closed: usize,
    ) {
        match format {
            Format::Depths => self.put(b" ").number(depth as usize),
            Format::Parents => {
                let parent = (0..closed).fold(position - 1, |vertex, _| vertices[vertex].parent);
                vertices[position].parent = parent;
                self.put(b" ").number(parent + 1)
            }
            Format::Parens => self.repeat(b')', closed).put(b"("),
            Format::Bits => self.repeat(b'0', closed).put(b"1"),
            Format::Brackets if closed == 0 => self.put(b"["),
            Format::Brackets => self.repeat(b']', closed).put(b", ["),
            Format::Newick if closed == 0 => self.put(b"("),
            Format::Newick => self.repeat(b')', closed - 1).put(b","),
        };
    }

    /// Closes the last vertex, of this depth, and all above it.
    #[inline(always)]
    fn finish(&mut self, format: Format, depth: usize) {
        match format {
            Format::Depths | Format::Parents => self,
            Format::Parens => self.repeat(b')', depth),
            Format::Bits => self.repeat(b'0', depth),
            Format::Brackets => self.repeat(b']', depth + 1),
            Format::Newick => self.repeat(b')', depth).put(b";"),
        };
    }

    #[inline(always)]
    fn put(&mut self, text: &[u8]) -> &mut Self {
        self.text[self.at..][..text.len()].copy_from_slice(text);
        self.at += text.len();
        self
    }

    /// One wide store is faster than an exact number of narrow ones.
    #[inline(always)]
    fn repeat(&mut self, byte: u8, times: usize) -> &mut Self {
        if times <= STRIDE {
            self.text[self.at..][..STRIDE].fill(byte);
        } else {
            self.text[self.at..][..times].fill(byte);
        }
        self.at += times;
        self
    }

    #[inline(always)]
    fn number(&mut self, mut value: usize) -> &mut Self {
        let digit = |value: usize| b'0' + (value % 10) as u8;
        match value {
            ..10 => self.put(&[digit(value)]),
            10..100 => self.put(&[digit(value / 10), digit(value)]),
            _ => {
                let len = value.ilog10() as usize + 1;
                for place in self.text[self.at..][..len].iter_mut().rev() {
                    (*place, value) = (digit(value), value / 10);
                }
                self.at += len;
                self
            }
        }
    }
}
