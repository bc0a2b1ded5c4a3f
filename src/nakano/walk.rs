//! Nakano's order as a generator drives it: crossing blocks, reading the tree, and jumping.

use std::cmp::Ordering;

use num_bigint::BigUint;

use super::cache::{Cache, MAX_HEIGHT};
use super::family::listing_order;
use super::replay::{Replay, Source};
use super::{count, ranking};
use crate::block::{Code, Listing, Patch, Tape, Walk, Window};
use crate::error::Result;
use crate::output::Output;
use crate::sample::Random;
use crate::tree::{Direction, Move, check_tree, decode_word, prefix_word};

impl Walk for Replay {
    #[inline(always)]
    fn patch(&self, tape: &Tape) -> Option<Patch<'_>> {
        let Source::Chain { code: Code::Word, .. } = self.source else { return None };
        let (depths, word) = (self.kept_depths(), tape.bits as u32 | tape.code());
        Some(Patch { depths, end: depths.len(), len: depths.len() - self.held, word, deeper: 0 })
    }

    #[inline]
    fn write_tree(&self, tape: &Tape, depths: &mut Output<u32>) {
        let tree = self.stepper.current_tree();
        // Decoding the last `MAX_HEIGHT` entries from the word, however many the chain varies, keeps
        // every length constant. A search that prunes then mispredicts no branch here.
        if let Source::Chain { .. } = self.source
            && self.has_words()
            && let Some(start @ 1..) = depths.len().checked_sub(MAX_HEIGHT)
        {
            depths[..start].copy_from_short(&tree[..start]);
            return decode_word(tape.word(), 0, &mut depths[start..][..MAX_HEIGHT]);
        }
        depths[..self.held].copy_from_slice(&tree[..self.held]);
        self.write_suffix(tape, &mut depths[self.held..]);
    }

    #[inline]
    fn window(&self, tape: &Tape, tree: &[u32]) -> Option<Window> {
        let Source::Chain { code, .. } = self.source else { return None };
        let (n, start) = (self.vertices(), self.vertices() - code.entries(tape.code()));
        // The window ends the tree, so every vertex on the path to it is open.
        let open = tree[start - 1] as usize + 1;
        Some(Window { entries: start..n, floor: 1, open, block: tape.block(), code })
    }

    #[inline]
    fn spare_bytes(&self, tape: &Tape) -> usize {
        self.cache.spare_bytes(&tape.store)
    }

    #[inline]
    fn cross(&mut self, tape: &mut Tape, direction: Direction) -> Option<Move> {
        match (&self.source, direction) {
            (&Source::Chain { ref links, at, .. }, Direction::Forward) if at + 1 < links.end => {
                self.enter_link(tape, at + 1, direction);
                Some(self.cache.links[at + 1].move_in.widen(tape.base))
            }
            (&Source::Chain { ref links, at, .. }, Direction::Backward) if at > links.start => {
                self.enter_link(tape, at - 1, direction);
                Some(self.cache.links[at].move_in.widen(tape.base).inverse())
            }
            _ => self.step_out(tape, direction),
        }
    }

    fn word(&self) -> u64 {
        prefix_word(self.stepper.current_tree(), self.vertices())
    }

    fn set_cache_limit(&mut self, tape: &mut Tape, bytes: usize) {
        self.settle(tape);
        self.cache = Cache::new(self.vertices(), bytes);
    }

    fn jump(&mut self, tape: &mut Tape, depths: &[u32]) {
        self.settle(tape).set_from(0, depths);
    }

    fn run_out(&mut self, tape: &mut Tape, direction: Direction) {
        self.settle(tape).run_out(direction);
    }

    fn fence(&self, direction: Direction) -> Option<&[u32]> {
        self.stepper.fence(direction)
    }

    fn set_fences(&mut self, tape: &mut Tape, first: Vec<u32>, last: Vec<u32>) {
        let stepper = self.settle(tape);
        stepper.set_from(0, &first);
        stepper.set_fences(first, last);
    }
}

impl Listing for Replay {
    fn check(&self, depths: &[u32]) -> Result<()> {
        check_tree(depths)
    }

    fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        listing_order(a, b)
    }

    fn count(&self) -> Result<u64> {
        count::count(self.vertices() as u32)
    }

    fn count_big(&self) -> Result<BigUint> {
        count::count_big(self.vertices() as u32)
    }

    fn rank(&self, depths: &[u32]) -> Result<u64> {
        ranking::rank(depths)
    }

    fn rank_big(&self, depths: &[u32]) -> Result<BigUint> {
        ranking::rank_big(depths)
    }

    fn unrank(&self, rank: u64) -> Result<Vec<u32>> {
        ranking::unrank(self.vertices() as u32, rank)
    }

    fn unrank_big(&self, rank: &BigUint) -> Result<Vec<u32>> {
        ranking::unrank_big(self.vertices() as u32, rank)
    }

    fn sample(&self, random: &mut Random) -> Result<Vec<u32>> {
        random.tree(self.vertices())
    }
}
