//! Many trees at once, a byte an entry.
//!
//! Within a block only the window's depths change. They can change the entries of the window's
//! vertices, and of the *open* ones: those on the path that leads to it. Every other entry has one
//! value for the whole block.

use std::ops::Range;

use super::lanes::{LANES, Lanes};
use super::{Encoding, Scheme, with_scheme};
use crate::block::{Kernel, WINDOW, Window};
use crate::error::{Error, Result};
use crate::output::Output;
use crate::tree::Direction;

/// The most vertices whose encodings all fit in columns of bytes.
pub const MAX_COLUMN_VERTICES: u32 = 128;

const MOST: usize = MAX_COLUMN_VERTICES as usize;

/// Consecutive trees of one block.
pub(crate) struct Run<'a> {
    pub window: &'a Window,
    /// The block's codes, and its table if there is room for one.
    pub codes: &'a [u32],
    pub table: Option<&'a [u8]>,
    /// Which of the block's trees, and in which order.
    pub trees: Range<usize>,
    pub direction: Direction,
}

/// The caller's buffer, as it is being filled.
pub(crate) struct Columns<'a> {
    encoding: Encoding,
    out: &'a mut Output<u8>,
    stride: usize,
    /// How many trees it holds.
    pub len: usize,
    length: usize,
}

/// Working memory. Nothing in it lasts from one run to the next.
#[derive(Debug)]
pub(crate) struct Space {
    values: [u32; 2 * MOST],
    scratch: [u32; MOST + 1],
    depths: [Lanes; WINDOW],
}

impl Space {
    /// cbindgen:ignore
    pub const BLANK: Self =
        Self { values: [0; 2 * MOST], scratch: [0; MOST + 1], depths: [Lanes::TRUE; WINDOW] };
}

impl<'a> Columns<'a> {
    #[inline(always)]
    pub fn new(
        vertices: u32,
        encoding: Encoding,
        out: &'a mut Output<u8>,
        stride: usize,
    ) -> Result<Self> {
        let length = encoding.length(vertices)?;
        if vertices > MAX_COLUMN_VERTICES {
            return Err(Error::NoColumns);
        }
        let bytes = length.checked_mul(stride).filter(|_| stride > 0);
        let out = bytes.and_then(|bytes| out.get_mut(..bytes)).ok_or(Error::Buffer)?;
        Ok(Self { encoding, out, stride, len: 0, length })
    }

    /// Adds one tree.
    pub fn push(&mut self, space: &mut Space, tree: &[u32]) {
        with_scheme!(self.encoding, S => self.encode::<S>(space, tree));
        for (column, &value) in self.out.chunks_exact_mut(self.stride).zip(&space.values) {
            column.set(self.len, value as u8);
        }
        self.len += 1;
    }

    /// Adds a run. `tree` is any of its block's.
    pub fn push_run(&mut self, space: &mut Space, kernel: Kernel, tree: &[u32], run: &Run<'_>) {
        if let (Encoding::Depths, Some(table), Direction::Forward, LANES..) =
            (self.encoding, run.table, run.direction, run.trees.len())
        {
            return kernel.vectorise(
                #[inline(always)]
                |_| self.copy_depths(tree, run, table),
            );
        }
        with_scheme!(self.encoding, S => {
            kernel.vectorise(#[inline(always)] |kernel| self.fill::<S>(space, kernel, tree, run));
        });
    }

    /// The commonest case of [`fill`](Self::fill) has nothing to work out.
    #[inline(always)]
    fn copy_depths(&mut self, tree: &[u32], run: &Run<'_>, table: &[u8]) {
        let (count, floor) = (run.trees.len(), Lanes::all(run.window.floor - 1));
        for (v, &depth) in tree.iter().enumerate() {
            let column = &mut self.out[v * self.stride + self.len..][..count];
            if run.window.entries.contains(&v) {
                let start = (v - run.window.entries.start) * run.codes.len() + run.trees.start;
                let source = &table[start..][..count];
                cover(
                    column,
                    #[inline(always)]
                    |at| Lanes::load(&source[at..]) + floor,
                );
            } else {
                cover(
                    column,
                    #[inline(always)]
                    |_| Lanes::all(depth as usize),
                );
            }
        }
        self.len += count;
    }

    #[inline(always)]
    fn encode<S: Scheme>(&self, space: &mut Space, tree: &[u32]) {
        // A constant length spares the usual case a call.
        let scratch = &mut space.scratch;
        if tree.len() < 32 {
            scratch[..32].fill(0)
        } else {
            scratch.fill(0)
        }
        S::encode(tree, scratch, &mut space.values[..self.length]);
    }

    #[inline(always)]
    fn fill<S: Scheme>(&mut self, space: &mut Space, kernel: Kernel, tree: &[u32], run: &Run<'_>) {
        self.encode::<S>(space, tree);
        let frame = Frame::new(kernel, tree, run.window, &mut space.scratch);
        let values = &mut space.values[..self.length];
        S::prepare(&frame, values);

        let (count, stride) = (run.trees.len(), self.stride);
        let out = self.out.get_mut(self.len..).unwrap_or(Output::of(&mut []));
        let (own, room) = (S::own_entries(&frame), LANES.min(stride - self.len));
        for entries in [0..own.start, own.end..values.len()] {
            for (entry, &value) in entries.clone().zip(&values[entries]) {
                let column = &mut out[entry * stride..][..count.max(room)];
                cover(
                    column,
                    #[inline(always)]
                    |_| Lanes::all(value as usize),
                );
            }
        }
        let depths = &mut space.depths[..frame.window.len()];
        each_start(
            out.as_mut_ptr().addr(),
            count,
            #[inline(always)]
            |at| {
                run.load(at, depths);
                let out = out.get_mut(at..).unwrap_or(Output::of(&mut []));
                S::columns(&mut Chunk { frame: &frame, depths, out, stride, room }, values);
            },
        );
        self.len += count;
    }
}

/// Writes a whole column, with no call and no scalar loop.
#[inline(always)]
fn cover(column: &mut Output<u8>, values: impl Fn(usize) -> Lanes) {
    let len = column.len();
    if len < LANES {
        return store_some(column, values(0));
    }
    each_start(
        column.as_mut_ptr().addr(),
        len,
        #[inline(always)]
        |at| {
            column[at..][..LANES].copy_from_slice(&values(at).0);
        },
    );
}

/// Visits the start of each chunk of `count` trees. The first and last overlap their neighbours, so
/// that the others are aligned and none is partial, unless the whole run is.
#[inline(always)]
fn each_start(address: usize, count: usize, mut visit: impl FnMut(usize)) {
    let (last, mut at, mut next) = (count.saturating_sub(LANES), 0, LANES - address % 32);
    loop {
        visit(at);
        if at == last {
            return;
        }
        (at, next) = (next.min(last), next + LANES);
    }
}

impl Run<'_> {
    /// The window's depths, for the trees from number `at` of the run on.
    #[inline(always)]
    fn load(&self, at: usize, depths: &mut [Lanes]) {
        let (is_forward, len) = (self.direction == Direction::Forward, self.codes.len());
        let count = LANES.min(self.trees.len());
        let first = if is_forward { self.trees.start + at } else { self.trees.end - at - count };
        let floor = Lanes::all(self.window.floor - 1);
        if let Some(table) = self.table {
            for (entry, depths) in depths.iter_mut().enumerate() {
                *depths = Lanes::load(&table[entry * len + first..]) + floor;
            }
        } else {
            let put = |entry: usize, lane: usize, depth| depths[entry].0[lane] = depth;
            self.window.decode(&self.codes[first..first + count], put);
            depths.iter_mut().for_each(|depths| *depths = *depths + floor);
        }
        match self.direction {
            Direction::Forward => {}
            _ if count == LANES => depths.iter_mut().for_each(|depths| depths.0.reverse()),
            _ => depths.iter_mut().for_each(|depths| depths.0[..count].reverse()),
        }
    }
}

