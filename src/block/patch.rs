//! The current tree as an array and a correction, so that reading it is little more than a copy.

use crate::output::Output;
use crate::tree::decode_word;

/// The current tree is `depths`, except for the `len` entries that end at `end`. Those are the last
/// `len` depths of `word`, each plus `deeper`.
///
/// A step within a block changes only `word`, which the tape holds. So such a step writes no depth.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Patch<'a> {
    pub depths: &'a [u32],
    pub end: usize,
    /// At most [`WINDOW`](super::WINDOW).
    pub len: usize,
    pub word: u32,
    pub deeper: u32,
}

impl<'a> Patch<'a> {
    /// A tree that needs no correction.
    #[inline(always)]
    pub fn none(depths: &'a [u32]) -> Self {
        Self { depths, end: 0, len: 0, word: 0, deeper: 0 }
    }

    /// Turns a copy of `depths` into the current tree.
    #[inline(always)]
    pub fn apply(&self, copy: &mut Output<u32>) {
        decode_word(self.word.into(), self.deeper, &mut copy[self.end - self.len..self.end]);
    }
}

/// The depths in one vector.
pub(super) const LANES: usize = 8;

/// A [`Patch`] laid out for vector instructions, without the part that a step changes. It holds for
/// every tree of one block.
///
/// Two vectors cover the window. Each lane is its base plus, inside the window, the number of 0 bits
/// below that entry's 1 bit in the word.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
pub(crate) struct Frame {
    /// Where each vector goes in the tree. The first is never after the second.
    pub(super) starts: [usize; 2],
    pub(super) bases: [[u32; LANES]; 2],
    /// Byte shuffles that pick each lane's count of 0 bits, or give 0 outside the window.
    pub(super) shuffles: [[u32; LANES]; 2],
    /// The bits of the word that are not in the tape's code.
    pub(super) bits: u32,
}

impl Frame {
    /// `code` is the tape's current code. There is no frame for a tree shorter than a vector.
    #[inline(always)]
    pub fn new(patch: &Patch<'_>, code: u32) -> Option<Self> {
        let starts = [2 * LANES, LANES].map(|back| patch.end.saturating_sub(back));
        let (mut bases, mut shuffles) = ([[0; LANES]; 2], [[0; LANES]; 2]);
        for (half, start) in starts.into_iter().enumerate() {
            let depths = patch.depths.get(start..start + LANES)?;
            for (lane, &depth) in depths.iter().enumerate() {
                let below = ((patch.end - start) as u32).wrapping_sub(lane as u32 + 1);
                (bases[half][lane], shuffles[half][lane]) = match below < patch.len as u32 {
                    true => (patch.deeper.wrapping_sub(below), 0x8080_800f - below),
                    false => (depth, 0x8080_8080),
                };
            }
        }
        Some(Self { starts, bases, shuffles, bits: patch.word & !code })
    }
}
