//! The kernels in plain Rust, written so that the compiler vectorises them.

use crate::block::NarrowMove;
use crate::output::Output;
use crate::tree::{Direction, Move};

#[inline(always)]
pub(super) fn moves(
    direction: Direction,
    moves: &[NarrowMove],
    base: Move,
    out: &mut Output<Move>,
) {
    match direction {
        Direction::Forward => out.set_all(moves.iter().map(|step| step.widen(base))),
        Direction::Backward => {
            out.set_all(moves.iter().rev().map(|step| step.widen(base).inverse()))
        }
    }
}

#[inline(always)]
pub(super) fn words(
    direction: Direction,
    codes: &[u32],
    bits: u64,
    shift: u32,
    out: &mut Output<u64>,
) {
    let word = |&code| bits + (u64::from(code) << shift);
    match direction {
        Direction::Forward => out.set_all(codes.iter().map(word)),
        Direction::Backward => out.set_all(codes.iter().rev().map(word)),
    }
}

#[inline(always)]
pub(super) fn trees(
    direction: Direction,
    moves: &[NarrowMove],
    base: Move,
    tree: &mut [u32],
    out: &mut Output<u32>,
) {
    for (i, row) in out.chunks_exact_mut(tree.len()).enumerate() {
        let step = match direction {
            Direction::Forward => moves[i],
            Direction::Backward => moves[moves.len() - 1 - i].inverse(),
        };
        step.widen(base).apply(tree);
        row.copy_from_slice(tree);
    }
}
