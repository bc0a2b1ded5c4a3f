//! Jumping to a tree, and asking where the generator stands.

use std::cmp::Ordering;

use num_bigint::BigUint;

use super::Generator;
use super::order::Order;
use crate::error::{Error, Result};
use crate::sample::Random;
use crate::tree::{Direction, check_size};

/// Ranks always count from the start of the whole listing. A generator that is bound to a range
/// refuses to seek outside it, with [`Error::OutsideRange`].
impl Generator {
    /// The number of trees in the whole listing, if it fits in 64 bits. O(1).
    ///
    /// # Errors
    /// [`Error::Overflow`] if the count passes 64 bits.
    pub fn count(&self) -> Result<u64> {
        self.order.listing().count()
    }

    /// The number of trees in the whole listing. O(n²).
    ///
    /// # Errors
    /// It never fails: a generator's size has been checked already.
    pub fn count_big(&self) -> Result<BigUint> {
        self.order.listing().count_big()
    }

    /// The current tree's rank, if it fits in 64 bits. O(n).
    ///
    /// # Errors
    /// [`Error::Overflow`] if the rank passes 64 bits.
    pub fn rank(&self) -> Result<u64> {
        self.order.listing().rank(&self.try_current_tree()?)
    }

    /// The current tree's rank. O(n²).
    ///
    /// # Errors
    /// [`Error::Memory`] if memory runs out.
    pub fn rank_big(&self) -> Result<BigUint> {
        self.order.listing().rank_big(&self.try_current_tree()?)
    }

    /// Moves to the tree of this rank. O(n).
    ///
    /// # Errors
    /// [`Error::Rank`] if the rank is not below the count, and [`Error::OutsideRange`] if it lies
    /// outside the range.
    pub fn seek(&mut self, rank: u64) -> Result<()> {
        self.seek_tree(&self.order.listing().unrank(rank)?)
    }

    /// Moves to the tree of this rank. O(n²).
    ///
    /// # Errors
    /// [`Error::Rank`] if the rank is not below the count, and [`Error::OutsideRange`] if it lies
    /// outside the range.
    pub fn seek_big(&mut self, rank: &BigUint) -> Result<()> {
        self.seek_tree(&self.order.listing().unrank_big(rank)?)
    }

    /// Moves to the tree with these depths. O(n), with no big integers.
    ///
    /// For a tree outside the bounds, [`Bounds::breach`](crate::Bounds::breach) says where.
    ///
    /// # Errors
    /// [`Error::TreeSize`] for a tree of another size, [`Error::Root`] or [`Error::Depth`] if the
    /// depths are no tree, [`Error::Height`] or [`Error::Degree`] if it breaks a bound, and
    /// [`Error::OutsideRange`].
    pub fn seek_tree(&mut self, depths: &[u32]) -> Result<()> {
        check_size(depths, self.row.len())?;
        self.order.listing().check(depths)?;
        let beyond = |direction, side| {
            self.order
                .fence(direction)
                .is_some_and(|fence| self.order.listing().compare(depths, fence) == side)
        };
        if self.empty
            || beyond(Direction::Backward, Ordering::Less)
            || beyond(Direction::Forward, Ordering::Greater)
        {
            return Err(Error::OutsideRange);
        }
        self.order.jump(&mut self.tape, depths);
        Ok(())
    }

    /// Moves to the first tree of the range. Returns false if the range has none. O(n).
    pub fn seek_first(&mut self) -> bool {
        self.run_out(Direction::Backward)
    }

    /// Moves to the last tree of the range. Returns false if the range has none. O(n).
    pub fn seek_last(&mut self) -> bool {
        self.run_out(Direction::Forward)
    }

    /// Moves to a uniformly random tree of the range. O(n), or O(n²) when bound to a range.
    ///
    /// A seed picks the same tree on every platform and in every release.
    ///
    /// # Errors
    /// [`Error::OutsideRange`] if the range is empty.
    pub fn seek_random(&mut self, seed: u64) -> Result<()> {
        let mut random = Random(seed);
        match self.range()? {
            None => self.seek_tree(&self.order.listing().sample(&mut random)?),
            Some(ranks) if ranks.is_empty() => Err(Error::OutsideRange),
            Some(ranks) => {
                self.seek_big(&(random.below_big(&(ranks.end - &ranks.start)) + ranks.start))
            }
        }
    }

    /// An endless stream of independent, uniformly random trees of the whole listing. The first is
    /// the one that [`seek_random`](Self::seek_random) finds when there is no range.
    pub fn samples(&self, seed: u64) -> impl Iterator<Item = Result<Vec<u32>>> {
        let mut state = seed;
        std::iter::repeat_with(move || self.sample(&mut state))
    }

    /// The next of [`samples`](Self::samples), whose `state` starts as the seed.
    pub(crate) fn sample(&self, state: &mut u64) -> Result<Vec<u32>> {
        let mut random = Random(*state);
        self.order.listing().sample(&mut random).inspect(|_| *state = random.0)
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
    ///
    /// # Errors
    /// [`Error::NoPrune`] in the split order, and [`Error::Prefix`] if `len` is above n.
    #[inline]
    pub fn prune(&mut self, len: u32) -> Result<Option<u32>> {
        let Order::Nakano(replay) = &mut self.order else { return Err(Error::NoPrune) };
        if len as usize > self.row.len() {
            return Err(Error::Prefix);
        }
        let changed = replay.prune(&mut self.tape, len as usize);
        Ok(changed.map(|position| position as u32))
    }

    fn run_out(&mut self, direction: Direction) -> bool {
        self.order.run_out(&mut self.tape, direction);
        !self.empty
    }
}
