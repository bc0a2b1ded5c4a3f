//! The kernels that spell many trees as text.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod digits;
mod spell;
#[cfg(test)]
mod tests;

use crate::simd::Kernel;

impl Kernel {
    /// Fills `text` with a line for each word of `len` bits: `zero` for 0, and `zero ^ 1` for 1.
    pub(super) fn lines(self, words: &[u64], len: usize, zero: u8, text: &mut [u8]) {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(avx2) => avx2.lines(words, len, zero, text),
            _ => spell::lines(words, len, text, |top| move |word| spell::portable(word, top, zero)),
        }
    }

    /// How many leading depths are below 10.
    pub(super) fn one_digit_depths(self, depths: &[u32]) -> usize {
        self.vectorise(
            #[inline(always)]
            |_| digits::one_digit_depths(depths),
        )
    }

    /// Fills `text` with a line for each `n` depths of one digit. Returns whether all are trees.
    pub(super) fn digit_lines(self, trees: &[u32], n: usize, text: &mut [u8]) -> bool {
        self.vectorise(
            #[inline(always)]
            |_| digits::digit_lines(trees, n, text),
        )
    }
}
