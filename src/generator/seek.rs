//! Jumping to a tree, and asking where the generator stands.

use std::cmp::Ordering;

use num_bigint::BigUint;

use super::Generator;
use crate::error::{Error, Result};
use crate::nakano::listing_order;
use crate::nakano::{rank, rank_big, unrank, unrank_big};
use crate::sample::Random;
use crate::tree::Direction;

/// What a jump leaves for a loop over the trees to do next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Jump {
    /// Show the tree that it landed on.
    Landed,
    /// End: it skipped all the trees that were left.
    Spent,
}

/// Ranks always count from the start of the whole listing. A generator that is bound to a range
/// refuses to seek outside it, with [`Error::OutsideRange`].
impl Generator {
    /// The current tree's rank, if it fits in 64 bits. O(n).
    pub fn rank(&self) -> Result<u64> {
        rank(&self.try_current_tree()?)
    }

    /// The current tree's rank. O(n²).
    pub fn rank_big(&self) -> Result<BigUint> {
        rank_big(&self.try_current_tree()?)
    }

    /// Moves to the tree of this rank. O(n).
    pub fn seek(&mut self, rank: u64) -> Result<()> {
        self.seek_tree(&unrank(self.vertices(), rank)?)
    }

    /// Moves to the tree of this rank. O(n²).
    pub fn seek_big(&mut self, rank: &BigUint) -> Result<()> {
        self.seek_tree(&unrank_big(self.vertices(), rank)?)
    }

    /// Moves to the tree with these depths. O(n), with no big integers.
    pub fn seek_tree(&mut self, depths: &[u32]) -> Result<()> {
        let stepper = self.replay.stepper();
        stepper.check(depths)?;
        let beyond = |direction, side| {
            stepper.fence(direction).is_some_and(|fence| listing_order(depths, fence) == side)
        };
        if self.empty
            || beyond(Direction::Backward, Ordering::Less)
            || beyond(Direction::Forward, Ordering::Greater)
        {
            return Err(Error::OutsideRange);
        }
        self.replay.settle(&mut self.tape).set_from(0, depths);
        self.land(true);
        Ok(())
    }

    /// Moves to the first tree of the range. Returns false if the range has none. O(n).
    pub fn seek_first(&mut self) -> bool {
        self.replay.settle(&mut self.tape).run_out(Direction::Backward);
        self.land(!self.empty)
    }

    /// Moves to the last tree of the range. Returns false if the range has none. O(n).
    pub fn seek_last(&mut self) -> bool {
        self.replay.settle(&mut self.tape).run_out(Direction::Forward);
        self.land(!self.empty)
    }

    /// Moves to a uniformly random tree of the range. O(n), or O(n²) when bound to a range.
    ///
    /// A seed picks the same tree on every platform and in every release.
    pub fn seek_random(&mut self, seed: u64) -> Result<()> {
        let stepper = self.replay.stepper();
        let mut random = Random(seed);
        match stepper.fence(Direction::Backward).zip(stepper.fence(Direction::Forward)) {
            None => self.seek_tree(&random.tree(self.row.len())?),
            Some((first, last)) => {
                let start = rank_big(first)?;
                let len = rank_big(last)? + 1u32 - &start;
                self.seek_big(&(start + random.below_big(&len)))
            }
        }
    }

    /// Skips every remaining tree that shares the current tree's first `len` entries. O(n).
    ///
    /// Returns the first position at which the new tree differs; the change is in general no
    /// single move. If no other tree is left, stays put and returns `None`.
    ///
    /// ```
    /// let mut generator = treegray::Generator::new(5)?;
    /// assert_eq!(generator.prune(3)?, Some(2)); // skips all that start 0 1 1
    /// assert_eq!(generator.current_tree(), [0, 1, 2, 2, 3]);
    /// # Ok::<(), treegray::Error>(())
    /// ```
    #[inline]
    pub fn prune(&mut self, len: u32) -> Result<Option<u32>> {
        if len > self.vertices() {
            return Err(Error::Prefix);
        }
        let changed = self.replay.prune(&mut self.tape, len as usize);
        self.land(changed.is_some());
        Ok(changed.map(|position| position as u32))
    }

    /// The latest jump since this was last called.
    pub(crate) fn take_jump(&mut self) -> Option<Jump> {
        self.jump.take()
    }

    /// Notes a jump, and returns `found`.
    #[inline]
    pub(super) fn land(&mut self, found: bool) -> bool {
        self.jump = Some(if found { Jump::Landed } else { Jump::Spent });
        found
    }
}
