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
        self.write_exactly(Output::of(&mut depths));
        depths
    }

    pub(crate) fn try_current_tree(&self) -> Result<Vec<u32>> {
        let mut depths = memory::filled(0, self.row.len())?;
        self.write_tree(&mut depths)?;
        Ok(depths)
    }

    /// Writes the current tree to the start of `depths`, without allocating. O(n), and between
    /// single steps about the cost of copying the depths.
    #[inline]
    pub fn write_tree(&self, depths: &mut [u32]) -> Result<()> {
        self.fill_tree(Output::of(depths))
    }

    #[inline(always)]
    pub(crate) fn fill_tree(&self, depths: &mut Output<u32>) -> Result<()> {
        self.write_exactly(depths.get_mut(..self.row.len()).ok_or(Error::Buffer)?);
        Ok(())
    }

    #[inline(always)]
    fn write_exactly(&self, depths: &mut Output<u32>) {
        let kept = match &self.order {
            Order::Nakano(walk) => walk.kept_depths(),
            Order::Split(walk) => walk.kept_depths(),
        };
        if !self.kernel.framed_tree(&self.tape, kept, depths) {
            self.write_without_frame(depths);
        }
    }

    #[inline(never)]
    fn write_without_frame(&self, depths: &mut Output<u32>) {
        match &self.order {
            Order::Nakano(walk) => walk.write_tree(&self.tape, depths),
            Order::Split(walk) => walk.write_tree(&self.tape, depths),
        }
    }
}
