//! The part of `treegray.h` that the model drives.

#![allow(unsafe_code, reason = "this is the caller's side of the C boundary")]

use std::ffi::{CStr, CString, c_char, c_void};
use std::ptr::null_mut;

use treegray::{BigUint, Bounds, Encoding, Move, Relink, Tracker};

pub const OK: i32 = 0;
pub const END: i32 = 1;
pub const NO_WORD: i32 = -4;
pub const OVERFLOW: i32 = -5;
pub const RANK: i32 = -8;
pub const OUTSIDE_RANGE: i32 = -10;
pub const RANGE: i32 = -11;
pub const SHARD: i32 = -12;
pub const PREFIX: i32 = -13;
pub const HEIGHT: i32 = -23;
pub const DEGREE: i32 = -24;
pub const NO_PRUNE: i32 = -27;
pub const NO_COLUMNS: i32 = -29;

type G = *mut c_void;

#[derive(Default)]
#[repr(C)]
struct Block {
    count: usize,
    entry: Move,
    moves: *const [u8; 4],
    position_base: u32,
    depth_base: u32,
    words: *const u32,
    word_base: u64,
    word_shift: u32,
}

unsafe extern "C" {
    fn treegray_new(vertices: u32, out: *mut G) -> i32;
    fn treegray_new_bounded(vertices: u32, height: u32, degree: u32, out: *mut G) -> i32;
    fn treegray_new_binary(operands: u32, height: u32, out: *mut G) -> i32;
    fn treegray_clone(g: G, out: *mut G) -> i32;
    fn treegray_free(g: G);
    fn treegray_set_cache_limit(g: G, bytes: usize) -> i32;
    fn treegray_current_tree(g: G, depths: *mut u32, capacity: usize) -> i32;
    fn treegray_current_word(g: G, out: *mut u64) -> i32;
    fn treegray_next_move(g: G, out: *mut Move) -> i32;
    fn treegray_prev_move(g: G, out: *mut Move) -> i32;
    fn treegray_next_moves(g: G, out: *mut Move, capacity: usize, written: *mut usize) -> i32;
    fn treegray_next_words(g: G, out: *mut u64, capacity: usize, written: *mut usize) -> i32;
    fn treegray_next_trees(g: G, out: *mut u32, capacity: usize, written: *mut usize) -> i32;
    fn treegray_prev_moves(g: G, out: *mut Move, capacity: usize, written: *mut usize) -> i32;
    fn treegray_prev_words(g: G, out: *mut u64, capacity: usize, written: *mut usize) -> i32;
    fn treegray_prev_trees(g: G, out: *mut u32, capacity: usize, written: *mut usize) -> i32;
    fn treegray_next_columns(
        g: G,
        e: i32,
        current: u32,
        out: *mut u8,
        capacity: usize,
        stride: usize,
        written: *mut usize,
    ) -> i32;
    fn treegray_prev_columns(
        g: G,
        e: i32,
        current: u32,
        out: *mut u8,
        capacity: usize,
        stride: usize,
        written: *mut usize,
    ) -> i32;
    fn treegray_tracker_restore(parents: *const u32, ids: *const u32, n: usize, out: *mut G)
    -> i32;
    fn treegray_tracker_free(t: G);
    fn treegray_tracker_build(t: G, out: *mut Relink, capacity: usize, written: *mut usize) -> i32;
    fn treegray_tracker_catch_up(
        t: G,
        g: G,
        out: *mut Relink,
        capacity: usize,
        written: *mut usize,
    ) -> i32;
    fn treegray_next_relinks(
        g: G,
        t: G,
        out: *mut Relink,
        capacity: usize,
        written: *mut usize,
    ) -> i32;
    fn treegray_next_block(g: G, out: *mut Block) -> i32;
    fn treegray_peek_block(g: G, step: u32, out: *mut Block) -> i32;
    fn treegray_clock(g: G, out: *mut *mut u64) -> i32;
    fn treegray_jump_since(g: G, time: u64, out: *mut i32) -> i32;
    fn treegray_take_jump(g: G, out: *mut i32) -> i32;
    fn treegray_succeed(g: G, time: u64) -> i32;
    fn treegray_rewind(g: G, steps: usize) -> i32;
    fn treegray_has_trees(g: G) -> i32;
    fn treegray_rank(g: G, out: *mut u64) -> i32;
    fn treegray_rank_decimal(g: G, text: *mut c_char, capacity: usize) -> i32;
    fn treegray_seek(g: G, rank: u64) -> i32;
    fn treegray_seek_decimal(g: G, rank: *const c_char) -> i32;
    fn treegray_seek_tree(g: G, depths: *const u32, vertices: usize) -> i32;
    fn treegray_seek_first(g: G) -> i32;
    fn treegray_seek_last(g: G) -> i32;
    fn treegray_seek_random(g: G, seed: u64) -> i32;
    fn treegray_prune(g: G, length: u32, changed: *mut u32) -> i32;
    fn treegray_set_range(g: G, start: u64, end: u64) -> i32;
    fn treegray_set_range_decimal(g: G, start: *const c_char, end: *const c_char) -> i32;
    fn treegray_set_shard(g: G, index: u64, shards: u64) -> i32;
    fn treegray_clear_range(g: G) -> i32;
}

