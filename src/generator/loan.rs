//! Holding a generator together with the block that it has lent.

use std::ops::DerefMut;
use std::slice;

use super::Generator;
use crate::block::Block;

/// A generator that is borrowed or boxed, and so lies outside the iterator. No call is then given
/// the iterator's own address, and the caller's loop can keep it in registers.
pub(super) trait Handle: DerefMut<Target = Generator> {}

impl Handle for &mut Generator {}
impl Handle for Box<Generator> {}

/// A generator, with one item for each tree of its last block that has not been read. Dropping the
/// loan rewinds the generator over those trees.
#[derive(Debug)]
pub(super) struct Loan<G: Handle, T: 'static> {
    unread: slice::Iter<'static, T>,
    generator: G,
}

impl<G: Handle, T> Loan<G, T> {
    #[inline]
    pub fn new(generator: G) -> Self {
        Self { unread: [].iter(), generator }
    }

    #[inline(always)]
    pub fn next(&mut self) -> Option<&T> {
        self.unread.next()
    }

    /// Borrows the next block, once all of the last has been read. `pick` returns the block's items
    /// to keep, and a value to pass on to the caller.
    #[allow(unsafe_code, reason = "indexing from the generator takes twice the instructions")]
    #[inline(always)]
    pub fn renew<R>(&mut self, pick: impl FnOnce(Block<'_>) -> (&[T], R)) -> Option<R> {
        self.unread = [].iter();
        let (items, rest) = pick(next_block(&mut self.generator)?);
        // SAFETY: the items are static or on the heap (see `Generator::block`), and only a call on
        // the generator changes them. The loan has sole use of the generator, and drops its old
        // items before each such call.
        self.unread = unsafe { slice::from_raw_parts(items.as_ptr(), items.len()) }.iter();
        Some(rest)
    }
}

impl<G: Handle, T> Drop for Loan<G, T> {
    #[inline(always)]
    fn drop(&mut self) {
        self.generator.rewind(self.unread.len());
    }
}

#[cold]
#[inline(never)]
fn next_block(generator: &mut Generator) -> Option<Block<'_>> {
    generator.next_block()
}
