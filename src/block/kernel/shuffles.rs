//! The vector instructions with which a window, a byte an entry, becomes depths.

use crate::block::WINDOW;

/// The depths in one vector.
pub(super) const VECTOR_LEN: usize = 8;
pub(super) type Depths = [u32; VECTOR_LEN];

/// In a shuffle, this index picks no byte.
pub(super) const NOTHING: u8 = 0x80;

/// What a set of kernels must have to hold a window in a register.
pub(super) trait Shuffles: Copy {
    type Window: Copy;

    fn load(self, bytes: &[u8; WINDOW]) -> Self::Window;

    /// Adds byte by byte.
    fn add(self, window: Self::Window, bytes: &[u8; WINDOW]) -> Self::Window;

    /// Each index's byte of `window`, or `leaf` where the index is [`NOTHING`].
    fn shift(self, window: Self::Window, indices: &[u8; WINDOW], leaf: u8) -> Self::Window;

    /// Replaces each byte of `indices` with that byte of `window`, or with 0 if it is [`NOTHING`].
    /// Then adds `fixed`.
    fn widen(self, window: Self::Window, indices: Depths, fixed: Depths) -> Depths;
}

/// A lane of `widen`'s indices that picks no byte.
pub(super) const NO_BYTE: u32 = u32::from_le_bytes([NOTHING; 4]);

/// A lane of `widen`'s indices that picks this byte of the window.
#[inline(always)]
pub(super) fn pick(index: u32) -> u32 {
    NO_BYTE & !0xff | index
}

/// On a target without vector kernels the type has no value, so none of these is ever called.
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
impl Shuffles for crate::simd::VectorSupport {
    type Window = ();

    fn load(self, _: &[u8; WINDOW]) {}

    fn add(self, _: (), _: &[u8; WINDOW]) {}

    fn shift(self, _: (), _: &[u8; WINDOW], _: u8) {}

    fn widen(self, _: (), _: Depths, _: Depths) -> Depths {
        match self {}
    }
}
