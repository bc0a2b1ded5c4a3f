//! The entries that a block changes, and their depths as columns of bytes.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{Code, WINDOW};
use crate::output::Output;

/// Where the loaded block lies in the tree. The vertex after it, if any, is above `floor`.
#[derive(Clone, Debug)]
pub(crate) struct Window {
    pub entries: Range<usize>,
    /// The least depth of any entry, which the codes count as 1, and a bound on the first entry's.
    pub floor: usize,
    pub ceiling: usize,
    /// The block's trees in the store, even those beyond a fence.
    pub block: Range<usize>,
    pub code: Code,
}

impl Window {
    /// Calls `put` with each entry's place in the window, its tree's in `codes`, and its depth.
    #[inline(always)]
    pub fn decode(&self, codes: &[u32], mut put: impl FnMut(usize, usize, u8)) {
        let depths = &mut [0; WINDOW][..self.entries.len()];
        for (tree, &code) in codes.iter().enumerate() {
            self.code.decode(code, Output::of(depths));
            depths.iter().enumerate().for_each(|(entry, &depth)| put(entry, tree, depth as u8));
        }
    }
}

/// For some of a store's blocks, the window's depths: first entry by entry, then tree by tree.
/// They take only the room that the blocks leave.
#[derive(Debug, Default)]
pub(crate) struct Tables {
    /// By the block's start.
    starts: FxHashMap<usize, usize>,
    bytes: Vec<u8>,
}

impl Tables {
    /// A vector may be loaded from any entry.
    ///
    /// cbindgen:ignore
    const PADDING: usize = 64;
    /// cbindgen:ignore
    const BYTES_PER_TABLE: usize = Self::PADDING + 48;

    /// The table of the block with these codes, unless it needs more than `room` or memory is short.
    #[inline]
    pub fn get(&mut self, window: &Window, codes: &[u32], room: usize) -> Option<&[u8]> {
        let start = self.starts.get(&window.block.start).copied();
        let start = start.or_else(|| self.build(window, codes, room))?;
        Some(&self.bytes[start..])
    }

    /// Drops them all if they take more than `room`.
    pub fn fit(&mut self, room: usize) {
        if self.bytes.len() + self.starts.len() * Self::BYTES_PER_TABLE > room {
            *self = Self::default();
        }
    }

    #[cold]
    fn build(&mut self, window: &Window, codes: &[u32], room: usize) -> Option<usize> {
        let len = window.entries.len() * codes.len();
        self.fit(room.checked_sub(len + Self::BYTES_PER_TABLE)?);
        self.bytes.try_reserve(len + Self::PADDING).and(self.starts.try_reserve(1)).ok()?;
        let start = self.bytes.len();
        self.bytes.resize(start + len + Self::PADDING, 0);
        let table = &mut self.bytes[start..];
        window.decode(codes, |entry, tree, depth| table[entry * codes.len() + tree] = depth);
        self.starts.insert(window.block.start, start);
        Some(start)
    }
}