/// Makes a C call.
macro_rules! c {
    ($call:expr) => {
        // SAFETY: each use passes a live handle, and buffers with their true lengths.
        unsafe { $call }
    };
}

/// The value that a call writes, or its status if that is not OK.
fn output<T: Default>(call: impl FnOnce(&mut T) -> i32) -> Result<T, i32> {
    let mut out = T::default();
    match call(&mut out) {
        OK => Ok(out),
        status => Err(status),
    }
}

/// The items that a batch call writes, each `width` long.
fn batch<T: Clone + Default>(
    capacity: usize,
    width: usize,
    call: impl FnOnce(&mut [T], &mut usize) -> i32,
) -> Result<Vec<T>, i32> {
    let mut out = vec![T::default(); capacity];
    let written = output(|written| call(&mut out, written))?;
    out.truncate(written * width);
    Ok(out)
}

fn decimal(number: &BigUint) -> CString {
    CString::new(number.to_string()).unwrap()
}

pub struct Handle {
    g: G,
    n: usize,
}

impl Handle {
    pub fn new(vertices: u32, bounds: Option<Bounds>) -> Self {
        let mut g = null_mut();
        let status = match bounds {
            Some(Bounds::Ordered { max_height, max_degree }) => {
                c!(treegray_new_bounded(vertices, max_height, max_degree, &mut g))
            }
            Some(Bounds::Binary { max_height }) => {
                c!(treegray_new_binary(vertices, max_height, &mut g))
            }
            _ => c!(treegray_new(vertices, &mut g)),
        };
        assert_eq!(status, OK);
        Self { g, n: vertices as usize }
    }

    pub fn set_cache_limit(&mut self, bytes: usize) {
        assert_eq!(c!(treegray_set_cache_limit(self.g, bytes)), OK);
    }

    pub fn tree(&self) -> Vec<u32> {
        let mut depths = vec![u32::MAX; self.n];
        assert_eq!(c!(treegray_current_tree(self.g, depths.as_mut_ptr(), self.n)), OK);
        depths
    }

    pub fn word(&self) -> Result<u64, i32> {
        output(|out| c!(treegray_current_word(self.g, out)))
    }

    pub fn step(&mut self, forward: bool) -> Result<Move, i32> {
        let call = if forward { treegray_next_move } else { treegray_prev_move };
        output(|out| c!(call(self.g, out)))
    }

