//! The block cache. A block lists all the ways in which the last few entries of a tree run
//! while the earlier ones stand still. Few kinds of block occur, so each is built once.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::count::descendants;
use crate::family::Node;
use crate::kernel::Packed;
use crate::tree::{Move, word_bit};

/// The default limit on a generator's cache, in bytes.
pub(crate) const DEFAULT_CACHE_LIMIT: usize = 8 << 20;

/// The most entries that one block may vary.
pub(crate) const MAX_HEIGHT: usize = 8;

/// The most trees in one block. Larger blocks are entered less often, but cost more to build.
const MAX_TREES: u128 = 2048;

/// The most steps in one run, so that its depths fit in a byte.
pub(crate) const MAX_RUN: usize = u8::MAX as usize;

/// The cache begins with two ramps of moves, one rising and one falling. Any run is a piece of one.
const RAMP: usize = MAX_RUN + 1;

const BYTES_PER_TREE: usize = size_of::<Packed>() + size_of::<u32>();

/// A generous bound on what the index spends for each block.
const BYTES_PER_BLOCK: usize = 48;

/// Blocks, end to end. A block is a range of indices, one for each of its trees.
#[derive(Debug)]
pub(crate) struct Cache {
    /// The move that leads to each tree, as if its last position were `MAX_HEIGHT`.
    pub moves: Vec<Packed>,
    /// The bits that each tree's varying entries give to its word.
    pub suffixes: Vec<u32>,
    starts: FxHashMap<u64, usize>,
    limit: usize,
}

impl Cache {
    pub fn new(limit: usize) -> Self {
        Self { moves: Vec::new(), suffixes: Vec::new(), starts: FxHashMap::default(), limit }
    }

    pub fn limit(&self) -> usize {
        self.limit
    }

    /// The block of the trees that add `height` entries to `node`, unless it is too large or
    /// memory is short. Earlier blocks may be dropped to make room.
    #[inline]
    pub fn block(&mut self, node: &Node, height: usize) -> Option<Range<usize>> {
        // A star's exit move reaches outside its block, and each star is met only once.
        let suffix_fits = word_bit(height - 1, node.state.r + 1) < u32::BITS;
        if height > MAX_HEIGHT || !suffix_fits || node.state.star || self.limit == 0 {
            return None;
        }
        let trees = descendants(height, node.state.r);
        if trees > MAX_TREES {
            return None;
        }
        self.find(node, height).or_else(|| {
            // At worst, every smaller block inside this one is new too.
            self.make_room(height * trees as usize)?;
            self.build(node, height)
        })
    }

    /// A block in which the last entry alone rises from 0, or falls to 0, in `steps` steps.
    #[inline]
    pub fn run(&mut self, rising: bool, steps: usize) -> Option<Range<usize>> {
        if self.moves.is_empty() {
            self.make_room(0)?;
        }
        Some(if rising { 0..steps + 1 } else { 2 * RAMP - (steps + 1)..2 * RAMP })
    }

    #[inline]
    fn find(&self, node: &Node, height: usize) -> Option<Range<usize>> {
        let start = *self.starts.get(&key(node, height))?;
        Some(start..start + descendants(height, node.state.r) as usize)
    }

    /// Builds a block by joining its children's blocks, which is mostly copying.
    fn build(&mut self, node: &Node, height: usize) -> Option<Range<usize>> {
        let below = height - 1;
        let children = || (0..=node.children.last_index).map(|index| node.child(index));
        for child in children().filter(|_| below > 0) {
            self.find(&child, below).or_else(|| self.build(&child, below))?;
        }

        self.starts.try_reserve(1).ok()?;
        let start = self.moves.len();
        for child in children() {
            let first = self.moves.len();
            let bit = 1 << word_bit(below, child.state.r);
            if below == 0 {
                self.moves.push(Packed::default());
                self.suffixes.push(bit);
            } else {
                let inner = self.find(&child, below).expect("built above");
                self.moves.extend_from_within(inner.clone());
                self.suffixes.extend_from_within(inner);
                self.suffixes[first..].iter_mut().for_each(|suffix| *suffix |= bit);
            }
            if first > start {
                let position = (MAX_HEIGHT - below) as u32;
                self.moves[first] = Packed::new(child.before.exit_move(position, below));
            }
        }
        self.starts.insert(key(node, height), start);
        Some(start..self.moves.len())
    }

    /// Reserves space for `trees` more trees, emptying the cache first if it is full.
    #[cold]
    fn make_room(&mut self, trees: usize) -> Option<()> {
        if (2 * RAMP + trees) * BYTES_PER_TREE > self.limit {
            return None;
        }
        let room = self.limit.saturating_sub(self.starts.len() * BYTES_PER_BLOCK) / BYTES_PER_TREE;
        if self.moves.len() + trees > room {
            self.moves.truncate(2 * RAMP);
            self.suffixes.truncate(2 * RAMP);
            self.starts.clear();
        }

        let needed = self.moves.len().max(2 * RAMP) + trees;
        let more = needed.next_power_of_two().min(self.limit / BYTES_PER_TREE) - self.moves.len();
        if self.moves.try_reserve_exact(more).and(self.suffixes.try_reserve_exact(more)).is_err() {
            // Live within what was granted, rather than ask again at every step.
            self.limit = self.moves.capacity().min(self.suffixes.capacity()) * BYTES_PER_TREE;
            return None;
        }

        if self.moves.is_empty() {
            let last = MAX_HEIGHT as u32;
            let step = |from_depth, depth| Packed::new(Move::new(last, last, from_depth, depth));
            let depths = 0..RAMP as u32;
            self.moves.extend(depths.clone().map(|depth| step(depth.wrapping_sub(1), depth)));
            self.moves.extend(depths.rev().map(|depth| step(depth + 1, depth)));
            self.suffixes.resize(2 * RAMP, 0);
        }
        Some(())
    }
}

/// All that a block's content depends on. Each part is at most r + 1, and so fits in a byte.
#[inline]
fn key(node: &Node, height: usize) -> u64 {
    let (state, lead) = (node.state, node.before_children());
    // The rule treats every s above r alike.
    let parts = [height as u32, state.l, state.r, state.s.min(state.r + 1), lead.l, lead.r];
    parts.iter().fold(0, |key, &part| key << 8 | u64::from(part))
}
