//! Every pointer check, cast and caught panic.

use std::ffi::CStr;
use std::fmt::Display;
use std::io::{Cursor, Write};
use std::mem::MaybeUninit;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::slice;

use super::c_char;
use super::status::{
    Refusal, TREEGRAY_END, TREEGRAY_ERROR_INTERNAL, TREEGRAY_ERROR_NULL, TREEGRAY_OK,
    treegray_status,
};
use crate::output::Output;
use crate::{Error, memory};

pub type FfiResult<T = treegray_status> = Result<T, Refusal>;

/// Runs the body of an exported function, so that no panic unwinds into C.
#[inline]
pub fn guard(body: impl FnOnce() -> FfiResult) -> treegray_status {
    match catch_unwind(AssertUnwindSafe(body)) {
        Ok(Ok(status) | Err(Refusal(status))) => status,
        Err(_) => TREEGRAY_ERROR_INTERNAL,
    }
}

#[inline]
pub fn required<T>(pointer: Option<T>) -> FfiResult<T> {
    pointer.ok_or(Refusal(TREEGRAY_ERROR_NULL))
}

#[inline]
pub fn ok_or_end(found: bool) -> treegray_status {
    if found { TREEGRAY_OK } else { TREEGRAY_END }
}

/// Checks `out`, and only then makes its value. `None` is the end, and leaves `out` alone.
#[inline]
pub fn put_or_end<T>(
    out: Option<&mut MaybeUninit<T>>,
    value: impl FnOnce() -> FfiResult<Option<T>>,
) -> FfiResult {
    let out = required(out)?;
    Ok(ok_or_end(value()?.map(|value| out.write(value)).is_some()))
}

/// Checks `out`, and only then makes its value.
#[inline]
pub fn put<T>(out: Option<&mut MaybeUninit<T>>, value: impl FnOnce() -> FfiResult<T>) -> FfiResult {
    put_or_end(out, || value().map(Some))
}

/// Copies `items` to the start of `out`, or nothing if they do not fit.
pub fn put_all<T: Copy>(out: &mut Output<T>, items: &[T]) -> FfiResult {
    out.get_mut(..items.len()).ok_or(Error::Buffer)?.copy_from_slice(items);
    Ok(TREEGRAY_OK)
}

/// Copies `text` and a NUL to the start of `out`, or nothing if they do not fit.
pub fn put_text(out: &mut Output<u8>, text: &[u8]) -> FfiResult {
    out.get_mut(text.len()..=text.len()).ok_or(Error::Buffer)?.fill(0);
    put_all(out, text)
}

/// A buffer size that holds what any call writes as a `message`.
pub const TREEGRAY_MESSAGE_CAPACITY: usize = 256;

/// Writes a fault's description, which is empty if there is none. This does not allocate.
pub fn put_message(out: &mut Output<u8>, fault: Option<impl Display>) -> FfiResult {
    let mut line = Cursor::new([0; TREEGRAY_MESSAGE_CAPACITY - 1]);
    if let Some(fault) = fault {
        write!(line, "{fault}").map_err(|_| Error::Buffer)?;
    }
    put_text(out, &line.get_ref()[..line.position() as usize])
}

/// A handle for C to own.
pub fn boxed<T>(value: T) -> FfiResult<Box<T>> {
    Ok(memory::boxed(value)?)
}

/// Caps a length from C at the most that a Rust slice may have, so that the slice's size in bytes
/// cannot overflow.
///
/// This does not make a false length safe. A capacity must be the buffer's true one: with
/// `SIZE_MAX` the slice outruns the buffer, and a batch writes past its end.
#[inline]
fn possible_len<T>(len: usize) -> usize {
    len.min(isize::MAX as usize / size_of::<T>())
}

/// # Safety
/// `items` is NULL, or points to `len` values that nothing changes during `'a`.
pub unsafe fn array<'a, T>(items: *const T, len: usize) -> FfiResult<&'a [T]> {
    required((!items.is_null()).then_some(()))?;
    // SAFETY: not NULL, and the caller vouches for the rest.
    Ok(unsafe { slice::from_raw_parts(items, possible_len::<T>(len)) })
}

/// An output buffer that may be uninitialised.
///
/// # Safety
/// `items` is NULL, or points to a buffer of `capacity` values that nothing else uses during `'a`.
#[inline]
pub unsafe fn buffer<'a, T: Copy>(items: *mut T, capacity: usize) -> FfiResult<&'a mut Output<T>> {
    required((!items.is_null()).then_some(()))?;
    // SAFETY: not NULL, and the caller vouches for the rest.
    let slots = unsafe { slice::from_raw_parts_mut(items.cast(), possible_len::<T>(capacity)) };
    Ok(Output::of_uninit(slots))
}

/// # Safety
/// `text` is NULL, or a NUL-terminated string that nothing changes during `'a`.
pub unsafe fn string<'a>(text: *const c_char) -> FfiResult<&'a [u8]> {
    required((!text.is_null()).then_some(()))?;
    // SAFETY: not NULL, and the caller vouches for the rest.
    Ok(unsafe { CStr::from_ptr(text) }.to_bytes())
}
