//! Lending blocks.

use std::mem::MaybeUninit;
use std::ptr;

use super::boundary::{ok_or_end, put_or_end};
use super::generator::{change, treegray_generator};
use super::status::treegray_status;
use crate::block::NarrowMove;
use crate::{Block, Move};

/// One or more consecutive trees, lent by treegray_next_block.
///
/// The arrays belong to the generator. They are read-only, and valid until the next call on it.
/// How the listing is cut into blocks may differ between two calls and between releases. So may the
/// way that a block divides each value between base and item, except as said here and at
/// `word_shift`.
///
/// From treegray_new_binary, a block varies one part of the bracketing, and nothing else. Each of
/// its `words` is the word of that part alone, and so all have one number p of 1 bits. `word_base`
/// is the rest of the tree's word, and has 0 in the 2p bits from `word_shift` up. A block of one
/// tree may give the last operand as its part, with p and `word_shift` both 0.
#[repr(C)]
pub struct treegray_block {
    /// The number of trees, at least 1.
    count: usize,
    /// The move that leads to the first tree.
    entry: Move,
    /// The `count` - 1 moves that lead to the later trees. Never NULL.
    moves: *const NarrowMove,
    /// What to add to their `from` and `to`, modulo 2^32.
    position_base: u32,
    /// What to add to their `from_depth` and `to_depth`, modulo 2^32.
    depth_base: u32,
    /// `count` items: tree i has the word word_base + ((uint64_t)words[i] << word_shift).
    /// NULL above 33 vertices.
    words: *const u32,
    /// See `words`.
    word_base: u64,
    /// See `words`. Less than 64. It is always 0 for a generator from treegray_new, whose loops are
    /// faster without the shift.
    word_shift: u32,
}

impl From<Block<'_>> for treegray_block {
    #[inline]
    fn from(block: Block<'_>) -> Self {
        // C may do no arithmetic on the dangling pointer of an empty slice.
        static NO_MOVE: NarrowMove = NarrowMove { from: 0, to: 0, from_depth: 0, to_depth: 0 };
        Self {
            count: block.count(),
            entry: block.move_in,
            moves: if block.moves.is_empty() { &NO_MOVE } else { block.moves.as_ptr() },
            position_base: block.base.to,
            depth_base: block.base.to_depth,
            words: block.codes.map_or(ptr::null(), <[u32]>::as_ptr),
            word_base: block.bits,
            word_shift: block.shift,
        }
    }
}

/// Steps over one or more trees, and lends them without copying. The generator then stands on the
/// last of them. On the last tree, returns END. O(1) on average.
///
/// The cursor in treegray_inline.h turns blocks into single moves.
#[unsafe(no_mangle)]
pub extern "C" fn treegray_next_block(
    g: Option<&mut treegray_generator>,
    out: Option<&mut MaybeUninit<treegray_block>>,
) -> treegray_status {
    change(g, |g| put_or_end(out, || Ok(g.next_block().map(treegray_block::from))))
}

/// Steps back by `steps` trees, as when giving back the unread end of a block. If fewer trees are
/// behind the generator, returns END. O(1) within the block just lent, and otherwise O(steps).
#[unsafe(no_mangle)]
pub extern "C" fn treegray_rewind(
    g: Option<&mut treegray_generator>,
    steps: usize,
) -> treegray_status {
    change(g, |g| Ok(ok_or_end(g.rewind(steps))))
}
