//! A generator's life, steps and current tree.

use std::mem::MaybeUninit;

use super::boundary::{FfiResult, boxed, buffer, guard, ok_or_end, put, put_or_end, required};
use super::status::{TREEGRAY_OK, treegray_status};
use crate::generator::Clocked;
use crate::tree::Direction;
use crate::{Generator, Move};

/// Stands on one tree of the listing, and steps to its neighbours.
///
/// It lives from a treegray_new call or treegray_clone until treegray_free. Separate generators
/// are independent. One generator may move between threads, and several threads may make const
/// calls on it at once; any other call needs it alone.
pub struct treegray_generator(pub(super) Clocked);

/// A handle for C to own.
pub(super) fn handle(generator: Generator) -> FfiResult<Box<treegray_generator>> {
    boxed(treegray_generator(Clocked::new(generator)))
}

/// Runs the body of a call that may change the generator, and is not a jump.
#[inline(always)]
pub(super) fn change(
    g: Option<&mut treegray_generator>,
    body: impl FnOnce(&mut Generator) -> FfiResult,
) -> treegray_status {
    guard(|| required(g)?.0.call(|g| Ok(body(g)? == TREEGRAY_OK)).map(ok_or_end))
}

/// Runs the body of a seek, a prune or a new range. END means that it found no tree.
#[inline(always)]
pub(super) fn jump(
    g: Option<&mut treegray_generator>,
    body: impl FnOnce(&mut Generator) -> FfiResult,
) -> treegray_status {
    guard(|| required(g)?.0.jump(|g| Ok(body(g)? == TREEGRAY_OK)).map(ok_or_end))
}

/// Creates a generator for all the trees with `vertices` vertices, in Nakano's order. It stands on
/// the first, the star. O(n).
///
/// Errors: VERTICES, MEMORY.
#[unsafe(no_mangle)]
pub extern "C" fn treegray_new(
    vertices: u32,
    out: Option<&mut MaybeUninit<Box<treegray_generator>>>,
) -> treegray_status {
    guard(|| put(out, || handle(Generator::new(vertices)?)))
}

/// Writes the current tree: n depths in preorder, the root's 0 first. O(n).
///
/// In a loop with treegray_next_move or treegray_prev_move, it costs about as much as a memcpy of
/// the depths. In the split order, after a batch or a lent block, it rebuilds the tree instead, at
/// several nanoseconds a vertex, until single steps have gone on for n trees and left a block.
///
/// Errors: BUFFER if `capacity` is less than n.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_current_tree(
    g: Option<&treegray_generator>,
    depths: *mut u32,
    capacity: usize,
) -> treegray_status {
    const { assert!(TREEGRAY_OK == 0) };
    // SAFETY: the caller gives a buffer of `capacity` depths.
    if let (Some(g), Ok(depths)) = (g, unsafe { buffer(depths, capacity) })
        && let Some(status) = g.0.framed_tree(depths)
    {
        return status;
    }
    // SAFETY: the same.
    unsafe { any_tree(g, depths, capacity) }
}

/// Steps to the next tree, and writes the move that leads there. On the last tree, returns END.
/// O(1) on average: any m steps in one direction take O(m + n). Most cost little more than an
/// empty call. If n is close to the most that the bounds allow, each takes tens of nanoseconds.
#[unsafe(no_mangle)]
pub extern "C" fn treegray_next_move(
    g: Option<&mut treegray_generator>,
    out: Option<&mut MaybeUninit<Move>>,
) -> treegray_status {
    step::<true>(g, out)
}

/// Frees a generator. Does nothing with NULL. O(1).
#[unsafe(no_mangle)]
pub extern "C" fn treegray_free(g: Option<Box<treegray_generator>>) {
    drop(g);
}

/// Steps to the previous tree, and writes the move that leads there: the exact inverse of
/// treegray_next_move. On the first tree, returns END. It costs the same.
#[unsafe(no_mangle)]
pub extern "C" fn treegray_prev_move(
    g: Option<&mut treegray_generator>,
    out: Option<&mut MaybeUninit<Move>>,
) -> treegray_status {
    step::<false>(g, out)
}

/// The number of vertices in the generator's trees. O(1).
#[unsafe(no_mangle)]
pub extern "C" fn treegray_vertices(
    g: Option<&treegray_generator>,
    out: Option<&mut MaybeUninit<u32>>,
) -> treegray_status {
    guard(|| put(out, || Ok(required(g)?.0.vertices())))
}

/// The current tree's word: its parenthesis string in the low 2(n-1) bits, with '(' as 1, the
/// first character most significant, and no pair for the root. O(1).
///
/// Errors: NO_WORD above 33 vertices.
#[unsafe(no_mangle)]
pub extern "C" fn treegray_current_word(
    g: Option<&treegray_generator>,
    out: Option<&mut MaybeUninit<u64>>,
) -> treegray_status {
    guard(|| put(out, || Ok(required(g)?.0.current_word()?)))
}

/// Creates a generator with the same tree, range and cache limit, and an empty cache. O(n).
///
/// Errors: MEMORY.
#[unsafe(no_mangle)]
pub extern "C" fn treegray_clone(
    g: Option<&treegray_generator>,
    out: Option<&mut MaybeUninit<Box<treegray_generator>>>,
) -> treegray_status {
    guard(|| put(out, || handle(required(g)?.0.try_clone()?)))
}

/// Frees the generator's cache, and caps it at about `bytes` from now on. The default is 8 MiB.
/// Under 2 MiB a long walk is much slower, and with 0 every step applies the rule afresh. The
/// listing is the same at any limit. O(1).
#[unsafe(no_mangle)]
pub extern "C" fn treegray_set_cache_limit(
    g: Option<&mut treegray_generator>,
    bytes: usize,
) -> treegray_status {
    change(g, |g| {
        g.set_cache_limit(bytes);
        Ok(TREEGRAY_OK)
    })
}

#[inline(always)]
fn step<const FORWARD: bool>(
    mut g: Option<&mut treegray_generator>,
    mut out: Option<&mut MaybeUninit<Move>>,
) -> treegray_status {
    if let (Some(g), Some(out)) = (&mut g, &mut out)
        && let Some(step) =
            g.0.cached_move(if FORWARD { Direction::Forward } else { Direction::Backward })
    {
        out.write(step);
        return TREEGRAY_OK;
    }
    full_step::<FORWARD>(g, out)
}

/// A step out of the block, or a refusal. It is out of line and cannot unwind, so `step` can jump to
/// it and needs no stack frame of its own.
#[cold]
#[inline(never)]
extern "C" fn full_step<const FORWARD: bool>(
    g: Option<&mut treegray_generator>,
    out: Option<&mut MaybeUninit<Move>>,
) -> treegray_status {
    let direction = if FORWARD { Direction::Forward } else { Direction::Backward };
    change(g, |g| put_or_end(out, || Ok(g.cross_singly(direction))))
}

/// The current tree, without a frame. It is out of line for the reason that `full_step` is.
///
/// # Safety
/// `depths` is NULL, or a buffer of `capacity` depths.
#[cold]
#[inline(never)]
unsafe extern "C" fn any_tree(
    g: Option<&treegray_generator>,
    depths: *mut u32,
    capacity: usize,
) -> treegray_status {
    // SAFETY: the caller vouches for the buffer.
    let depths = unsafe { buffer(depths, capacity) };
    guard(|| Ok(required(g)?.0.unframed_tree(depths?).map(|()| TREEGRAY_OK)?))
}
