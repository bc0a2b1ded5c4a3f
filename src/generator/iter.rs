//! Rust's iterators over a generator's moves, trees and words.

use std::iter::FusedIterator;
use std::mem;

use super::Generator;
use super::loan::{Handle, Loan};
use crate::block::NarrowMove;
use crate::error::Result;
use crate::memory;
use crate::tree::Move;

/// Every move of the listing: one fewer than there are trees.
///
/// ```
/// assert_eq!(treegray::moves(5)?.count(), 13);
/// # Ok::<(), treegray::Error>(())
/// ```
///
/// # Errors
/// [`Error::Vertices`](crate::Error::Vertices) for a size of 0 or above 100,000.
#[inline]
pub fn moves(vertices: u32) -> Result<impl FusedIterator<Item = Move>> {
    // Unlike `into_moves`, this can report that memory has run out.
    Ok(Moves::new(memory::boxed(Generator::new(vertices)?)?))
}

/// Every tree of the listing, as depths. [`Generator::tree_cursor`] allocates none of them.
///
/// # Errors
/// [`Error::Vertices`](crate::Error::Vertices) for a size of 0 or above 100,000.
pub fn trees(vertices: u32) -> Result<impl FusedIterator<Item = Vec<u32>>> {
    Generator::new(vertices).map(Generator::into_trees)
}

/// Every tree of the listing, as a word. Needs n ≤ 33.
///
/// # Errors
/// [`Error::Vertices`](crate::Error::Vertices) for a size of 0 or above 100,000, and
/// [`Error::NoWord`](crate::Error::NoWord) above 33 vertices.
#[inline]
pub fn words(vertices: u32) -> Result<impl FusedIterator<Item = u64>> {
    Generator::new(vertices)?.into_words()
}

/// These iterators read ahead, and give back what they have not shown when they are dropped. The
/// generator then stands on the last item given. After [`mem::forget`] it is still sound, but may
/// stand some thousands of trees further on, and the next loop would skip those.
impl Generator {
    /// The remaining moves.
    #[inline]
    pub fn moves(&mut self) -> impl FusedIterator<Item = Move> {
        Moves::new(self)
    }

    /// The current tree and the remaining ones, as depths. An empty range gives none.
    #[inline]
    pub fn trees(&mut self) -> impl FusedIterator<Item = Vec<u32>> {
        Trees::new(self)
    }

    /// The current tree and the remaining ones, as words. Needs n ≤ 33.
    ///
    /// # Errors
    /// [`Error::NoWord`](crate::Error::NoWord) above 33 vertices.
    #[inline]
    pub fn words(&mut self) -> Result<impl FusedIterator<Item = u64>> {
        Words::new(self)
    }

    /// Like [`trees`](Self::trees), but each is lent from one array that the moves keep up to
    /// date. O(1) a tree on average. That array is its one allocation, which aborts if memory runs
    /// out.
    ///
    /// ```
    /// let mut generator = treegray::Generator::new(10)?;
    /// let (mut trees, mut low) = (generator.tree_cursor(), 0);
    /// while let Some(depths) = trees.next_tree() {
    ///     low += u32::from(depths.iter().all(|&depth| depth <= 2));
    /// }
    /// assert_eq!(low, 256);
    /// # Ok::<(), treegray::Error>(())
    /// ```
    #[inline]
    pub fn tree_cursor(&mut self) -> TreeCursor<'_> {
        TreeCursor { tree: self.current_tree(), at_start: !self.empty, moves: Moves::new(self) }
    }
}

/// These iterators own their generator, so they can be returned, flattened or sent to a thread.
impl Generator {
    /// As [`moves`](Self::moves).
    #[inline]
    pub fn into_moves(self) -> impl FusedIterator<Item = Move> {
        Moves::new(Box::new(self))
    }

