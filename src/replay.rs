//! The tuned path: a stepper for the first entries, and a cached block for the rest.

use std::ops::Range;

use crate::blocks::{Cache, MAX_HEIGHT, MAX_RUN};
use crate::error::Result;
use crate::kernel::Kernel;
use crate::stepper::{Direction, Stepper};
use crate::tree::{MAX_WORD_VERTICES, Move, prefix_word, read_suffix};

#[derive(Debug)]
pub(crate) struct Replay {
    /// The cache index of the next tree. The current tree is the one before it.
    next: usize,
    /// The block being replayed. It is empty when the stepper holds the whole tree.
    block: Range<usize>,
    /// Whether the block is a run: only some of the values that the last entry takes.
    in_run: bool,
    /// What to add to the block's packed moves.
    base: Move,
    /// The word bits of the held entries, when there is a block and the tree has a word.
    prefix: u64,
    /// How many entries the stepper holds. Its later ones are stale.
    held: usize,
    stepper: Stepper,
    cache: Cache,
    kernel: Kernel,
}

impl Replay {
    pub fn new(stepper: Stepper, cache_limit: usize, kernel: Kernel) -> Self {
        let (held, cache) = (stepper.current_tree().len(), Cache::new(cache_limit));
        let base = Move::default();
        Self { next: 0, block: 0..0, in_run: false, base, prefix: 0, held, stepper, cache, kernel }
    }

    /// A copy on the same tree, with an empty cache.
    pub fn try_clone(&self) -> Result<Self> {
        let mut stepper = self.stepper.try_clone()?;
        stepper.set_from(self.held, &self.suffix()[..self.vertices() - self.held]);
        Ok(Self::new(stepper, self.cache.limit(), self.kernel))
    }

    pub fn set_cache_limit(&mut self, bytes: usize) {
        self.settle();
        self.cache = Cache::new(bytes);
    }

    #[inline]
    pub fn vertices(&self) -> usize {
        self.stepper.current_tree().len()
    }

    #[inline]
    pub fn has_words(&self) -> bool {
        self.vertices() <= MAX_WORD_VERTICES as usize
    }

    /// The stepper, for its size and fences. Its tree may be stale.
    pub fn stepper(&self) -> &Stepper {
        &self.stepper
    }

    /// Leaves the block, so that the stepper holds the whole current tree.
    #[inline]
    pub fn settle(&mut self) -> &mut Stepper {
        if !self.block.is_empty() {
            let suffix = self.suffix();
            self.stepper.set_from(self.held, &suffix[..self.vertices() - self.held]);
            self.leave_block();
        }
        &mut self.stepper
    }

    /// Writes the current tree, which must be as long as `depths`.
    pub fn write_tree(&self, depths: &mut [u32]) {
        let (held, rest) = depths.split_at_mut(self.held);
        held.copy_from_slice(&self.stepper.current_tree()[..self.held]);
        self.write_suffix(rest);
    }

    /// The current tree's word, which must exist.
    #[inline]
    pub fn word(&self) -> u64 {
        if self.block.is_empty() {
            prefix_word(self.stepper.current_tree(), self.vertices())
        } else {
            self.prefix | u64::from(self.cache.suffixes[self.next - 1])
        }
    }

    /// The next step, if it stays in the block. This cannot panic.
    #[inline(always)]
    pub fn next_in_block(&mut self) -> Option<Move> {
        if self.next == self.block.end {
            return None;
        }
        let step = self.cache.moves.get(self.next)?.widen(self.base);
        self.next += 1;
        Some(step)
    }

    #[inline]
    pub fn next_move(&mut self) -> Option<Move> {
        self.next_in_block().or_else(|| self.step_out(Direction::Forward))
    }

    #[inline]
    pub fn prev_move(&mut self) -> Option<Move> {
        if self.next > self.block.start + 1 {
            self.next -= 1;
            return Some(self.cache.moves[self.next].widen(self.base).inverse());
        }
        self.step_out(Direction::Backward)
    }

    pub fn next_moves(&mut self, out: &mut [Move]) -> usize {
        let copy = |replay: &Self, trees: Range<usize>, out: &mut [Move]| {
            replay.kernel.moves(&replay.cache.moves[trees], replay.base, out);
        };
        self.fill(out, copy, |_, step| step)
    }

