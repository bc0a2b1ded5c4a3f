//! Iterators. None reads ahead, so a borrowed generator stands on the last item that it gave.

use std::borrow::BorrowMut;
use std::iter::{self, FusedIterator};

use super::Generator;
use crate::error::Result;
use crate::tree::Move;

/// Every move of the listing: one fewer than there are trees.
///
/// ```
/// assert_eq!(treegray::moves(5)?.count(), 13);
/// # Ok::<(), treegray::Error>(())
/// ```
pub fn moves(vertices: u32) -> Result<impl FusedIterator<Item = Move>> {
    let mut generator = Generator::new(vertices)?;
    Ok(iter::from_fn(move || generator.next_move()).fuse())
}

/// Every tree of the listing, as depths.
pub fn trees(vertices: u32) -> Result<impl FusedIterator<Item = Vec<u32>>> {
    Ok(visit(Generator::new(vertices)?, Generator::current_tree))
}

/// Every tree of the listing, as a word. Needs n ≤ 33.
pub fn words(vertices: u32) -> Result<impl FusedIterator<Item = u64>> {
    visit_words(Generator::new(vertices)?)
}

impl Generator {
    /// The remaining moves.
    pub fn moves(&mut self) -> impl FusedIterator<Item = Move> {
        iter::from_fn(|| self.next_move()).fuse()
    }

    /// The current tree and the remaining ones, as depths. An empty range gives none.
    pub fn trees(&mut self) -> impl FusedIterator<Item = Vec<u32>> {
        visit(self, Self::current_tree)
    }

    /// The current tree and the remaining ones, as words. Needs n ≤ 33.
    pub fn words(&mut self) -> Result<impl FusedIterator<Item = u64>> {
        visit_words(self)
    }
}

fn visit<T>(
    mut owner: impl BorrowMut<Generator>,
    read: impl Fn(&Generator) -> T,
) -> impl FusedIterator<Item = T> {
    let mut at_start = !owner.borrow().empty;
    iter::from_fn(move || {
        let generator = owner.borrow_mut();
        (std::mem::take(&mut at_start) || generator.next_move().is_some()).then(|| read(generator))
    })
    .fuse()
}

fn visit_words(owner: impl BorrowMut<Generator>) -> Result<impl FusedIterator<Item = u64>> {
    owner.borrow().check_words()?;
    Ok(visit(owner, |generator| generator.replay.word()))
}