    /// As [`trees`](Self::trees).
    ///
    /// ```
    /// use treegray::{Generator, UNBOUNDED};
    ///
    /// let trees = (1..8).flat_map(|n| Generator::new_binary(n, UNBOUNDED).unwrap().into_trees());
    /// assert_eq!(trees.count(), 1 + 1 + 2 + 5 + 14 + 42 + 132);
    /// ```
    #[inline]
    pub fn into_trees(self) -> impl FusedIterator<Item = Vec<u32>> {
        Trees::new(Box::new(self))
    }

    /// As [`words`](Self::words).
    ///
    /// # Errors
    /// [`Error::NoWord`](crate::Error::NoWord) above 33 vertices.
    #[inline]
    pub fn into_words(self) -> Result<impl FusedIterator<Item = u64>> {
        Words::new(memory::boxed(self)?)
    }
}

/// Shows each tree in turn, in place. See [`Generator::tree_cursor`].
#[derive(Debug)]
pub struct TreeCursor<'a> {
    moves: Moves<&'a mut Generator>,
    tree: Vec<u32>,
    at_start: bool,
}

impl TreeCursor<'_> {
    /// The next tree's depths, or `None` after the last.
    #[inline]
    pub fn next_tree(&mut self) -> Option<&[u32]> {
        if let Some(step) = self.moves.lent() {
            step.apply(&mut self.tree);
        } else if !mem::take(&mut self.at_start) {
            self.moves.renew()?.apply(&mut self.tree);
        }
        Some(&self.tree)
    }
}

struct Trees<G: Handle> {
    generator: G,
    at_start: bool,
}

impl<G: Handle> Trees<G> {
    #[inline]
    fn new(generator: G) -> Self {
        Self { at_start: !generator.empty, generator }
    }
}

impl<G: Handle> Iterator for Trees<G> {
    type Item = Vec<u32>;

    // Out of line, so that an adapter such as `flat_map` stays small enough to be inlined itself.
    #[inline(never)]
    fn next(&mut self) -> Option<Vec<u32>> {
        if !mem::take(&mut self.at_start) {
            self.generator.next_move()?;
        }
        Some(self.generator.current_tree())
    }
}

impl<G: Handle> FusedIterator for Trees<G> {}

#[derive(Debug)]
struct Moves<G: Handle> {
    loan: Loan<G, NarrowMove>,
    base: Move,
}

impl<G: Handle> Moves<G> {
    #[inline]
    fn new(generator: G) -> Self {
        Self { loan: Loan::new(generator), base: Move::default() }
    }

    #[inline(always)]
    fn lent(&mut self) -> Option<Move> {
        Some(self.loan.next()?.widen(self.base))
    }

    #[inline(always)]
    fn renew(&mut self) -> Option<Move> {
        let (move_in, Move { to, to_depth, .. }) =
            self.loan.renew(|block| (block.moves, (block.move_in, block.base)))?;
        self.base = Move::base(to, to_depth);
        Some(move_in)
    }
}

impl<G: Handle> Iterator for Moves<G> {
    type Item = Move;

    #[inline(always)]
    fn next(&mut self) -> Option<Move> {
        if let Some(step) = self.lent() { Some(step) } else { self.renew() }
    }
}

impl<G: Handle> FusedIterator for Moves<G> {}

struct Words<G: Handle> {
    loan: Loan<G, u32>,
    first: Option<u64>,
    bits: u64,
    shift: u32,
}

impl<G: Handle> Words<G> {
    #[inline]
    fn new(generator: G) -> Result<Self> {
        let first = Some(generator.current_word()?).filter(|_| !generator.empty);
        Ok(Self { loan: Loan::new(generator), first, bits: 0, shift: 0 })
    }
}

impl<G: Handle> Iterator for Words<G> {
    type Item = u64;

    #[inline(always)]
    fn next(&mut self) -> Option<u64> {
        loop {
            if let Some(&code) = self.loan.next() {
                return Some(self.bits + (u64::from(code) << self.shift));
            } else if self.first.is_some() {
                return self.first.take();
            }
            (self.bits, self.shift) =
                self.loan.renew(|block| (block.codes.unwrap_or(&[]), (block.bits, block.shift)))?;
        }
    }
}

impl<G: Handle> FusedIterator for Words<G> {}
