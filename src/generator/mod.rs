//! The generator: stepping and reading. Its other jobs are in the submodules.

mod iter;
mod range;
mod seek;

pub use iter::{moves, trees, words};

use crate::block::Kernel;
use crate::error::{Error, Result};
use crate::memory;
use crate::nakano::DEFAULT_CACHE_LIMIT;
use crate::nakano::Replay;
use crate::nakano::Stepper;
use crate::tree::Move;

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
    replay: Replay,
    /// Whether it is bound to a range with no trees. It is then fenced in where it stands.
    empty: bool,
}

impl Generator {
    /// A generator on the first tree with `vertices` vertices, the star. O(n).
    pub fn new(vertices: u32) -> Result<Self> {
        Self::with_kernel(vertices, Kernel::detect())
    }

    pub(crate) fn with_kernel(vertices: u32, kernel: Kernel) -> Result<Self> {
        let replay = Replay::new(Stepper::new(vertices)?, DEFAULT_CACHE_LIMIT, kernel);
        Ok(Self { replay, empty: false })
    }

    /// A copy with the same tree, range and cache limit. The cache is not copied. O(n).
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self { replay: self.replay.try_clone()?, empty: self.empty })
    }

    /// Frees the cache, and caps it at about `bytes` from now on. The default is 8 MiB. Under
    /// 2 MiB a long walk is much slower, and with 0 every step is a plain one. The listing is the
    /// same at any limit.
    pub fn set_cache_limit(&mut self, bytes: usize) {
        self.replay.set_cache_limit(bytes);
    }

    /// The number of vertices in each tree.
    #[inline]
    pub fn vertices(&self) -> u32 {
        self.replay.vertices() as u32
    }

    /// The current tree's depths in preorder. O(n).
    pub fn current_tree(&self) -> Vec<u32> {
        let mut depths = vec![0; self.replay.vertices()];
        self.replay.write_tree(&mut depths);
        depths
    }

    pub(crate) fn try_current_tree(&self) -> Result<Vec<u32>> {
        let mut depths = memory::filled(0, self.replay.vertices())?;
        self.replay.write_tree(&mut depths);
        Ok(depths)
    }

    /// Writes the current tree to the start of `depths`, without allocating. O(n).
    pub fn write_tree(&self, depths: &mut [u32]) -> Result<()> {
        self.replay.write_tree(depths.get_mut(..self.replay.vertices()).ok_or(Error::Buffer)?);
        Ok(())
    }

    /// The current tree's parenthesis string, in the low 2(n − 1) bits: `(` is 1, the first
    /// character is the most significant, and the root has no pair. Needs n ≤ 33. O(1).
    #[inline]
    pub fn current_word(&self) -> Result<u64> {
        self.check_words()?;
        Ok(self.replay.word())
    }

    /// Steps to the next tree. On the last tree, stays put and returns `None`.
    #[inline]
    pub fn next_move(&mut self) -> Option<Move> {
        self.replay.next_move()
    }

    /// The usual case of a step, which cannot panic. Where this returns `None`, take a full step.
    #[inline(always)]
    pub(crate) fn cached_move(&mut self, forward: bool) -> Option<Move> {
        if forward { self.replay.next_in_block() } else { self.replay.prev_in_block() }
    }

    /// Steps to the previous tree, by the inverse of the move that leads here from it.
    /// On the first tree, stays put and returns `None`.
    #[inline]
    pub fn prev_move(&mut self) -> Option<Move> {
        self.replay.prev_move()
    }

    /// Steps until `out` is full or the listing ends, and returns how many moves it wrote.
    /// So 0 means that no step was left; an empty `out` is an error.
    pub fn next_moves(&mut self, out: &mut [Move]) -> Result<usize> {
        Ok(self.replay.next_moves(at_least(1, out)?))
    }

    /// Like [`next_moves`](Self::next_moves), but writes the word of each tree reached.
    pub fn next_words(&mut self, out: &mut [u64]) -> Result<usize> {
        self.check_words()?;
        Ok(self.replay.next_words(at_least(1, out)?))
    }

    /// Like [`next_moves`](Self::next_moves), but writes the n depths of each tree reached, end
    /// to end, and returns the number of trees. O(n) a tree.
    pub fn next_trees(&mut self, out: &mut [u32]) -> Result<usize> {
        let n = self.replay.vertices();
        let mut written = 0;
        for depths in at_least(n, out)?.chunks_exact_mut(n) {
            if self.next_move().is_none() {
                break;
            }
            self.replay.write_tree(depths);
            written += 1;
        }
        Ok(written)
    }

    #[inline]
    fn check_words(&self) -> Result<()> {
        self.replay.has_words().then_some(()).ok_or(Error::NoWord)
    }
}

impl Clone for Generator {
    /// As [`Generator::try_clone`], but panics if memory runs out.
    fn clone(&self) -> Self {
        self.try_clone().expect("memory for a copy of the generator")
    }
}

fn at_least<T>(len: usize, out: &mut [T]) -> Result<&mut [T]> {
    (out.len() >= len).then_some(out).ok_or(Error::Buffer)
}
