//! For bindings whose loops let the body use the generator.

use std::mem::{MaybeUninit, offset_of};

use super::block::treegray_block;
use super::boundary::{guard, put, put_or_end, required};
use super::generator::{change, treegray_generator};
use super::status::{TREEGRAY_OK, treegray_status};
use crate::generator::{Clocked, Jump};

/// There has been no jump. A loop should step on.
pub const TREEGRAY_JUMP_NONE: i32 = 0;
/// A seek, prune or range put the generator on a tree. A loop should show that tree next.
pub const TREEGRAY_JUMP_LANDED: i32 = 1;
/// A seek, prune or range returned END. A loop should end.
pub const TREEGRAY_JUMP_SPENT: i32 = 2;
/// As LANDED, but other calls came before the jump. If it landed on the tree that the loop last
/// showed, and treegray_current_listing is as it was then, the body has only looked elsewhere and
/// the loop should step on.
pub const TREEGRAY_JUMP_RETURNED: i32 = 3;

/// The address of the generator's clock, which is valid until treegray_free. It is for bindings
/// whose loops let the body use the generator. Every other call that takes the generator as not
/// const makes the clock go up, even one that fails. Write to it only as treegray_peek_block
/// allows. O(1).
#[unsafe(no_mangle)]
pub extern "C" fn treegray_clock(
    g: *mut treegray_generator,
    out: Option<&mut MaybeUninit<*mut u64>>,
) -> treegray_status {
    // Made from the caller's pointer and through no reference, so that it outlives this call.
    let clock = g.wrapping_byte_add(offset_of!(treegray_generator, 0) + Clocked::CLOCK).cast();
    guard(|| put(out, || required((!g.is_null()).then_some(clock))))
}

/// Like treegray_next_block, but the generator stands on the block's first tree. Adding 1 to its
/// clock takes it to the next tree of the block, so nothing is read ahead. The block is valid
/// until anything else changes the clock. O(1) on average.
///
/// If `step` is 0, the block starts with the current tree, and its `entry` means nothing. END then
/// means that the generator's range is empty.
#[unsafe(no_mangle)]
pub extern "C" fn treegray_peek_block(
    g: Option<&mut treegray_generator>,
    step: u32,
    out: Option<&mut MaybeUninit<treegray_block>>,
) -> treegray_status {
    change(g, |g| put_or_end(out, || Ok(g.peek_block(step != 0).map(Into::into))))
}

/// Sets `out` to the TREEGRAY_JUMP_ value of the latest jump, if that came after the clock showed
/// `time` and no step has followed it. O(1).
#[unsafe(no_mangle)]
pub extern "C" fn treegray_jump_since(
    g: Option<&treegray_generator>,
    time: u64,
    out: Option<&mut MaybeUninit<i32>>,
) -> treegray_status {
    guard(|| put(out, || Ok(number(required(g)?.0.jump_since(time)))))
}

/// For a binding that replaces one generator with another, as C++'s assignment does. `time` is what
/// the old generator's clock last showed. This sets the clock of `g` past that, and records a jump
/// to the tree that `g` stands on, so that a running loop shows that tree next. O(1).
#[unsafe(no_mangle)]
pub extern "C" fn treegray_succeed(
    g: Option<&mut treegray_generator>,
    time: u64,
) -> treegray_status {
    guard(|| {
        required(g)?.0.succeed(time);
        Ok(TREEGRAY_OK)
    })
}

/// Sets `out` to TREEGRAY_JUMP_NONE, _LANDED or _SPENT, for the latest jump since this was last
/// called. O(1).
///
/// Prefer treegray_jump_since. This call reports a jump even if steps have followed it, and only to
/// the first loop that asks.
#[unsafe(no_mangle)]
pub extern "C" fn treegray_take_jump(
    g: Option<&mut treegray_generator>,
    out: Option<&mut MaybeUninit<i32>>,
) -> treegray_status {
    guard(|| put(out, || Ok(number(required(g)?.0.take_jump()))))
}

fn number(jump: Option<Jump>) -> i32 {
    match jump {
        None => TREEGRAY_JUMP_NONE,
        Some(Jump::Landed) => TREEGRAY_JUMP_LANDED,
        Some(Jump::Spent) => TREEGRAY_JUMP_SPENT,
        Some(Jump::Returned) => TREEGRAY_JUMP_RETURNED,
    }
}
