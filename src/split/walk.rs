//! The split order's [`Walk`]. Its block is the list of the part that changes fastest.

use std::cmp::Ordering;
use std::mem;
use std::num::Wrapping;

use num_bigint::BigUint;
use triomphe::Arc;

use super::bounds::Bounds;
use super::lists::{List, Lists};
use super::once::Once;
use super::ranking::{Arithmetic, Big, Small, rank, unrank};
use super::stepper::{Dial, PartWheel, SplitStepper, write_end, write_shown};
use super::table::{Part, Table};
use crate::block::{Code, Patch, Tape, Walk, Window};
use crate::error::{Error, Result};
use crate::memory;
use crate::output::Output;
use crate::sample::Random;
use crate::tree::{Direction, MAX_WORD_VERTICES, Move, decode_word, prefix_word, word_bit};

/// A distance that stands for all larger ones: no walk takes so many steps.
const FAR: i128 = 1 << 120;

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
    bounds: Bounds,
    /// Copies share `table` and `big`. Unlike the standard `Arc`, this one can report that memory
    /// has run out.
    table: Arc<Table>,
    /// The exact counts, which are built by whichever copy first needs them.
    big: Arc<Once<Big>>,
    stepper: SplitStepper,
    tree: Vec<u32>,
    kept: Kept,
    /// The current tree's word, if it has one and no block is loaded.
    word: u64,
    /// The first and last tree of the range, which are empty if there is none.
    fences: [Vec<u32>; 2],
    /// Within a range, places are counted in steps from where the last jump landed, so that no step
    /// needs a big integer. `stops` are the places of the two fences. `offset` is the walk's place
    /// when the tape's index was `loaded_at`.
    stops: [i128; 2],
    offset: i128,
    loaded_at: usize,
}

impl SplitWalk {
    pub fn new(vertices: u32, bounds: Bounds, cache_limit: usize) -> Result<Self> {
        let table = Arc::try_new(Table::new(vertices, bounds)?).or(Err(Error::Memory))?;
        let big = Arc::try_new(Once::new()).or(Err(Error::Memory))?;
        let mut walk = Self::with_tables(bounds, table, big, cache_limit)?;
        walk.run_out(&mut Tape::default(), Direction::Backward);
        Ok(walk)
    }

    fn with_tables(
        bounds: Bounds,
        table: Arc<Table>,
        big: Arc<Once<Big>>,
        cache_limit: usize,
    ) -> Result<Self> {
        Ok(Self {
            bounds,
            big,
            stepper: SplitStepper::new(&table, cache_limit)?,
            kept: Kept::Whole,
            tree: memory::filled(0, table.whole.size as usize + 1)?,
            word: 0,
            fences: Default::default(),
            stops: [0, 0],
            offset: 0,
            loaded_at: 0,
            table,
        })
    }

    /// A copy on the same tree, with an empty cache.
    pub fn try_clone(&self, tape: &Tape) -> Result<Self> {
        let (table, limit) = (self.table.clone(), self.stepper.lists.limit);
        let mut copy = Self::with_tables(self.bounds, table, self.big.clone(), limit)?;
        self.write_tree(tape, Output::of(&mut copy.tree));
        copy.fences = [memory::copied(&self.fences[0])?, memory::copied(&self.fences[1])?];
        (copy.stops, copy.offset) = (self.stops, self.offset(tape));
        copy.word = word_of(&copy.tree);
        Ok(copy)
    }

    /// The `depths` of any patch.
    #[inline(always)]
    pub fn kept_depths(&self) -> &[u32] {
        &self.tree
    }

    pub fn bounds(&self) -> Bounds {
        self.bounds
    }

    #[inline]
    fn offset(&self, tape: &Tape) -> i128 {
        self.offset + tape.next() as i128 - self.loaded_at as i128
    }

    /// The exact counts, if there are too many trees for the table's 64-bit ones.
    fn big(&self) -> Option<&Big> {
        let build = || Big::new(&self.table);
        self.table.cell(self.table.whole).huge.then(|| self.big.get_or_init(build))
    }

