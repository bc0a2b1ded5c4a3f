//! The proof that AVX2 may be used, and a table look-up with it.

#![allow(unsafe_code, reason = "calls into AVX2 code, and the shuffle that places columns")]

use std::arch::x86_64::*;

use super::{Kernel, LANES, Lanes};

/// Proof that this processor has AVX2.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx2(());

impl Avx2 {
    pub(super) fn detect() -> Option<Self> {
        is_x86_feature_detected!("avx2").then_some(Self(()))
    }

    #[inline]
    pub fn vectorise<T>(self, kernel: impl FnOnce(Kernel) -> T) -> T {
        // SAFETY: `self` exists only where AVX2 does.
        unsafe { widely(self, kernel) }
    }

    #[inline(always)]
    pub(super) fn look_up(self, table: &[u8; 16], mut items: Lanes) -> Lanes {
        for part in items.0.as_chunks_mut::<32>().0 {
            // SAFETY: `self` exists only where AVX2 does, and each array is one vector's bytes.
            unsafe {
                let table = _mm256_broadcastsi128_si256(_mm_loadu_si128(table.as_ptr().cast()));
                // An index above 15 gets the top bit, for which the shuffle gives 0.
                let indices = _mm256_adds_epu8(
                    _mm256_loadu_si256(part.as_ptr().cast()),
                    _mm256_set1_epi8(0x70),
                );
                _mm256_storeu_si256(part.as_mut_ptr().cast(), _mm256_shuffle_epi8(table, indices));
            }
        }
        items
    }

    #[inline(always)]
    pub(super) fn widen(self, lanes: Lanes) -> [u32; LANES] {
        let mut wide = [0; LANES];
        for (bytes, wide) in lanes.0.as_chunks::<8>().0.iter().zip(wide.as_chunks_mut::<8>().0) {
            // SAFETY: `self` exists only where AVX2 does, and each array has 8 numbers.
            unsafe {
                let numbers = _mm256_cvtepu8_epi32(_mm_loadl_epi64(bytes.as_ptr().cast()));
                _mm256_storeu_si256(wide.as_mut_ptr().cast(), numbers);
            }
        }
        wide
    }
}

#[target_feature(enable = "avx2")]
fn widely<T>(avx2: Avx2, kernel: impl FnOnce(Kernel) -> T) -> T {
    kernel(Kernel::Avx2(avx2))
}
