//! Allocation that reports failure. The standard constructors would abort the host program.

use std::alloc::{Layout, alloc};

use crate::error::{Error, Result};

pub(crate) fn with_capacity<T>(capacity: usize) -> Result<Vec<T>> {
    let mut items = Vec::new();
    items.try_reserve_exact(capacity)?;
    Ok(items)
}

pub(crate) fn filled<T: Copy>(item: T, len: usize) -> Result<Vec<T>> {
    let mut items = with_capacity(len)?;
    items.resize(len, item);
    Ok(items)
}

pub(crate) fn copied<T: Copy>(source: &[T]) -> Result<Vec<T>> {
    let mut items = with_capacity(source.len())?;
    items.extend_from_slice(source);
    Ok(items)
}

/// Reserves `more` items in a vector that counts towards a cache's limit. It grows by an eighth
/// where `try_reserve` would double it, so it holds little more than is counted.
pub(crate) fn reserve_tightly<T>(items: &mut Vec<T>, more: usize) -> bool {
    items.capacity() - items.len() >= more
        || items.try_reserve_exact(more.max(items.len() / 8)).is_ok()
}

/// `Box::new`, but reporting failure instead of aborting.
#[allow(unsafe_code, reason = "C's handles are boxes, and Box::try_new is not stable")]
pub(crate) fn boxed<T>(value: T) -> Result<Box<T>> {
    const { assert!(size_of::<T>() > 0) };
    // SAFETY: the layout is not empty.
    let pointer = unsafe { alloc(Layout::new::<T>()) }.cast::<T>();
    if pointer.is_null() {
        return Err(Error::Memory);
    }
    // SAFETY: the memory is fresh from the global allocator with T's layout, as Box requires.
    unsafe {
        pointer.write(value);
        Ok(Box::from_raw(pointer))
    }
}