    fn small_rank(&self, tree: &[u32]) -> u64 {
        rank(&Small, &self.table, self.table.whole, tree).0
    }

    fn tree_at<C: Arithmetic>(&self, counts: &C, rank: C::Number) -> Result<Vec<u32>> {
        let mut tree = memory::filled(0, self.table.whole.size as usize + 1)?;
        unrank(counts, &self.table, self.table.whole, rank, &mut tree);
        Ok(tree)
    }

    /// The steps from one tree to another, up to `FAR` either way.
    fn distance(&self, from: &[u32], to: &[u32]) -> i128 {
        let Some(big) = self.big() else {
            return i128::from(self.small_rank(to)) - i128::from(self.small_rank(from));
        };
        let [from, to] = [from, to].map(|tree| rank(big, &self.table, self.table.whole, tree));
        let steps = |gap: BigUint| i128::try_from(gap).map_or(FAR, |gap| gap.min(FAR));
        if from <= to { steps(to - from) } else { -steps(from - to) }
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
        // `tree` may then stay out of date.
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
        if self.is_at_fence(tape, direction) {
            return None;
        }
        if let Some(PartWheel { forward: along, dial: Dial::Listed(list, rank), .. }) =
            self.stepper.wheels.last_mut()
        {
            *rank = if *along == forward { list.len - 1 } else { 0 };
            self.word = tape.word();
        }
        let step = self.stepper.turn(&mut tape.store, &self.table, direction)?;
        if self.has_words() {
            self.word = step.applied_to_word(self.word, self.tree.len());
        }
        if self.is_fenced() {
            self.offset = self.offset(tape) + if forward { 1 } else { -1 };
        }
        self.load(tape);
        Some(step)
    }

    #[inline(always)]
    fn is_at_fence(&self, tape: &Tape, direction: Direction) -> bool {
        let stop = self.stops[usize::from(direction == Direction::Forward)];
        self.is_fenced() && self.offset(tape) == stop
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
            (self.offset, self.loaded_at) = (self.offset(tape), 0);
            (self.word, self.kept) = (word_of(&self.tree), Kept::Whole);
            tape.unload();
        }
    }

    /// Makes `depths` the current tree. If there is a patch, they must start as a copy of `tree`.
    fn update(&self, tape: &Tape, depths: &mut Output<u32>) {
        if let Some(patch) = self.patch(tape) {
            return patch.apply(depths);
        }
        // Steps within a block move only the tape, so the last wheel's own rank is stale.
        let wheels = &self.stepper.wheels;
        let code = |wheel: &PartWheel, list: List, rank: u32| match wheels.last() {
            Some(last) if std::ptr::eq(last, wheel) => tape.code(),
            _ => tape.store.codes[list.pass(true).start + rank as usize],
        };
        depths.set(0, 0);
        write_shown(&self.table, wheels, code, depths);
    }

    /// Makes `tree` the current tree, after a seek has written it.
    fn land(&mut self, tape: &mut Tape) {
        tape.unload();
        (self.word, self.kept) = (word_of(&self.tree), Kept::Whole);
        (self.offset, self.loaded_at) = (0, 0);
        if self.is_fenced() {
            self.stops = self.fences.each_ref().map(|fence| self.distance(&self.tree, fence));
        }
    }

    /// Rebuilds `stepper` from the current tree, and loads that tree's block.
    #[cold]
    fn place(&mut self, tape: &mut Tape) {
        self.settle(tape);
        if self.stepper.lists.overfull {
            self.stepper.lists.shrink(&mut tape.store);
        }
        self.stepper.place(&mut tape.store, &self.table, &self.tree);
        self.kept = Kept::OutsideWindow;
        self.load(tape);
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
            let mut block = pass;
            if self.is_fenced() {
                let behind = (self.offset - self.stops[0]).min(along.into()) as usize;
                let ahead =
                    (self.stops[1] - self.offset).min((list.len - 1 - along).into()) as usize;
                block = at - behind..at + 1 + ahead;
            }
            tape.load_at(block, at + 1);
            tape.base = Move::base(part.position, part.depth);
            if self.has_words() {
                let below = self.tree.len() - (part.position + part.size) as usize;
                tape.shift = word_bit(below, part.depth - 1);
                tape.bits = self.word - (u64::from(tape.code()) << tape.shift);
            }
        } else {
            tape.unload();
        }
        self.loaded_at = tape.next();
    }

    #[inline]
    fn is_fenced(&self) -> bool {
        !self.fences[0].is_empty()
    }

    #[inline]
    fn has_words(&self) -> bool {
        self.tree.len() <= MAX_WORD_VERTICES as usize
    }
}

