//! The kernels that widen a block's narrow items into the caller's buffer.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod frame;
#[cfg(target_arch = "aarch64")]
mod neon;
mod portable;
mod shuffles;
#[cfg(test)]
mod tests;
mod trees;

pub(crate) use frame::Frame;

use super::NarrowMove;
use crate::output::Output;
use crate::simd::Kernel;
use crate::tree::{Direction, Move};

/// Calls this set's version of the kernel with this name.
macro_rules! dispatch {
    ($kernel:expr, $name:ident($($argument:expr),*)) => {
        match $kernel {
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2(avx2) => avx2.$name($($argument),*),
            _ => portable::$name($($argument),*),
        }
    };
}

/// Each kernel fills all of `out`. Going backward, it reads its source from the end.
impl Kernel {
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
        match self.vector_support() {
            None => portable::trees(direction, moves, base, tree, out),
            Some(set) => self.vectorise(
                #[inline(always)]
                |_| trees::trees(set, direction, moves, base, tree, out),
            ),
        }
    }
}
