//! Searches through a listing of expressions.

use std::mem::MaybeUninit;

use super::boundary::{
    boxed, buffer, guard, ok_or_end, put, put_or_end, put_text, required, string,
};
use super::c_char;
use super::expressions::treegray_expressions;
use super::status::{TREEGRAY_END, TREEGRAY_OK, treegray_status};
use crate::{Search, parse_rank};

/// A stream over one shard of a listing of expressions. It stands before the next expression to
/// hand over.
///
/// It lives from treegray_search_new or treegray_search_clone until treegray_search_free, and keeps
/// its listing alive. Separate searches are independent. One search may move between threads, and
/// several may make const calls on it at once; any other call needs it alone.
pub struct treegray_search(Search);

/// An expression that a search lends until the next call on it that is not const.
#[repr(C)]
pub struct treegray_expression {
    /// The symbol numbers, in postfix.
    symbols: *const u32,
    length: u32,
    /// The symbols before this position are as in the expression that treegray_search_next gave
    /// last, so only the rest need evaluating. It is 0 at first, and after a seek or columns.
    changed: u32,
}

/// Creates a search through shard `shard` of `shards`, with the ranks that treegray_set_shard would
/// give it. Pass 0 and 1 for the whole listing. The shard may be empty. It costs two unranks. A
/// listing's first search also builds a table of up to 10 MB, which all of them share. Big integers.
///
/// Errors: SHARD, MEMORY.
#[unsafe(no_mangle)]
pub extern "C" fn treegray_search_new(
    e: Option<&treegray_expressions>,
    shard: u64,
    shards: u64,
    out: Option<&mut MaybeUninit<Box<treegray_search>>>,
) -> treegray_status {
    guard(|| {
        put(out, || {
            // The handle comes first, since a search that succeeds leaves its table in the listing.
            let (listing, handle) = (&required(e)?.0, boxed(MaybeUninit::uninit())?);
            Ok(Box::write(handle, treegray_search(listing.search(shard, shards)?)))
        })
    })
}

/// Creates a search that stands in the same place of the same shard. O(n). Big integers.
///
/// Errors: MEMORY.
#[unsafe(no_mangle)]
pub extern "C" fn treegray_search_clone(
    s: Option<&treegray_search>,
    out: Option<&mut MaybeUninit<Box<treegray_search>>>,
) -> treegray_status {
    guard(|| put(out, || boxed(treegray_search(required(s)?.0.try_clone()?))))
}

/// Frees a search. Does nothing with NULL.
#[unsafe(no_mangle)]
pub extern "C" fn treegray_search_free(s: Option<Box<treegray_search>>) {
    drop(s);
}

/// Lends the next expression, or returns END at the end of the shard. Its time is that of writing
/// the changed symbols, or at worst of a binary search for each of them and each arity that the
/// stack allows. It never allocates.
#[unsafe(no_mangle)]
pub extern "C" fn treegray_search_next(
    mut s: Option<&mut treegray_search>,
    mut out: Option<&mut MaybeUninit<treegray_expression>>,
) -> treegray_status {
    // Outside `guard`, the usual case needs no stack frame.
    if let (Some(treegray_search(s)), Some(out)) = (&mut s, &mut out)
        && let Some(changed) = s.step_quickly()
    {
        out.write(lend(s, changed));
        return TREEGRAY_OK;
    }
    guarded_next(s, out)
}

/// With C's calling convention it cannot unwind, so the caller can jump to it.
#[inline(never)]
extern "C" fn guarded_next(
    s: Option<&mut treegray_search>,
    out: Option<&mut MaybeUninit<treegray_expression>>,
) -> treegray_status {
    guard(|| {
        let treegray_search(s) = required(s)?;
        put_or_end(out, || Ok(s.step().map(|changed| lend(s, changed))))
    })
}

