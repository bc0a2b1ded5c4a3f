//! How an order moves. Steps within a block, batches, ranges and shards are built on it once.

use super::{Patch, Tape, Window};
use crate::output::Output;
use crate::tree::{Direction, Move};

/// A place in one listing. Every tree passed to it must be one of the listing's. A *fence* is the
/// first or last tree of the range that the walk is bound to.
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

    /// Moves to a tree between the fences.
    fn jump(&mut self, tape: &mut Tape, depths: &[u32]);

    /// Moves to the tree at which a walk in `direction` would stop.
    fn run_out(&mut self, tape: &mut Tape, direction: Direction);

    /// The tree at which a walk in `direction` must stop, if one was set.
    fn fence(&self, direction: Direction) -> Option<&[u32]>;

    /// Sets both fences, and moves to `first`. Two empty vectors remove the fences, and the walk
    /// stays where it is.
    fn set_fences(&mut self, tape: &mut Tape, first: Vec<u32>, last: Vec<u32>);
}