    /// The words must exist.
    pub fn next_words(&mut self, out: &mut [u64]) -> usize {
        let copy = |replay: &Self, trees: Range<usize>, out: &mut [u64]| {
            replay.kernel.words(&replay.cache.suffixes[trees], replay.prefix, out);
        };
        self.fill(out, copy, |replay, _| replay.word())
    }

    /// Moves to the next tree that differs within the first `len` entries, and returns where.
    pub fn prune(&mut self, len: usize) -> Option<usize> {
        if len > self.held {
            self.settle();
        }
        Some(self.carry(len, Direction::Forward)?.0)
    }

    /// Fills `out` with `copy` within blocks, and with `single` for the steps between them.
    #[inline(always)]
    fn fill<T>(
        &mut self,
        out: &mut [T],
        copy: impl Fn(&Self, Range<usize>, &mut [T]),
        single: impl Fn(&Self, Move) -> T,
    ) -> usize {
        let mut written = 0;
        while written < out.len() {
            let len = (self.block.end - self.next).min(out.len() - written);
            if len > 0 {
                copy(self, self.next..self.next + len, &mut out[written..written + len]);
                self.next += len;
                written += len;
            } else if let Some(step) = self.step_out(Direction::Forward) {
                out[written] = single(self, step);
                written += 1;
            } else {
                break;
            }
        }
        written
    }

    /// Steps off either end of the block.
    #[inline(never)]
    fn step_out(&mut self, direction: Direction) -> Option<Move> {
        if self.in_run {
            self.settle();
        }
        Some(self.carry(self.held, direction)?.1)
    }

    /// Turns one of the first `len` wheels, then enters the largest block below it.
    #[inline]
    fn carry(&mut self, len: usize, direction: Direction) -> Option<(usize, Move)> {
        let (position, step) = self.stepper.turn(len, direction)?;
        self.leave_block();
        let n = self.vertices();
        for held in position + 1..n {
            if !self.stepper.is_fenced(held)
                && let Some(block) = self.cache.block(self.stepper.parent(held), n - held)
            {
                self.enter_block(held, block, 0);
                if direction == Direction::Backward {
                    self.next = self.block.end;
                }
                break;
            }
            self.stepper.restart(held, direction);
        }
        // Runs serve trees too deep for blocks, and so carry no words.
        if position == n - 1 && direction == Direction::Forward && !self.has_words() {
            self.try_run(step.to_depth);
        }
        Some((position, step))
    }

    /// Enters the run that starts at the current tree, which ends in `entry`, if there is one.
    #[inline]
    fn try_run(&mut self, entry: u32) {
        let held = self.vertices() - 1;
        let children = self.stepper.parent(held).children;
        let steps = children.run_after(entry).min(MAX_RUN as u32);
        if steps > 0
            && !self.stepper.is_fenced(held)
            && let Some(run) = self.cache.run(children.rising, steps as usize)
        {
            self.enter_block(held, run, if children.rising { entry } else { entry - steps });
            self.in_run = true;
        }
    }

    #[inline]
    fn enter_block(&mut self, held: usize, block: Range<usize>, depth: u32) {
        let n = self.vertices();
        let position = (n - 1).wrapping_sub(MAX_HEIGHT) as u32;
        self.base = Move::new(position, position, depth, depth);
        if self.has_words() {
            self.prefix = prefix_word(&self.stepper.current_tree()[..held], n);
        }
        (self.next, self.block, self.held) = (block.start + 1, block, held);
    }

    #[inline]
    fn leave_block(&mut self) {
        (self.next, self.block, self.held) = (0, 0..0, self.vertices());
        self.in_run = false;
    }

    /// Writes the entries that the stepper does not hold.
    #[inline]
    fn write_suffix(&self, suffix: &mut [u32]) {
        if self.in_run {
            suffix[0] = self.cache.moves[self.next - 1].widen(self.base).to_depth;
        } else if !self.block.is_empty() {
            read_suffix(self.cache.suffixes[self.next - 1], suffix);
        }
    }

    /// The entries that the stepper does not hold, padded.
    #[inline]
    fn suffix(&self) -> [u32; MAX_HEIGHT] {
        let mut suffix = [0; MAX_HEIGHT];
        self.write_suffix(&mut suffix[..self.vertices() - self.held]);
        suffix
    }
}