#[inline(always)]
fn lend(s: &Search, changed: usize) -> treegray_expression {
    let (symbols, length) = s.lent();
    treegray_expression {
        symbols: symbols.as_ptr(),
        length: length as u32,
        changed: changed as u32,
    }
}

/// Drops every later expression that shares the first `length` symbols of the last one handed over,
/// by treegray_search_next or in columns. It returns OK even if no expression is left. O(1).
///
/// Errors: PREFIX if that expression is shorter; NOTHING_TO_SKIP if none has been handed over since
/// the start or the last seek.
#[unsafe(no_mangle)]
pub extern "C" fn treegray_search_skip(
    s: Option<&mut treegray_search>,
    length: u32,
) -> treegray_status {
    guard(|| Ok(required(s)?.0.skip(length as usize).map(|()| TREEGRAY_OK)?))
}

/// Hands over up to `stride` expressions, and sets `written` to their number. Returns END, with 0
/// written, if none was left. Symbol j of expression t goes to out[j * stride + t], and a short
/// expression is padded with TREEGRAY_NO_SYMBOL. What is left in the rest of each column is
/// unspecified. O(n) an expression, and it never allocates.
///
/// Errors: NO_COLUMNS above 255 symbols; BUFFER if `stride` is 0, or `capacity` is less than
/// `stride` times the longest expression's length.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_search_columns(
    s: Option<&mut treegray_search>,
    out: *mut u8,
    capacity: usize,
    stride: usize,
    written: Option<&mut MaybeUninit<usize>>,
) -> treegray_status {
    // SAFETY: the caller gives a buffer of `capacity` bytes.
    let out = unsafe { buffer(out, capacity) };
    guard(|| {
        let (s, written) = (required(s)?, required(written)?);
        Ok(ok_or_end(*written.write(s.0.fill_columns(out?, stride)?) > 0))
    })
}

/// Stands before the expression of this rank in the whole listing. It costs an unrank. Big integers.
///
/// Errors: RANK; OUTSIDE_RANGE if the rank is in another shard.
#[unsafe(no_mangle)]
pub extern "C" fn treegray_search_seek(
    s: Option<&mut treegray_search>,
    rank: u64,
) -> treegray_status {
    guard(|| Ok(required(s)?.0.seek(rank).map(|()| TREEGRAY_OK)?))
}

/// Like treegray_search_seek, with a NUL-terminated decimal string.
///
/// Errors: RANK_SYNTAX, RANK, OUTSIDE_RANGE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_search_seek_decimal(
    s: Option<&mut treegray_search>,
    rank: *const c_char,
) -> treegray_status {
    // SAFETY: the caller gives a NUL-terminated string.
    let rank = unsafe { string(rank) };
    guard(|| Ok(required(s)?.0.seek_big(&parse_rank(rank?)?).map(|()| TREEGRAY_OK)?))
}

/// The rank of the next expression to hand over: a checkpoint for treegray_search_seek. Returns END
/// at the end of the shard. O(n s) additions. Big integers.
///
/// Errors: OVERFLOW.
#[unsafe(no_mangle)]
pub extern "C" fn treegray_search_rank(
    s: Option<&treegray_search>,
    out: Option<&mut MaybeUninit<u64>>,
) -> treegray_status {
    guard(|| put_or_end(out, || Ok(required(s)?.0.rank()?)))
}

/// Like treegray_search_rank, as a NUL-terminated decimal string.
///
/// Errors: BUFFER (see treegray_expressions_decimal_capacity).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_search_rank_decimal(
    s: Option<&treegray_search>,
    text: *mut c_char,
    capacity: usize,
) -> treegray_status {
    // SAFETY: the caller gives a buffer of `capacity` characters.
    let text = unsafe { buffer(text.cast(), capacity) };
    guard(|| {
        let (text, rank) = (text?, required(s)?.0.rank_big());
        rank.map_or(Ok(TREEGRAY_END), |rank| put_text(text, rank.to_string().as_bytes()))
    })
}
