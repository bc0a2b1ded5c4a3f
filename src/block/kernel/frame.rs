//! Writing the current tree with a few vector instructions.
//!
//! In a word, an entry's depth is the number of 0 bits below its 1 bit, less the number of entries
//! after it. A table gives those counts of 0 bits for all of a window at once. The rest is the same
//! for every tree of a block, and a [`Frame`] holds it.

#![allow(unsafe_code, reason = "unchecked vector stores, which set the speed of `current_tree`")]

use std::sync::atomic::{Ordering, compiler_fence};

use super::shuffles::{Depths, NO_BYTE, Shuffles, VECTOR_LEN, pick};
use crate::block::{Patch, WINDOW};
use crate::output::Output;
use crate::simd::VectorSupport;

/// The most depths that a frame holds.
const HELD: usize = 4 * VECTOR_LEN;

/// Above this many depths, a call to `memcpy` is faster than a loop.
const LONGEST_LOOP: usize = 128;

/// A [`Patch`] laid out for vector instructions, without the part that a step changes. It holds for
/// every tree of one block.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame {
    set: VectorSupport,
    /// The kernel for trees of this size.
    writer: Writer,
    vertices: u32,
    /// The bits of the word that are not in the tape's code.
    bits: u32,
    /// Where the first two pieces go. Each has room for its depths within the tree.
    starts: [usize; 2],
    /// Up to [`HELD`] vertices, these are the whole tree: its last piece, and then the others from
    /// the first. In a longer tree, two cover the window, and the rest is copied from the patch.
    pieces: [Piece; HELD / VECTOR_LEN],
}

/// Writes to `out` the tree that has this word, and returns 0. A C function that ends by returning
/// that value can jump to the writer, and so needs no stack frame.
///
/// # Safety
/// The writer is the frame's own, and `out` has room for its tree. Above [`HELD`] vertices, `kept`
/// points to that many depths.
///
/// On x86-64 a writer is compiled for AVX2. The processor has that, since a frame holds a
/// [`VectorSupport`], which only its detection can make.
type Writer = unsafe extern "C" fn(&Frame, out: *mut u32, kept: *const u32, word: u32) -> i32;

/// The depths that one vector store writes. Each is `fixed` plus, inside the window, the count of 0
/// bits that `indices` picks.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(16))]
struct Piece {
    indices: Depths,
    fixed: Depths,
}

impl Piece {
    #[inline(always)]
    fn new(patch: &Patch<'_>, start: usize) -> Option<Self> {
        let depths: Depths = *patch.depths.get(start..)?.first_chunk()?;
        let mut piece = Self::default();
        for (lane, depth) in depths.into_iter().enumerate() {
            let below = (patch.end as u32).wrapping_sub(start as u32).wrapping_sub(lane as u32 + 1);
            let is_inside = below < patch.len as u32;
            piece.indices[lane] = if is_inside { pick(WINDOW as u32 - 1 - below) } else { NO_BYTE };
            piece.fixed[lane] = if is_inside { patch.deeper.wrapping_sub(below) } else { depth };
        }
        Some(piece)
    }
}

impl Frame {
    /// `code` is the tape's current code. There is no frame for a tree shorter than a vector.
    #[inline(always)]
    pub fn new(set: VectorSupport, patch: &Patch<'_>, code: u32) -> Option<Self> {
        let n = patch.depths.len();
        let held = [n.checked_sub(VECTOR_LEN)?, 0, VECTOR_LEN, 2 * VECTOR_LEN];
        let long = [VECTOR_LEN, 2 * VECTOR_LEN].map(|back| patch.end.saturating_sub(back));
        let (writer, starts): (Writer, &[usize]) = match n.div_ceil(VECTOR_LEN) {
            ..=2 => (write_held::<2>, &held[..2]),
            3 => (write_held::<3>, &held[..3]),
            4 => (write_held::<4>, &held),
            _ if n <= LONGEST_LOOP => (write_long::<true>, &long),
            _ => (write_long::<false>, &long),
        };
        let mut pieces = [Piece::default(); HELD / VECTOR_LEN];
        for (piece, &start) in pieces.iter_mut().zip(starts) {
            *piece = Piece::new(patch, start)?;
            // The fence keeps this a loop. Unrolled, it is compiled lane by lane, and is much slower.
            compiler_fence(Ordering::Release);
        }
        let starts = [starts[0], starts[1]];
        Some(Self { set, writer, vertices: n as u32, bits: patch.word & !code, starts, pieces })
    }

