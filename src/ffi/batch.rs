//! Many steps in one call, copied into the caller's buffer.

use std::mem::MaybeUninit;

use super::boundary::{FfiResult, buffer, ok_or_end, required};
use super::generator::{change, treegray_generator};
use super::status::treegray_status;
use crate::tree::Direction::{Backward, Forward};
use crate::{Generator, Move, Result};

/// Repeats treegray_next_move up to `capacity` times, and sets `written` to the number of moves.
/// Returns END, with 0 written, if no step was left. O(1) a move on average. A batch of about
/// 1,024 is the fastest.
///
/// Errors: BUFFER if `capacity` is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_next_moves(
    g: Option<&mut treegray_generator>,
    out: *mut Move,
    capacity: usize,
    written: Option<&mut MaybeUninit<usize>>,
) -> treegray_status {
    // SAFETY: the caller gives a buffer of `capacity` moves.
    batch(g, unsafe { buffer(out, capacity) }, written, |g, out| g.fill_moves(Forward, out))
}

/// Like treegray_next_moves, but writes the word of the tree that each step reaches. The tree
/// that the generator starts on is not among them: read it with treegray_current_word.
///
/// Errors: BUFFER if `capacity` is 0; NO_WORD above 33 vertices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_next_words(
    g: Option<&mut treegray_generator>,
    out: *mut u64,
    capacity: usize,
    written: Option<&mut MaybeUninit<usize>>,
) -> treegray_status {
    // SAFETY: the caller gives a buffer of `capacity` words.
    batch(g, unsafe { buffer(out, capacity) }, written, |g, out| g.fill_words(Forward, out))
}

/// Like treegray_next_words, but writes each tree as n depths, end to end. `capacity` counts
/// depths, and `written` counts trees. O(n) a tree.
///
/// Errors: BUFFER if `capacity` is less than n.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_next_trees(
    g: Option<&mut treegray_generator>,
    depths: *mut u32,
    capacity: usize,
    written: Option<&mut MaybeUninit<usize>>,
) -> treegray_status {
    // SAFETY: the caller gives a buffer of `capacity` depths.
    batch(g, unsafe { buffer(depths, capacity) }, written, |g, out| g.fill_trees(Forward, out))
}

/// Like treegray_next_moves, by steps of treegray_prev_move.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_prev_moves(
    g: Option<&mut treegray_generator>,
    out: *mut Move,
    capacity: usize,
    written: Option<&mut MaybeUninit<usize>>,
) -> treegray_status {
    // SAFETY: the caller gives a buffer of `capacity` moves.
    batch(g, unsafe { buffer(out, capacity) }, written, |g, out| g.fill_moves(Backward, out))
}

/// Like treegray_next_words, by steps of treegray_prev_move.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_prev_words(
    g: Option<&mut treegray_generator>,
    out: *mut u64,
    capacity: usize,
    written: Option<&mut MaybeUninit<usize>>,
) -> treegray_status {
    // SAFETY: the caller gives a buffer of `capacity` words.
    batch(g, unsafe { buffer(out, capacity) }, written, |g, out| g.fill_words(Backward, out))
}

/// Like treegray_next_trees, by steps of treegray_prev_move.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_prev_trees(
    g: Option<&mut treegray_generator>,
    depths: *mut u32,
    capacity: usize,
    written: Option<&mut MaybeUninit<usize>>,
) -> treegray_status {
    // SAFETY: the caller gives a buffer of `capacity` depths.
    batch(g, unsafe { buffer(depths, capacity) }, written, |g, out| g.fill_trees(Backward, out))
}

#[inline]
pub(super) fn batch<Out>(
    g: Option<&mut treegray_generator>,
    out: FfiResult<Out>,
    written: Option<&mut MaybeUninit<usize>>,
    fill: impl FnOnce(&mut Generator, Out) -> Result<usize>,
) -> treegray_status {
    change(g, |g| {
        let written = required(written)?;
        Ok(ok_or_end(*written.write(fill(g, out?)?) > 0))
    })
}
