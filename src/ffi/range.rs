//! Ranges and shards.

use super::boundary::{buffer, guard, ok_or_end, put_text, required, string};
use super::c_char;
use super::generator::{jump, treegray_generator};
use super::status::{TREEGRAY_END, TREEGRAY_OK, treegray_status};
use crate::{Error, parse_rank};

/// Binds the generator to the ranks from `start` up to, not including, `end`, in place of any
/// earlier range, and moves to the first. Steps then return END at either end, and seeks outside
/// are refused. An empty range returns END, and leaves the generator with nowhere to go. O(n).
///
/// Errors: RANGE, MEMORY.
#[unsafe(no_mangle)]
pub extern "C" fn treegray_set_range(
    g: Option<&mut treegray_generator>,
    start: u64,
    end: u64,
) -> treegray_status {
    jump(g, |g| Ok(ok_or_end(g.set_range(start..end)?)))
}

/// Like treegray_set_range, with NUL-terminated decimal strings. O(n^2). Big integers.
///
/// Errors: RANK_SYNTAX, RANGE, MEMORY.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_set_range_decimal(
    g: Option<&mut treegray_generator>,
    start: *const c_char,
    end: *const c_char,
) -> treegray_status {
    // SAFETY: the caller gives NUL-terminated strings.
    let (start, end) = unsafe { (string(start), string(end)) };
    let edge = |text| {
        parse_rank(text).map_err(|error| if error == Error::Rank { Error::Range } else { error })
    };
    jump(g, |g| Ok(ok_or_end(g.set_range_big(edge(start?)?..edge(end?)?)?)))
}

/// Like treegray_set_range, for shard `index` of `shards`. With C trees, that is the ranks from
/// floor(index*C/shards) up to floor((index+1)*C/shards). An empty shard returns END, and
/// treegray_current_tree then gives the tree from before, which is not the shard's. O(n);
/// above 37 vertices, O(n^2) and big integers.
///
/// Errors: SHARD, MEMORY.
#[unsafe(no_mangle)]
pub extern "C" fn treegray_set_shard(
    g: Option<&mut treegray_generator>,
    index: u64,
    shards: u64,
) -> treegray_status {
    jump(g, |g| Ok(ok_or_end(g.set_shard(index, shards)?)))
}

/// Opens the whole listing to the generator again, without moving it. O(1).
#[unsafe(no_mangle)]
pub extern "C" fn treegray_clear_range(g: Option<&mut treegray_generator>) -> treegray_status {
    guard(|| {
        required(g)?.0.clear_range();
        Ok(TREEGRAY_OK)
    })
}

/// Writes the generator's range or shard as the arguments of treegray_set_range_decimal, each into
/// `capacity` characters. Returns END if it has none. O(n^2). Big integers.
///
/// Errors: BUFFER.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_range_decimal(
    g: Option<&treegray_generator>,
    start: *mut c_char,
    end: *mut c_char,
    capacity: usize,
) -> treegray_status {
    // SAFETY: the caller gives a buffer of `capacity` characters in each.
    let (start, end) = unsafe { (buffer(start.cast(), capacity), buffer(end.cast(), capacity)) };
    guard(|| {
        let (start, end) = (start?, end?);
        let Some(ranks) = required(g)?.0.range()? else { return Ok(TREEGRAY_END) };
        // The longer goes first, so that a failure writes neither.
        put_text(end, ranks.end.to_string().as_bytes())?;
        put_text(start, ranks.start.to_string().as_bytes())
    })
}

/// Returns OK, or END if the generator is bound to a range or shard that has no tree. O(1).
#[unsafe(no_mangle)]
pub extern "C" fn treegray_has_trees(g: Option<&treegray_generator>) -> treegray_status {
    guard(|| Ok(ok_or_end(!required(g)?.0.is_empty())))
}
