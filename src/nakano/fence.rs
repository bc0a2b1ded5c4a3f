//! One end of a range, kept as a tree so that no step needs big integers.

use crate::error::Result;
use crate::memory;
use crate::tree::shared_prefix;

/// The first or last tree that a walk may reach. The default is no fence.
#[derive(Clone, Debug, Default)]
pub(crate) struct Fence {
    tree: Vec<u32>,
    /// How many leading entries the walk's tree shares with the fence. A step towards the fence
    /// that changed one of those would cross it.
    pub shared: usize,
}

impl Fence {
    pub fn new(tree: Vec<u32>, current: &[u32]) -> Self {
        Self { shared: shared_prefix(&tree, current), tree }
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self { tree: memory::copied(&self.tree)?, shared: self.shared })
    }

    pub fn tree(&self) -> Option<&[u32]> {
        (!self.tree.is_empty()).then_some(&self.tree)
    }

    /// Notes that the walk set `position` to `entry`, and will set the later ones afresh.
    #[inline]
    pub fn note(&mut self, position: usize, entry: u32) {
        if self.shared >= position {
            self.shared = position + usize::from(self.tree[position] == entry);
        }
    }
}