    pub fn moves(&mut self, forward: bool, most: usize) -> Result<Vec<Move>, i32> {
        let call = if forward { treegray_next_moves } else { treegray_prev_moves };
        batch(most, 1, |out, len| c!(call(self.g, out.as_mut_ptr(), out.len(), len)))
    }

    /// The relinks of a copy of `tracker`.
    pub fn relinks(&mut self, tracker: &Tracker, most: usize) -> Result<Vec<Relink>, i32> {
        let t = copy_of(tracker);
        let relinks = batch(most, 1, |out, len| {
            c!(treegray_next_relinks(self.g, t, out.as_mut_ptr(), out.len(), len))
        });
        c!(treegray_tracker_free(t));
        relinks
    }

    /// The edits with which a copy of `tracker` catches up, and those that then build its tree.
    pub fn edits(&self, tracker: &Tracker) -> [Vec<Relink>; 2] {
        let (t, mut edits) =
            (copy_of(tracker), [2, 1].map(|x| vec![Relink::default(); x * self.n]));
        let [jump, build] = edits.each_mut().map(|out| out.as_mut_ptr());
        let lengths = [
            output(|len| c!(treegray_tracker_catch_up(t, self.g, jump, 2 * self.n, len))),
            output(|len| c!(treegray_tracker_build(t, build, self.n, len))),
        ];
        c!(treegray_tracker_free(t));
        edits.iter_mut().zip(lengths).for_each(|(out, len)| out.truncate(len.unwrap()));
        edits
    }

    pub fn words(&mut self, forward: bool, most: usize) -> Result<Vec<u64>, i32> {
        let call = if forward { treegray_next_words } else { treegray_prev_words };
        batch(most, 1, |out, len| c!(call(self.g, out.as_mut_ptr(), out.len(), len)))
    }

    pub fn trees(&mut self, forward: bool, most: usize) -> Result<Vec<u32>, i32> {
        let call = if forward { treegray_next_trees } else { treegray_prev_trees };
        batch(most * self.n, self.n, |out, len| c!(call(self.g, out.as_mut_ptr(), out.len(), len)))
    }

    /// The trees of some columns, end to end.
    pub fn columns(
        &mut self,
        forward: bool,
        encoding: usize,
        with_current: bool,
        stride: usize,
    ) -> Result<Vec<u32>, i32> {
        let call = if forward { treegray_next_columns } else { treegray_prev_columns };
        let mut out = vec![0; stride * Encoding::ALL[encoding].length(self.n as u32).unwrap()];
        let (e, current) = (encoding as i32, with_current.into());
        let len =
            output(|len| c!(call(self.g, e, current, out.as_mut_ptr(), out.len(), stride, len)))?;
        Ok((0..len).flat_map(|t| out.chunks(stride).map(move |column| column[t].into())).collect())
    }

    pub fn block(&mut self) -> Result<Vec<(Move, Option<u64>)>, i32> {
        output(|out| c!(treegray_next_block(self.g, out))).map(Self::copy)
    }

    pub fn peek_block(&mut self, step: bool) -> Result<Vec<(Move, Option<u64>)>, i32> {
        output(|out| c!(treegray_peek_block(self.g, step.into(), out))).map(Self::copy)
    }

    fn clock_address(&self) -> *mut u64 {
        output(|out| c!(treegray_clock(self.g, out))).unwrap()
    }

    pub fn clock(&self) -> u64 {
        c!(*self.clock_address())
    }

    pub fn tick(&mut self) {
        c!(*self.clock_address() += 1);
    }

    pub fn jump_since(&self, time: u64) -> i32 {
        output(|out| c!(treegray_jump_since(self.g, time, out))).unwrap()
    }

    pub fn take_jump(&mut self) -> i32 {
        output(|out| c!(treegray_take_jump(self.g, out))).unwrap()
    }

    pub fn succeed(&mut self, time: u64) {
        assert_eq!(c!(treegray_succeed(self.g, time)), OK);
    }