impl Walk for SplitWalk {
    fn cross(&mut self, tape: &mut Tape, direction: Direction) -> Option<Move> {
        if self.kept == Kept::Whole || self.stepper.lists.overfull {
            if self.is_at_fence(tape, direction) {
                return None;
            }
            self.place(tape);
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
        self.stepper.lists = Lists::new(&self.table, bytes);
    }

    fn check(&self, depths: &[u32]) -> Result<()> {
        self.bounds.breach(depths)?.map_or(Ok(()), |breach| Err(breach.kind()))
    }

    fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        self.distance(b, a).cmp(&0)
    }

    fn jump(&mut self, tape: &mut Tape, depths: &[u32]) {
        self.tree.copy_from_slice(depths);
        self.land(tape);
    }

    fn run_out(&mut self, tape: &mut Tape, direction: Direction) {
        let last = direction == Direction::Forward;
        match &self.fences[usize::from(last)][..] {
            [] => write_end(&self.table, last, &mut self.tree),
            fence => self.tree.copy_from_slice(fence),
        }
        self.land(tape);
    }

    fn fence(&self, direction: Direction) -> Option<&[u32]> {
        Some(&self.fences[usize::from(direction == Direction::Forward)][..])
            .filter(|tree| !tree.is_empty())
    }

    fn set_fences(&mut self, tape: &mut Tape, first: Vec<u32>, last: Vec<u32>) {
        self.settle(tape);
        if !first.is_empty() {
            self.tree.copy_from_slice(&first);
        }
        self.fences = [first, last];
        self.land(tape);
    }

    fn count(&self) -> Result<u64> {
        let whole = self.table.cell(self.table.whole);
        if whole.huge { Err(Error::Overflow) } else { Ok(whole.count) }
    }

    fn count_big(&self) -> Result<BigUint> {
        match self.big() {
            Some(big) => Ok(big.count(&self.table, self.table.whole).into_owned()),
            None => self.count().map(BigUint::from),
        }
    }

    fn rank(&self, depths: &[u32]) -> Result<u64> {
        match self.big() {
            Some(_) => self.rank_big(depths)?.try_into().or(Err(Error::Overflow)),
            None => Ok(self.small_rank(depths)),
        }
    }

    fn rank_big(&self, depths: &[u32]) -> Result<BigUint> {
        Ok(match self.big() {
            Some(big) => rank(big, &self.table, self.table.whole, depths),
            None => self.small_rank(depths).into(),
        })
    }

    fn unrank(&self, rank: u64) -> Result<Vec<u32>> {
        match self.count() {
            Ok(count) if rank >= count => Err(Error::Rank),
            Ok(_) => self.tree_at(&Small, Wrapping(rank)),
            Err(_) => self.unrank_big(&rank.into()),
        }
    }

    fn unrank_big(&self, rank: &BigUint) -> Result<Vec<u32>> {
        match self.big() {
            Some(_) if *rank >= self.count_big()? => Err(Error::Rank),
            Some(big) => self.tree_at(big, rank.clone()),
            None => self.unrank(rank.try_into().or(Err(Error::Rank))?),
        }
    }

    fn sample(&self, random: &mut Random) -> Result<Vec<u32>> {
        match self.count() {
            Ok(count) => self.unrank(random.below(count)),
            Err(_) => self.unrank_big(&random.below_big(&self.count_big()?)),
        }
    }
}

/// A tree's word, or 0 if it has none.
fn word_of(tree: &[u32]) -> u64 {
    if tree.len() <= MAX_WORD_VERTICES as usize { prefix_word(tree, tree.len()) } else { 0 }
}
