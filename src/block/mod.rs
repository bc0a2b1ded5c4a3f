//! Blocks, through which every order is played.
//!
//! A *block* is a stretch of a listing in which only a *window* of at most [`WINDOW`] neighbouring
//! entries of the depths changes. The same stretch recurs in many places. So it is stored once,
//! with a byte for each field of a move, and *played* by adding a position and a depth to those
//! fields.

mod code;
mod kernel;
mod lent;
mod listing;
mod narrow;
mod patch;
mod walk;
mod window;

use std::ops::Range;

pub(crate) use code::Code;
use kernel::Frame;
pub use lent::Block;
pub(crate) use listing::Listing;
pub(crate) use narrow::NarrowMove;
pub(crate) use patch::Patch;
pub(crate) use walk::Walk;
pub(crate) use window::{Tables, Window};

use crate::memory::reserve_tightly;
use crate::simd::VectorSupport;
use crate::tree::{Direction, Move};

/// The most entries that a block may change.
pub(crate) const WINDOW: usize = 16;

/// The default limit on a generator's cache, in bytes.
pub(crate) const DEFAULT_CACHE_LIMIT: usize = 8 << 20;

/// The trees of all the blocks built so far, end to end.
#[derive(Debug, Default)]
pub(crate) struct Store {
    /// The move that leads to each tree from the one before. A block's first tree has a dummy,
    /// since the move into it depends on where the block is played.
    pub moves: Vec<NarrowMove>,
    /// Each tree's window, packed as [`Code`] describes. For a tree that has a word, these are the
    /// window's bits of it.
    pub codes: Vec<u32>,
    pub tables: Tables,
}

impl Store {
    /// cbindgen:ignore
    pub const BYTES_PER_TREE: usize = size_of::<NarrowMove>() + size_of::<u32>();

    pub fn len(&self) -> usize {
        self.moves.len()
    }

    pub fn try_reserve(&mut self, trees: usize) -> bool {
        reserve_tightly(&mut self.moves, trees) && reserve_tightly(&mut self.codes, trees)
    }
}

/// The store, and the place in it where a generator stands. An order loads each block onto the
/// tape. Steps within a block are then the tape's own work, the same for every order.
///
/// The fields' order is fixed, to keep `clock` and `origin` apart. Side by side, the compiler updates
/// them as one vector, whose load must wait for a jump's store to `origin`. That slows `prune`.
#[derive(Debug, Default)]
#[repr(C)]
pub(crate) struct Tape {
    /// Counts steps, as `generator/clock.rs` lays down. It is also the tape's place, so that a loop
    /// outside the library can step forward within the block by adding 1 to it. The split walk
    /// reads it too, to count the steps since it stopped keeping its tree.
    pub clock: u64,
    /// The loaded block's trees, as indices into the store. The range is empty while the order
    /// takes plain steps, which work each move out from the rule.
    block: Range<usize>,
    /// The clock minus [`next`](Self::next). Storing this in place of the index lets one addition
    /// advance both.
    origin: usize,
    /// What to add to the block's moves. Its two positions are equal, and so are its two depths.
    pub base: Move,
    /// A tree's word is `bits` plus its code, shifted left by `shift`. Only the split order shifts.
    pub bits: u64,
    pub shift: u32,
    pub store: Store,
    /// The quickest way to read the block's trees, if a single step has made it. A tree changes
    /// outside the window only with its block, so [`load_at`](Self::load_at), which alone sets
    /// `block`, is the one place that discards it.
    frame: Option<Frame>,
}

impl Tape {
    /// The index of the next tree. The current tree is the one before it.
    #[inline(always)]
    pub fn next(&self) -> usize {
        (self.clock as usize).wrapping_sub(self.origin)
    }

    /// Sets the index of the next tree, and leaves the clock as it is.
    #[inline(always)]
    pub fn set_next(&mut self, next: usize) {
        self.origin = (self.clock as usize).wrapping_sub(next);
    }

    /// Sets the clock, and leaves the index of the next tree as it is.
    #[inline(always)]
    pub fn set_clock(&mut self, clock: u64) {
        let next = self.next();
        self.clock = clock;
        self.set_next(next);
    }

    #[inline(always)]
    pub fn block(&self) -> Range<usize> {
        self.block.clone()
    }

    /// Loads `block`, and stands on the tree before index `next`.
    #[inline]
    pub fn load_at(&mut self, block: Range<usize>, next: usize) {
        self.set_next(next);
        (self.block, self.frame) = (block, None);
    }

    /// Stands on the tree of `block` that a walk in `direction` meets first.
    #[inline]
    pub fn load(&mut self, block: Range<usize>, direction: Direction) {
        let next = if direction == Direction::Forward { block.start + 1 } else { block.end };
        self.load_at(block, next);
    }

    #[inline]
    pub fn unload(&mut self) {
        self.load_at(0..0, 0);
    }

    /// Keeps a frame of the walk's current tree, if it has a patch, until another block is loaded.
    #[inline(always)]
    pub fn set_frame(&mut self, set: VectorSupport, walk: &impl Walk) {
        if let (Some(patch), Some(code)) = (walk.patch(self), self.try_code()) {
            self.frame = Frame::new(set, &patch, code);
        }
    }

    /// The frame, if there is one, and the current tree's code.
    #[inline(always)]
    pub fn frame(&self) -> Option<(&Frame, u32)> {
        Some((self.frame.as_ref()?, self.try_code()?))
    }

    #[inline]
    pub fn is_loaded(&self) -> bool {
        self.block.end != 0
    }

    /// The current tree's code. A block must be loaded.
    #[inline]
    pub fn code(&self) -> u32 {
        self.store.codes[self.next() - 1]
    }

    /// The current tree's code, if a block is loaded. This cannot panic.
    #[inline(always)]
    fn try_code(&self) -> Option<u32> {
        self.store.codes.get(self.next().wrapping_sub(1)).copied()
    }

    /// The current tree's word. A block must be loaded.
    #[inline]
    pub fn word(&self) -> u64 {
        self.bits + (u64::from(self.code()) << self.shift)
    }

    /// One step, if it stays in the block. This cannot panic.
    #[inline(always)]
    pub fn step(&mut self, direction: Direction) -> Option<Move> {
        if direction == Direction::Forward {
            if self.next() == self.block.end {
                return None;
            }
            let step = self.store.moves.get(self.next())?.widen(self.base);
            self.clock += 1;
            Some(step)
        } else {
            let current =
                self.next().checked_sub(1).filter(|&current| current > self.block.start)?;
            let step = self.store.moves.get(current)?.widen(self.base);
            self.clock += 1;
            self.set_next(current);
            Some(step.inverse())
        }
    }

    /// Takes up to `most` steps within the block, and returns the indices of their moves in the
    /// store. Going forward, those are also the indices of the trees reached. Going backward, they
    /// are those of the trees stepped from.
    #[inline(always)]
    pub fn pass(&mut self, direction: Direction, most: usize) -> Range<usize> {
        let from = self.next();
        if direction == Direction::Forward {
            let steps = most.min(self.block.end - from);
            self.clock += steps as u64;
            from..from + steps
        } else {
            let steps = most.min(from.saturating_sub(self.block.start + 1));
            self.clock += steps as u64;
            self.set_next(from - steps);
            from - steps..from
        }
    }
}
