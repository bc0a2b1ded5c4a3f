//! A block's table: the entries that the block changes, for all its trees, in one encoding.
//!
//! A block is played at many places, so its table knows no place. It numbers the window's vertices
//! from 0, and gives the shallowest open vertex depth 0. `columns` adds the place back.

use super::Scheme;
use crate::block::{WINDOW, Window};
use crate::simd::{LANES, Lanes};

/// All that a table knows of the window's surroundings.
#[derive(Clone, Copy)]
pub(super) struct Outline {
    /// The number of open vertices, and of vertices in the window.
    pub open: usize,
    pub len: usize,
}

impl Outline {
    #[inline(always)]
    pub fn of(window: &Window) -> Self {
        Self { open: window.open, len: window.entries.len() }
    }
}

/// The distance between a table's columns.
#[inline(always)]
pub(super) fn stride(trees: usize) -> usize {
    trees.max(LANES)
}

/// A table's bytes. They end in padding, so that [`LANES`] can be loaded from any tree on.
#[inline(always)]
pub(super) fn len<S: Scheme>(window: &Window) -> usize {
    S::width(Outline::of(window)) * stride(window.block.len()) + LANES
}

/// Fills the table of the block that has these codes.
#[inline(always)]
pub(super) fn build<S: Scheme>(window: &Window, codes: &[u32], table: &mut [u8]) {
    let (outline, stride) = (Outline::of(window), stride(codes.len()));
    let depths = &mut [Lanes::TRUE; WINDOW][..outline.len];
    // The last chunk overlaps the one before it, in place of being partial.
    for at in (0..stride).step_by(LANES).map(|at| at.min(stride - LANES)) {
        let mut some = [0; LANES];
        some.iter_mut().zip(&codes[at..]).for_each(|(lane, &code)| *lane = code);
        for (below, depth) in depths.iter_mut().rev().enumerate() {
            *depth = Lanes(window.code.take_last(below, &mut some));
        }
        S::tabulate(&mut Chunk { outline, depths, table: &mut table[at..], stride });
    }
}

/// [`LANES`] trees of a block, and their rows of its table.
pub(super) struct Chunk<'a> {
    pub outline: Outline,
    /// The depth of each of the window's vertices.
    pub depths: &'a [Lanes],
    table: &'a mut [u8],
    stride: usize,
}

/// An open vertex or one of the window's, in every tree of a chunk.
#[derive(Clone, Copy)]
pub(super) struct ChunkVertex<'a> {
    /// The open vertices come first, so this is an open vertex's depth.
    pub index: usize,
    pub depth: Lanes,
    /// The depths of the window's vertices that come after it.
    pub later: &'a [Lanes],
}

impl<'a> Chunk<'a> {
    /// The open vertices from the shallowest down, and then the window's.
    #[inline(always)]
    pub fn vertices(&self) -> impl Iterator<Item = ChunkVertex<'a>> + use<'a> {
        let (open, depths) = (self.outline.open, self.depths);
        (0..open + depths.len()).map(
            #[inline(always)]
            move |index| match index.checked_sub(open) {
                None => ChunkVertex { index, depth: Lanes::all(index), later: depths },
                Some(i) => ChunkVertex { index, depth: depths[i], later: &depths[i + 1..] },
            },
        )
    }

    /// The number in the window of the first vertex after a subtree, or the window's length.
    #[inline(always)]
    pub fn end(&self, v: ChunkVertex<'_>) -> Lanes {
        let (mut end, mut inside) = (Lanes::all(self.outline.len - v.later.len()), Lanes::TRUE);
        for &depth in v.later {
            inside = inside & depth.exceeds(v.depth);
            end = end - inside;
        }
        end
    }

    #[inline(always)]
    pub fn get(&self, column: usize) -> Lanes {
        Lanes::load(&self.table[column * self.stride..])
    }

    #[inline(always)]
    pub fn put(&mut self, column: usize, values: Lanes) {
        self.table[column * self.stride..][..LANES].copy_from_slice(&values.0);
    }
}
