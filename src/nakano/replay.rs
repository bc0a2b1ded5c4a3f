//! The fast walk through Nakano's order. A stepper holds the tree's first entries, and the last few
//! are replayed from a chain of blocks in the cache.

use std::ops::Range;

use super::cache::{Cache, MAX_BLOCK_HEIGHT, MAX_HEIGHT, MAX_RUN};
use super::stepper::Stepper;
use crate::block::{Code, NarrowMove, Tape};
use crate::error::Result;
use crate::output::Output;
use crate::tree::{Direction, MAX_WORD_VERTICES, Move, prefix_word};

/// Where the entries that the stepper does not hold come from.
#[derive(Clone, Debug)]
pub(super) enum Source {
    /// The stepper holds them all, and no block is loaded.
    Stepper,
    /// The block is link `at` of a chain. `prefix` has the word bits of the held entries, and is
    /// 0 above 33 vertices.
    Chain { links: Range<usize>, at: usize, prefix: u64, code: Code },
    /// The block is a *run*, for a tree too deep for any chain: the last entry alone rises or falls
    /// by 1 at each step.
    Run,
}

#[derive(Debug)]
pub(crate) struct Replay {
    pub(super) source: Source,
    /// How many entries the stepper holds. Its later ones are stale.
    pub(super) held: usize,
    pub(super) stepper: Stepper,
    pub(super) cache: Cache,
}

impl Replay {
    pub fn new(stepper: Stepper, cache_limit: usize) -> Self {
        let held = stepper.current_tree().len();
        Self { source: Source::Stepper, held, stepper, cache: Cache::new(held, cache_limit) }
    }

    /// A copy on the same tree, with an empty cache.
    pub fn try_clone(&self, tape: &Tape) -> Result<Self> {
        let mut stepper = self.stepper.try_clone()?;
        stepper.set_from(self.held, &self.suffix(tape)[..self.vertices() - self.held]);
        Ok(Self::new(stepper, self.cache.limit()))
    }

    /// The `depths` of any patch.
    #[inline(always)]
    pub fn kept_depths(&self) -> &[u32] {
        self.stepper.current_tree()
    }

    #[inline]
    pub fn vertices(&self) -> usize {
        self.stepper.current_tree().len()
    }

    #[inline]
    pub(super) fn has_words(&self) -> bool {
        self.vertices() <= MAX_WORD_VERTICES as usize
    }

    /// Leaves the cache, so that the stepper holds the whole current tree.
    #[inline]
    pub fn settle(&mut self, tape: &mut Tape) -> &mut Stepper {
        let suffix = self.suffix(tape);
        self.stepper.set_from(self.held, &suffix[..self.vertices() - self.held]);
        self.leave_cache(tape);
        &mut self.stepper
    }

    /// Moves to the next tree that differs within the first `len` entries, and returns where.
    #[inline]
    pub fn prune(&mut self, tape: &mut Tape, len: usize) -> Option<usize> {
        if len > self.held
            && let Some(step) = self.prune_in_chain(tape, len)
        {
            return Some(step.widen(tape.base).to as usize);
        }
        self.prune_out(tape, len)
    }

    /// Finds the chain's next move that changes one of the first `len` entries, and takes it.
    /// Within a chain a move's `to` is the first position that it changes; only a star's move
    /// differs, and no chain has one.
    #[inline]
    fn prune_in_chain(&mut self, tape: &mut Tape, len: usize) -> Option<NarrowMove> {
        let Source::Chain { ref links, at, .. } = self.source else { return None };
        let bound = (len as u32).wrapping_sub(tape.base.to) as u8;
        if len + MAX_BLOCK_HEIGHT > self.vertices()
            && let later = &tape.store.moves[tape.next()..tape.block().end]
            && let Some(skipped) = later.iter().position(|step| step.to < bound)
        {
            tape.set_next(tape.next() + skipped + 1);
            return Some(tape.store.moves[tape.next() - 1]);
        }
        // A block's own moves change only positions after the one that the move into it changes. So
        // it is enough to look at the moves between blocks.
        let later = &self.cache.links[at + 1..links.end];
        let index = at + 1 + later.iter().position(|link| link.move_in.to < bound)?;
        self.enter_link(tape, index, Direction::Forward);
        Some(self.cache.links[index].move_in)
    }

