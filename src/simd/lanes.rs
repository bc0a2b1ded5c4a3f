//! One byte for each of many trees. Every operation is a plain loop, which the compiler vectorises.

use std::ops::{Add, BitAnd, BitOr, Sub};

/// Enough to hide the cost of the loops round each operation.
pub(crate) const LANES: usize = 64;

/// Arithmetic wraps. A comparison gives a *mask*: −1 where it holds, and 0 elsewhere.
#[derive(Clone, Copy, Debug)]
#[repr(align(32))]
pub(crate) struct Lanes(pub [u8; LANES]);

impl Lanes {
    /// cbindgen:ignore
    pub const TRUE: Self = Self([u8::MAX; LANES]);

    #[inline(always)]
    pub fn all(value: usize) -> Self {
        Self([value as u8; LANES])
    }

    #[inline(always)]
    pub fn load(bytes: &[u8]) -> Self {
        Self(*bytes.first_chunk().expect("a byte for each lane"))
    }

    #[inline(always)]
    pub fn equals(self, other: Self) -> Self {
        self.zip(other, |a, b| if a == b { u8::MAX } else { 0 })
    }

    /// For values below 128. SSE and AVX compare only signed bytes.
    #[inline(always)]
    pub fn exceeds(self, other: Self) -> Self {
        self.zip(other, |a, b| if a.cast_signed() > b.cast_signed() { u8::MAX } else { 0 })
    }

    #[inline(always)]
    pub fn shifted_right(self, bits: u32) -> Self {
        self.zip(self, |value, _| value >> (bits % u8::BITS))
    }

    /// Each lane's entry of `table`, for processors on which `Kernel::look_up` has no shuffle.
    #[inline(always)]
    pub fn look_up(self, table: &[u8]) -> Self {
        let mut found = Self::all(0);
        for (index, &entry) in table.iter().enumerate() {
            found = found | (self.equals(Self::all(index)) & Self::all(entry.into()));
        }
        found
    }

    /// `yes` where this mask holds, and `no` elsewhere.
    #[inline(always)]
    pub fn select(self, yes: Self, no: Self) -> Self {
        (self & yes) | self.zip(no, |mask, no| !mask & no)
    }

    #[inline(always)]
    fn zip(mut self, other: Self, join: impl Fn(u8, u8) -> u8) -> Self {
        for lane in 0..LANES {
            self.0[lane] = join(self.0[lane], other.0[lane]);
        }
        self
    }
}

macro_rules! operators {
    ($($operator:ident::$name:ident is $join:expr),*) => {$(
        impl $operator for Lanes {
            type Output = Self;

            #[inline(always)]
            fn $name(self, other: Self) -> Self {
                self.zip(other, $join)
            }
        }
    )*};
}

operators!(Add::add is u8::wrapping_add, Sub::sub is u8::wrapping_sub);
operators!(BitAnd::bitand is u8::bitand, BitOr::bitor is u8::bitor);
