//! The tuned path: a stepper holds the tree's first entries, and the cache replays the rest.

use std::ops::Range;

use super::cache::{Cache, Code, MAX_HEIGHT, MAX_RUN};
use super::stepper::Stepper;
use crate::block::Kernel;
use crate::error::Result;
use crate::tree::{Direction, MAX_WORD_VERTICES, Move, prefix_word};

/// Where the entries that the stepper does not hold come from.
#[derive(Clone, Debug)]
enum Source {
    /// There are none, and the block is empty.
    Stepper,
    /// The block is link `at` of a chain. `prefix` has the word bits of the held entries.
    Chain { links: Range<usize>, at: usize, prefix: u64, code: Code },
    /// The block is a run: some of the values that the last entry takes, in a deep tree.
    Run,
}

#[derive(Debug)]
pub(crate) struct Replay {
    /// The cache index of the next tree. The current tree is the one before it.
    next: usize,
    block: Range<usize>,
    /// What to add to the block's packed moves.
    base: Move,
    /// What to OR with the block's suffixes. Above 33 vertices, the held entries are left out.
    bits: u64,
    source: Source,
    /// How many entries the stepper holds. Its later ones are stale.
    held: usize,
    stepper: Stepper,
    cache: Cache,
    kernel: Kernel,
}

impl Replay {
    pub fn new(stepper: Stepper, cache_limit: usize, kernel: Kernel) -> Self {
        Self {
            next: 0,
            block: 0..0,
            base: Move::default(),
            bits: 0,
            source: Source::Stepper,
            held: stepper.current_tree().len(),
            stepper,
            cache: Cache::new(cache_limit),
            kernel,
        }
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

    /// Leaves the cache, so that the stepper holds the whole current tree.
    #[inline]
    pub fn settle(&mut self) -> &mut Stepper {
        let suffix = self.suffix();
        self.stepper.set_from(self.held, &suffix[..self.vertices() - self.held]);
        self.leave_cache();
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
        match self.source {
            Source::Chain { .. } => self.bits | u64::from(self.cache.suffixes[self.next - 1]),
            _ => prefix_word(self.stepper.current_tree(), self.vertices()),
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
        self.next_in_block().or_else(|| self.next_block())
    }

    /// The step back, if it stays in the block. This cannot panic.
    #[inline(always)]
    pub fn prev_in_block(&mut self) -> Option<Move> {
        let current = self.next.checked_sub(1).filter(|&current| current > self.block.start)?;
        let step = self.cache.moves.get(current)?.widen(self.base);
        self.next = current;
        Some(step.inverse())
    }

    #[inline]
    pub fn prev_move(&mut self) -> Option<Move> {
        self.prev_in_block().or_else(|| self.prev_block())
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
            replay.kernel.words(&replay.cache.suffixes[trees], replay.bits, out);
        };
        self.fill(out, copy, |replay, _| replay.word())
    }

    /// Moves to the next tree that differs within the first `len` entries, and returns where.
    ///
    /// Like a seek, this builds nothing: the caller may be about to prune again.
    pub fn prune(&mut self, len: usize) -> Option<usize> {
        if len > self.held {
            self.settle();
        }
        let (position, _) = self.stepper.turn(len, Direction::Forward)?;
        self.leave_cache();
        self.stepper.restart_from(position + 1, Direction::Forward);
        Some(position)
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
        loop {
            let len = (self.block.end - self.next).min(out.len() - written);
            copy(self, self.next..self.next + len, &mut out[written..written + len]);
            self.next += len;
            written += len;
            let Some(slot) = out.get_mut(written) else { break };
            let Some(step) = self.next_block() else { break };
            *slot = single(self, step);
            written += 1;
        }
        written
    }

    /// Steps off the end of the block.
    #[inline]
    fn next_block(&mut self) -> Option<Move> {
        match self.source {
            Source::Chain { ref links, at, .. } if at + 1 < links.end => {
                self.enter_link(at + 1, Direction::Forward);
                Some(self.cache.links[at + 1].entry.widen(self.base))
            }
            _ => self.step_out(Direction::Forward),
        }
    }

    /// Steps off the start of the block.
    fn prev_block(&mut self) -> Option<Move> {
        match self.source {
            Source::Chain { ref links, at, .. } if at > links.start => {
                self.enter_link(at - 1, Direction::Backward);
                Some(self.cache.links[at].entry.widen(self.base).inverse())
            }
            _ => self.step_out(Direction::Backward),
        }
    }

    /// Steps off either end of the chain or run, then enters the longest chain that follows.
    #[inline(never)]
    fn step_out(&mut self, direction: Direction) -> Option<Move> {
        if let Source::Run = self.source {
            self.settle();
        }
        let (position, step) = self.stepper.turn(self.held, direction)?;
        self.leave_cache();
        let n = self.vertices();
        for held in position + 1..n {
            let parent = self.stepper.parent(held);
            if !self.stepper.is_fenced(held)
                && let Some(code) = Code::fitting(parent.state.r, n - held, self.has_words())
                && let Some(links) = self.cache.chain(parent, n - held, code)
            {
                self.enter_chain(held, links, code, direction);
                break;
            }
            self.stepper.restart(held, direction);
        }
        // Runs carry no words, and trees that have words are shallow enough for chains.
        if position == n - 1 && direction == Direction::Forward && !self.has_words() {
            self.try_run(step.to_depth);
        }
        Some(step)
    }

    #[inline]
    fn enter_chain(&mut self, held: usize, links: Range<usize>, code: Code, direction: Direction) {
        let tree = self.stepper.current_tree();
        let prefix = if self.has_words() { prefix_word(&tree[..held], tree.len()) } else { 0 };
        let at = if direction == Direction::Forward { links.start } else { links.end - 1 };
        self.enter_cache(held, Source::Chain { links, at, prefix, code }, 0);
        self.enter_link(at, direction);
    }

    #[inline]
    fn enter_link(&mut self, index: usize, direction: Direction) {
        let Source::Chain { at, prefix, .. } = &mut self.source else {
            unreachable!("not in a chain")
        };
        let link = self.cache.links[index];
        (*at, self.bits, self.block) = (index, *prefix | u64::from(link.bits), link.block());
        self.next =
            if direction == Direction::Forward { self.block.start + 1 } else { self.block.end };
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
            let lowest = if children.rising { entry } else { entry - steps };
            self.enter_cache(held, Source::Run, lowest);
            (self.next, self.block) = (run.start + 1, run);
        }
    }

    #[inline]
    fn enter_cache(&mut self, held: usize, source: Source, base_depth: u32) {
        let position = (self.vertices() - 1).wrapping_sub(MAX_HEIGHT) as u32;
        self.base = Move::new(position, position, base_depth, base_depth);
        (self.held, self.source) = (held, source);
    }

    #[inline]
    fn leave_cache(&mut self) {
        (self.held, self.source) = (self.vertices(), Source::Stepper);
        (self.next, self.block) = (0, 0..0);
    }

    /// Writes the entries that the stepper does not hold.
    #[inline]
    fn write_suffix(&self, suffix: &mut [u32]) {
        match self.source {
            Source::Stepper => {}
            Source::Chain { code, .. } => code.decode(self.word() as u32, suffix),
            Source::Run => suffix[0] = self.cache.moves[self.next - 1].widen(self.base).to_depth,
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
