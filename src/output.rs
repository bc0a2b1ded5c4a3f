//! Buffers that can only be written.
//!
//! A buffer from C may be uninitialised, so it must not be read. A slice from Rust must stay
//! initialised, so it must not be given uninitialised values. [`Output`] allows neither, and so one
//! copy of each loop can fill both kinds.

#![allow(unsafe_code, reason = "the casts that let one copy of each kernel serve C and Rust")]

use std::mem::MaybeUninit;
use std::ops::{Index, IndexMut};
use std::ptr;
use std::slice::SliceIndex;

use crate::error::{Error, Result};

/// A write-only slice. No method hands out its elements, and being unsized it cannot be swapped.
#[repr(transparent)]
pub(crate) struct Output<T>([MaybeUninit<T>]);

impl<T: Copy> Output<T> {
    #[inline(always)]
    pub fn of(items: &mut [T]) -> &mut Self {
        // SAFETY: the layouts are equal, and every method writes only initialised values.
        unsafe { &mut *(ptr::from_mut(items) as *mut Self) }
    }

    #[inline(always)]
    pub fn of_uninit(slots: &mut [MaybeUninit<T>]) -> &mut Self {
        // SAFETY: `Self` is a transparent wrapper of this very type.
        unsafe { &mut *(ptr::from_mut(slots) as *mut Self) }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// For vector stores, and for finding the alignment.
    #[inline(always)]
    pub fn as_mut_ptr(&mut self) -> *mut T {
        self.0.as_mut_ptr().cast()
    }

    #[inline(always)]
    pub fn get_mut(&mut self, range: impl Subslice<T>) -> Option<&mut Self> {
        self.0.get_mut(range).map(Self::of_uninit)
    }

    /// The part that holds `count` columns, each `stride` long. A stride of 0 is refused.
    #[inline(always)]
    pub fn columns(&mut self, count: usize, stride: usize) -> Result<&mut Self> {
        let len = count.checked_mul(stride).filter(|_| stride > 0);
        len.and_then(|len| self.get_mut(..len)).ok_or(Error::Buffer)
    }

    #[inline(always)]
    pub fn chunks_exact_mut(&mut self, len: usize) -> impl Iterator<Item = &mut Self> {
        self.0.chunks_exact_mut(len).map(Self::of_uninit)
    }

    #[inline(always)]
    pub fn set(&mut self, index: usize, item: T) {
        self.0[index].write(item);
    }

    /// Writes from the start, until the buffer or the items end.
    #[inline(always)]
    pub fn set_all(&mut self, items: impl IntoIterator<Item = T>) {
        for (slot, item) in self.0.iter_mut().zip(items) {
            slot.write(item);
        }
    }

    #[inline(always)]
    pub fn fill(&mut self, item: T) {
        self.0.fill(MaybeUninit::new(item));
    }

    /// The lengths must be equal.
    #[inline(always)]
    pub fn copy_from_slice(&mut self, items: &[T]) {
        assert_eq!(self.len(), items.len());
        self.set_all(items.iter().copied());
    }

    /// The same, but 4 to 16 items take two overlapping moves in place of a call to `memcpy`.
    #[inline(always)]
    pub fn copy_from_short(&mut self, items: &[T]) {
        let len = self.len();
        let mut copy = |at, len| self[at..][..len].copy_from_slice(&items[at..][..len]);
        match len {
            4..=8 => [0, len - 4].into_iter().for_each(|at| copy(at, 4)),
            9..=16 => [0, len - 8].into_iter().for_each(|at| copy(at, 8)),
            _ => copy(0, len),
        }
    }
}

/// A range of indices, but not a single one.
pub(crate) trait Subslice<T>:
    SliceIndex<[MaybeUninit<T>], Output = [MaybeUninit<T>]>
{
}

impl<T, R: SliceIndex<[MaybeUninit<T>], Output = [MaybeUninit<T>]>> Subslice<T> for R {}

/// `IndexMut` requires this, although nothing can be read from the result.
impl<T: Copy, R: Subslice<T>> Index<R> for Output<T> {
    type Output = Self;

    fn index(&self, range: R) -> &Self {
        // SAFETY: `Self` is a transparent wrapper of this very type.
        unsafe { &*(ptr::from_ref(&self.0[range]) as *const Self) }
    }
}

impl<T: Copy, R: Subslice<T>> IndexMut<R> for Output<T> {
    #[inline(always)]
    fn index_mut(&mut self, range: R) -> &mut Self {
        Self::of_uninit(&mut self.0[range])
    }
}
