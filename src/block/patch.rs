//! The current tree as an array and a correction, so that reading it is little more than a copy.

use crate::output::Output;
use crate::tree::decode_word;

/// The current tree is `depths`, except for the `len` entries that end at `end`. Those are the last
/// `len` depths of `word`, each plus `deeper`.
///
/// A step within a block changes only `word`, which the tape holds. So such a step writes no depth.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Patch<'a> {
    pub depths: &'a [u32],
    pub end: usize,
    /// At most [`WINDOW`](super::WINDOW).
    pub len: usize,
    pub word: u32,
    pub deeper: u32,
}

impl<'a> Patch<'a> {
    /// A tree that needs no correction.
    #[inline(always)]
    pub fn none(depths: &'a [u32]) -> Self {
        Self { depths, end: 0, len: 0, word: 0, deeper: 0 }
    }

    /// Turns a copy of `depths` into the current tree.
    #[inline(always)]
    pub fn apply(&self, copy: &mut Output<u32>) {
        decode_word(self.word.into(), self.deeper, &mut copy[self.end - self.len..self.end]);
    }
}
