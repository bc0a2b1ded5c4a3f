//! The kernels in plain Rust, written so that the compiler vectorises them.

use super::{Kernel, spell};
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

#[inline(never)]
pub(super) fn vectorise(kernel: impl FnOnce(Kernel)) {
    kernel(Kernel::Portable);
}

#[inline(always)]
pub(super) fn look_up<const N: usize>(_: &[u8; 16], _: [u8; N]) -> Option<[u8; N]> {
    None
}

pub(super) fn lines(words: &[u64], len: usize, zero: u8, text: &mut [u8]) {
    spell::lines(words, len, text, |top| move |word| spell::portable(word, top, zero));
}

#[inline(always)]
pub(super) fn one_digit_depths(depths: &[u32]) -> usize {
    let mut start = 0;
    for chunk in depths.as_chunks::<64>().0 {
        if chunk.iter().fold(0, |most, &depth| depth.max(most)) >= 10 {
            break;
        }
        start += 64;
    }
    start + depths[start..].iter().take_while(|&&depth| depth < 10).count()
}

/// Each entry takes two bytes, whatever its tree, so one loop runs through them all.
#[inline(always)]
pub(super) fn digit_lines(trees: &[u32], n: usize, text: &mut [u8]) -> bool {
    let cells = text.as_chunks_mut::<2>().0;
    for (cell, &depth) in cells.iter_mut().zip(trees) {
        *cell = (u16::from_le_bytes(*b"0 ") + depth as u16).to_le_bytes();
    }
    // The cells are narrower than the depths, and so quicker to check.
    let rise = |(&a, &b)| i16::from_le_bytes(b) - i16::from_le_bytes(a);
    let mut sound = cells.iter().zip(&cells[1..]).map(rise).fold(0, i16::max) <= 1;
    let zeros =
        |part: &[[u8; 2]]| part.iter().fold(0u16, |sum, cell| sum + u16::from(cell == b"0 "));
    sound &= cells.chunks(1 << 15).map(|part| usize::from(zeros(part))).sum::<usize>() * n
        == trees.len();
    for line in cells.chunks_exact_mut(n) {
        sound &= line[0][0] == b'0';
        line[n - 1][1] = b'\n';
    }
    sound
}
