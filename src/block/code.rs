//! A *code* packs some neighbouring depths of a tree into a `u32`. Each depth has bits of its own,
//! so the codes of two parts of a tree combine by OR.

use crate::output::Output;
use crate::tree::{decode_word, word_bit};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Code {
    /// The bits that the entries give to the tree's word. Only shallow trees fit.
    Word,
    /// A byte for each of up to four entries. This serves deep trees, which are too large to have
    /// words.
    Bytes,
}

impl Code {
    /// A kind of code that can hold any `height` entries that follow a depth of `entry`. With
    /// `shallow`, only `Word` is considered.
    #[inline]
    pub fn fitting(entry: u32, height: usize, shallow: bool) -> Option<Self> {
        if word_bit(height - 1, entry + 1) < u32::BITS {
            Some(Self::Word)
        } else {
            let fits = height <= size_of::<u32>() && entry as usize + height <= u8::MAX.into();
            (fits && !shallow).then_some(Self::Bytes)
        }
    }

    /// The code of one entry, when `below` entries follow it.
    pub fn encode(self, below: usize, entry: u32) -> u32 {
        match self {
            Self::Word => 1 << word_bit(below, entry),
            Self::Bytes => entry << (8 * below),
        }
    }

    /// How many entries a code holds.
    #[inline]
    pub fn entries(self, bits: u32) -> usize {
        match self {
            Self::Word => bits.count_ones() as usize,
            Self::Bytes => size_of::<u32>() - bits.leading_zeros() as usize / 8,
        }
    }

    /// Removes the last entry from each of many codes, and returns those entries. `below` entries
    /// have been removed before. The loops have no branch, so that they vectorise.
    #[inline(always)]
    pub fn take_last<const N: usize>(self, below: usize, codes: &mut [u32; N]) -> [u8; N] {
        let mut entries = [0; N];
        let lanes = entries.iter_mut().zip(codes);
        match self {
            Self::Word => lanes.for_each(|(entry, code)| {
                // A float's exponent gives the lowest bit's number, which AVX2 cannot count.
                let lowest = *code & code.wrapping_neg();
                let exponent = (lowest.cast_signed() as f32).to_bits() >> 23;
                *entry = exponent.wrapping_sub(127 + word_bit(below, 0)) as u8;
                *code ^= lowest;
            }),
            Self::Bytes => {
                lanes.for_each(|(entry, code)| (*entry, *code) = (*code as u8, *code >> 8))
            }
        }
        entries
    }

    /// Writes the code's last entries, as many as `suffix` holds. Bits of earlier entries are
    /// ignored.
    #[inline]
    pub fn decode(self, bits: u32, suffix: &mut Output<u32>) {
        match self {
            Self::Word => decode_word(bits.into(), 0, suffix),
            Self::Bytes => {
                for (position, byte) in (0..suffix.len()).rev().zip(bits.to_le_bytes()) {
                    suffix.set(position, byte.into());
                }
            }
        }
    }
}
