//! The range that a walk is bound to, and how far the walk is from its ends.

use std::ops::Range;

use super::listing::SplitListing;
use crate::block::Tape;
use crate::error::Result;
use crate::memory;
use crate::tree::Direction;

/// Within a range, places are counted in steps from where the last jump landed, so that no step
/// needs a big integer. Steps within a block move only the tape, and so the walk's place is worked
/// out from the tape's index.
#[derive(Debug, Default)]
pub(super) struct Fences {
    /// The first and last tree of the range, which are empty if there is none.
    trees: [Vec<u32>; 2],
    /// The places of those two trees.
    stops: [i128; 2],
    /// The walk's place when the tape's index was `loaded_at`.
    offset: i128,
    loaded_at: usize,
}

impl Fences {
    /// The caller must then call [`land`](Self::land).
    pub fn new(first: Vec<u32>, last: Vec<u32>) -> Self {
        Self { trees: [first, last], ..Self::default() }
    }

    /// A copy for a walk on the same tree, whose own tape has no block loaded.
    pub fn try_clone(&self, tape: &Tape) -> Result<Self> {
        let trees = [memory::copied(&self.trees[0])?, memory::copied(&self.trees[1])?];
        Ok(Self { trees, stops: self.stops, offset: self.place(tape), loaded_at: 0 })
    }

    /// The tree at which a walk in `direction` must stop, if there is a range.
    pub fn tree(&self, direction: Direction) -> Option<&[u32]> {
        self.are_set().then(|| &self.trees[side(direction)][..])
    }

    /// Counts places from `tree`, on which a jump has landed. The tape has no block loaded.
    pub fn land(&mut self, listing: &SplitListing, tree: &[u32]) {
        (self.offset, self.loaded_at) = (0, 0);
        if self.are_set() {
            self.stops = self.trees.each_ref().map(|fence| listing.distance(tree, fence));
        }
    }

    /// Whether the range forbids a step in `direction`.
    #[inline(always)]
    pub fn stop(&self, tape: &Tape, direction: Direction) -> bool {
        self.are_set() && self.place(tape) == self.stops[side(direction)]
    }

    /// Unless the range forbids a step out of the loaded block, counts it with those in the block,
    /// and returns true. The caller must then take it, and call [`loaded`](Self::loaded). Within a
    /// range, that step always exists.
    #[inline(always)]
    pub fn try_step_out(&mut self, tape: &Tape, direction: Direction) -> bool {
        if self.stop(tape, direction) {
            return false;
        }
        if self.are_set() {
            self.offset = self.place(tape) + if direction == Direction::Forward { 1 } else { -1 };
        }
        true
    }

    /// Counts the steps in the loaded block, which is about to be unloaded.
    pub fn unload(&mut self, tape: &Tape) {
        (self.offset, self.loaded_at) = (self.place(tape), 0);
    }

    /// As much of a block as is within the range. The current tree has index `at` in the store.
    #[inline(always)]
    pub fn clip(&self, block: Range<usize>, at: usize) -> Range<usize> {
        if !self.are_set() {
            return block;
        }
        let behind = (self.offset - self.stops[0]).min((at - block.start) as i128) as usize;
        let ahead = (self.stops[1] - self.offset).min((block.end - 1 - at) as i128) as usize;
        at - behind..at + 1 + ahead
    }

    /// Notes the tape's index, after the tape has been loaded or unloaded.
    #[inline(always)]
    pub fn loaded(&mut self, tape: &Tape) {
        self.loaded_at = tape.next();
    }

    #[inline(always)]
    fn are_set(&self) -> bool {
        !self.trees[0].is_empty()
    }

    #[inline(always)]
    fn place(&self, tape: &Tape) -> i128 {
        self.offset + tape.next() as i128 - self.loaded_at as i128
    }
}

#[inline(always)]
fn side(direction: Direction) -> usize {
    usize::from(direction == Direction::Forward)
}
