//! Whole trees from moves. The block's window stays in a register, a byte an entry, where a move
//! is one shuffle. Reading it back from memory would stall on the stores just made.

use std::arch::x86_64::*;
use std::array;
use std::mem::transmute;

use crate::block::kernel::portable;
use crate::block::{NarrowMove, WINDOW};
use crate::output::Output;
use crate::tree::{Direction, Move};

/// The depths in one store.
const LANES: usize = 8;

/// In a shuffle, this index gives 0.
const NOTHING: u8 = 0x80;

/// For each `from` and `to`, the shuffle that erases the one and leaves a gap at the other.
static SHIFTS: [[[u8; WINDOW]; WINDOW]; WINDOW] = {
    let mut table = [[[NOTHING; WINDOW]; WINDOW]; WINDOW];
    let mut entry = 0;
    while entry < WINDOW * WINDOW * WINDOW {
        let (from, to, i) = (entry / WINDOW / WINDOW, entry / WINDOW % WINDOW, entry % WINDOW);
        if i != to {
            let without_gap = i - (i > to) as usize;
            table[from][to][i] = (without_gap + (without_gap >= from) as usize) as u8;
        }
        entry += 1;
    }
    table
};

#[target_feature(enable = "avx2")]
pub(super) fn trees(
    direction: Direction,
    moves: &[NarrowMove],
    base: Move,
    tree: &mut [u32],
    out: &mut Output<u32>,
) {
    match direction {
        _ if moves.len() < 8 || tree.len() < LANES => {
            portable::trees(direction, moves, base, tree, out)
        }
        Direction::Forward => by_size(moves.iter().copied(), base, tree, out),
        Direction::Backward => {
            by_size(moves.iter().rev().map(|step| step.inverse()), base, tree, out)
        }
    }
}

#[target_feature(enable = "avx2")]
#[inline]
fn by_size(
    moves: impl Iterator<Item = NarrowMove>,
    base: Move,
    tree: &mut [u32],
    out: &mut Output<u32>,
) {
    match tree.len().div_ceil(LANES) {
        ..=2 => rows::<2, true>(moves, base, tree, out),
        3 => rows::<3, true>(moves, base, tree, out),
        4 => rows::<4, true>(moves, base, tree, out),
        _ => rows::<2, false>(moves, base, tree, out),
    }
}

/// Writes each tree's row with `N` vector stores. With `WHOLE`, those cover the row. Otherwise the
/// row is first copied from `tree`, and they cover only the window.
#[target_feature(enable = "avx2")]
#[inline]
fn rows<const N: usize, const WHOLE: bool>(
    moves: impl Iterator<Item = NarrowMove>,
    base: Move,
    tree: &mut [u32],
    out: &mut Output<u32>,
) {
    let n = tree.len();
    assert!(n >= LANES);
    let start = if WHOLE { 0 } else { base.from as usize };
    let offsets: [usize; N] = array::from_fn(|i| (start + LANES * i).min(n - LANES));

    // A row is `fixed` plus the widened window. A depth that no move touches may not fit in the
    // window's byte, and `fixed` then holds the difference.
    let window: [u8; WINDOW] = array::from_fn(|i| {
        let depth = tree.get(base.from.wrapping_add(i as u32) as usize);
        depth.map_or(0, |depth| depth.wrapping_sub(base.from_depth) as u8)
    });
    let mut window = twice(&window);
    let spreads = offsets.map(|offset| spread((offset as u32).wrapping_sub(base.from)));
    let fixed: [__m256i; N] = array::from_fn(|i| {
        // SAFETY: a vector and an array of its 8 numbers have the same valid values.
        let depths = unsafe {
            transmute::<[u32; LANES], __m256i>(*tree[offsets[i]..].first_chunk().unwrap())
        };
        _mm256_sub_epi32(depths, _mm256_shuffle_epi8(window, spreads[i]))
    });
    let store = |window, row: *mut u32| {
        for i in 0..N {
            let depths = _mm256_add_epi32(fixed[i], _mm256_shuffle_epi8(window, spreads[i]));
            // SAFETY: each row holds n depths, and no offset is above n - LANES.
            unsafe { _mm256_storeu_si256(row.add(offsets[i]).cast(), depths) }
        }
    };

    for (step, row) in moves.zip(out.chunks_exact_mut(n)) {
        let shift = twice(&SHIFTS[usize::from(step.from) % WINDOW][usize::from(step.to) % WINDOW]);
        let leaf = _mm256_set1_epi8(step.to_depth.cast_signed());
        window = _mm256_blendv_epi8(_mm256_shuffle_epi8(window, shift), leaf, shift);
        if !WHOLE {
            row.copy_from_slice(tree);
        }
        store(window, row.as_mut_ptr().cast());
    }
    store(window, tree.as_mut_ptr());
}

/// The same bytes in both halves, since a shuffle stays within its half.
#[target_feature(enable = "avx2")]
#[inline]
fn twice(bytes: &[u8; WINDOW]) -> __m256i {
    // SAFETY: a vector and an array of its 16 bytes have the same valid values.
    _mm256_broadcastsi128_si256(unsafe { transmute::<[u8; WINDOW], __m128i>(*bytes) })
}

/// The shuffle that widens the window's entries from `first` on, with 0 for those outside it.
#[target_feature(enable = "avx2")]
#[inline]
fn spread(first: u32) -> __m256i {
    let indices: [u32; LANES] = array::from_fn(|i| {
        let index = first.wrapping_add(i as u32);
        u32::from_le_bytes([NOTHING; 4]) ^ if index < WINDOW as u32 { index | 0x80 } else { 0 }
    });
    // SAFETY: a vector and an array of its 8 numbers have the same valid values.
    unsafe { transmute::<[u32; LANES], __m256i>(indices) }
}
