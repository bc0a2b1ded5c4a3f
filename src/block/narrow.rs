//! Moves as a block stores them.

use crate::tree::Move;

/// A move in four bytes. Its fields are relative to the bases of its block.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct NarrowMove {
    pub from: u8,
    pub to: u8,
    pub from_depth: u8,
    pub to_depth: u8,
}

impl NarrowMove {
    #[inline]
    pub(crate) fn new(step: Move) -> Self {
        let Move { from, to, from_depth, to_depth } = step;
        let [from, to, from_depth, to_depth] = [from, to, from_depth, to_depth].map(|x| x as u8);
        Self { from, to, from_depth, to_depth }
    }

    #[inline(always)]
    pub(crate) fn inverse(self) -> Self {
        Self { from: self.to, to: self.from, from_depth: self.to_depth, to_depth: self.from_depth }
    }

    /// Adds all four fields in one operation, so none of them may overflow.
    #[inline(always)]
    pub(crate) fn plus(self, base: Self) -> Self {
        let packed =
            |step: Self| u32::from_le_bytes([step.from, step.to, step.from_depth, step.to_depth]);
        let [from, to, from_depth, to_depth] = (packed(self) + packed(base)).to_le_bytes();
        Self { from, to, from_depth, to_depth }
    }

    #[inline(always)]
    pub(crate) fn widen(&self, base: Move) -> Move {
        Move::new(
            base.from.wrapping_add(self.from.into()),
            base.to.wrapping_add(self.to.into()),
            base.from_depth.wrapping_add(self.from_depth.into()),
            base.to_depth.wrapping_add(self.to_depth.into()),
        )
    }
}
