//! Listings of expressions: counts, ranks and samples.

use std::mem::MaybeUninit;

use super::boundary::{
    FfiResult, array, boxed, buffer, guard, put, put_all, put_message, put_text, required, string,
};
use super::c_char;
use super::status::treegray_status;
use crate::output::Output;
use crate::{Error, Expressions, Result, Sizes, parse_rank};

/// For a size that a listing of expressions leaves free.
pub const TREEGRAY_ANY: u32 = 4_294_967_295_u32;

/// Every expression of some sizes over a signature. An expression is an ordered tree whose vertices
/// carry symbols of the right arities, and is given as its symbol numbers in postfix. The order is
/// lexicographic. In the costs below, n is the longest expression's length and s the number of
/// symbols.
///
/// It lives from treegray_expressions_new until treegray_expressions_free. It is immutable, so any
/// number of threads may share it.
pub struct treegray_expressions(pub(super) Expressions);

/// Creates the listing over `symbols` symbols with these arities. Leaves are the vertices of arity
/// 0, and operators the others. Fix at least one of the three sizes, and give TREEGRAY_ANY for the
/// rest. The listing may be empty.
///
/// It holds a table of counts, with a cell for each height of the operand stack and each amount of
/// the sizes. The limit is 2,000,000 cells, and cells * n * log2(s) <= 4,000,000,000. That allows
/// 500 operators of arities 1 and 2, 500 leaves of any arities, or 200 vertices with a given number
/// of leaves. It takes an addition for each cell and arity. Big integers, of up to 300 MB in all.
///
/// Errors: NO_SIZE; INFINITE for leaves alone with a symbol of arity 1; TABLE_SIZE, before any
/// memory is taken, which treegray_expressions_size_message explains; MEMORY.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_expressions_new(
    arities: *const u32,
    symbols: usize,
    vertices: u32,
    leaves: u32,
    operators: u32,
    out: Option<&mut MaybeUninit<Box<treegray_expressions>>>,
) -> treegray_status {
    // SAFETY: the caller gives `symbols` arities.
    let arities = unsafe { array(arities, symbols) };
    let sizes = sizes([vertices, leaves, operators]);
    guard(|| put(out, || boxed(treegray_expressions(Expressions::new(arities?, sizes)?))))
}

/// If treegray_expressions_new gives TABLE_SIZE for these arguments, says what size the listing
/// needs, and the limit. The message is NUL-terminated, and otherwise empty. O(s).
///
/// Errors: BUFFER.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_expressions_size_message(
    arities: *const u32,
    symbols: usize,
    vertices: u32,
    leaves: u32,
    operators: u32,
    message: *mut c_char,
    capacity: usize,
) -> treegray_status {
    // SAFETY: the caller gives `symbols` arities, and a buffer of `capacity` characters.
    let (arities, message) = unsafe { (array(arities, symbols), buffer(message.cast(), capacity)) };
    let sizes = sizes([vertices, leaves, operators]);
    guard(|| put_message(message?, Expressions::excess(arities?, sizes)))
}

/// Frees a listing. Its searches go on working. Does nothing with NULL.
#[unsafe(no_mangle)]
pub extern "C" fn treegray_expressions_free(e: Option<Box<treegray_expressions>>) {
    drop(e);
}

/// The number of expressions. O(1).
///
/// Errors: OVERFLOW.
#[unsafe(no_mangle)]
pub extern "C" fn treegray_expressions_count(
    e: Option<&treegray_expressions>,
    out: Option<&mut MaybeUninit<u64>>,
) -> treegray_status {
    guard(|| put(out, || Ok(required(e)?.0.count()?)))
}

/// The number of expressions, as a NUL-terminated decimal string. Big integers.
///
/// Errors: BUFFER (see treegray_expressions_decimal_capacity).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_expressions_count_decimal(
    e: Option<&treegray_expressions>,
    text: *mut c_char,
    capacity: usize,
) -> treegray_status {
    // SAFETY: the caller gives a buffer of `capacity` characters.
    let text = unsafe { buffer(text.cast(), capacity) };
    guard(|| put_text(text?, required(e)?.0.count_big().to_string().as_bytes()))
}

/// A buffer size that holds the count, or any rank, in decimal with its NUL. O(1).
#[unsafe(no_mangle)]
pub extern "C" fn treegray_expressions_decimal_capacity(
    e: Option<&treegray_expressions>,
    out: Option<&mut MaybeUninit<usize>>,
) -> treegray_status {
    // A decimal digit holds more than three bits.
    guard(|| put(out, || Ok(required(e)?.0.count_big().bits() as usize / 3 + 2)))
}

