//! Spelling words with AVX2: one shuffle spreads 32 bits over 32 bytes.

#![allow(unsafe_code, reason = "the loop that sets the speed of printing words")]

use std::arch::x86_64::*;
use std::mem::transmute;

use crate::simd::Avx2;

impl Avx2 {
    pub(super) fn lines(self, words: &[u64], len: usize, zero: u8, text: &mut [u8]) {
        // SAFETY: `self` exists only where AVX2 does.
        unsafe { lines(words, len, zero, text) }
    }
}

#[target_feature(enable = "avx2")]
fn lines(words: &[u64], len: usize, zero: u8, text: &mut [u8]) {
    // SAFETY: a vector and an array of its 32 bytes have the same valid values.
    let vector = |bytes: [u8; 32]| unsafe { transmute::<[u8; 32], __m256i>(bytes) };
    let (zero, one) = (vector([zero; 32]), vector([zero ^ 1; 32]));
    super::spell::lines(words, len, text, |top| {
        let shown: [usize; 32] = std::array::from_fn(|i| top.saturating_sub(i + 1));
        let bytes = vector(shown.map(|bit| (bit / 8) as u8));
        let masks = vector(shown.map(|bit| 1 << (bit % 8)));
        move |word: u64| {
            let spread = _mm256_shuffle_epi8(_mm256_set1_epi64x(word.cast_signed()), bytes);
            let is_set = _mm256_cmpeq_epi8(_mm256_and_si256(spread, masks), masks);
            // SAFETY: a vector and an array of its 32 bytes have the same valid values.
            unsafe { transmute::<__m256i, [u8; 32]>(_mm256_blendv_epi8(zero, one, is_set)) }
        }
    });
}
