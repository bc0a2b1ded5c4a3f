//! The hot loops: widening a block's narrow items into the caller's buffer, and spelling text.
//!
//! The portable loops define the result. The AVX2 ones are chosen at run time.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod portable;
mod spell;
#[cfg(test)]
mod tests;

use std::mem::MaybeUninit;

use super::NarrowMove;
use crate::tree::{Direction, Move};

/// Lets the kernels, which serve C's uninitialised buffers, fill a Rust slice too. Whoever takes
/// the result must write only initialised values to it.
#[allow(unsafe_code, reason = "one copy of each kernel serves both kinds of buffer")]
#[inline(always)]
pub(crate) fn as_output<T: Copy>(out: &mut [T]) -> &mut [MaybeUninit<T>] {
    // SAFETY: the two types have one layout, and this crate never writes `MaybeUninit::uninit()`.
    unsafe { &mut *(std::ptr::from_mut(out) as *mut [MaybeUninit<T>]) }
}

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
        out: &mut [MaybeUninit<Move>],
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
        out: &mut [MaybeUninit<u64>],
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
        out: &mut [MaybeUninit<u32>],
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
