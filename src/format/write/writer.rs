//! Writing many trees, each from the text of the last.

use super::pen::{Pen, STRIDE, Written};
use crate::error::{Error, Result};
use crate::format::Format;
use crate::memory;
use crate::simd::Kernel;
use crate::tree::{can_follow, check_size, check_tree, check_vertices, shared_prefix};

/// Writes many trees of one size, redoing only the text after the first changed entry.
#[derive(Clone, Debug)]
pub struct TreeWriter {
    format: Format,
    text: Vec<u8>,
    depths: Vec<u32>,
    /// How many leading entries of `depths` the text shows. At first that is the root alone.
    shown: usize,
    vertices: Vec<Written>,
}

impl TreeWriter {
    /// A writer for trees with `vertices` vertices. It never allocates again. O(n).
    ///
    /// # Errors
    /// [`Error::Vertices`] for a size of 0 or above 100,000.
    pub fn new(vertices: u32, format: Format) -> Result<Self> {
        let mut text = memory::filled(0, format.capacity(vertices)? + STRIDE)?;
        let mut pen = Pen { text: &mut text, at: 0 };
        pen.start(format);
        let (mut root, n) = (Written::default(), vertices as usize);
        root.end = pen.at;
        let (depths, vertices) = (memory::filled(0, n)?, memory::filled(root, n)?);
        Ok(Self { format, text, depths, shown: 1, vertices })
    }

    pub(crate) fn for_tree(depths: &[u32], format: Format) -> Result<Self> {
        Self::new(check_vertices(depths.len())? as u32, format)
    }

    /// The tree as ASCII text, with no line ending. O(n).
    ///
    /// # Errors
    /// [`Error::TreeSize`] for a tree of another size, and [`Error::Root`] or [`Error::Depth`] if
    /// the depths are no tree.
    #[inline]
    pub fn write(&mut self, depths: &[u32]) -> Result<&[u8]> {
        check_size(depths, self.depths.len())?;
        self.rewrite(depths, shared_prefix(&self.depths[..self.shown], depths))
    }

    /// Appends a line to `text` for each tree, as [`Generator::next_trees`] lays them out. If a
    /// tree is refused, `text` is left as it was.
    ///
    /// [`Generator::next_trees`]: crate::Generator::next_trees
    ///
    /// # Errors
    /// As [`write`](Self::write), for any of the trees.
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
            // Comparing with the last tree in the caller's buffer is quicker than with
            // `self.depths`, whose stores may still be in flight.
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

    /// Writes a tree whose first `kept` entries are the same as in the text so far.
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
            pen.open(self.format, &mut self.vertices[..=position], before as usize, depth as usize);
            (self.vertices[position].end, self.depths[position], before) = (pen.at, depth, depth);
        }
        self.shown = depths.len();
        pen.finish(self.format, &mut self.vertices, before as usize);
        let len = pen.at;
        Ok(&self.text[..len])
    }
}

/// Appends a line for each leading tree whose depths are all below 10, and returns how many depths
/// those trees have in all.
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
