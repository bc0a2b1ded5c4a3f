//! What an order provides. Steps within a block, batches, ranges and shards are built on it once.

use std::cmp::Ordering;

use num_bigint::BigUint;

use super::{Patch, Tape, Window};
use crate::error::Result;
use crate::output::Output;
use crate::sample::Random;
use crate::tree::{Direction, Move};

/// A place in one listing. Every tree passed to it must have the listing's size. Except in `check`,
/// it must also be one of the listing's trees. A *fence* is the first or last tree of the range
/// that the walk is bound to.
pub(crate) trait Walk {
    /// Steps off the end of the tape's block, or takes a plain step if there is none, and loads
    /// the block of the tree reached. At a fence or at the end, returns `None`.
    fn cross(&mut self, tape: &mut Tape, direction: Direction) -> Option<Move>;

    /// The current tree as a patch, if the order has it in that form.
    fn patch(&self, tape: &Tape) -> Option<Patch<'_>>;

    /// Writes the current tree. `depths` has exactly its size.
    fn write_tree(&self, tape: &Tape, depths: &mut Output<u32>);

    /// The current tree's word, while no block is loaded.
    fn word(&self) -> u64;

    /// The loaded block's window, given any `tree` of that block. There is none while the order takes
    /// plain steps, or plays a block that has moves but no codes.
    fn window(&self, tape: &Tape, tree: &[u32]) -> Option<Window>;

    /// How many bytes of the cache limit the blocks leave.
    fn spare_bytes(&self, tape: &Tape) -> usize;

    /// Unloads the tape and forgets every block, so that the store can be emptied.
    fn set_cache_limit(&mut self, tape: &mut Tape, bytes: usize);

    /// Refuses what is not one of the listing's trees.
    fn check(&self, depths: &[u32]) -> Result<()>;

    /// Which of two trees is listed first.
    fn compare(&self, a: &[u32], b: &[u32]) -> Ordering;

    /// Moves to a tree between the fences.
    fn jump(&mut self, tape: &mut Tape, depths: &[u32]);

    /// Moves to the tree at which a walk in `direction` would stop.
    fn run_out(&mut self, tape: &mut Tape, direction: Direction);

    /// The tree at which a walk in `direction` must stop, if one was set.
    fn fence(&self, direction: Direction) -> Option<&[u32]>;

    /// Sets both fences, and moves to `first`. Two empty vectors remove the fences, and the walk
    /// stays where it is.
    fn set_fences(&mut self, tape: &mut Tape, first: Vec<u32>, last: Vec<u32>);

    fn count(&self) -> Result<u64>;
    fn count_big(&self) -> Result<BigUint>;
    fn rank(&self, depths: &[u32]) -> Result<u64>;
    fn rank_big(&self, depths: &[u32]) -> Result<BigUint>;
    fn unrank(&self, rank: u64) -> Result<Vec<u32>>;
    fn unrank_big(&self, rank: &BigUint) -> Result<Vec<u32>>;

    /// A uniformly random tree of the whole listing. Users store seeds, so this may never change.
    fn sample(&self, random: &mut Random) -> Result<Vec<u32>>;
}