/// What all the trees of a block share.
pub(super) struct Frame<'a> {
    pub kernel: Kernel,
    /// One of them.
    pub tree: &'a [u32],
    pub window: Range<usize>,
    /// The least depth in the window.
    pub floor: usize,
    /// The positions of the open vertices, from depth `floor` − 1 down.
    pub open: &'a [u32],
    /// The first of those, padded with 0.
    pub shallow: [u8; 16],
}

impl<'a> Frame<'a> {
    #[inline(always)]
    fn new(kernel: Kernel, tree: &'a [u32], window: &Window, path: &'a mut [u32]) -> Self {
        let before = &tree[..window.entries.start];
        for (position, &depth) in (0..).zip(before) {
            path[depth as usize] = position;
        }
        let deepest = window.ceiling.min(before[before.len() - 1] as usize);
        let open = &path[window.floor - 1..=deepest];
        let mut shallow = [0; 16];
        shallow.iter_mut().zip(open).for_each(|(byte, &position)| *byte = position as u8);
        Self { kernel, shallow, tree, window: window.entries.clone(), floor: window.floor, open }
    }
}

/// An open vertex or one of the window's, in every tree of a chunk.
#[derive(Clone, Copy)]
pub(super) struct Vertex<'a> {
    pub position: usize,
    pub depth: Lanes,
    /// The depths of the window's later vertices.
    pub later: &'a [Lanes],
}

/// [`LANES`] trees of a run.
pub(super) struct Chunk<'a> {
    pub frame: &'a Frame<'a>,
    /// Those of the window.
    pub depths: &'a [Lanes],
    out: &'a mut Output<u8>,
    stride: usize,
    /// How many lanes the columns have room for.
    room: usize,
}

impl<'a> Chunk<'a> {
    /// The open vertices from this depth down, and then the window's.
    #[inline(always)]
    pub fn vertices(&self, from: usize) -> impl Iterator<Item = Vertex<'a>> + use<'a> {
        let (&Frame { floor, open, ref window, .. }, depths) = (self.frame, self.depths);
        (from + 1 - floor..open.len() + depths.len()).map(
            #[inline(always)]
            move |i| match i.checked_sub(open.len()) {
                None => {
                    let depth = Lanes::all(floor - 1 + i);
                    Vertex { position: open[i] as usize, depth, later: depths }
                }
                Some(i) => {
                    Vertex { position: window.start + i, depth: depths[i], later: &depths[i + 1..] }
                }
            },
        )
    }

    #[inline(always)]
    pub fn put(&mut self, entry: usize, values: Lanes) {
        let column = &mut self.out[entry * self.stride..];
        if self.room == LANES {
            column[..LANES].copy_from_slice(&values.0);
        } else {
            store_some(&mut column[..self.room], values);
        }
    }
}

#[cold]
#[inline(never)]
fn store_some(out: &mut Output<u8>, values: Lanes) {
    out.copy_from_slice(&values.0[..out.len()]);
}
