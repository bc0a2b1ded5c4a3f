//! The generator: making one, and single steps. Its other jobs are in the submodules.

mod batch;
mod clock;
mod columns;
mod current;
mod iter;
mod loan;
mod order;
mod range;
mod relinks;
mod seek;
#[cfg(test)]
mod tests;

pub use iter::{TreeCursor, moves, trees, words};

pub(crate) use clock::{Clocked, Jump};

use order::Order;

use crate::block::{DEFAULT_CACHE_LIMIT, Store, Tape, Walk};
use crate::encoding::Space;
use crate::error::{Error, Result};
use crate::memory;
use crate::nakano::{Replay, Stepper};
use crate::simd::Kernel;
use crate::split::{Bounds, SplitWalk};
use crate::tree::{Direction, MAX_WORD_VERTICES, Move};

/// In a block with fewer trees, a frame costs more to make than it saves.
const FEWEST_FRAMED: usize = 12;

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
    order: Order,
    kernel: Kernel,
    /// Working memory for one tree, in which batches of trees are made.
    row: Vec<u32>,
    /// Working memory for columns.
    space: Box<Space>,
    /// True if its range has no trees. Both fences are then the current tree, so it cannot step.
    empty: bool,
}

impl Generator {
    /// A generator for all the trees with `vertices` vertices, in Nakano's order. It stands on
    /// the first, the star. O(n).
    ///
    /// # Errors
    /// [`Error::Vertices`] for a size of 0 or above 100,000.
    pub fn new(vertices: u32) -> Result<Self> {
        let replay = Replay::new(Stepper::new(vertices)?, DEFAULT_CACHE_LIMIT);
        Self::with_order(vertices, Order::Nakano(replay))
    }

    /// A generator for the trees within `bounds`, in the split order. It stands on the first.
    ///
    /// With h and d as in [`MAX_SPLIT_VERTICES`](crate::MAX_SPLIT_VERTICES), this takes O(h·d·n²)
    /// time and O(h·d·n) memory. In this order each jump or rank takes O(n²) operations, even where
    /// a method documents O(n) for Nakano's order. If there are 2^64 trees or more, ranks, samples
    /// and jumps within a range use big integers, and the first of them takes O(h·d·n²)
    /// multiplications.
    ///
    /// ```
    /// use treegray::{Bounds, Generator, UNBOUNDED};
    ///
    /// let mut generator = Generator::with_bounds(4, Bounds::Binary { max_height: UNBOUNDED })?;
    /// assert_eq!(generator.trees().nth(2).unwrap(), [0, 1, 2, 1]);
    /// assert_eq!(Generator::new_bounded(9, UNBOUNDED, 2)?.count(), Ok(323));
    /// # Ok::<(), treegray::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Vertices`] for a size of 0 or above 100,000, [`Error::TooLarge`] past the split
    /// order's limit, and [`Error::NoTree`] if no tree fits the bounds.
    pub fn with_bounds(vertices: u32, bounds: Bounds) -> Result<Self> {
        Self::with_order(
            vertices,
            Order::Split(SplitWalk::new(vertices, bounds, DEFAULT_CACHE_LIMIT)?),
        )
    }

    /// Short for [`with_bounds`](Self::with_bounds) and [`Bounds::Ordered`].
    ///
    /// # Errors
    /// As [`with_bounds`](Self::with_bounds).
    pub fn new_bounded(vertices: u32, max_height: u32, max_degree: u32) -> Result<Self> {
        Self::with_bounds(vertices, Bounds::Ordered { max_height, max_degree })
    }

    /// Short for [`with_bounds`](Self::with_bounds) and [`Bounds::Binary`].
    ///
    /// # Errors
    /// As [`with_bounds`](Self::with_bounds).
    pub fn new_binary(operands: u32, max_height: u32) -> Result<Self> {
        Self::with_bounds(operands, Bounds::Binary { max_height })
    }

