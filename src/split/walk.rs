//! The split order's [`Walk`]. Its block is the list of the part that changes fastest.

use std::mem;

use super::bounds::{Bounds, MAX_SPLIT_VERTICES};
use super::fences::Fences;
use super::listing::SplitListing;
use super::lists::{List, Lists};
use super::stepper::{Dial, PartWheel, SplitStepper, write_end, write_shown};
use super::table::Part;
use crate::block::{Code, Patch, Tape, Walk, Window};
use crate::error::Result;
use crate::output::Output;
use crate::tree::{
    Direction, MAX_WORD_VERTICES, Move, check_tree, decode_word, prefix_word, word_bit,
};

/// How much of the current tree [`SplitWalk::tree`] holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kept {
    /// All of it, as after a seek. `stepper` is out of date, and the next step sets it from `tree`.
    Whole,
    /// All but the loaded block's window.
    OutsideWindow,
    /// None of it, since a batch left a block when the clock showed `since`. Batches would be up to
    /// half as slow again if they kept the tree.
    Nothing { since: u64 },
}

#[derive(Debug)]
pub(crate) struct SplitWalk {
    pub listing: SplitListing,
    stepper: SplitStepper,
    tree: Vec<u32>,
    kept: Kept,
    /// The current tree's word, if it has one and no block is loaded.
    word: u64,
    fences: Fences,
}

impl SplitWalk {
    pub fn new(vertices: u32, bounds: Bounds, cache_limit: usize) -> Result<Self> {
        let mut walk = Self::blank(SplitListing::new(vertices, bounds)?, cache_limit)?;
        walk.run_out(&mut Tape::default(), Direction::Backward);
        Ok(walk)
    }

    /// A walk whose `tree` and `word` are yet to be set.
    fn blank(listing: SplitListing, cache_limit: usize) -> Result<Self> {
        let (stepper, tree) =
            (SplitStepper::new(&listing.table, cache_limit)?, listing.blank_tree()?);
        Ok(Self { listing, stepper, tree, kept: Kept::Whole, word: 0, fences: Fences::default() })
    }

    /// A copy on the same tree, with an empty cache.
    pub fn try_clone(&self, tape: &Tape) -> Result<Self> {
        let mut copy = Self::blank(self.listing.clone(), self.stepper.lists.limit)?;
        self.write_tree(tape, Output::of(&mut copy.tree));
        (copy.fences, copy.word) = (self.fences.try_clone(tape)?, word_of(&copy.tree));
        Ok(copy)
    }

    /// The `depths` of any patch.
    #[inline(always)]
    pub fn kept_depths(&self) -> &[u32] {
        &self.tree
    }

    /// As [`Walk::cross`], for a caller that may read each tree. It keeps `tree` up to date, so that
    /// reading one is a copy.
    #[inline(always)]
    pub fn cross_keeping_tree(&mut self, tape: &mut Tape, direction: Direction) -> Option<Move> {
        if self.kept != Kept::OutsideWindow || self.stepper.lists.overfull {
            return self.cross_and_start_keeping(tape, direction);
        }
        let old = self.fastest_part().map(|part| (part, tape.code()));
        let step = self.turn(tape, direction)?;
        // Mostly the same part goes on changing fastest, and the move passes it by. Its depths in
        // `tree` may then stay out of date. The test for overlap guards against a move that touches
        // the window or passes over it, and so would shift those stale depths out of the window,
        // where nothing corrects them. It has never been seen to change a result, but there is no
        // proof that it cannot.
        if let Some((Part { position: start, size, depth, .. }, word)) = old {
            let stays =
                self.fastest_part().is_some_and(|new| (new.position, new.size) == (start, size));
            if !stays || (step.from.min(step.to) < start + size && step.from.max(step.to) >= start)
            {
                let window = &mut self.tree[start as usize..][..size as usize];
                decode_word(word.into(), depth - 1, Output::of(window));
            }
        }
        step.apply_far(&mut self.tree);
        debug_assert!(self.tree_is_as_kept(tape));
        Some(step)
    }

    /// As [`cross_keeping_tree`](Self::cross_keeping_tree), after a seek or a batch.
    #[cold]
    fn cross_and_start_keeping(&mut self, tape: &mut Tape, direction: Direction) -> Option<Move> {
        // Rebuilding the tree takes O(n). Waiting for n steps keeps the average step O(1), however
        // the caller mixes batches with single steps.
        if let Kept::Nothing { since } = self.kept
            && tape.clock - since < self.tree.len() as u64
        {
            return self.cross(tape, direction).inspect(|_| self.kept = Kept::Nothing { since });
        }
        self.update_tree(tape);
        let step = self.cross(tape, direction)?;
        step.apply_far(&mut self.tree);
        self.kept = Kept::OutsideWindow;
        debug_assert!(self.tree_is_as_kept(tape));
        Some(step)
    }

