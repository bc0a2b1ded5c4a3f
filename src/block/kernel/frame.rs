//! Writing the current tree from a [`Frame`], with AVX2.

#![allow(unsafe_code, reason = "decoding in vectors takes a third off `current_tree`")]

use std::arch::x86_64::*;
use std::sync::atomic::{Ordering, compiler_fence};

use crate::block::patch::LANES;
use crate::block::{Frame, WINDOW};
use crate::output::Output;
use crate::simd::Avx2;

/// Above this many depths, a call to `memcpy` is faster than a loop.
const LONGEST_LOOP: usize = 128;

#[repr(align(32))]
struct Row([u8; 2 * WINDOW]);

/// For each byte of a word: lane 15 − k counts the 0 bits below the byte's kth lowest 1 bit, or all
/// its 0 bits if it has no such bit. Lanes from 16 on are 0, so a load that starts `ones` lanes
/// later skips the 1 bits of lower bytes.
static ZEROS: [Row; 256] = {
    let mut table = [const { Row([0; 2 * WINDOW]) }; 256];
    let mut byte = 0;
    while byte < 256 {
        let (mut zeros, mut bit, mut lane) = (0, 0, WINDOW);
        while lane > 0 {
            while bit < 8 && byte >> bit & 1 == 0 {
                (zeros, bit) = (zeros + 1, bit + 1);
            }
            (lane, bit) = (lane - 1, bit + 1);
            table[byte].0[lane] = zeros;
        }
        byte += 1;
    }
    table
};

impl Avx2 {
    /// Copies `depths` to `out`, which is as long, and writes the window of `word` over them.
    #[inline(always)]
    pub(super) fn framed_tree(
        self,
        (frame, word): (&Frame, u32),
        depths: &[u32],
        out: &mut Output<u32>,
    ) {
        let n = depths.len();
        assert!(out.len() == n && frame.starts[1] + LANES <= n);
        let (from, to) = (depths.as_ptr(), out.as_mut_ptr());
        // SAFETY: `self` exists only where its instructions do. Both arrays have n entries, which
        // hold the frame's vectors.
        unsafe {
            match n {
                ..=16 => write::<2>(frame, word, from, to, n),
                17..=24 => write::<3>(frame, word, from, to, n),
                25..=32 => write::<4>(frame, word, from, to, n),
                _ => write_long(frame, word, from, to, n),
            }
        }
    }
}

/// # Safety
/// `from` and `to` each have `n` entries, which fill `VECTORS` vectors and hold the frame's two.
#[target_feature(enable = "avx2,popcnt")]
unsafe fn write<const VECTORS: usize>(
    frame: &Frame,
    word: u32,
    from: *const u32,
    to: *mut u32,
    n: usize,
) {
    // SAFETY: each vector ends within the n entries.
    unsafe {
        (0..VECTORS - 1).for_each(|vector| copy(from, to, vector * LANES));
        copy(from, to, n - LANES);
        write_window(frame, word, to);
    }
}

/// # Safety
/// `from` and `to` each have `n` entries, which hold the frame's two vectors.
#[target_feature(enable = "avx2,popcnt")]
unsafe fn write_long(frame: &Frame, word: u32, from: *const u32, to: *mut u32, n: usize) {
    // SAFETY: each vector ends within the n entries.
    unsafe {
        if n > LONGEST_LOOP {
            to.copy_from_nonoverlapping(from, n);
        } else {
            for at in (0..n - LANES).step_by(LANES) {
                copy(from, to, at);
                // The fence stops the compiler from turning this loop into a call to `memcpy`.
                compiler_fence(Ordering::Release);
            }
            copy(from, to, n - LANES);
        }
        write_window(frame, word, to);
    }
}

/// # Safety
/// Both arrays have a vector at `at`.
#[target_feature(enable = "avx2")]
#[inline]
unsafe fn copy(from: *const u32, to: *mut u32, at: usize) {
    // SAFETY: the caller vouches for both.
    unsafe { _mm256_storeu_si256(to.add(at).cast(), _mm256_loadu_si256(from.add(at).cast())) }
}

/// # Safety
/// `tree` holds the frame's two vectors.
#[target_feature(enable = "avx2,popcnt")]
#[inline]
unsafe fn write_window(frame: &Frame, word: u32, tree: *mut u32) {
    let mut zeros = _mm256_setzero_si256();
    for shift in [0, 8, 16, 24] {
        // Each depth is at least 1, so 24 bits of a word have at most twelve 1 bits.
        let ones = (word & !(u32::MAX << shift)).count_ones() as usize % WINDOW;
        let row = &ZEROS[usize::from((word >> shift) as u8)].0[ones..][..WINDOW];
        // SAFETY: `row` has 16 bytes.
        let row = unsafe { _mm_loadu_si128(row.as_ptr().cast()) };
        zeros = _mm256_add_epi8(zeros, _mm256_broadcastsi128_si256(row));
    }
    for half in 0..2 {
        // SAFETY: each array of the frame is one vector, and the caller vouches for `tree`.
        unsafe {
            let shuffle = _mm256_loadu_si256(frame.shuffles[half].as_ptr().cast());
            let base = _mm256_loadu_si256(frame.bases[half].as_ptr().cast());
            let depths = _mm256_add_epi32(_mm256_shuffle_epi8(zeros, shuffle), base);
            _mm256_storeu_si256(tree.add(frame.starts[half]).cast(), depths);
        }
    }
}
