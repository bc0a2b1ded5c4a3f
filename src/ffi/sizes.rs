//! Counting trees.

use std::mem::MaybeUninit;

use super::boundary::{buffer, guard, put, put_text, required};
use super::c_char;
use super::generator::treegray_generator;
use super::status::treegray_status;

/// The number of ordered trees with `vertices` vertices. O(1).
///
/// Errors: VERTICES; OVERFLOW above 37 vertices.
#[unsafe(no_mangle)]
pub extern "C" fn treegray_count(
    vertices: u32,
    out: Option<&mut MaybeUninit<u64>>,
) -> treegray_status {
    guard(|| put(out, || Ok(crate::count(vertices)?)))
}

/// The number of trees, for any size, as a NUL-terminated decimal string. O(n^2). Big integers.
///
/// Errors: VERTICES, BUFFER.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_count_decimal(
    vertices: u32,
    text: *mut c_char,
    capacity: usize,
) -> treegray_status {
    // SAFETY: the caller gives a buffer of `capacity` characters.
    let text = unsafe { buffer(text.cast(), capacity) };
    guard(|| put_text(text?, crate::count_big(vertices)?.to_string().as_bytes()))
}

/// The number of trees in the generator's whole listing, whatever its range. O(1).
///
/// Errors: OVERFLOW.
#[unsafe(no_mangle)]
pub extern "C" fn treegray_generator_count(
    g: Option<&treegray_generator>,
    out: Option<&mut MaybeUninit<u64>>,
) -> treegray_status {
    guard(|| put(out, || Ok(required(g)?.0.count()?)))
}

/// Like treegray_generator_count, as a NUL-terminated decimal string. O(n^2). Big integers.
///
/// Errors: BUFFER.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_generator_count_decimal(
    g: Option<&treegray_generator>,
    text: *mut c_char,
    capacity: usize,
) -> treegray_status {
    // SAFETY: the caller gives a buffer of `capacity` characters.
    let text = unsafe { buffer(text.cast(), capacity) };
    guard(|| put_text(text?, required(g)?.0.count_big()?.to_string().as_bytes()))
}

/// A buffer size that holds the count, or any rank, in decimal with its NUL. O(1).
///
/// Errors: VERTICES.
#[unsafe(no_mangle)]
pub extern "C" fn treegray_decimal_capacity(
    vertices: u32,
    out: Option<&mut MaybeUninit<usize>>,
) -> treegray_status {
    guard(|| put(out, || Ok(crate::decimal_capacity(vertices)?)))
}