    /// The part whose list is the loaded block, if there is one.
    #[inline(always)]
    fn fastest_part(&self) -> Option<Part> {
        let last = self.stepper.wheels.last()?;
        matches!(last.dial, Dial::Listed(..)).then_some(last.part)
    }

    /// Steps off the end of the loaded block, or takes a plain step. `stepper` must be up to date.
    #[inline(always)]
    fn turn(&mut self, tape: &mut Tape, direction: Direction) -> Option<Move> {
        let forward = direction == Direction::Forward;
        if !self.fences.try_step_out(tape, direction) {
            return None;
        }
        if let Some(PartWheel { forward: along, dial: Dial::Listed(list, rank), .. }) =
            self.stepper.wheels.last_mut()
        {
            *rank = if *along == forward { list.len - 1 } else { 0 };
            self.word = tape.word();
        }
        let step = self.stepper.turn(&mut tape.store, &self.listing.table, direction)?;
        if self.has_words() {
            self.word = step.applied_to_word(self.word, self.tree.len());
        }
        self.load(tape);
        Some(step)
    }

    /// Makes `tree` hold the current tree.
    fn update_tree(&mut self, tape: &Tape) {
        let mut tree = mem::take(&mut self.tree);
        self.update(tape, Output::of(&mut tree));
        self.tree = tree;
    }

    /// Makes `tree` hold the current tree, and unloads the tape.
    fn settle(&mut self, tape: &mut Tape) {
        if self.kept != Kept::Whole {
            self.update_tree(tape);
            self.fences.unload(tape);
            (self.word, self.kept) = (word_of(&self.tree), Kept::Whole);
            tape.unload();
        }
        debug_assert!(self.tree_is_as_kept(tape));
    }

    /// Makes `depths` the current tree. If there is a patch, they must start as a copy of `tree`.
    fn update(&self, tape: &Tape, depths: &mut Output<u32>) {
        match self.patch(tape) {
            Some(patch) => patch.apply(depths),
            None => self.write_from_wheels(tape, depths),
        }
    }

    /// Writes the current tree without reading `tree`. `stepper` must be up to date.
    #[inline(always)]
    fn write_from_wheels(&self, tape: &Tape, depths: &mut Output<u32>) {
        // Steps within a block move only the tape, so the last wheel's own rank is stale.
        let wheels = &self.stepper.wheels;
        let code = |wheel: &PartWheel, list: List, rank: u32| match wheels.last() {
            Some(last) if std::ptr::eq(last, wheel) => tape.code(),
            _ => tape.store.codes[list.pass(true).start + rank as usize],
        };
        depths.set(0, 0);
        write_shown(&self.listing.table, wheels, code, depths);
    }

    /// Makes `tree` the current tree, after a seek has written it.
    fn land(&mut self, tape: &mut Tape) {
        tape.unload();
        (self.word, self.kept) = (word_of(&self.tree), Kept::Whole);
        self.fences.land(&self.listing, &self.tree);
        debug_assert!(self.tree_is_as_kept(tape));
    }

    /// Rebuilds `stepper` from the current tree, and loads that tree's block.
    #[cold]
    fn set_wheels(&mut self, tape: &mut Tape) {
        self.settle(tape);
        if self.stepper.lists.overfull {
            self.stepper.lists.shrink(&mut tape.store);
        }
        self.stepper.set_to(&mut tape.store, &self.listing.table, &self.tree);
        self.kept = Kept::OutsideWindow;
        self.load(tape);
        debug_assert!(self.tree_is_as_kept(tape));
    }

    /// Loads as much of the last wheel's list as is within the range, if it has one.
    #[inline(always)]
    fn load(&mut self, tape: &mut Tape) {
        if let Some(&PartWheel { part, forward, dial: Dial::Listed(list, rank) }) =
            self.stepper.wheels.last()
        {
            let (pass, along) =
                (list.pass(forward), if forward { rank } else { list.len - 1 - rank });
            let at = pass.start + along as usize;
            tape.load_at(self.fences.clip(pass, at), at + 1);
            tape.base = Move::base(part.position, part.depth);
            if self.has_words() {
                let below = self.tree.len() - (part.position + part.size) as usize;
                tape.shift = word_bit(below, part.depth - 1);
                tape.bits = self.word - (u64::from(tape.code()) << tape.shift);
            }
        } else {
            tape.unload();
        }
        self.fences.loaded(tape);
    }

