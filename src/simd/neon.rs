//! The proof that NEON may be used, and a table look-up with it.

#![allow(unsafe_code, reason = "the shuffle that places columns and relinks")]

use std::arch::aarch64::*;

use super::{Kernel, Lanes};

/// Proof that this target has NEON, and the byte order that the kernels assume. Every usual aarch64
/// target has both, so the compiler uses NEON for the portable kernels too.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Neon(());

impl Neon {
    pub(super) fn detect() -> Option<Self> {
        cfg!(all(target_feature = "neon", target_endian = "little")).then_some(Self(()))
    }

    /// Out of line, so that a kernel does not swell its caller.
    #[inline(never)]
    pub(super) fn vectorise<T>(self, kernel: impl FnOnce(Kernel) -> T) -> T {
        kernel(Kernel::Neon(self))
    }

    #[inline(always)]
    pub(super) fn look_up(self, table: &[u8; 16], mut items: Lanes) -> Lanes {
        for part in items.0.as_chunks_mut::<16>().0 {
            // SAFETY: `self` exists only where NEON does, and each array is one vector's bytes.
            unsafe {
                let found = vqtbl1q_u8(vld1q_u8(table.as_ptr()), vld1q_u8(part.as_ptr()));
                vst1q_u8(part.as_mut_ptr(), found);
            }
        }
        items
    }
}
