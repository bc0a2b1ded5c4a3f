//! Many trees at once, a byte an entry.
//!
//! Within a block only the window's depths change. They can change the entries of the window's
//! vertices, and of the open ones before it. Those entries are copied from the block's table, each
//! with an offset for the place where the block is played. Every other entry has one value for the
//! whole block, which is found by encoding one of its trees.
//!
//! Take a block of two trees, whose window is `1 1` and then `1 2`. Say that it is played at
//! positions 2 and 3, one level down, below vertex 1. Its table of depths is:
//!
//! ```text
//! entry              0   1   2   3        0   1   2   3
//! the table                  1   1                1   2
//! the first tree     0   1   2   2
//! so the offsets            +1  +1               +1  +1
//! the trees          0   1   2   2        0   1   2   3
//! ```
//!
//! So `play` encodes the first tree, copies each column of the table with its offset added, and
//! fills columns 0 and 1 with that tree's own entries.

use std::mem;
use std::ops::Range;

use super::table::{self, Outline};
use super::{Encoding, Scheme, with_scheme};
use crate::block::{Store, Window};
use crate::error::{Error, Result};
use crate::output::Output;
use crate::simd::{Kernel, Lanes, Offsets, Strip};
use crate::tree::Direction;

/// The most vertices whose encodings all fit in columns of bytes.
pub const MAX_COLUMN_VERTICES: u32 = 128;

const MOST: usize = MAX_COLUMN_VERTICES as usize;

/// Consecutive trees of one block.
pub(crate) struct Run<'a> {
    pub window: &'a Window,
    /// Which of the block's trees, and in which order.
    pub trees: Range<usize>,
    pub direction: Direction,
    /// The depths of the tree that comes first in that order.
    pub first: &'a [u32],
}

/// The caller's buffer, as it is being filled.
pub(crate) struct Columns<'a> {
    encoding: Encoding,
    kernel: Kernel,
    out: &'a mut Output<u8>,
    stride: usize,
    /// How many trees it holds.
    pub len: usize,
    /// How many entries each of them has.
    length: usize,
}

/// Working memory. Nothing in it lasts from one run to the next.
#[derive(Debug)]
pub(crate) struct Space {
    values: [u32; 2 * MOST],
    scratch: [u32; MOST + 1],
    offsets: [u8; 2 * MOST],
}

impl Space {
    /// cbindgen:ignore
    pub const BLANK: Self =
        Self { values: [0; 2 * MOST], scratch: [0; MOST + 1], offsets: [0; 2 * MOST] };
}

/// The place where a block is played.
pub(super) struct Site<'a> {
    pub outline: Outline,
    pub vertices: usize,
    /// The position of the window's first vertex, and the least depth in the window.
    pub start: usize,
    pub floor: usize,
    /// The positions of the open vertices, from the shallowest down.
    pub open: &'a [u32],
}

impl<'a> Site<'a> {
    #[inline(always)]
    fn new<S: Scheme>(&Run { window, first, .. }: &Run<'_>, path: &'a mut [u32; MOST + 1]) -> Self {
        let (outline, start, floor) = (Outline::of(window), window.entries.start, window.floor);
        for (position, &depth) in (0..).zip(&first[..if S::NEEDS_OPEN { start } else { 0 }]) {
            path[depth as usize % MOST] = position; // with no bounds check, since depth < MOST
        }
        let open = &path[floor - 1..][..outline.open];
        Self { outline, vertices: first.len(), start, floor, open }
    }

    /// The position of the vertex that a table numbers `index`.
    #[inline(always)]
    pub fn position(&self, index: usize) -> usize {
        self.open.get(index).map_or(self.start + index - self.open.len(), |&open| open as usize)
    }
}

impl<'a> Columns<'a> {
    #[inline(always)]
    pub fn new(
        vertices: u32,
        encoding: Encoding,
        kernel: Kernel,
        out: &'a mut Output<u8>,
        stride: usize,
    ) -> Result<Self> {
        let length = encoding.length(vertices)?;
        if vertices > MAX_COLUMN_VERTICES {
            return Err(Error::NoColumns);
        }
        Ok(Self { encoding, kernel, out: out.columns(length, stride)?, stride, len: 0, length })
    }

    /// Adds one tree.
    pub fn push(&mut self, space: &mut Space, tree: &[u32]) {
        with_scheme!(self.encoding, S => self.encode::<S>(space, tree));
        for (column, &value) in self.out.chunks_exact_mut(self.stride).zip(&space.values) {
            column.set(self.len, value as u8);
        }
        self.len += 1;
    }

    /// The table of the block in this window, unless it would pass `spare_bytes` or memory is short.
    #[inline(always)]
    pub fn table<'s>(
        &self,
        store: &'s mut Store,
        window: &Window,
        spare_bytes: usize,
    ) -> Option<&'s [u8]> {
        let (key, codes) = ((window.block.start, self.encoding as u8), &store.codes);
        with_scheme!(self.encoding, S => {
            store.tables.get(key, table::len::<S>(window), spare_bytes, |out| {
                let codes = &codes[window.block.clone()];
                self.kernel.vectorise(#[inline(always)] |_| table::build::<S>(window, codes, out));
                Ok(())
            })
        })
    }

    /// Adds a run, from its block's table.
    pub fn push_run(&mut self, space: &mut Space, run: &Run<'_>, table: &[u8]) {
        let kernel = self.kernel;
        with_scheme!(self.encoding, S => if run.direction == Direction::Forward {
            kernel.vectorise(#[inline(always)] |k| self.play::<S, true>(k, space, run, table));
        } else {
            kernel.vectorise(#[inline(always)] |k| self.play::<S, false>(k, space, run, table));
        });
        self.len += run.trees.len();
    }

    #[inline(always)]
    fn encode<S: Scheme>(&self, space: &mut Space, tree: &[u32]) {
        // With a constant length, the usual case needs no call to `memset`.
        if tree.len() < 32 {
            space.scratch[..32].fill(0)
        } else {
            space.scratch.fill(0)
        }
        S::encode(tree, &mut space.scratch, &mut space.values[..self.length]);
    }

    #[inline(always)]
    fn play<S: Scheme, const FORWARD: bool>(
        &mut self,
        kernel: Kernel,
        space: &mut Space,
        run: &Run<'_>,
        table: &[u8],
    ) {
        self.encode::<S>(space, run.first);
        let Space { values, scratch, offsets } = space;
        let site = Site::new::<S>(run, scratch);
        let choice = S::offsets(&site, values, offsets);

        let (count, free) = (run.trees.len(), self.stride - self.len);
        let Some(out) = self.out.get_mut(self.len..) else { return };
        let mut strip = Strip::<FORWARD>::new(out, self.stride, count, free);
        let (table, stride) = (&table[run.trees.start..], table::stride(run.window.block.len()));
        for column in 0..S::width(site.outline) {
            let (entry, source) = (S::entry(&site, column), &table[column * stride..]);
            let value = mem::replace(&mut values[entry], WRITTEN);
            let offset = (value as u8).wrapping_sub(source[if FORWARD { 0 } else { count - 1 }]);
            let offsets = Offsets { kernel, one: offset, choice, several: offsets };
            strip.copy(entry, source, offsets);
        }
        for (entry, &value) in values[..self.length].iter().enumerate() {
            if value != WRITTEN {
                strip.fill(entry, Lanes::all(value as usize));
            }
        }
    }
}

/// Replaces a value whose column has been written.
const WRITTEN: u32 = u32::MAX;
