//! Trees as depth sequences, their words, and leaf moves.

use std::sync::atomic::{Ordering, compiler_fence};

use crate::error::{Error, Result};
use crate::output::Output;

/// The most vertices that a tree may have.
pub const MAX_VERTICES: u32 = 100_000;

/// The most vertices whose parenthesis word fits in 64 bits.
pub const MAX_WORD_VERTICES: u32 = 33;

/// One step of the listing: a leaf is removed, and a leaf is added.
///
/// To apply it, erase `depths[from]`, then insert `to_depth` at `to`. Several moves may
/// describe the same step. Nakano's order gives the one with the least `|from - to|`, which is at
/// most 2. The split order gives the one whose leaf is a last child in both trees, and there
/// `|from - to|` has no bound.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct Move {
    /// The leaf's preorder position in the old tree.
    pub from: u32,
    /// Its preorder position in the new tree.
    pub to: u32,
    /// Its depth in the old tree.
    pub from_depth: u32,
    /// Its depth in the new tree.
    pub to_depth: u32,
}

impl Move {
    pub(crate) const fn new(from: u32, to: u32, from_depth: u32, to_depth: u32) -> Self {
        Self { from, to, from_depth, to_depth }
    }

    /// The offset that, added field by field, puts a move `position` later and `depth` deeper.
    #[inline(always)]
    pub(crate) const fn base(position: u32, depth: u32) -> Self {
        Self::new(position, position, depth, depth)
    }

    /// The move that undoes this one.
    #[must_use]
    #[inline]
    pub fn inverse(self) -> Self {
        Self::new(self.to, self.from, self.to_depth, self.from_depth)
    }

    /// Turns the old tree's depths into the new tree's.
    ///
    /// # Panics
    /// If a position lies outside `depths`.
    #[inline]
    pub fn apply(self, depths: &mut [u32]) {
        self.shift(depths, self.to_depth);
    }

    /// As [`apply`](Self::apply), for a move that may go far.
    #[inline(always)]
    pub(crate) fn apply_far(self, depths: &mut [u32]) {
        let (from, to) = (self.from as usize, self.to as usize);
        match from.abs_diff(to) {
            ..8 => return self.apply(depths),
            _ if from < to => depths.copy_within(from + 1..=to, from),
            _ => depths.copy_within(to..from, to + 1),
        }
        depths[to] = self.to_depth;
    }

    /// The new tree's word, from the old tree's. A leaf is the two bits `10`, which this cuts out
    /// and puts in again.
    #[inline]
    pub(crate) fn applied_to_word(self, word: u64, vertices: usize) -> u64 {
        let closing = |position: u32, depth| word_bit(vertices - 1 - position as usize, depth) - 1;
        let (old, new) = (closing(self.from, self.from_depth), closing(self.to, self.to_depth));
        let without = (word >> old >> 2) << old | word & !(u64::MAX << old);
        ((without >> new) << 2 | 0b10) << new | without & !(u64::MAX << new)
    }

    /// Erases `items[from]` and inserts `item` at `to`.
    #[inline]
    pub(crate) fn shift(self, items: &mut [u32], item: u32) {
        let (from, to) = (self.from as usize, self.to as usize);
        // Most moves are in place and the rest are short, so a call to `memmove` would not pay.
        let mut at = from;
        while at != to {
            let source = if at < to { at + 1 } else { at - 1 };
            (items[at], at) = (items[source], source);
        }
        items[to] = item;
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Forward,
    Backward,
}

pub(crate) fn check_vertices(vertices: usize) -> Result<usize> {
    let allowed = 1..=MAX_VERTICES as usize;
    allowed.contains(&vertices).then_some(vertices).ok_or(Error::Vertices)
}

/// Whether a vertex of depth `depth` can come straight after one of depth `before`.
#[inline]
pub(crate) fn can_follow(before: u32, depth: u32) -> bool {
    depth.wrapping_sub(1) <= before
}

pub(crate) fn check_size(depths: &[u32], vertices: usize) -> Result<()> {
    (depths.len() == vertices).then_some(()).ok_or(Error::TreeSize)
}

pub(crate) fn check_tree(depths: &[u32]) -> Result<()> {
    check_vertices(depths.len())?;
    if depths[0] != 0 {
        return Err(Error::Root);
    }
    let sound = depths.windows(2).all(|pair| can_follow(pair[0], pair[1]));
    sound.then_some(()).ok_or(Error::Depth)
}

#[inline]
pub(crate) fn shared_prefix(a: &[u32], b: &[u32]) -> usize {
    let chunks = a.as_chunks::<4>().0.iter().zip(b.as_chunks::<4>().0);
    let start = 4 * chunks.take_while(|(a, b)| a == b).count();
    start + a[start..].iter().zip(&b[start..]).take_while(|(a, b)| a == b).count()
}

/// The bit of a word at which a vertex opens, when `below` vertices follow it in preorder.
///
/// It depends on no other vertex, so a word is the OR of any prefix's and suffix's bits.
pub(crate) fn word_bit(below: usize, depth: u32) -> u32 {
    2 * below as u32 + depth
}

/// The bits that `prefix` gives to the word of a tree with `vertices` vertices.
pub(crate) fn prefix_word(prefix: &[u32], vertices: usize) -> u64 {
    let below_root = prefix.iter().enumerate().skip(1);
    below_root.fold(0, |word, (i, &depth)| word | 1 << word_bit(vertices - 1 - i, depth))
}

/// Writes a word's last depths, as many as `suffix` holds, and adds `deeper` to each.
#[inline(always)]
pub(crate) fn decode_word(mut word: u64, deeper: u32, suffix: &mut Output<u32>) {
    for (below, position) in (0..suffix.len()).rev().enumerate() {
        suffix.set(position, word.trailing_zeros() + deeper - word_bit(below, 0));
        word &= word.wrapping_sub(1);
        // The fence stops the compiler from merging the stores into one vector. A caller that reads
        // the last depths first would then wait for all the others.
        compiler_fence(Ordering::Release);
    }
}
