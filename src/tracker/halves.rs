//! Half relinks, which only take a leaf off or only put one on. They grow the caller's nodes from
//! the root, and carry them across a jump.
//!
//! Every half is at the end of the tree's preorder. From `0 1 2 1` to `0 1 1 2`, the depths first
//! differ at position 2. So the vertices at positions 3 and 2 come off, which leaves `0 1`, and
//! then go on again in the order 2, 3, at their new depths.

use std::mem;

use super::{NO_VERTEX, Relink, Tracker};
use crate::error::{Error, Result};
use crate::output::Output;
use crate::tree::{check_size, check_tree, shared_prefix};

impl Tracker {
    /// Lends the n − 1 attaches that grow the tracker's tree from its root, in preorder. O(n).
    ///
    /// An *attach* is a [`Relink`] whose `old_parent` is [`NO_VERTEX`]. Its leaf becomes the last
    /// child of `new_parent`.
    ///
    /// # Errors
    /// [`Error::Memory`] if memory runs out.
    pub fn build(&mut self) -> Result<&[Relink]> {
        self.lend(self.depths.len() - 1, |this, out| this.fill_build(Output::of(out)))
    }

    /// Has the effect of [`sync`](Self::sync), and lends the edits that make the caller's nodes
    /// follow. O(n).
    ///
    /// The vertices from the first changed position on are detached, the last first, and then
    /// attached again in preorder, as by [`build`](Self::build). A *detach* is a [`Relink`] whose
    /// `new_parent` is [`NO_VERTEX`]. Its leaf is the last child of `old_parent`.
    ///
    /// ```
    /// use treegray::{NO_VERTEX, Tracker};
    ///
    /// let mut tracker = Tracker::new(&[0, 1, 1])?;
    /// let [detach, attach] = tracker.catch_up(&[0, 1, 2])? else { panic!() };
    /// assert_eq!((detach.leaf, detach.old_parent, detach.new_parent), (2, 0, NO_VERTEX));
    /// assert_eq!((attach.leaf, attach.old_parent, attach.new_parent), (2, NO_VERTEX, 1));
    /// # Ok::<(), treegray::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`sync`](Self::sync).
    pub fn catch_up(&mut self, depths: &[u32]) -> Result<&[Relink]> {
        check_size(depths, self.depths.len())?;
        check_tree(depths)?;
        self.lend(2 * (depths.len() - 1), |this, out| {
            this.fill_catch_up(|target| target.copy_from_slice(depths), Output::of(out))
        })
    }

    pub(crate) fn fill_build(&self, out: &mut Output<Relink>) -> Result<usize> {
        let out = out.get_mut(..self.depths.len() - 1).ok_or(Error::Buffer)?;
        out.set_all(self.ids.windows(2).map(|pair| {
            let (leaf, new_parent) = (pair[1], self.parents[pair[1] as usize]);
            // No later climb passes these vertices again, so all the climbs together take O(n).
            let (mut left_sibling, mut above) = (NO_VERTEX, pair[0]);
            while above != new_parent {
                (left_sibling, above) = (above, self.parents[above as usize]);
            }
            Relink { leaf, old_parent: NO_VERTEX, new_parent, left_sibling }
        }));
        Ok(out.len())
    }

    /// `write_tree` is given room for exactly one tree, and must fill it with one.
    #[inline(always)]
    pub(crate) fn fill_catch_up(
        &mut self,
        write_tree: impl FnOnce(&mut Output<u32>),
        out: &mut Output<Relink>,
    ) -> Result<usize> {
        let n = self.depths.len();
        let out = out.get_mut(..2 * (n - 1)).ok_or(Error::Buffer)?;
        write_tree(Output::of(&mut self.target));
        let first = shared_prefix(&self.depths, &self.target);
        self.move_cursor(first);

        // Slices of one length let the loop do without most bounds checks.
        let (ids, changed) = (&self.ids[first..n], n - first);
        let (depths, target) = (&mut self.depths[first - 1..n], &self.target[first..n]);
        let (replaced, latest) = (&mut self.replaced[first..n], &mut self.latest[..]);
        let (parents, out) = (&mut self.parents[..], &mut out[..2 * changed]);
        for i in 0..changed {
            let (leaf, depth) = (ids[i], target[i] as usize);
            depths[i + 1] = target[i];
            replaced[i] = mem::replace(&mut latest[depth], leaf);
            let left_sibling = if target[i] > depths[i] { NO_VERTEX } else { replaced[i] };
            let new_parent = latest[depth - 1];
            let old_parent = mem::replace(&mut parents[leaf as usize], new_parent);
            let half = Relink { leaf, old_parent, new_parent: NO_VERTEX, left_sibling: NO_VERTEX };
            out.set(changed - 1 - i, half);
            out.set(changed + i, Relink { leaf, old_parent: NO_VERTEX, new_parent, left_sibling });
        }
        self.cursor = n;
        Ok(2 * changed)
    }
}
