//! The entries that a block changes, and the tables that are kept of them.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::Code;
use crate::error::Result;
use crate::memory;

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

/// A cache of byte tables, each for one block of a store and one use. They take only the bytes
/// that the blocks leave under the cache limit.
#[derive(Debug, Default)]
pub(crate) struct Tables {
    /// Each table's index in `tables`, by its block's start and the number of its use.
    indices: FxHashMap<(usize, u8), usize>,
    /// Each has an allocation of its own. One vector for all would double past the limit.
    tables: Vec<Vec<u8>>,
    bytes: usize,
}

impl Tables {
    /// A generous bound on what the index and the allocator spend on each table.
    ///
    /// cbindgen:ignore
    const BYTES_PER_TABLE: usize = 144;

    /// The table with this key. If it is new, `build` fills its `len` bytes. There is none if it
    /// needs more than `spare_bytes`, or if memory is short.
    #[inline]
    pub fn get(
        &mut self,
        key: (usize, u8),
        len: usize,
        spare_bytes: usize,
        build: impl FnOnce(&mut [u8]) -> Result<()>,
    ) -> Option<&[u8]> {
        if let Some(&index) = self.indices.get(&key) {
            return Some(&self.tables[index]);
        }
        let cost = len + Self::BYTES_PER_TABLE;
        self.fit(spare_bytes.checked_sub(cost)?);
        self.tables.try_reserve(1).and(self.indices.try_reserve(1)).ok()?;
        let mut table = memory::filled(0, len).ok()?;
        build(&mut table).ok()?;
        self.indices.insert(key, self.tables.len());
        self.tables.push(table);
        self.bytes += cost;
        self.tables.last().map(Vec::as_slice)
    }

    /// Whether a new table of `len` bytes would fit beside the others.
    #[inline]
    pub fn has_space(&self, len: usize, spare_bytes: usize) -> bool {
        self.bytes + len + Self::BYTES_PER_TABLE <= spare_bytes
    }

    /// Drops all the tables if they take more than `spare_bytes`.
    pub fn fit(&mut self, spare_bytes: usize) {
        if self.bytes > spare_bytes {
            *self = Self::default();
        }
    }
}
