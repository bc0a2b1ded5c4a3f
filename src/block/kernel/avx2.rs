//! The AVX2 kernels. Each turns one narrow load into one 32-byte store.

#![allow(unsafe_code, reason = "vector loads and stores, in the loops that set the batch speed")]

use std::arch::x86_64::*;
use std::mem::transmute;

use super::portable;
use super::shuffles::{Depths, Shuffles};
use crate::block::{NarrowMove, WINDOW};
use crate::output::Output;
use crate::simd::Avx2;
use crate::tree::{Direction, Move};

impl Avx2 {
    #[inline]
    pub fn moves(
        self,
        direction: Direction,
        narrow: &[NarrowMove],
        base: Move,
        out: &mut Output<Move>,
    ) {
        // SAFETY: `self` exists only where AVX2 does.
        unsafe { moves(direction, narrow, base, out) }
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
        // SAFETY: `self` exists only where AVX2 does.
        unsafe { words(direction, codes, bits, shift, out) }
    }
}

impl Shuffles for Avx2 {
    /// The same bytes in both halves, since a shuffle stays within its half.
    type Window = __m256i;

    #[inline(always)]
    fn load(self, bytes: &[u8; WINDOW]) -> __m256i {
        // SAFETY: `self` exists only where AVX2 does, and the array is half a vector's bytes.
        unsafe { _mm256_broadcastsi128_si256(_mm_loadu_si128(bytes.as_ptr().cast())) }
    }

    #[inline(always)]
    fn add(self, window: __m256i, bytes: &[u8; WINDOW]) -> __m256i {
        // SAFETY: `self` exists only where AVX2 does.
        unsafe {
            // In a chain of these, the compiler keeps only the last broadcast.
            let [a, b] = [_mm256_castsi256_si128(window), _mm256_castsi256_si128(self.load(bytes))];
            _mm256_broadcastsi128_si256(_mm_add_epi8(a, b))
        }
    }

    #[inline(always)]
    fn shift(self, window: __m256i, indices: &[u8; WINDOW], leaf: u8) -> __m256i {
        let indices = self.load(indices);
        // SAFETY: `self` exists only where AVX2 does.
        unsafe {
            let leaf = _mm256_set1_epi8(leaf.cast_signed());
            _mm256_blendv_epi8(_mm256_shuffle_epi8(window, indices), leaf, indices)
        }
    }

    #[inline(always)]
    fn widen(self, window: __m256i, indices: Depths, fixed: Depths) -> Depths {
        // SAFETY: `self` exists only where AVX2 does, and a vector has the same values as its array.
        unsafe {
            let [indices, fixed] = transmute::<[Depths; 2], [__m256i; 2]>([indices, fixed]);
            transmute::<__m256i, Depths>(_mm256_add_epi32(
                fixed,
                _mm256_shuffle_epi8(window, indices),
            ))
        }
    }
}

#[target_feature(enable = "avx2")]
fn moves(direction: Direction, narrow: &[NarrowMove], base: Move, out: &mut Output<Move>) {
    if out.len() < 16 || direction == Direction::Backward {
        return portable::moves(direction, narrow, base, out);
    }
    let [a, b, c, d] = [base.from, base.to, base.from_depth, base.to_depth].map(u32::cast_signed);
    let base = _mm256_setr_epi32(a, b, c, d, a, b, c, d);
    in_chunks(narrow, out, |narrow: &[NarrowMove; 16], out| {
        for (narrow, out) in narrow.as_chunks::<2>().0.iter().zip(out.chunks_exact_mut(2)) {
            // SAFETY: two narrow moves are 8 bytes and two moves are 32, of plain integers.
            unsafe {
                let wide = _mm256_cvtepu8_epi32(_mm_loadl_epi64(narrow.as_ptr().cast()));
                _mm256_storeu_si256(out.as_mut_ptr().cast(), _mm256_add_epi32(wide, base));
            }
        }
    });
}

#[target_feature(enable = "avx2")]
fn words(direction: Direction, codes: &[u32], bits: u64, shift: u32, out: &mut Output<u64>) {
    if out.len() < 32 || direction == Direction::Backward {
        return portable::words(direction, codes, bits, shift, out);
    }
    // Most blocks lie at the end of the tree, and are faster without a shift.
    match _mm256_set1_epi64x(shift.into()) {
        _ if shift == 0 => shifted_words(codes, bits, out, |codes| codes),
        shift => shifted_words(codes, bits, out, |codes| _mm256_sllv_epi64(codes, shift)),
    }
}

#[target_feature(enable = "avx2")]
#[inline]
fn shifted_words(
    codes: &[u32],
    bits: u64,
    out: &mut Output<u64>,
    shift: impl Fn(__m256i) -> __m256i,
) {
    let bits = _mm256_set1_epi64x(bits.cast_signed());
    in_chunks(codes, out, |codes: &[u32; 32], out| {
        for (codes, out) in codes.as_chunks::<4>().0.iter().zip(out.chunks_exact_mut(4)) {
            // SAFETY: four codes are 16 bytes and four words are 32.
            unsafe {
                let wide = shift(_mm256_cvtepu32_epi64(_mm_loadu_si128(codes.as_ptr().cast())));
                _mm256_storeu_si256(out.as_mut_ptr().cast(), _mm256_add_epi64(wide, bits));
            }
        }
    });
}

/// Covers slices of one length, at least `N`, with chunks of `N`. The first and last chunk
/// overlap their neighbours, so that the others are aligned and no scalar loop is left over.
#[target_feature(enable = "avx2")]
#[inline]
fn in_chunks<S, T: Copy, const N: usize>(
    source: &[S],
    out: &mut Output<T>,
    widen: impl Fn(&[S; N], &mut Output<T>),
) {
    let (skip, len) = (out.as_mut_ptr().addr().wrapping_neg() % 32 / size_of::<T>(), out.len());
    if skip > 0 {
        widen(source.first_chunk().unwrap(), &mut out[..N]);
    }
    for (source, out) in source[skip..].as_chunks().0.iter().zip(out[skip..].chunks_exact_mut(N)) {
        widen(source, out);
    }
    widen(source.last_chunk().unwrap(), &mut out[len - N..][..N]);
}
