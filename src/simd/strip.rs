//! Writing the same cells of many columns, a whole [`Lanes`] at a time.
//!
//! A run is only a few stores long, so the work round each column costs as much as its stores. That
//! work is done once here for all the columns.

#![allow(unsafe_code, reason = "bounds checks on each store made columns an eighth slower")]

use super::Kernel;
use super::lanes::{LANES, Lanes};
use crate::output::Output;

/// The cells of every column that one run of trees fills. Unless `FORWARD`, copies are reversed.
pub(crate) struct Strip<'a, const FORWARD: bool> {
    /// From the run's first cell in the first column on.
    out: &'a mut Output<u8>,
    stride: usize,
    /// The number of trees, and of cells that are written in each column.
    count: usize,
    len: usize,
    /// Where the second store starts. From there on they are aligned, but for the last.
    second: usize,
}

impl<'a, const FORWARD: bool> Strip<'a, FORWARD> {
    /// The strip of `count` cells. It takes up to `free` cells if that makes its last store a whole and
    /// aligned one; later runs overwrite the excess.
    #[inline(always)]
    pub fn new(out: &'a mut Output<u8>, stride: usize, count: usize, free: usize) -> Self {
        let second = LANES - out.as_mut_ptr().addr() % LANES;
        let rounded = second + count.saturating_sub(second).next_multiple_of(LANES);
        // Backwards, the excess would have to come from before the source.
        let len = if FORWARD && count > LANES { rounded } else { count.max(LANES) };
        Self { out, stride, count, len: len.min(free), second }
    }

    #[inline(always)]
    pub fn fill(&mut self, column: usize, value: Lanes) {
        self.write(
            column,
            #[inline(always)]
            |_| value,
        );
    }

    /// Writes the run's bytes of `source`, with their offsets added. `source` must hold [`LANES`]
    /// bytes more than the run.
    #[inline(always)]
    pub fn copy(&mut self, column: usize, source: &[u8], offsets: Offsets<'_>) {
        let (source, count) = (&source[..self.len.max(LANES)], self.count);
        self.write(
            column,
            #[inline(always)]
            |at| {
                offsets.add(if FORWARD {
                    // SAFETY: `write` passes 0 or at most `len` - `LANES`, so this lies within `source`.
                    Lanes(unsafe { source.as_ptr().add(at).cast::<[u8; LANES]>().read() })
                } else {
                    let mut lanes = Lanes::load(&source[count.saturating_sub(at + LANES)..]);
                    if count >= LANES {
                        lanes.0.reverse()
                    } else {
                        lanes.0[..count].reverse()
                    }
                    lanes
                })
            },
        );
    }

    /// `values(at)` gives the cells from `at` on.
    #[inline(always)]
    fn write(&mut self, column: usize, values: impl Fn(usize) -> Lanes) {
        let out = &mut self.out[column * self.stride..][..self.len];
        let Some(last) = self.len.checked_sub(LANES) else { return write_few(out, values(0)) };
        let out = out.as_mut_ptr();
        let mut at = self.second;
        // SAFETY: no store starts after `last`, so each ends within the column's `len` cells.
        unsafe {
            out.cast::<[u8; LANES]>().write(values(0).0);
            while at < last {
                out.add(at).cast::<[u8; LANES]>().write(values(at).0);
                at += LANES;
            }
            if last > 0 {
                out.add(last).cast::<[u8; LANES]>().write(values(last).0);
            }
        }
    }
}

#[cold]
#[inline(never)]
fn write_few(out: &mut Output<u8>, values: Lanes) {
    out.copy_from_slice(&values.0[..out.len()]);
}

/// Says that a table's entry e takes its offset from number `e >> shift` of `len` offsets.
#[derive(Clone, Copy)]
pub(crate) struct Choice {
    pub shift: u32,
    pub len: usize,
}

/// What turns a table's entries into the true ones.
#[derive(Clone, Copy)]
pub(crate) struct Offsets<'a> {
    pub kernel: Kernel,
    /// The offset of every entry, unless there is a `choice` among `several`.
    pub one: u8,
    pub choice: Option<Choice>,
    pub several: &'a [u8; 256],
}

impl Offsets<'_> {
    #[inline(always)]
    fn add(self, entries: Lanes) -> Lanes {
        let Some(Choice { shift, len }) = self.choice else {
            return entries + Lanes::all(self.one.into());
        };
        let (numbers, few) = (entries.shifted_right(shift), &self.several.as_chunks().0[0]);
        entries
            + match self.kernel.look_up(few, numbers) {
                Some(offsets) if len <= few.len() => offsets,
                _ => numbers.look_up(&self.several[..len]),
            }
    }
}
