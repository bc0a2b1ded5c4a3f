//! Many trees at once, a byte an entry.
//!
//! Within a block only the window's depths change. They can change the entries of the window's
//! vertices, and of the open ones before it. Those entries are copied from the block's table, each
//! with an offset for the place where the block is played. Every other entry has one value for the
//! whole block, which is found by encoding one of its trees.

use std::ops::Range;

use super::lanes::{LANES, Lanes};
use super::table::{self, Outline};
use super::{Encoding, Scheme, with_scheme};
use crate::block::{Kernel, Store, Window};
use crate::error::{Error, Result};
use crate::output::Output;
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
pub(super) struct Frame<'a> {
    pub outline: Outline,
    pub vertices: usize,
    /// The position of the window's first vertex, and the least depth in the window.
    pub start: usize,
    pub floor: usize,
    /// The positions of the open vertices, from the shallowest down.
    pub open: &'a [u32],
}

impl Frame<'_> {
    /// The position of the vertex that a table numbers `index`.
    #[inline(always)]
    pub fn position(&self, index: usize) -> usize {
        self.open.get(index).map_or(self.start + index - self.open.len(), |&open| open as usize)
    }
}

/// Says that a table's entry e takes its offset from number `e >> shift` of `len` offsets.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub shift: u32,
    pub len: usize,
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
        let bytes = length.checked_mul(stride).filter(|_| stride > 0);
        let out = bytes.and_then(|bytes| out.get_mut(..bytes)).ok_or(Error::Buffer)?;
        Ok(Self { encoding, kernel, out, stride, len: 0, length })
    }

    /// Adds one tree.
    pub fn push(&mut self, space: &mut Space, tree: &[u32]) {
        with_scheme!(self.encoding, S => self.encode::<S>(space, tree));
        for (column, &value) in self.out.chunks_exact_mut(self.stride).zip(&space.values) {
            column.set(self.len, value as u8);
        }
        self.len += 1;
    }

    /// The table of the block in this window, unless it needs more than `room` or memory is short.
    #[inline(always)]
    pub fn table<'s>(
        &self,
        store: &'s mut Store,
        window: &Window,
        room: usize,
    ) -> Option<&'s [u8]> {
        let (key, codes) = ((window.block.start, self.encoding as u8), &store.codes);
        with_scheme!(self.encoding, S => {
            store.tables.get(key, table::len::<S>(window), room, |out| {
                let codes = &codes[window.block.clone()];
                self.kernel.vectorise(#[inline(always)] |_| table::build::<S>(window, codes, out));
            })
        })
    }

    /// Adds a run, from its block's table.
    pub fn push_run(&mut self, space: &mut Space, run: &Run<'_>, table: &[u8]) {
        with_scheme!(self.encoding, S => {
            let kernel = self.kernel;
            kernel.vectorise(#[inline(always)] |kernel| self.play::<S>(kernel, space, run, table));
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
    fn play<S: Scheme>(&mut self, kernel: Kernel, space: &mut Space, run: &Run<'_>, table: &[u8]) {
        let &Run { window, first: tree, .. } = run;
        self.encode::<S>(space, tree);
        let (outline, start, floor) = (Outline::of(window), window.entries.start, window.floor);
        for (position, &depth) in (0..).zip(&tree[..start]) {
            space.scratch[depth as usize] = position;
        }
        let open = &space.scratch[floor - 1..][..outline.open];
        let frame = Frame { outline, vertices: tree.len(), start, floor, open };
        let choice = S::offsets(&frame, &space.values, &mut space.offsets);

        // A short run writes whole lanes where it can. Later runs overwrite the excess.
        let cells = self.len..self.len + run.trees.len().max(LANES.min(self.stride - self.len));
        let table_stride = table::stride(window.block.len());
        for column in 0..S::width(outline) {
            let (entry, source) = (S::entry(&frame, column), &table[column * table_stride..]);
            let out = &mut self.out[entry * self.stride..][cells.clone()];
            let value = std::mem::replace(&mut space.values[entry], DONE);
            if let Some(Choice { shift, len }) = choice {
                let offsets = &space.offsets;
                let few = *offsets.first_chunk().expect("16 offsets");
                run.copy(
                    source,
                    out,
                    #[inline(always)]
                    |entries| {
                        let numbers = entries.shifted_right(shift);
                        entries
                            + match kernel.look_up(&few, numbers.0).filter(|_| len <= few.len()) {
                                Some(offsets) => Lanes(offsets),
                                None => numbers.look_up(&offsets[..len]),
                            }
                    },
                );
            } else {
                let offset = Lanes::all(value as usize) - Lanes::all(source[run.index()].into());
                run.copy(
                    source,
                    out,
                    #[inline(always)]
                    |entries| entries + offset,
                );
            }
        }
        for (entry, &value) in space.values[..self.length].iter().enumerate() {
            if value != DONE {
                let out = &mut self.out[entry * self.stride..][cells.clone()];
                cover(
                    out,
                    #[inline(always)]
                    |_| Lanes::all(value as usize),
                );
            }
        }
    }
}

/// Marks a value whose column has been written.
const DONE: u32 = u32::MAX;

impl Run<'_> {
    /// The number of `first` in its block.
    #[inline(always)]
    fn index(&self) -> usize {
        if self.direction == Direction::Forward { self.trees.start } else { self.trees.end - 1 }
    }

    /// Writes the run's part of a table's column, in the run's order and changed by `place`.
    #[inline(always)]
    fn copy(&self, source: &[u8], out: &mut Output<u8>, place: impl Fn(Lanes) -> Lanes) {
        let (source, count) = (&source[self.trees.start..], self.trees.len());
        if self.direction == Direction::Forward {
            cover(
                out,
                #[inline(always)]
                |at| place(Lanes::load(&source[at..])),
            );
        } else {
            cover(
                out,
                #[inline(always)]
                |at| {
                    let mut lanes = Lanes::load(&source[count.saturating_sub(at + LANES)..]);
                    if count >= LANES {
                        lanes.0.reverse()
                    } else {
                        lanes.0[..count].reverse()
                    }
                    place(lanes)
                },
            );
        }
    }
}

/// Writes a whole column, with no call and no scalar loop. The first and last [`LANES`] overlap
/// their neighbours, so that the others are aligned and none is partial, unless the column is.
#[inline(always)]
fn cover(column: &mut Output<u8>, values: impl Fn(usize) -> Lanes) {
    let Some(last) = column.len().checked_sub(LANES) else { return store_some(column, values(0)) };
    let mut at = LANES - column.as_mut_ptr().addr() % LANES;
    column[..LANES].copy_from_slice(&values(0).0);
    while at < last {
        column[at..at + LANES].copy_from_slice(&values(at).0);
        at += LANES;
    }
    column[last..].copy_from_slice(&values(last).0);
}

#[cold]
#[inline(never)]
fn store_some(out: &mut Output<u8>, values: Lanes) {
    out.set_all(values.0);
}