    #[inline(never)]
    fn prune_out(&mut self, tape: &mut Tape, len: usize) -> Option<usize> {
        if let Source::Run = self.source {
            self.settle(tape);
        }
        let (position, _) = self.stepper.turn(len.min(self.held), Direction::Forward)?;
        self.leave_cache(tape);
        // Load a chain only if the search prunes within the entries that a chain varies. Take only
        // those of shallow trees, since deep trees have too many to keep.
        if len + MAX_HEIGHT > self.vertices() {
            self.descend(tape, position + 1, Direction::Forward, true);
        } else {
            self.stepper.restart_from(position + 1, Direction::Forward);
        }
        Some(position)
    }

    /// Steps off either end of the chain or run.
    #[inline(never)]
    pub(super) fn step_out(&mut self, tape: &mut Tape, direction: Direction) -> Option<Move> {
        if let Source::Run = self.source {
            self.settle(tape);
        }
        let (position, step) = self.stepper.turn(self.held, direction)?;
        self.leave_cache(tape);
        self.descend(tape, position + 1, direction, self.has_words());
        // Runs carry no words, and trees that have words are shallow enough for chains.
        if position == self.vertices() - 1 && direction == Direction::Forward && !self.has_words() {
            self.try_run(tape, step.to_depth);
        }
        Some(step)
    }

    /// Sets the entries from `position` on to those that a walk in `direction` meets first. It
    /// leaves as many as it can to a chain. `shallow` allows only chains whose codes are words.
    #[inline(always)]
    fn descend(&mut self, tape: &mut Tape, position: usize, direction: Direction, shallow: bool) {
        let n = self.vertices();
        for held in position..n {
            let parent = self.stepper.prefix_before(held);
            if !self.stepper.is_fenced(held)
                && let Some(code) = Code::fitting(parent.state.r, n - held, shallow)
                && let Some(links) = self.cache.chain(&mut tape.store, parent, n - held, code)
            {
                let tree = self.stepper.current_tree();
                let prefix = if self.has_words() { prefix_word(&tree[..held], n) } else { 0 };
                let at = if direction == Direction::Forward { links.start } else { links.end - 1 };
                self.enter_cache(tape, held, Source::Chain { links, at, prefix, code }, 0);
                return self.enter_link(tape, at, direction);
            }
            self.stepper.restart(held, direction);
        }
    }

    #[inline]
    pub(super) fn enter_link(&mut self, tape: &mut Tape, index: usize, direction: Direction) {
        let Source::Chain { at, prefix, .. } = &mut self.source else {
            unreachable!("not in a chain")
        };
        let link = self.cache.links[index];
        (*at, tape.bits) = (index, *prefix | u64::from(link.bits));
        tape.load(link.block(), direction);
    }

    /// Enters the run that starts at the current tree, which ends in `entry`, if there is one.
    #[inline]
    fn try_run(&mut self, tape: &mut Tape, entry: u32) {
        let held = self.vertices() - 1;
        let children = self.stepper.prefix_before(held).children;
        let steps = children.run_after(entry).min(MAX_RUN as u32);
        if steps > 0
            && !self.stepper.is_fenced(held)
            && let Some(run) = self.cache.run(&mut tape.store, children.rising, steps as usize)
        {
            let lowest = if children.rising { entry } else { entry - steps };
            self.enter_cache(tape, held, Source::Run, lowest);
            tape.load(run, Direction::Forward);
        }
    }

    #[inline]
    fn enter_cache(&mut self, tape: &mut Tape, held: usize, source: Source, base_depth: u32) {
        let position = (self.vertices() - 1).wrapping_sub(MAX_HEIGHT) as u32;
        tape.base = Move::base(position, base_depth);
        (self.held, self.source) = (held, source);
    }

    #[inline]
    fn leave_cache(&mut self, tape: &mut Tape) {
        (self.held, self.source) = (self.vertices(), Source::Stepper);
        tape.unload();
    }

    /// Writes the entries that the stepper does not hold.
    #[inline]
    pub(super) fn write_suffix(&self, tape: &Tape, suffix: &mut Output<u32>) {
        match self.source {
            Source::Stepper => {}
            Source::Chain { code, .. } => code.decode(tape.bits as u32 | tape.code(), suffix),
            Source::Run => {
                suffix.set(0, tape.store.moves[tape.next() - 1].widen(tape.base).to_depth);
            }
        }
    }

    /// The entries that the stepper does not hold, padded.
    #[inline]
    fn suffix(&self, tape: &Tape) -> [u32; MAX_HEIGHT] {
        let mut suffix = [0; MAX_HEIGHT];
        self.write_suffix(tape, Output::of(&mut suffix[..self.vertices() - self.held]));
        suffix
    }
}
