//! Many steps at once: copied into the caller's buffer, or lent.

use std::ops::Range;

use super::Generator;
use crate::block::Block;
use crate::error::{Error, Result};
use crate::output::Output;
use crate::tree::Direction::{self, Backward, Forward};
use crate::tree::Move;

impl Generator {
    /// Steps until `out` is full or the listing ends, and returns how many moves it wrote.
    /// So 0 means that no step was left.
    ///
    /// # Errors
    /// [`Error::Buffer`] if `out` is empty.
    pub fn next_moves(&mut self, out: &mut [Move]) -> Result<usize> {
        self.fill_moves(Forward, Output::of(out))
    }

    /// Like [`next_moves`](Self::next_moves), but writes the word of each tree reached.
    ///
    /// # Errors
    /// [`Error::NoWord`] above 33 vertices, and [`Error::Buffer`] if `out` is empty.
    pub fn next_words(&mut self, out: &mut [u64]) -> Result<usize> {
        self.fill_words(Forward, Output::of(out))
    }

    /// Like [`next_moves`](Self::next_moves), but writes the n depths of each tree reached, end
    /// to end, and returns the number of trees. O(n) a tree.
    ///
    /// # Errors
    /// [`Error::Buffer`] if `out` is shorter than one tree.
    pub fn next_trees(&mut self, out: &mut [u32]) -> Result<usize> {
        self.fill_trees(Forward, Output::of(out))
    }

    /// Like [`next_moves`](Self::next_moves), backwards.
    ///
    /// # Errors
    /// [`Error::Buffer`] if `out` is empty.
    pub fn prev_moves(&mut self, out: &mut [Move]) -> Result<usize> {
        self.fill_moves(Backward, Output::of(out))
    }

    /// Like [`next_words`](Self::next_words), backwards.
    ///
    /// # Errors
    /// [`Error::NoWord`] above 33 vertices, and [`Error::Buffer`] if `out` is empty.
    pub fn prev_words(&mut self, out: &mut [u64]) -> Result<usize> {
        self.fill_words(Backward, Output::of(out))
    }

    /// Like [`next_trees`](Self::next_trees), backwards.
    ///
    /// # Errors
    /// [`Error::Buffer`] if `out` is shorter than one tree.
    pub fn prev_trees(&mut self, out: &mut [u32]) -> Result<usize> {
        self.fill_trees(Backward, Output::of(out))
    }

