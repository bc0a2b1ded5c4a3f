//! The AVX2 kernels. Each turns one narrow load into one 32-byte store.

#![allow(unsafe_code, reason = "vector loads and stores, in the loops that set the batch speed")]

use std::arch::x86_64::*;
use std::mem::transmute;

use super::Packed;
use crate::tree::Move;

/// Proof that this processor has AVX2.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx2(());

impl Avx2 {
    pub fn detect() -> Option<Self> {
        is_x86_feature_detected!("avx2").then_some(Self(()))
    }

    #[inline]
    pub fn moves(self, packed: &[Packed], base: Move, out: &mut [Move]) {
        // SAFETY: `self` exists only where AVX2 does.
        unsafe { moves(packed, base, out) }
    }

    #[inline]
    pub fn words(self, suffixes: &[u32], prefix: u64, out: &mut [u64]) {
        // SAFETY: `self` exists only where AVX2 does.
        unsafe { words(suffixes, prefix, out) }
    }

    pub fn lines(self, words: &[u64], len: usize, zero: u8, text: &mut [u8]) {
        // SAFETY: `self` exists only where AVX2 does.
        unsafe { lines(words, len, zero, text) }
    }
}

#[target_feature(enable = "avx2")]
fn moves(packed: &[Packed], base: Move, out: &mut [Move]) {
    if out.len() < 16 {
        return super::moves(packed, base, out);
    }
    let [a, b, c, d] = [base.from, base.to, base.from_depth, base.to_depth].map(u32::cast_signed);
    let base = _mm256_setr_epi32(a, b, c, d, a, b, c, d);
    in_chunks(packed, out, |packed: &[Packed; 16], out| {
        for (packed, out) in packed.as_chunks::<2>().0.iter().zip(out.as_chunks_mut::<2>().0) {
            // SAFETY: two packed moves are 8 bytes and two moves are 32, of plain integers.
            unsafe {
                let wide = _mm256_cvtepu8_epi32(_mm_loadl_epi64(packed.as_ptr().cast()));
                _mm256_storeu_si256(out.as_mut_ptr().cast(), _mm256_add_epi32(wide, base));
            }
        }
    });
}

#[target_feature(enable = "avx2")]
fn words(suffixes: &[u32], prefix: u64, out: &mut [u64]) {
    if out.len() < 32 {
        return super::words(suffixes, prefix, out);
    }
    let prefix = _mm256_set1_epi64x(prefix.cast_signed());
    in_chunks(suffixes, out, |suffixes: &[u32; 32], out| {
        for (suffixes, out) in suffixes.as_chunks::<4>().0.iter().zip(out.as_chunks_mut::<4>().0) {
            // SAFETY: four suffixes are 16 bytes and four words are 32.
            unsafe {
                let wide = _mm256_cvtepu32_epi64(_mm_loadu_si128(suffixes.as_ptr().cast()));
                _mm256_storeu_si256(out.as_mut_ptr().cast(), _mm256_or_si256(wide, prefix));
            }
        }
    });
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
            // SAFETY: as above.
            unsafe { transmute::<__m256i, [u8; 32]>(_mm256_blendv_epi8(zero, one, is_set)) }
        }
    });
}

/// Covers slices of one length, at least `N`, with chunks of `N`. The first and last chunk
/// overlap their neighbours, so that the others are aligned and no scalar loop is left over.
#[target_feature(enable = "avx2")]
#[inline]
fn in_chunks<S, T, const N: usize>(
    source: &[S],
    out: &mut [T],
    widen: impl Fn(&[S; N], &mut [T; N]),
) {
    let skip = out.as_ptr().addr().wrapping_neg() % 32 / size_of::<T>();
    if skip > 0 {
        widen(source.first_chunk().unwrap(), out.first_chunk_mut().unwrap());
    }
    for (source, out) in source[skip..].as_chunks().0.iter().zip(out[skip..].as_chunks_mut().0) {
        widen(source, out);
    }
    widen(source.last_chunk().unwrap(), out.last_chunk_mut().unwrap());
}
