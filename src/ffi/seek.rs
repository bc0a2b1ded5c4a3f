//! Ranks, seeks and pruning.

use std::mem::MaybeUninit;

use super::boundary::{
    array, buffer, guard, ok_or_end, put, put_all, put_or_end, put_text, required, string,
};
use super::c_char;
use super::generator::{jump, treegray_generator};
use super::status::{TREEGRAY_OK, treegray_status};
use crate::parse_rank;

/// The current tree's rank in the whole listing, whatever the generator's range. O(n).
///
/// Errors: OVERFLOW, possible above 37 vertices; MEMORY.
#[unsafe(no_mangle)]
pub extern "C" fn treegray_rank(
    g: Option<&treegray_generator>,
    out: Option<&mut MaybeUninit<u64>>,
) -> treegray_status {
    guard(|| put(out, || Ok(required(g)?.0.rank()?)))
}

/// The current tree's rank, as a NUL-terminated decimal string. O(n^2). Big integers.
///
/// Errors: BUFFER (see treegray_decimal_capacity), MEMORY.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_rank_decimal(
    g: Option<&treegray_generator>,
    text: *mut c_char,
    capacity: usize,
) -> treegray_status {
    // SAFETY: the caller gives a buffer of `capacity` characters.
    let text = unsafe { buffer(text.cast(), capacity) };
    guard(|| put_text(text?, required(g)?.0.rank_big()?.to_string().as_bytes()))
}

/// Moves to the tree of this rank. O(n).
///
/// Errors: RANK, OUTSIDE_RANGE, MEMORY.
#[unsafe(no_mangle)]
pub extern "C" fn treegray_seek(g: Option<&mut treegray_generator>, rank: u64) -> treegray_status {
    jump(g, |g| Ok(g.seek(rank).map(|()| TREEGRAY_OK)?))
}

/// Moves to the tree whose rank is this NUL-terminated decimal string. O(n^2). Big integers.
///
/// Errors: RANK_SYNTAX, RANK, OUTSIDE_RANGE, MEMORY.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_seek_decimal(
    g: Option<&mut treegray_generator>,
    rank: *const c_char,
) -> treegray_status {
    // SAFETY: the caller gives a NUL-terminated string.
    let rank = unsafe { string(rank) };
    jump(g, |g| Ok(g.seek_big(&parse_rank(rank?)?).map(|()| TREEGRAY_OK)?))
}

/// Moves to the tree with these `vertices` depths. O(n).
///
/// Errors: TREE_SIZE, ROOT, DEPTH, OUTSIDE_RANGE; in the split order, MEMORY, and HEIGHT and
/// DEGREE, which treegray_bounds_message explains.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_seek_tree(
    g: Option<&mut treegray_generator>,
    depths: *const u32,
    vertices: usize,
) -> treegray_status {
    // SAFETY: the caller gives `vertices` depths.
    let depths = unsafe { array(depths, vertices) };
    jump(g, |g| Ok(g.seek_tree(depths?).map(|()| TREEGRAY_OK)?))
}

/// Moves to the first tree of the generator's range. Returns END if the range is empty. O(n).
#[unsafe(no_mangle)]
pub extern "C" fn treegray_seek_first(g: Option<&mut treegray_generator>) -> treegray_status {
    jump(g, |g| Ok(ok_or_end(g.seek_first())))
}

/// Moves to the last tree of the generator's range. Returns END if the range is empty. O(n).
#[unsafe(no_mangle)]
pub extern "C" fn treegray_seek_last(g: Option<&mut treegray_generator>) -> treegray_status {
    jump(g, |g| Ok(ok_or_end(g.seek_last())))
}

/// Moves to a uniformly random tree of the generator's range. A seed picks the same tree on
/// every platform and in every release. O(n); with a range or shard set, O(n^2) and big integers.
///
/// Errors: OUTSIDE_RANGE if the range is empty; MEMORY.
#[unsafe(no_mangle)]
pub extern "C" fn treegray_seek_random(
    g: Option<&mut treegray_generator>,
    seed: u64,
) -> treegray_status {
    jump(g, |g| Ok(g.seek_random(seed).map(|()| TREEGRAY_OK)?))
}

/// Writes the next of a stream of independent, uniformly random trees of the whole listing, and
/// advances `state`, which starts as the seed. A seed gives the trees that `treegray sample`
/// prints, on every platform and in every release. O(n).
///
/// Errors: BUFFER if `capacity` is less than n; MEMORY.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_sample(
    g: Option<&treegray_generator>,
    state: Option<&mut u64>,
    depths: *mut u32,
    capacity: usize,
) -> treegray_status {
    // SAFETY: the caller gives a buffer of `capacity` depths.
    let depths = unsafe { buffer(depths, capacity) };
    guard(|| {
        let (g, state, depths) = (&required(g)?.0, required(state)?, depths?);
        let mut next = *state;
        put_all(depths, &g.sample(&mut next)?).inspect(|_| *state = next)
    })
}

/// Skips every remaining tree that shares the current tree's first `length` depths. Sets
/// `changed` to the first position at which the new tree differs; in general the change is no
/// single move. Returns END if no other tree is left. O(n).
///
/// Errors: PREFIX if `length` exceeds n; NO_PRUNE in the split order.
#[unsafe(no_mangle)]
pub extern "C" fn treegray_prune(
    g: Option<&mut treegray_generator>,
    length: u32,
    changed: Option<&mut MaybeUninit<u32>>,
) -> treegray_status {
    jump(g, |g| put_or_end(changed, || Ok(g.prune(length)?)))
}
