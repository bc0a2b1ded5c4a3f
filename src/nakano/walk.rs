//! Nakano's order as a generator drives it.

use std::cmp::Ordering;

use num_bigint::BigUint;

use super::family::listing_order;
use super::replay::Replay;
use super::{count, ranking};
use crate::block::{Tape, Walk, Window};
use crate::error::Result;
use crate::output::Output;
use crate::sample::Random;
use crate::tree::{Direction, Move, check_tree, prefix_word};

impl Walk for Replay {
    #[inline]
    fn cross(&mut self, tape: &mut Tape, direction: Direction) -> Option<Move> {
        self.next_link(tape, direction)
    }

    #[inline]
    fn write_tree(&self, tape: &Tape, depths: &mut Output<u32>) {
        self.join_tree(tape, depths);
    }

    fn word(&self) -> u64 {
        prefix_word(self.stepper().current_tree(), self.vertices())
    }

    fn window(&self, tape: &Tape, tree: &[u32]) -> Option<Window> {
        self.chain_window(tape, tree)
    }

    fn spare_room(&self, tape: &Tape) -> usize {
        self.cache_room(&tape.store)
    }

    fn set_cache_limit(&mut self, tape: &mut Tape, bytes: usize) {
        self.replace_cache(tape, bytes);
    }

    fn check(&self, depths: &[u32]) -> Result<()> {
        check_tree(depths)
    }

    fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        listing_order(a, b)
    }

    fn jump(&mut self, tape: &mut Tape, depths: &[u32]) {
        self.settle(tape).set_from(0, depths);
    }

    fn run_out(&mut self, tape: &mut Tape, direction: Direction) {
        self.settle(tape).run_out(direction);
    }

    fn fence(&self, direction: Direction) -> Option<&[u32]> {
        self.stepper().fence(direction)
    }

    fn set_fences(&mut self, tape: &mut Tape, first: Vec<u32>, last: Vec<u32>) {
        let stepper = self.settle(tape);
        stepper.set_from(0, &first);
        stepper.set_fences(first, last);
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