    /// Whether `tree` holds what `kept` says, for debug builds. This does not allocate, since steps
    /// must not.
    #[inline(never)]
    fn tree_is_as_kept(&self, tape: &Tape) -> bool {
        let n = self.tree.len();
        match self.kept {
            Kept::Nothing { .. } => true,
            Kept::Whole => {
                !tape.is_loaded()
                    && check_tree(&self.tree).is_ok()
                    && self.word == word_of(&self.tree)
            }
            // The check takes O(n), so a large tree gets it at only 32 of every n steps. A wrong depth
            // seldom goes away before the next.
            Kept::OutsideWindow if tape.clock % n as u64 >= 32 => true,
            Kept::OutsideWindow => {
                let want = &mut [0; MAX_SPLIT_VERTICES as usize][..n];
                self.write_from_wheels(tape, Output::of(want));
                let (start, end) = self.patch(tape).map_or((0, 0), |x| (x.end - x.len, x.end));
                self.tree[..start] == want[..start] && self.tree[end..] == want[end..]
            }
        }
    }

    #[inline]
    fn has_words(&self) -> bool {
        self.tree.len() <= MAX_WORD_VERTICES as usize
    }
}

impl Walk for SplitWalk {
    fn cross(&mut self, tape: &mut Tape, direction: Direction) -> Option<Move> {
        if self.kept == Kept::Whole || self.stepper.lists.overfull {
            if self.fences.stop(tape, direction) {
                return None;
            }
            self.set_wheels(tape);
            if let Some(step) = tape.step(direction) {
                return Some(step);
            }
        }
        let step = self.turn(tape, direction)?;
        self.kept = Kept::Nothing { since: tape.clock };
        Some(step)
    }

    #[inline(always)]
    fn patch(&self, tape: &Tape) -> Option<Patch<'_>> {
        let window = match self.kept {
            Kept::Whole => None,
            Kept::OutsideWindow => self.fastest_part(),
            Kept::Nothing { .. } => return None,
        };
        let Some(part) = window else { return Some(Patch::none(&self.tree)) };
        let (end, len) = ((part.position + part.size) as usize, part.size as usize);
        Some(Patch { depths: &self.tree, end, len, word: tape.code(), deeper: part.depth - 1 })
    }

    fn write_tree(&self, tape: &Tape, depths: &mut Output<u32>) {
        if !matches!(self.kept, Kept::Nothing { .. }) {
            depths.copy_from_slice(&self.tree);
        }
        self.update(tape, depths);
    }

    fn word(&self) -> u64 {
        self.word
    }

    fn window(&self, _: &Tape, _: &[u32]) -> Option<Window> {
        let last = self.stepper.wheels.last().filter(|_| self.kept != Kept::Whole)?;
        let &PartWheel { part, forward, dial: Dial::Listed(list, _) } = last else { return None };
        let [position, size, depth] = [part.position, part.size, part.depth].map(|x| x as usize);
        let (entries, block) = (position..position + size, list.pass(forward));
        Some(Window { entries, floor: depth, open: 1, block, code: Code::Word })
    }

    fn spare_bytes(&self, tape: &Tape) -> usize {
        self.stepper.lists.spare_bytes(&tape.store)
    }

    fn set_cache_limit(&mut self, tape: &mut Tape, bytes: usize) {
        self.settle(tape);
        self.stepper.lists = Lists::new(&self.listing.table, bytes);
    }

    fn jump(&mut self, tape: &mut Tape, depths: &[u32]) {
        self.tree.copy_from_slice(depths);
        self.land(tape);
    }

    fn run_out(&mut self, tape: &mut Tape, direction: Direction) {
        match self.fences.tree(direction) {
            Some(fence) => self.tree.copy_from_slice(fence),
            None => write_end(&self.listing.table, direction == Direction::Forward, &mut self.tree),
        }
        self.land(tape);
    }

    fn fence(&self, direction: Direction) -> Option<&[u32]> {
        self.fences.tree(direction)
    }

    fn set_fences(&mut self, tape: &mut Tape, first: Vec<u32>, last: Vec<u32>) {
        self.settle(tape);
        if !first.is_empty() {
            self.tree.copy_from_slice(&first);
        }
        self.fences = Fences::new(first, last);
        self.land(tape);
    }
}

/// A tree's word, or 0 if it has none.
fn word_of(tree: &[u32]) -> u64 {
    if tree.len() <= MAX_WORD_VERTICES as usize { prefix_word(tree, tree.len()) } else { 0 }
}
