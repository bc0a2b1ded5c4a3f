//! Binding a generator to part of the listing.

use std::ops::Range;

use num_bigint::BigUint;

use super::Generator;
use crate::error::{Error, Result};
use crate::tree::Direction;
use crate::{memory, shard};

/// Each `set_` call replaces any earlier range, moves to the new range's first tree, and returns
/// whether there is one. Steps then end at the range's ends. With an empty range the generator
/// stays where it was, and has nowhere to go.
impl Generator {
    /// Binds the generator to these ranks. O(n).
    ///
    /// # Errors
    /// [`Error::Range`] if the range starts after its end, or ends past the count.
    pub fn set_range(&mut self, ranks: Range<u64>) -> Result<bool> {
        if ranks.start > ranks.end || self.count().is_ok_and(|count| ranks.end > count) {
            return Err(Error::Range);
        }
        if ranks.is_empty() {
            return self.bind_to_nothing();
        }
        let listing = self.order.listing();
        let (first, last) = (listing.unrank(ranks.start)?, listing.unrank(ranks.end - 1)?);
        Ok(self.bind(first, last, true))
    }

    /// Binds the generator to these ranks. O(n²).
    ///
    /// # Errors
    /// [`Error::Range`] if the range starts after its end, or ends past the count.
    pub fn set_range_big(&mut self, ranks: Range<BigUint>) -> Result<bool> {
        if ranks.start > ranks.end || ranks.end > self.count_big()? {
            return Err(Error::Range);
        }
        if ranks.is_empty() {
            return self.bind_to_nothing();
        }
        let last = self.order.listing().unrank_big(&(ranks.end - 1u32))?;
        Ok(self.bind(self.order.listing().unrank_big(&ranks.start)?, last, true))
    }

    /// Binds the generator to shard `index` of `shards`: with C trees, the ranks from
    /// ⌊index·C/shards⌋ up to ⌊(index+1)·C/shards⌋. O(n) up to n = 37, then O(n²).
    ///
    /// ```
    /// let mut generator = treegray::Generator::new(5)?;
    /// generator.set_shard(1, 3)?;
    /// assert_eq!((generator.rank()?, generator.trees().count()), (4, 5));
    /// # Ok::<(), treegray::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Shard`] if `index` is not below `shards`.
    pub fn set_shard(&mut self, index: u64, shards: u64) -> Result<bool> {
        // Big integers abort when memory runs out, so they are used only when needed.
        match self.count() {
            Ok(count) => self.set_range(shard::ranks(count, index, shards)?),
            Err(_) => self.set_range_big(shard::ranks_big(&self.count_big()?, index, shards)?),
        }
    }

    /// Opens the whole listing to the generator again, without moving it. O(1).
    pub fn clear_range(&mut self) {
        self.order.set_fences(&mut self.tape, Vec::new(), Vec::new());
        self.empty = false;
    }

    /// The ranks that it is bound to, if any. An empty range is `0..0`. O(n²).
    ///
    /// # Errors
    /// [`Error::Memory`] if memory runs out.
    pub fn range(&self) -> Result<Option<Range<BigUint>>> {
        let fences =
            self.order.fence(Direction::Backward).zip(self.order.fence(Direction::Forward));
        Ok(match fences {
            None => None,
            Some(_) if self.empty => Some(BigUint::ZERO..BigUint::ZERO),
            Some((first, last)) => {
                let listing = self.order.listing();
                Some(listing.rank_big(first)?..listing.rank_big(last)? + 1u32)
            }
        })
    }

    /// Whether it is bound to a range or shard that has no tree. O(1).
    pub fn is_empty(&self) -> bool {
        self.empty
    }

    fn bind(&mut self, first: Vec<u32>, last: Vec<u32>, has_trees: bool) -> bool {
        self.order.set_fences(&mut self.tape, first, last);
        self.empty = !has_trees;
        has_trees
    }

    fn bind_to_nothing(&mut self) -> Result<bool> {
        let here = self.try_current_tree()?;
        Ok(self.bind(memory::copied(&here)?, here, false))
    }
}
