//! Reading the current tree.

use super::Generator;
use super::order::Order;
use crate::block::Walk;
use crate::error::{Error, Result};
use crate::memory;
use crate::output::Output;

impl Generator {
    /// The current tree's depths in preorder. O(n). [`write_tree`](Self::write_tree) saves the
    /// allocation.
    #[inline]
    pub fn current_tree(&self) -> Vec<u32> {
        // Zeroed memory would take longer to get from the allocator than the tree takes to write.
        let mut depths = self.row.clone();
        self.write_tree(&mut depths).expect("room for one tree");
        depths
    }

    pub(crate) fn try_current_tree(&self) -> Result<Vec<u32>> {
        let mut depths = memory::filled(0, self.row.len())?;
        self.write_tree(&mut depths)?;
        Ok(depths)
    }

    /// Writes the current tree to the start of `depths`, without allocating. O(n), and between
    /// single steps about the cost of copying the depths.
    ///
    /// # Errors
    /// [`Error::Buffer`] if `depths` is shorter than the tree.
    #[inline]
    pub fn write_tree(&self, depths: &mut [u32]) -> Result<()> {
        self.fill_tree(Output::of(depths))
    }

    #[inline(always)]
    pub(crate) fn fill_tree(&self, depths: &mut Output<u32>) -> Result<()> {
        self.framed_tree(depths).map_or_else(|| self.unframed_tree(depths), |_| Ok(()))
    }

    /// If the tape has a frame and the tree fits, writes it and returns 0. This cannot panic.
    #[inline(always)]
    pub(crate) fn framed_tree(&self, depths: &mut Output<u32>) -> Option<i32> {
        let (frame, code) = self.tape.frame()?;
        let kept = move || match &self.order {
            Order::Nakano(walk) => walk.kept_depths(),
            Order::Split(walk) => walk.kept_depths(),
        };
        frame.write(code, kept, depths)
    }

    #[inline]
    pub(crate) fn unframed_tree(&self, depths: &mut Output<u32>) -> Result<()> {
        let depths = depths.get_mut(..self.row.len()).ok_or(Error::Buffer)?;
        match &self.order {
            Order::Nakano(walk) => walk.write_tree(&self.tape, depths),
            Order::Split(walk) => walk.write_tree(&self.tape, depths),
        }
        Ok(())
    }
}
