//! The cache. While a tree's first entries stand still, its last few run through a sequence that
//! depends only on the [`Node`] above them. Few such sequences occur, so each is built once.
//!
//! A *block* spells a short sequence out, tree by tree. A *chain* lists the blocks of a longer
//! one, so that going from block to block needs neither the rule nor a search.

mod build;

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::block::{Code, NarrowMove, Store};
use crate::nakano::count::{count, few_descendants};
use crate::nakano::family::Node;

/// The most entries that a chain may vary.
pub(crate) const MAX_HEIGHT: usize = 10;

/// The most entries that a block may vary.
pub(crate) const MAX_BLOCK_HEIGHT: usize = 7;

/// The most trees in a chain.
const MAX_TREES: usize = 1 << 16;

/// The most steps in a run, so that its depths fit in a byte.
pub(crate) const MAX_RUN: usize = u8::MAX as usize;

/// The store begins with two *ramps* of this many moves. In one the last entry rises by 1 at each
/// step, and in the other it falls. A run is a piece of a ramp.
const RAMP: usize = MAX_RUN + 1;

/// One block of a chain.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Link {
    start: u32,
    end: u32,
    /// The move into the block's first tree, from the block before.
    pub move_in: NarrowMove,
    /// The code of the entries that the chain varies and the block does not.
    pub bits: u32,
}

impl Link {
    /// The block's trees, as indices into the store.
    #[inline]
    pub fn block(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// The chains of the blocks in a store, and an index to them. The stored moves count positions as
/// if the tree's last were `MAX_HEIGHT`, so that they serve any size.
#[derive(Debug, Default)]
pub(crate) struct Cache {
    pub links: Vec<Link>,
    chains: FxHashMap<u64, Range<u32>>,
    /// During a build, a stack of the children's chains that are about to be joined.
    children: Vec<build::ChildChain>,
    limit: usize,
    /// The most trees in a block, and in a chain.
    longest_block: usize,
    longest_chain: usize,
    /// Set once the allocator has refused, so that it is not asked again at every step.
    starved: bool,
}

impl Cache {
    pub fn new(vertices: usize, limit: usize) -> Self {
        // In a short listing, long blocks and chains take more time to build than they save.
        let scale =
            count(vertices as u32).map_or(MAX_TREES, |trees| trees.isqrt() as usize).min(MAX_TREES);
        let (longest_block, longest_chain) = (scale / 2, MAX_TREES.min(8 * scale));
        Self {
            limit: limit.min(u32::MAX as usize),
            longest_block,
            longest_chain,
            ..Self::default()
        }
    }

    pub fn limit(&self) -> usize {
        self.limit
    }

    /// The links for the trees that add `height` entries to `node`, unless they are too many or
    /// memory is short. All that the cache held before may be dropped to stay within the limit.
    #[inline]
    pub fn chain(
        &mut self,
        store: &mut Store,
        node: &Node,
        height: usize,
        code: Code,
    ) -> Option<Range<usize>> {
        // Stars get no chain. The move out of a star's descendants changes an entry before them,
        // and each star is met only once anyway.
        if self.limit == 0
            || node.state.star
            || height > MAX_HEIGHT
            || few_descendants(height, node.state.r) > self.longest_chain
        {
            return None;
        }
        let key = key(node, height, code);
        let links = self.find(key).or_else(|| self.build(store, node, height, code))?;
        Some(links.start as usize..links.end as usize)
    }

    /// A block in which the last entry alone rises from 0, or falls to 0, in `steps` steps.
    #[inline]
    pub fn run(&mut self, store: &mut Store, rising: bool, steps: usize) -> Option<Range<usize>> {
        if store.len() == 0 {
            self.prepare(store)?;
        }
        Some(if rising { 0..steps + 1 } else { 2 * RAMP - (steps + 1)..2 * RAMP })
    }

    #[inline(always)]
    fn find(&self, key: u64) -> Option<Range<u32>> {
        self.chains.get(&key).cloned()
    }
}

/// Packs all that a chain's content depends on into a key. Each field is at most r + 1, and so fits
/// in a byte.
#[inline(always)]
fn key(node: &Node, height: usize, code: Code) -> u64 {
    let (state, children) = (node.state, node.children);
    let [ending, lead_l, lead_r] = if height == 1 {
        [children.last, children.rising.into(), 0]
    } else {
        // The rule treats every s above r alike.
        let lead = node.before_children();
        [state.s.min(state.r + 1), lead.l, lead.r]
    };
    let parts = [code as u32, height as u32, state.l, state.r, ending, lead_l, lead_r];
    parts.iter().fold(0, |key, &part| key << 8 | u64::from(part))
}