/// The length of the longest expression, or 0 if there is none. O(1).
#[unsafe(no_mangle)]
pub extern "C" fn treegray_expressions_longest(
    e: Option<&treegray_expressions>,
    out: Option<&mut MaybeUninit<usize>>,
) -> treegray_status {
    guard(|| put(out, || Ok(required(e)?.0.longest())))
}

/// The rank of the expression with these `length` symbols. O(n s) additions. Big integers.
///
/// Errors: NOT_AN_EXPRESSION, which treegray_expressions_message explains; OVERFLOW.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_expressions_rank(
    e: Option<&treegray_expressions>,
    symbols: *const u32,
    length: usize,
    out: Option<&mut MaybeUninit<u64>>,
) -> treegray_status {
    // SAFETY: the caller gives `length` symbols.
    let symbols = unsafe { array(symbols, length) };
    guard(|| put(out, || Ok(required(e)?.0.rank(symbols?)?)))
}

/// Like treegray_expressions_rank, as a NUL-terminated decimal string.
///
/// Errors: NOT_AN_EXPRESSION, BUFFER.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_expressions_rank_decimal(
    e: Option<&treegray_expressions>,
    symbols: *const u32,
    length: usize,
    text: *mut c_char,
    capacity: usize,
) -> treegray_status {
    // SAFETY: the caller gives `length` symbols, and a buffer of `capacity` characters.
    let (symbols, text) = unsafe { (array(symbols, length), buffer(text.cast(), capacity)) };
    guard(|| {
        let (symbols, text) = (symbols?, text?);
        let rank = required(e)?.0.rank_big(symbols).map_err(Error::from)?;
        put_text(text, rank.to_string().as_bytes())
    })
}

/// Writes the expression of this rank, and sets `length` to its number of symbols. A capacity from
/// treegray_expressions_longest is always enough. O(n s) additions. Big integers.
///
/// Errors: RANK, BUFFER, MEMORY.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_expressions_unrank(
    e: Option<&treegray_expressions>,
    rank: u64,
    symbols: *mut u32,
    capacity: usize,
    length: Option<&mut MaybeUninit<usize>>,
) -> treegray_status {
    // SAFETY: the caller gives a buffer of `capacity` symbols.
    let symbols = unsafe { buffer(symbols, capacity) };
    guard(|| put_expression(e, symbols, length, |e| e.unrank(rank)))
}

/// Like treegray_expressions_unrank, with a NUL-terminated decimal string.
///
/// Errors: RANK_SYNTAX, RANK, BUFFER, MEMORY.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_expressions_unrank_decimal(
    e: Option<&treegray_expressions>,
    rank: *const c_char,
    symbols: *mut u32,
    capacity: usize,
    length: Option<&mut MaybeUninit<usize>>,
) -> treegray_status {
    // SAFETY: the caller gives a NUL-terminated string, and a buffer of `capacity` symbols.
    let (rank, symbols) = unsafe { (string(rank), buffer(symbols, capacity)) };
    guard(|| {
        let rank = rank?;
        put_expression(e, symbols, length, |e| e.unrank_big(&parse_rank(rank)?))
    })
}

/// Like treegray_expressions_unrank, for the next of a stream of independent, uniformly random
/// expressions. It advances `state`, which starts as the seed. A seed gives the expressions that
/// `treegray sample` prints, on every platform and in every release.
///
/// Errors: NO_EXPRESSION if the listing is empty; BUFFER, MEMORY.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_expressions_sample(
    e: Option<&treegray_expressions>,
    state: Option<&mut u64>,
    symbols: *mut u32,
    capacity: usize,
    length: Option<&mut MaybeUninit<usize>>,
) -> treegray_status {
    // SAFETY: the caller gives a buffer of `capacity` symbols.
    let symbols = unsafe { buffer(symbols, capacity) };
    guard(|| {
        let state = required(state)?;
        let mut next = *state;
        put_expression(e, symbols, length, |e| e.sample(&mut next)).inspect(|_| *state = next)
    })
}

/// Writes the shape of an expression, as `length` depths in preorder. The expression may have any
/// size. O(length).
///
/// Errors: NOT_AN_EXPRESSION, which treegray_expressions_message explains; BUFFER, MEMORY.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_expressions_tree(
    e: Option<&treegray_expressions>,
    symbols: *const u32,
    length: usize,
    depths: *mut u32,
    capacity: usize,
) -> treegray_status {
    // SAFETY: the caller gives `length` symbols, and a buffer of `capacity` depths.
    let (symbols, depths) = unsafe { (array(symbols, length), buffer(depths, capacity)) };
    guard(|| put_all(depths?, &required(e)?.0.tree(symbols?)?))
}

