//! The kernels that widen a block's narrow items into the caller's buffer.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod frame;
#[cfg(target_arch = "aarch64")]
mod neon;
mod portable;
#[cfg(test)]
mod tests;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
mod trees;

use super::{NarrowMove, Tape};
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
    /// Whether this set has a use for frames.
    #[inline(always)]
    pub fn reads_frames(self) -> bool {
        cfg!(target_arch = "x86_64") && !matches!(self, Self::Portable)
    }

    /// Writes the current tree from the tape's frame and its patch's `depths`, and returns true.
    /// Without a frame it returns false.
    #[inline(always)]
    #[cfg_attr(not(target_arch = "x86_64"), allow(unused_variables))]
    pub fn framed_tree(self, tape: &Tape, depths: &[u32], out: &mut Output<u32>) -> bool {
        match (self, tape.frame()) {
            #[cfg(target_arch = "x86_64")]
            (Self::Avx2(avx2), Some(frame)) => {
                avx2.framed_tree(frame, depths, out);
                true
            }
            _ => false,
        }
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
        match self {
            Self::Portable => portable::trees(direction, moves, base, tree, out),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(avx2) => avx2.vectorise(
                #[inline(always)]
                |_| trees::trees(avx2, direction, moves, base, tree, out),
            ),
            #[cfg(target_arch = "aarch64")]
            Self::Neon(neon) => trees::trees(neon, direction, moves, base, tree, out),
        }
    }
}