    fn with_order(vertices: u32, order: Order) -> Result<Self> {
        let (tape, row) = (Tape::default(), memory::filled(0, vertices as usize)?);
        let space = memory::boxed(Space::BLANK)?;
        Ok(Self { space, tape, order, kernel: Kernel::detect(), row, empty: false })
    }

    #[cfg(test)]
    pub(crate) fn with_kernel(self, kernel: Kernel) -> Self {
        Self { kernel, ..self }
    }

    /// A copy with the same tree, range and cache limit. The cache is not copied. O(n).
    ///
    /// # Errors
    /// [`Error::Memory`] if memory runs out.
    pub fn try_clone(&self) -> Result<Self> {
        let (order, row) = (self.order.try_clone(&self.tape)?, memory::copied(&self.row)?);
        let space = memory::boxed(Space::BLANK)?;
        Ok(Self { space, tape: Tape::default(), order, row, ..*self })
    }

    /// Frees the cache, and caps it at about `bytes` from now on. The default is 8 MiB. Under
    /// 2 MiB a long walk is much slower, and with 0 every step is a plain one. The listing is the
    /// same at any limit.
    pub fn set_cache_limit(&mut self, bytes: usize) {
        self.order.set_cache_limit(&mut self.tape, bytes);
        self.tape.store = Store::default();
    }

    /// The number of vertices in each tree.
    #[inline]
    pub fn vertices(&self) -> u32 {
        self.row.len() as u32
    }

    /// The bounds that it was made with, or `None` in Nakano's order.
    pub fn bounds(&self) -> Option<Bounds> {
        match &self.order {
            Order::Nakano(_) => None,
            Order::Split(walk) => Some(walk.listing.bounds),
        }
    }

    /// The current tree's parenthesis string, in the low 2(n − 1) bits: `(` is 1, the first
    /// character is the most significant, and the root has no pair. Needs n ≤ 33. O(1).
    ///
    /// # Errors
    /// [`Error::NoWord`] above 33 vertices.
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

    #[inline(always)]
    fn step(&mut self, direction: Direction) -> Option<Move> {
        let Some(step) = self.tape.step(direction) else { return self.cross_apart(direction) };
        Some(step)
    }

    /// Out of line, so that a caller's loop stays short.
    #[inline(never)]
    fn cross_apart(&mut self, direction: Direction) -> Option<Move> {
        self.cross_singly(direction)
    }

    /// Takes a single step out of the loaded block. The caller may read every tree of the next
    /// block, so this also makes that block's frame.
    #[inline(always)]
    pub(crate) fn cross_singly(&mut self, direction: Direction) -> Option<Move> {
        let step = self.cross::<true>(direction);
        if self.tape.block().len() >= FEWEST_FRAMED
            && let Some(set) = self.kernel.vector_support()
        {
            self.kernel.vectorise(
                #[inline(always)]
                |_| match &self.order {
                    Order::Nakano(walk) => self.tape.set_frame(set, walk),
                    Order::Split(walk) => self.tape.set_frame(set, walk),
                },
            );
        }
        step
    }

    /// Steps from one end of the loaded block into the next block, or takes a plain step. With
    /// `KEEP_TREE` the step costs a little more, and reading the trees that follow much less.
    #[inline(always)]
    fn cross<const KEEP_TREE: bool>(&mut self, direction: Direction) -> Option<Move> {
        let step = match &mut self.order {
            Order::Nakano(walk) => walk.cross(&mut self.tape, direction),
            Order::Split(walk) if KEEP_TREE => walk.cross_keeping_tree(&mut self.tape, direction),
            Order::Split(walk) => walk.cross(&mut self.tape, direction),
        };
        self.tape.set_clock(self.tape.clock + u64::from(step.is_some()));
        step
    }

    /// The current tree's word. The tree must have at most 33 vertices.
    #[inline]
    fn word(&self) -> u64 {
        if self.tape.is_loaded() { self.tape.word() } else { self.order.word() }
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
