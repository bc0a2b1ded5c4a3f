//! Filling the cache, within its limit. Each block or chain is its children's, joined.

use std::ops::Range;

use super::{Cache, Link, MAX_BLOCK_HEIGHT, MAX_HEIGHT, MAX_TREES, RAMP, key};
use crate::block::{Code, NarrowMove, Store};
use crate::memory::reserve_tightly;
use crate::nakano::count::few_descendants;
use crate::nakano::family::Node;
use crate::tree::Move;

/// The most entries that a block may vary, after a prefix whose last depth is `entry`.
///
/// Long blocks replay fastest, but cost time to build and space in the processor's cache. Deep
/// trees are rare, so theirs are kept shorter. The results for neighbouring entries may differ by 1
/// at most, so that every child of a block is itself one block.
fn block_height(entry: u32) -> usize {
    match entry {
        ..=1 => MAX_BLOCK_HEIGHT,
        2..=3 => 6,
        4..=5 => 5,
        6..=8 => 4,
        9..=12 => 3,
        13..=30 => 2,
        _ => 1,
    }
}

/// A generous bound on what the index spends on each chain.
const BYTES_PER_CHAIN: usize = 64;

impl Cache {
    #[cold]
    pub(super) fn build(
        &mut self,
        store: &mut Store,
        node: &Node,
        height: usize,
        code: Code,
    ) -> Option<Range<u32>> {
        self.prepare(store)?;
        self.children.clear();
        self.join_children(store, node, height, code)
    }

    /// Puts the two ramps in an empty store. If the cache is more than 7/8 full, first empties it,
    /// and frees the memory so that tables may have it.
    #[cold]
    pub(super) fn prepare(&mut self, store: &mut Store) -> Option<()> {
        if self.starved {
            return None;
        }
        if self.bytes(store) > self.limit - self.limit / 8 {
            (*store, self.links, self.chains) = Default::default();
        }
        if store.moves.is_empty() {
            self.reserve(store, 2 * RAMP, 0)?;
            self.expect_a_short_listing(store);
            let last = MAX_HEIGHT as u32;
            let step =
                |from_depth, depth| NarrowMove::new(Move::new(last, last, from_depth, depth));
            let depths = 0..RAMP as u32;
            store.moves.extend(depths.clone().map(|depth| step(depth.wrapping_sub(1), depth)));
            store.moves.extend(depths.rev().map(|depth| step(depth + 1, depth)));
            store.codes.resize(2 * RAMP, 0);
        }
        Some(())
    }

    /// Reserves at once the memory that a short listing will need. Growing the vectors step by step
    /// would double that listing's time.
    fn expect_a_short_listing(&mut self, store: &mut Store) {
        let (trees, links, chains) = (80 * self.longest_block, self.longest_chain, 400);
        if self.longest_chain < MAX_TREES && bytes(trees, links, chains) <= self.limit {
            _ = (
                store.try_reserve(trees),
                self.links.try_reserve(links),
                self.chains.try_reserve(chains),
            );
        }
    }

    fn join_children(
        &mut self,
        store: &mut Store,
        node: &Node,
        height: usize,
        code: Code,
    ) -> Option<Range<u32>> {
        let (r, below, bottom) = (node.state.r, height - 1, self.children.len());
        let mut links = 0;
        for index in 0..=r {
            let child = node.child(index);
            let found = if below == 0 { Some(0..0) } else { self.find(key(&child, below, code)) };
            let Range { start, end } = match found {
                Some(chain) => chain,
                None => self.join_children(store, &child, below, code)?,
            };
            let chain = start as usize..end as usize;
            let move_in = match index {
                0 => NarrowMove::default(),
                _ => NarrowMove::new(child.before.exit_move((MAX_HEIGHT - below) as u32, below)),
            };
            links += chain.len();
            if self.children.try_reserve(1).is_err() {
                self.starved = true;
                return None;
            }
            self.children.push(ChildChain {
                chain,
                move_in,
                bits: code.encode(below, child.state.r),
            });
        }

        let start = self.links.len();
        let trees = few_descendants(height, r);
        if height <= block_height(r) && (trees <= self.longest_block || height == 1) {
            self.reserve(store, trees, 1)?;
            self.push_block(store, bottom);
        } else {
            self.reserve(store, 0, links)?;
            self.push_chain(bottom);
        }
        let chain = start as u32..self.links.len() as u32;
        self.chains.insert(key(node, height, code), chain.clone());
        Some(chain)
    }

    /// Joins the children from `bottom` up, each one block or one tree, into a chain of one block.
    fn push_block(&mut self, store: &mut Store, bottom: usize) {
        let start = store.len() as u32;
        for child in self.children.drain(bottom..) {
            let first = store.len();
            store.moves.push(child.move_in);
            if let [link] = self.links[child.chain.clone()] {
                let block = link.block();
                store.moves.extend_from_within(block.start + 1..block.end);
                store.codes.extend_from_within(block);
            } else {
                debug_assert!(child.chain.is_empty());
                store.codes.push(0);
            }
            store.codes[first..].iter_mut().for_each(|code| *code |= child.bits);
        }
        let end = store.len() as u32;
        self.links.push(Link { start, end, move_in: NarrowMove::default(), bits: 0 });
    }

    fn push_chain(&mut self, bottom: usize) {
        for child in self.children.drain(bottom..) {
            let first = self.links.len();
            self.links.extend_from_within(child.chain);
            self.links[first].move_in = child.move_in;
            self.links[first..].iter_mut().for_each(|link| link.bits |= child.bits);
        }
    }

    /// Reserves memory for one more chain, if the limit and the allocator allow.
    fn reserve(&mut self, store: &mut Store, trees: usize, links: usize) -> Option<()> {
        store.tables.fit(self.spare_bytes(store).checked_sub(bytes(trees, links, 1))?);
        self.starved = !store.try_reserve(trees)
            || !reserve_tightly(&mut self.links, links)
            || self.chains.try_reserve(1).is_err();
        (!self.starved).then_some(())
    }

    #[inline]
    pub fn spare_bytes(&self, store: &Store) -> usize {
        self.limit.saturating_sub(self.bytes(store))
    }

    #[inline]
    fn bytes(&self, store: &Store) -> usize {
        bytes(store.len(), self.links.len(), self.chains.len())
    }
}

fn bytes(trees: usize, links: usize, chains: usize) -> usize {
    trees * Store::BYTES_PER_TREE + links * size_of::<Link>() + chains * BYTES_PER_CHAIN
}

/// What one child adds to the block or chain being built.
#[derive(Debug)]
pub(super) struct ChildChain {
    /// The child's own chain, which is empty if it has no entries to vary.
    chain: Range<usize>,
    /// The move into its first tree, from the child before.
    move_in: NarrowMove,
    /// The code of the entry that it appends.
    bits: u32,
}
