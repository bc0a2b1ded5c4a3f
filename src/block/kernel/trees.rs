//! Whole trees from moves. The block's window stays in a register, a byte an entry, where a move
//! is one shuffle. Reading it back from memory would stall on the stores just made.

#![allow(unsafe_code, reason = "unchecked stores, in the loop that sets the speed of whole trees")]

use std::array;

use super::portable;
use super::shuffles::{Depths, NO_BYTE, NOTHING, Shuffles, VECTOR_LEN, pick};
use crate::block::{NarrowMove, WINDOW};
use crate::output::Output;
use crate::tree::{Direction, Move};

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

#[inline(always)]
pub(super) fn trees(
    set: impl Shuffles,
    direction: Direction,
    moves: &[NarrowMove],
    base: Move,
    tree: &mut [u32],
    out: &mut Output<u32>,
) {
    match direction {
        _ if moves.len() < 8 || tree.len() < VECTOR_LEN => {
            portable::trees(direction, moves, base, tree, out)
        }
        // Field by field, each is one load. A whole move would be loaded and then taken apart.
        Direction::Forward => by_size(
            set,
            moves.iter().map(|step| (step.from, step.to, step.to_depth)),
            base,
            tree,
            out,
        ),
        Direction::Backward => {
            let moves = moves.iter().rev().map(|step| (step.to, step.from, step.from_depth));
            by_size(set, moves, base, tree, out)
        }
    }
}

#[inline(always)]
fn by_size(
    set: impl Shuffles,
    moves: impl Iterator<Item = (u8, u8, u8)>,
    base: Move,
    tree: &mut [u32],
    out: &mut Output<u32>,
) {
    match tree.len().div_ceil(VECTOR_LEN) {
        ..=2 => rows::<2, true>(set, moves, base, tree, out),
        3 => rows::<3, true>(set, moves, base, tree, out),
        4 => rows::<4, true>(set, moves, base, tree, out),
        _ => rows::<2, false>(set, moves, base, tree, out),
    }
}

/// Writes each tree's row with `N` vector stores. With `WHOLE`, those cover the row. Otherwise the
/// row is first copied from `tree`, and they cover only the window.
#[inline(always)]
fn rows<const N: usize, const WHOLE: bool>(
    set: impl Shuffles,
    moves: impl Iterator<Item = (u8, u8, u8)>,
    base: Move,
    tree: &mut [u32],
    out: &mut Output<u32>,
) {
    let n = tree.len();
    assert!(n >= VECTOR_LEN);
    let start = if WHOLE { 0 } else { base.from as usize };
    let offsets: [usize; N] = array::from_fn(|i| (start + VECTOR_LEN * i).min(n - VECTOR_LEN));

    // A row is `fixed` plus the widened window. A depth that no move touches may not fit in the
    // window's byte, and `fixed` then holds the difference.
    let window: [u8; WINDOW] = array::from_fn(|i| {
        let depth = tree.get(base.from.wrapping_add(i as u32) as usize);
        depth.map_or(0, |depth| depth.wrapping_sub(base.from_depth) as u8)
    });
    let mut window = set.load(&window);
    let spreads = offsets.map(|offset| spread((offset as u32).wrapping_sub(base.from)));
    let mut fixed = [[0; VECTOR_LEN]; N];
    for i in 0..N {
        let widened = set.widen(window, spreads[i], [0; VECTOR_LEN]);
        fixed[i] = array::from_fn(|lane| tree[offsets[i] + lane].wrapping_sub(widened[lane]));
    }

    for ((from, to, depth), row) in moves.zip(out.chunks_exact_mut(n)) {
        let indices = &SHIFTS[usize::from(from) % WINDOW][usize::from(to) % WINDOW];
        window = set.shift(window, indices, depth);
        if !WHOLE {
            row.copy_from_slice(tree);
        }
        for i in 0..N {
            let depths = set.widen(window, spreads[i], fixed[i]);
            // SAFETY: each row holds n depths, and no offset is above n - VECTOR_LEN.
            unsafe { row.as_mut_ptr().add(offsets[i]).cast::<Depths>().write(depths) }
        }
    }
    for i in 0..N {
        tree[offsets[i]..][..VECTOR_LEN].copy_from_slice(&set.widen(window, spreads[i], fixed[i]));
    }
}

/// The shuffle that widens the window's entries from `first` on, with 0 for those outside it.
#[inline(always)]
fn spread(first: u32) -> Depths {
    array::from_fn(|i| {
        let index = first.wrapping_add(i as u32);
        if index < WINDOW as u32 { pick(index) } else { NO_BYTE }
    })
}