/// Like treegray_expressions_tree, but writes the symbols in preorder, which is Polish notation.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_expressions_prefix(
    e: Option<&treegray_expressions>,
    symbols: *const u32,
    length: usize,
    out: *mut u32,
    capacity: usize,
) -> treegray_status {
    // SAFETY: the caller gives `length` symbols, and a buffer of `capacity` more.
    let (symbols, out) = unsafe { (array(symbols, length), buffer(out, capacity)) };
    guard(|| put_all(out?, &required(e)?.0.prefix(symbols?)?))
}

/// The inverse of treegray_expressions_prefix: takes `length` symbols in preorder, and writes them
/// in postfix. O(length).
///
/// Errors: NOT_AN_EXPRESSION, which treegray_expressions_postfix_message explains; BUFFER, MEMORY.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_expressions_postfix(
    e: Option<&treegray_expressions>,
    symbols: *const u32,
    length: usize,
    out: *mut u32,
    capacity: usize,
) -> treegray_status {
    // SAFETY: the caller gives `length` symbols, and a buffer of `capacity` more.
    let (symbols, out) = unsafe { (array(symbols, length), buffer(out, capacity)) };
    guard(|| put_all(out?, &required(e)?.0.postfix(symbols?)?))
}

/// Says where and why some symbols are not an expression of the listing, as in "position 1: too few
/// operands: this symbol takes 2, and finds 1". The message is NUL-terminated, and empty if they
/// are one. O(length).
///
/// Errors: BUFFER.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_expressions_message(
    e: Option<&treegray_expressions>,
    symbols: *const u32,
    length: usize,
    message: *mut c_char,
    capacity: usize,
) -> treegray_status {
    // SAFETY: the caller gives `length` symbols, and a buffer of `capacity` characters.
    let (symbols, message) = unsafe { (array(symbols, length), buffer(message.cast(), capacity)) };
    guard(|| put_message(message?, required(e)?.0.check(symbols?).err()))
}

/// Like treegray_expressions_message, for symbols that treegray_expressions_postfix refuses.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_expressions_postfix_message(
    e: Option<&treegray_expressions>,
    symbols: *const u32,
    length: usize,
    message: *mut c_char,
    capacity: usize,
) -> treegray_status {
    // SAFETY: the caller gives `length` symbols, and a buffer of `capacity` characters.
    let (symbols, message) = unsafe { (array(symbols, length), buffer(message.cast(), capacity)) };
    guard(|| put_message(message?, required(e)?.0.check_prefix(symbols?).err()))
}

/// Writes, in rising order, the symbols that follow this prefix in some expression of the listing,
/// and sets `written` to their number. They depend only on the prefix's length, its number of leaves
/// and the height of its operand stack. So a binding can keep them, and walk a listing with no call
/// for each expression. A capacity of s is always enough. O(length + s).
///
/// Errors: NOT_AN_EXPRESSION if the prefix is not empty and starts no expression; BUFFER.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_expressions_choices(
    e: Option<&treegray_expressions>,
    prefix: *const u32,
    length: usize,
    symbols: *mut u32,
    capacity: usize,
    written: Option<&mut MaybeUninit<usize>>,
) -> treegray_status {
    // SAFETY: the caller gives `length` symbols, and a buffer of `capacity` more.
    let (prefix, symbols) = unsafe { (array(prefix, length), buffer(symbols, capacity)) };
    guard(|| {
        put(written, || {
            let (listing, prefix, symbols) = (&required(e)?.0, prefix?, symbols?);
            let choices = listing.choices(prefix)?;
            let count = choices.clone().count();
            symbols.get_mut(..count).ok_or(Error::Buffer)?.set_all(choices);
            Ok(count)
        })
    })
}

fn sizes(numbers: [u32; 3]) -> Sizes {
    let [vertices, leaves, operators] = numbers.map(|size| (size != TREEGRAY_ANY).then_some(size));
    Sizes { vertices, leaves, operators }
}

/// Checks the pointers, and only then finds an expression and writes it with its length.
fn put_expression(
    e: Option<&treegray_expressions>,
    symbols: FfiResult<&mut Output<u32>>,
    length: Option<&mut MaybeUninit<usize>>,
    find: impl FnOnce(&Expressions) -> Result<Vec<u32>>,
) -> FfiResult {
    put(length, || {
        let (e, symbols) = (required(e)?, symbols?);
        let expression = find(&e.0)?;
        put_all(symbols, &expression).map(|_| expression.len())
    })
}