    /// Each tree's move, and its word if it has one.
    fn copy(block: Block) -> Vec<(Move, Option<u64>)> {
        let widen = |narrow: [u8; 4]| {
            let [from, to] = [0, 1].map(|i| block.position_base.wrapping_add(narrow[i].into()));
            let [from_depth, to_depth] =
                [2, 3].map(|i| block.depth_base.wrapping_add(narrow[i].into()));
            Move { from, to, from_depth, to_depth }
        };
        let tree = |i: usize| {
            let step = if i == 0 { block.entry } else { widen(c!(*block.moves.add(i - 1))) };
            let item = (!block.words.is_null()).then(|| u64::from(c!(*block.words.add(i))));
            (step, item.map(|item| block.word_base + (item << block.word_shift)))
        };
        (0..block.count).map(tree).collect()
    }

    pub fn rewind(&mut self, steps: usize) -> i32 {
        c!(treegray_rewind(self.g, steps))
    }

    pub fn has_trees(&self) -> i32 {
        c!(treegray_has_trees(self.g))
    }

    pub fn small_rank(&self) -> Result<u64, i32> {
        output(|out| c!(treegray_rank(self.g, out)))
    }

    pub fn rank(&self) -> BigUint {
        let mut text = vec![0u8; treegray::decimal_capacity(self.n as u32).unwrap()];
        assert_eq!(c!(treegray_rank_decimal(self.g, text.as_mut_ptr().cast(), text.len())), OK);
        CStr::from_bytes_until_nul(&text).unwrap().to_str().unwrap().parse().unwrap()
    }

    /// Half of the ranks that fit go through the 64-bit call.
    pub fn seek(&mut self, rank: &BigUint) -> i32 {
        match u64::try_from(rank) {
            Ok(rank) if rank % 2 == 0 => c!(treegray_seek(self.g, rank)),
            _ => c!(treegray_seek_decimal(self.g, decimal(rank).as_ptr())),
        }
    }

    pub fn seek_tree(&mut self, depths: &[u32]) -> i32 {
        c!(treegray_seek_tree(self.g, depths.as_ptr(), depths.len()))
    }

    pub fn seek_end(&mut self, last: bool) -> i32 {
        let call = if last { treegray_seek_last } else { treegray_seek_first };
        c!(call(self.g))
    }

    pub fn seek_random(&mut self, seed: u64) -> i32 {
        c!(treegray_seek_random(self.g, seed))
    }

    pub fn prune(&mut self, length: u32) -> Result<u32, i32> {
        output(|out| c!(treegray_prune(self.g, length, out)))
    }

    pub fn set_range(&mut self, start: &BigUint, end: &BigUint) -> i32 {
        match (u64::try_from(start), u64::try_from(end)) {
            (Ok(start), Ok(end)) if end % 2 == 0 => c!(treegray_set_range(self.g, start, end)),
            _ => c!(treegray_set_range_decimal(
                self.g,
                decimal(start).as_ptr(),
                decimal(end).as_ptr()
            )),
        }
    }

    pub fn set_shard(&mut self, index: u64, shards: u64) -> i32 {
        c!(treegray_set_shard(self.g, index, shards))
    }

    pub fn clear_range(&mut self) {
        assert_eq!(c!(treegray_clear_range(self.g)), OK);
    }
}

impl Clone for Handle {
    fn clone(&self) -> Self {
        let mut g = null_mut();
        assert_eq!(c!(treegray_clone(self.g, &mut g)), OK);
        Self { g, n: self.n }
    }
}

impl Drop for Handle {
    fn drop(&mut self) {
        c!(treegray_free(self.g));
    }
}

/// A C tracker with the same tree and ids.
fn copy_of(tracker: &Tracker) -> G {
    let (parents, ids) = (tracker.parents(), tracker.preorder());
    output(|out| c!(treegray_tracker_restore(parents.as_ptr(), ids.as_ptr(), ids.len(), out)))
        .unwrap()
}