    /// Steps over one or more trees, and lends them. On the last tree, returns `None`.
    ///
    /// ```
    /// let mut generator = treegray::Generator::new(4)?;
    /// let mut sum = generator.current_word()?;
    /// while let Some(block) = generator.next_block() {
    ///     sum += block.words().expect("at most 33 vertices").sum::<u64>();
    /// }
    /// assert_eq!(sum, 42 + 44 + 52 + 56 + 50);
    /// # Ok::<(), treegray::Error>(())
    /// ```
    #[inline]
    pub fn next_block(&mut self) -> Option<Block<'_>> {
        let move_in = self.enter_block()?;
        let later = self.tape.pass(Forward, usize::MAX);
        Some(self.block(move_in, later))
    }

    /// Lends the current tree, or with `step` the next, and the rest of its block. It stays on the
    /// first of them, and each tick of the clock takes it to the next.
    #[inline]
    pub(crate) fn peek_block(&mut self, step: bool) -> Option<Block<'_>> {
        let move_in = if step { self.enter_block()? } else { (!self.empty).then(Move::default)? };
        Some(self.block(move_in, self.tape.next()..self.tape.block().end))
    }

    /// The step to the first tree of a block that is about to be lent.
    #[inline(always)]
    fn enter_block(&mut self) -> Option<Move> {
        let Some(step) = self.tape.step(Forward) else { return self.cross::<false>(Forward) };
        Some(step)
    }

    /// The block of the current tree, which `move_in` leads to, and of the `later` trees of the
    /// store.
    ///
    /// `Loan` keeps this block's slices as `'static` while it holds the generator. That is sound
    /// only because each slice is static or lies in the store's heap buffers, never in the
    /// generator itself: moving the generator must not move them.
    #[inline]
    fn block(&self, move_in: Move, later: Range<usize>) -> Block<'_> {
        let (tape, has_words) = (&self.tape, self.has_words());
        let (codes, bits, shift) = if tape.is_loaded() {
            (&tape.store.codes[later.start - 1..later.end], tape.bits, tape.shift)
        } else {
            (&[0][..], if has_words { self.word() } else { 0 }, 0)
        };
        let (moves, codes) = (&tape.store.moves[later], has_words.then_some(codes));
        Block { move_in, moves, base: tape.base, codes, bits, shift }
    }

    /// Steps back by `steps` trees. If fewer are behind it, stays put and returns false.
    /// O(1) within the block just lent, and otherwise O(steps).
    pub fn rewind(&mut self, steps: usize) -> bool {
        let taken = self.skip(Backward, steps);
        if taken < steps {
            self.skip(Forward, taken);
        }
        taken == steps
    }

    #[inline(always)]
    fn skip(&mut self, direction: Direction, steps: usize) -> usize {
        self.play(direction, steps, &mut (), |_, _, _, _| (), |_, _, _, _| ())
    }

    #[inline(always)]
    pub(crate) fn fill_moves(
        &mut self,
        direction: Direction,
        out: &mut Output<Move>,
    ) -> Result<usize> {
        let run = |this: &mut Self, moves, slots, out: &mut Output<Move>| {
            let tape = &this.tape;
            this.kernel.moves(direction, &tape.store.moves[moves], tape.base, &mut out[slots]);
        };
        let rows = at_least_one(out.len())?;
        Ok(self.play(direction, rows, out, run, |_, step, slot, out| out.set(slot, step)))
    }

    #[inline(always)]
    pub(crate) fn fill_words(
        &mut self,
        direction: Direction,
        out: &mut Output<u64>,
    ) -> Result<usize> {
        self.check_words()?;
        let run = |this: &mut Self, moves: Range<usize>, slots, out: &mut Output<u64>| {
            let (tape, back) = (&this.tape, usize::from(direction == Backward));
            let codes = &tape.store.codes[moves.start - back..moves.end - back];
            this.kernel.words(direction, codes, tape.bits, tape.shift, &mut out[slots]);
        };
        let single = |this: &mut Self, _, slot: usize, out: &mut Output<u64>| {
            out.set(slot, this.word());
        };
        Ok(self.play(direction, at_least_one(out.len())?, out, run, single))
    }

    pub(crate) fn fill_trees(
        &mut self,
        direction: Direction,
        out: &mut Output<u32>,
    ) -> Result<usize> {
        let n = self.row.len();
        let rows = at_least_one(out.len() / n)?;
        self.order.write_tree(&self.tape, Output::of(&mut self.row));
        let run = |this: &mut Self, moves, slots: Range<usize>, out: &mut Output<u32>| {
            let (tape, out) = (&this.tape, &mut out[slots.start * n..slots.end * n]);
            this.kernel.trees(direction, &tape.store.moves[moves], tape.base, &mut this.row, out);
        };
        let single = |this: &mut Self, step: Move, slot: usize, out: &mut Output<u32>| {
            step.apply(&mut this.row);
            out[slot * n..][..n].copy_from_slice(&this.row);
        };
        Ok(self.play(direction, rows, out, run, single))
    }

    /// Takes up to `most` steps, and returns how many. `run` is given each stretch of steps within
    /// a block, as its indices in the store and in the batch. `single` is given each step between
    /// blocks, and its index in the batch.
    #[inline(always)]
    pub(super) fn play<Out: ?Sized>(
        &mut self,
        direction: Direction,
        most: usize,
        out: &mut Out,
        run: impl Fn(&mut Self, Range<usize>, Range<usize>, &mut Out),
        single: impl Fn(&mut Self, Move, usize, &mut Out),
    ) -> usize {
        let mut taken = 0;
        loop {
            let moves = self.tape.pass(direction, most - taken);
            let slots = taken..taken + (moves.end - moves.start);
            taken = slots.end;
            if !slots.is_empty() {
                run(self, moves, slots, out);
            }
            if taken == most {
                return taken;
            }
            let Some(step) = self.cross::<false>(direction) else { return taken };
            single(self, step, taken, out);
            taken += 1;
        }
    }
}

pub(super) fn at_least_one(rows: usize) -> Result<usize> {
    (rows > 0).then_some(rows).ok_or(Error::Buffer)
}