    /// Writes the tree that has this code to the start of `out`, and returns the [`Writer`]'s 0, or
    /// `None` if `out` is too short. `kept` gives the patch's depths. This cannot panic.
    #[inline(always)]
    pub fn write<'a>(
        &self,
        code: u32,
        kept: impl FnOnce() -> &'a [u32],
        out: &mut Output<u32>,
    ) -> Option<i32> {
        let n = self.vertices as usize;
        let out = out.get_mut(..n)?.as_mut_ptr();
        let kept = if n > HELD { kept().get(..n)?.as_ptr() } else { out };
        // SAFETY: both lengths have just been checked, and `self.set` proves that the processor has
        // the writer's instructions.
        Some(unsafe { (self.writer)(self, out, kept, self.bits | code) })
    }

    /// Writes one of the frame's pieces.
    ///
    /// # Safety
    /// `out` has room for a vector.
    #[inline(always)]
    unsafe fn put(&self, zeros: <VectorSupport as Shuffles>::Window, piece: usize, out: *mut u32) {
        let Piece { indices, fixed } = self.pieces[piece];
        // SAFETY: the caller vouches for the room, and `self.set` proves that `widen` can run.
        unsafe { out.cast::<Depths>().write(self.set.widen(zeros, indices, fixed)) }
    }
}

/// The [`Writer`] for a tree of up to [`HELD`] vertices, which is `PIECES` of the frame's pieces.
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
unsafe extern "C" fn write_held<const PIECES: usize>(
    frame: &Frame,
    out: *mut u32,
    _: *const u32,
    word: u32,
) -> i32 {
    let zeros = count_zeros(frame.set, word);
    // SAFETY: `Frame::new` has read a vector of the tree from each of these places. AVX2 is present,
    // as `Writer` explains.
    unsafe {
        for piece in 1..PIECES {
            frame.put(zeros, piece, out.add((piece - 1) * VECTOR_LEN));
        }
        frame.put(zeros, 0, out.add(frame.starts[0]));
    }
    0
}

/// The [`Writer`] for a tree of more than [`HELD`] vertices.
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
unsafe extern "C" fn write_long<const BY_LOOP: bool>(
    frame: &Frame,
    out: *mut u32,
    kept: *const u32,
    word: u32,
) -> i32 {
    let n = frame.vertices as usize;
    // SAFETY: both arrays have n depths, and each vector ends within those. AVX2 is present, as
    // `Writer` explains.
    unsafe {
        if BY_LOOP {
            let last = n - VECTOR_LEN;
            for start in (0..last).step_by(VECTOR_LEN) {
                out.add(start).copy_from_nonoverlapping(kept.add(start), VECTOR_LEN);
                // The fence stops the compiler from turning this loop into a call to `memcpy`.
                compiler_fence(Ordering::Release);
            }
            out.add(last).copy_from_nonoverlapping(kept.add(last), VECTOR_LEN);
        } else {
            out.copy_from_nonoverlapping(kept, n);
        }
        let zeros = count_zeros(frame.set, word);
        frame.put(zeros, 1, out.add(frame.starts[1]));
        frame.put(zeros, 0, out.add(frame.starts[0]));
    }
    0
}

/// Byte 15 − k counts the 0 bits below the word's kth lowest 1 bit.
#[inline(always)]
fn count_zeros<S: Shuffles>(set: S, word: u32) -> S::Window {
    let (mut zeros, mut table) = (set.load(&[0; WINDOW]), &ZEROS.0[..]);
    for byte in word.to_le_bytes() {
        let row = ROW * usize::from(byte);
        zeros = set.add(zeros, table[row..].first_chunk().expect("the table is padded"));
        table = &table[ZEROS.0[row + ROW - 1].into()..];
    }
    zeros
}

const ROW: usize = 2 * WINDOW;

/// The rows are followed by padding, from which the compiler sees that no load can pass the end.
#[repr(align(32))]
struct Zeros([u8; 256 * ROW + 4 * 256]);

/// A row for each byte of a word. Its entry 15 − k counts the 0 bits below the byte's kth lowest 1
/// bit, or all its 0 bits if it has no such bit. Its last entry counts the byte's 1 bits.
///
/// The entries between are 0, so a load that starts one entry later for each 1 bit of the lower
/// bytes skips those bits. Since each depth is at least 1, three bytes have at most twelve 1 bits,
/// and no load reaches the last entry.
static ZEROS: Zeros = {
    let mut table = [0; size_of::<Zeros>()];
    let mut byte = 0;
    while byte < 256 {
        let (mut zeros, mut bit, mut entry) = (0, 0, WINDOW);
        while entry > 0 {
            while bit < 8 && byte >> bit & 1 == 0 {
                (zeros, bit) = (zeros + 1, bit + 1);
            }
            (entry, bit) = (entry - 1, bit + 1);
            table[ROW * byte + entry] = zeros;
        }
        table[ROW * byte + ROW - 1] = byte.count_ones() as u8;
        byte += 1;
    }
    Zeros(table)
};
