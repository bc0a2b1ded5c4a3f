//! The entries that a block changes, and the tables that are kept of them.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::Code;

/// Where the loaded block lies in the tree.
#[derive(Clone, Debug)]
pub(crate) struct Window {
    /// The preorder positions that change. The vertex after them, if any, is shallower than `floor`.
    pub entries: Range<usize>,
    /// The least depth that an entry can have. The block's codes count it as 1.
    pub floor: usize,
    /// The number of *open* vertices: those before the window that can have a child in it. They form
    /// a path from depth `floor` − 1 down. Their number is the same wherever the block is played.
    pub open: usize,
    /// The block's trees in the store, even those beyond a fence.
    pub block: Range<usize>,
    pub code: Code,
}

/// A cache of byte tables, each for one block of a store and one encoding. They take only the bytes
/// that the blocks leave under the cache limit.
#[derive(Debug, Default)]
pub(crate) struct Tables {
    /// Where each table lies in `bytes`, by its block's start and its encoding's number.
    places: FxHashMap<(usize, u8), Range<usize>>,
    bytes: Vec<u8>,
}

impl Tables {
    /// A generous bound on what `places` spends on each table.
    ///
    /// cbindgen:ignore
    const BYTES_PER_TABLE: usize = 80;

    /// The table with this key. If it is new, `build` fills its `len` bytes. There is none if it needs
    /// more than `spare_bytes`, or if memory is short.
    #[inline]
    pub fn get(
        &mut self,
        key: (usize, u8),
        len: usize,
        spare_bytes: usize,
        build: impl FnOnce(&mut [u8]),
    ) -> Option<&[u8]> {
        if let Some(place) = self.places.get(&key) {
            return Some(&self.bytes[place.clone()]);
        }
        self.fit(spare_bytes.checked_sub(len + Self::BYTES_PER_TABLE)?);
        self.bytes.try_reserve(len).and(self.places.try_reserve(1)).ok()?;
        let start = self.bytes.len();
        self.bytes.resize(start + len, 0);
        build(&mut self.bytes[start..]);
        self.places.insert(key, start..start + len);
        Some(&self.bytes[start..])
    }

    /// Drops all the tables if they take more than `spare_bytes`.
    pub fn fit(&mut self, spare_bytes: usize) {
        if self.bytes.len() + self.places.len() * Self::BYTES_PER_TABLE > spare_bytes {
            *self = Self::default();
        }
    }
}
