//! The hot loops: widening a block's narrow items into the caller's buffer, and spelling text.
//!
//! The portable loops define the result. The AVX2 ones are chosen at run time.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod lanes;
mod portable;
mod spell;
mod strip;
#[cfg(test)]
mod tests;

pub(crate) use lanes::{LANES, Lanes};
pub(crate) use strip::{Choice, Offsets, Strip};

use super::NarrowMove;
use crate::output::Output;
use crate::tree::{Direction, Move};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Kernel {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(avx2::Avx2),
}

/// Calls the kernel of this name.
macro_rules! dispatch {
    ($kernel:expr, $name:ident($($argument:expr),*)) => {
        match $kernel {
            Kernel::Portable => portable::$name($($argument),*),
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2(avx2) => avx2.$name($($argument),*),
        }
    };
}

/// Each kernel fills all of `out`. Going backward, it reads its source from the end.
impl Kernel {
    pub fn detect() -> Self {
        #[cfg(target_arch = "x86_64")]
        if let Some(avx2) = avx2::Avx2::detect() {
            return Self::Avx2(avx2);
        }
        Self::Portable
    }

    #[inline]
    pub fn moves(
        self,
        direction: Direction,
        moves: &[NarrowMove],
        base: Move,
        out: &mut Output<Move>,
    ) {
        dispatch!(self, moves(direction, moves, base, out))
    }

    #[inline]
    pub fn words(
        self,
        direction: Direction,
        codes: &[u32],
        bits: u64,
        shift: u32,
        out: &mut Output<u64>,
    ) {
        dispatch!(self, words(direction, codes, bits, shift, out))
    }

    /// Applies each move to `tree`, and writes a copy of the result.
    #[inline]
    pub fn trees(
        self,
        direction: Direction,
        moves: &[NarrowMove],
        base: Move,
        tree: &mut [u32],
        out: &mut Output<u32>,
    ) {
        dispatch!(self, trees(direction, moves, base, tree, out))
    }

    /// Runs a portable kernel, which must be inlined, with the widest vectors.
    #[inline(always)]
    pub fn vectorise(self, kernel: impl FnOnce(Self)) {
        dispatch!(self, vectorise(kernel))
    }

    /// Each index's entry of `table`, or 0 past its end, if this kernel has a shuffle for that.
    #[inline(always)]
    pub fn look_up<const N: usize>(self, table: &[u8; 16], indices: [u8; N]) -> Option<[u8; N]> {
        dispatch!(self, look_up(table, indices))
    }

    /// Fills `text` with a line for each word of `len` bits: `zero` for 0, and `zero ^ 1` for 1.
    pub fn lines(self, words: &[u64], len: usize, zero: u8, text: &mut [u8]) {
        dispatch!(self, lines(words, len, zero, text))
    }

    /// How many leading depths are below 10.
    pub fn one_digit_depths(self, depths: &[u32]) -> usize {
        dispatch!(self, one_digit_depths(depths))
    }

    /// Fills `text` with a line for each `n` depths of one digit. Returns whether all are trees.
    pub fn digit_lines(self, trees: &[u32], n: usize, text: &mut [u8]) -> bool {
        dispatch!(self, digit_lines(trees, n, text))
    }
}
