//! The loops that widen a block's narrow items into the caller's buffer.

use crate::tree::Move;

/// A move in four bytes, relative to a base move.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Packed([u8; 4]);

impl Packed {
    pub fn new(step: Move) -> Self {
        Self([step.from, step.to, step.from_depth, step.to_depth].map(|field| field as u8))
    }

    #[inline(always)]
    pub fn widen(self, base: Move) -> Move {
        let [from, to, from_depth, to_depth] = self.0.map(u32::from);
        Move::new(
            base.from.wrapping_add(from),
            base.to.wrapping_add(to),
            base.from_depth.wrapping_add(from_depth),
            base.to_depth.wrapping_add(to_depth),
        )
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Kernel;

impl Kernel {
    pub fn detect() -> Self {
        Self
    }
    pub fn moves(self, packed: &[Packed], base: Move, out: &mut [Move]) {
        for (out, packed) in out.iter_mut().zip(packed) {
            *out = packed.widen(base);
        }
    }
    pub fn words(self, suffixes: &[u32], prefix: u64, out: &mut [u64]) {
        for (out, &suffix) in out.iter_mut().zip(suffixes) {
            *out = prefix | u64::from(suffix);
        }
    }
}
