//! The generator: stepping and reading. Its other jobs are in the submodules.

mod batch;
mod iter;
mod loan;
mod range;
mod seek;

pub use iter::{TreeCursor, moves, trees, words};

pub(crate) use seek::Jump;

use std::mem::MaybeUninit;

use crate::block::{DEFAULT_CACHE_LIMIT, Kernel, Tape, as_output};
use crate::error::{Error, Result};
use crate::memory;
use crate::nakano::{Replay, Stepper};
use crate::tree::{Direction, MAX_WORD_VERTICES, Move};

/// Stands on one tree of the listing, and steps to its neighbours.
///
/// Any m steps in one direction take O(m + n) time. Memory is O(n) plus a capped cache, and
/// once that is warm no step allocates. A call that fails changes nothing.
///
/// ```
/// let mut generator = treegray::Generator::new(4)?;
/// let mut tree = generator.current_tree();
/// assert_eq!(tree, [0, 1, 1, 1]);
/// while let Some(step) = generator.next_move() {
///     step.apply(&mut tree);
/// }
/// assert_eq!(tree, [0, 1, 2, 1]);
/// # Ok::<(), treegray::Error>(())
/// ```
#[derive(Debug)]
pub struct Generator {
    tape: Tape,
    replay: Replay,
    kernel: Kernel,
    /// Room for one tree, in which batches of trees are made.
    row: Vec<u32>,
    /// Whether it is bound to a range with no trees. It is then fenced in where it stands.
    empty: bool,
    /// The latest jump that nobody has asked about.
    jump: Option<Jump>,
}

impl Generator {
    /// A generator on the first tree with `vertices` vertices, the star. O(n).
    pub fn new(vertices: u32) -> Result<Self> {
        Self::with_kernel(vertices, Kernel::detect())
    }

    pub(crate) fn with_kernel(vertices: u32, kernel: Kernel) -> Result<Self> {
        let replay = Replay::new(Stepper::new(vertices)?, DEFAULT_CACHE_LIMIT);
        let row = memory::filled(0, vertices as usize)?;
        Ok(Self { tape: Tape::default(), replay, kernel, row, empty: false, jump: None })
    }

    /// A copy with the same tree, range and cache limit. The cache is not copied. O(n).
    pub fn try_clone(&self) -> Result<Self> {
        let (replay, row) = (self.replay.try_clone(&self.tape)?, memory::copied(&self.row)?);
        Ok(Self { tape: Tape::default(), replay, row, jump: None, ..*self })
    }

    /// Frees the cache, and caps it at about `bytes` from now on. The default is 8 MiB. Under
    /// 2 MiB a long walk is much slower, and with 0 every step is a plain one. The listing is the
    /// same at any limit.
    pub fn set_cache_limit(&mut self, bytes: usize) {
        self.replay.set_cache_limit(&mut self.tape, bytes);
        self.tape = Tape::default();
    }

    /// The number of vertices in each tree.
    #[inline]
    pub fn vertices(&self) -> u32 {
        self.row.len() as u32
    }

    /// The current tree's depths in preorder. O(n).
    pub fn current_tree(&self) -> Vec<u32> {
        let mut depths = vec![0; self.row.len()];
        self.replay.write_tree(&self.tape, as_output(&mut depths));
        depths
    }

    pub(crate) fn try_current_tree(&self) -> Result<Vec<u32>> {
        let mut depths = memory::filled(0, self.row.len())?;
        self.replay.write_tree(&self.tape, as_output(&mut depths));
        Ok(depths)
    }

    /// Writes the current tree to the start of `depths`, without allocating. O(n).
    pub fn write_tree(&self, depths: &mut [u32]) -> Result<()> {
        self.fill_tree(as_output(depths))
    }

    #[inline]
    pub(crate) fn fill_tree(&self, depths: &mut [MaybeUninit<u32>]) -> Result<()> {
        self.replay.write_tree(&self.tape, depths.get_mut(..self.row.len()).ok_or(Error::Buffer)?);
        Ok(())
    }

    /// The current tree's parenthesis string, in the low 2(n − 1) bits: `(` is 1, the first
    /// character is the most significant, and the root has no pair. Needs n ≤ 33. O(1).
    #[inline]
    pub fn current_word(&self) -> Result<u64> {
        self.check_words()?;
        Ok(self.word())
    }

    /// Steps to the next tree. On the last tree, stays put and returns `None`.
    #[inline]
    pub fn next_move(&mut self) -> Option<Move> {
        self.step(Direction::Forward)
    }

    /// Steps to the previous tree, by the inverse of the move that leads here from it.
    /// On the first tree, stays put and returns `None`.
    #[inline]
    pub fn prev_move(&mut self) -> Option<Move> {
        self.step(Direction::Backward)
    }

    /// The usual case of a step, which cannot panic. Where this returns `None`, take a full step.
    #[inline(always)]
    pub(crate) fn cached_move(&mut self, direction: Direction) -> Option<Move> {
        self.tape.step(direction)
    }

    #[inline(always)]
    fn step(&mut self, direction: Direction) -> Option<Move> {
        if let Some(step) = self.tape.step(direction) { Some(step) } else { self.cross(direction) }
    }

    /// Steps off one end of the block.
    #[inline]
    fn cross(&mut self, direction: Direction) -> Option<Move> {
        self.replay.cross(&mut self.tape, direction)
    }

    /// The current tree's word, which must exist.
    #[inline]
    fn word(&self) -> u64 {
        if self.tape.is_loaded() { self.tape.word() } else { self.replay.word() }
    }

    #[inline]
    fn has_words(&self) -> bool {
        self.vertices() <= MAX_WORD_VERTICES
    }

    #[inline]
    fn check_words(&self) -> Result<()> {
        self.has_words().then_some(()).ok_or(Error::NoWord)
    }
}

impl Clone for Generator {
    /// As [`Generator::try_clone`], but panics if memory runs out.
    fn clone(&self) -> Self {
        self.try_clone().expect("memory for a copy of the generator")
    }
}
