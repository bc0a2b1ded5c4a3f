//! Blocks as callers see them.

use super::NarrowMove;
use crate::tree::Move;

/// One or more consecutive trees, lent by [`Generator::next_block`](crate::Generator::next_block)
/// without being copied. How a listing is cut into blocks may change between releases.
#[derive(Clone, Copy, Debug)]
pub struct Block<'a> {
    pub(crate) move_in: Move,
    /// The moves after `move_in`.
    pub(crate) moves: &'a [NarrowMove],
    pub(crate) base: Move,
    /// A code for each tree, if the trees have words. A word is `bits + (code << shift)`.
    pub(crate) codes: Option<&'a [u32]>,
    pub(crate) bits: u64,
    pub(crate) shift: u32,
}

impl<'a> Block<'a> {
    /// The number of trees, which is at least 1.
    #[inline]
    pub fn count(&self) -> usize {
        1 + self.moves.len()
    }

    /// The move that leads to each tree. `for_each`, `fold` and `sum` run it as one plain loop.
    #[inline]
    pub fn moves(&self) -> impl Iterator<Item = Move> + use<'a> {
        let base = self.base;
        std::iter::once(self.move_in).chain(self.moves.iter().map(move |step| step.widen(base)))
    }

    /// The word of each tree, or `None` above 33 vertices.
    #[inline]
    pub fn words(&self) -> Option<impl ExactSizeIterator<Item = u64> + use<'a>> {
        let Self { bits, shift, .. } = *self;
        Some(self.codes?.iter().map(move |&code| bits + (u64::from(code) << shift)))
    }
}
