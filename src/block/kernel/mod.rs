//! The hot loops: widening a block's narrow items into the caller's buffer, and spelling words.
//!
//! The portable loops define the result. The AVX2 ones are chosen at run time.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod spell;
#[cfg(test)]
mod tests;

use crate::tree::Move;

/// A move in four bytes, relative to a base move.
#[derive(Clone, Copy, Debug, Default)]
#[repr(transparent)]
pub(crate) struct Packed([u8; 4]);

impl Packed {
    pub fn new(step: Move) -> Self {
        Self([step.from, step.to, step.from_depth, step.to_depth].map(|field| field as u8))
    }

    /// Reading the bytes through references makes this one vector load and two unpacks.
    #[inline(always)]
    pub fn widen(&self, base: Move) -> Move {
        let [from, to, from_depth, to_depth] = self.0.each_ref().map(|&field| u32::from(field));
        Move::new(
            base.from.wrapping_add(from),
            base.to.wrapping_add(to),
            base.from_depth.wrapping_add(from_depth),
            base.to_depth.wrapping_add(to_depth),
        )
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Kernel {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(avx2::Avx2),
}

impl Kernel {
    pub fn detect() -> Self {
        #[cfg(target_arch = "x86_64")]
        if let Some(avx2) = avx2::Avx2::detect() {
            return Self::Avx2(avx2);
        }
        Self::Portable
    }

    #[inline]
    pub fn moves(self, packed: &[Packed], base: Move, out: &mut [Move]) {
        match self {
            Self::Portable => moves(packed, base, out),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(avx2) => avx2.moves(packed, base, out),
        }
    }

    #[inline]
    pub fn words(self, suffixes: &[u32], prefix: u64, out: &mut [u64]) {
        match self {
            Self::Portable => words(suffixes, prefix, out),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(avx2) => avx2.words(suffixes, prefix, out),
        }
    }

    /// Fills `text` with a line for each word of `len` bits: `zero` for 0, and `zero ^ 1` for 1.
    pub fn lines(self, words: &[u64], len: usize, zero: u8, text: &mut [u8]) {
        match self {
            Self::Portable => {
                spell::lines(words, len, text, |top| move |word| spell::portable(word, top, zero))
            }
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(avx2) => avx2.lines(words, len, zero, text),
        }
    }
}

#[inline(always)]
fn moves(packed: &[Packed], base: Move, out: &mut [Move]) {
    for (out, packed) in out.iter_mut().zip(packed) {
        *out = packed.widen(base);
    }
}

#[inline(always)]
fn words(suffixes: &[u32], prefix: u64, out: &mut [u64]) {
    for (out, &suffix) in out.iter_mut().zip(suffixes) {
        *out = prefix | u64::from(suffix);
    }
}
