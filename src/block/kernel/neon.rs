//! The NEON kernels. The compiler widens moves and words well enough by itself.

#![allow(unsafe_code, reason = "the shuffles that set the speed of whole trees")]

use std::arch::aarch64::*;
use std::mem::transmute;

use super::shuffles::{Depths, Shuffles};
use crate::block::WINDOW;
use crate::simd::Neon;

impl Shuffles for Neon {
    type Window = uint8x16_t;

    #[inline(always)]
    fn load(self, bytes: &[u8; WINDOW]) -> uint8x16_t {
        // SAFETY: `self` exists only where NEON does, and the array is one vector's bytes.
        unsafe { vld1q_u8(bytes.as_ptr()) }
    }

    #[inline(always)]
    fn add(self, window: uint8x16_t, bytes: &[u8; WINDOW]) -> uint8x16_t {
        // SAFETY: `self` exists only where NEON does.
        unsafe { vaddq_u8(window, self.load(bytes)) }
    }

    #[inline(always)]
    fn shift(self, window: uint8x16_t, indices: &[u8; WINDOW], leaf: u8) -> uint8x16_t {
        // SAFETY: `self` exists only where NEON does.
        unsafe { vqtbx1q_u8(vdupq_n_u8(leaf), window, self.load(indices)) }
    }

    #[inline(always)]
    fn widen(self, window: uint8x16_t, indices: Depths, fixed: Depths) -> Depths {
        // SAFETY: `self` exists only where NEON does, and vectors have the same values as arrays.
        unsafe {
            let indices = transmute::<Depths, [uint8x16_t; 2]>(indices);
            let fixed = transmute::<Depths, [uint32x4_t; 2]>(fixed);
            let half = |i: usize| {
                vaddq_u32(fixed[i], vreinterpretq_u32_u8(vqtbl1q_u8(window, indices[i])))
            };
            transmute::<[uint32x4_t; 2], Depths>([half(0), half(1)])
        }
    }
}
