//! Stable vertex ids, for callers that keep their own pointer tree.

mod halves;
mod table;
mod tail;

pub(crate) use table::{PlayedBlock, SHORTEST_RUN, Slots};

use crate::error::{Error, Result};
use crate::memory;
use crate::tree::{Move, can_follow, check_size, check_tree, check_vertices};

/// Stands for the root's parent, for the left sibling of a first child, and for what a half relink
/// lacks.
pub const NO_VERTEX: u32 = 0xffff_ffff_u32;

/// A move in terms of vertex ids: unlink `leaf`, then link it in again.
///
/// Building a tree or catching up gives *half relinks*. A detach only unlinks the leaf, and its
/// `new_parent` and `left_sibling` are `NO_VERTEX`. An attach only links it in, and its `old_parent`
/// is `NO_VERTEX`. No other call gives a half.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct Relink {
    /// The vertex that moves.
    pub leaf: u32,
    /// Its parent in the old tree.
    pub old_parent: u32,
    /// Its parent in the new tree.
    pub new_parent: u32,
    /// The sibling just left of it in the new tree, or `NO_VERTEX` for a first child.
    pub left_sibling: u32,
}

/// Follows each vertex through a stream of moves.
///
/// A vertex's id is its preorder position in the tree that the tracker started from.
///
/// ```
/// use treegray::{Generator, NO_VERTEX, Relink, Tracker};
///
/// let mut generator = Generator::new(3)?;
/// let mut tracker = Tracker::new(&generator.current_tree())?;
/// let relink = tracker.apply(generator.next_move().unwrap())?;
/// assert_eq!(relink, Relink { leaf: 2, old_parent: 0, new_parent: 1, left_sibling: NO_VERTEX });
/// assert_eq!(tracker.parents(), [NO_VERTEX, 0, 1]);
/// # Ok::<(), treegray::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Tracker {
    depths: Vec<u32>,
    ids: Vec<u32>,
    parents: Vec<u32>,
    /// For each depth, the last vertex of that depth before position `cursor`. This finds any
    /// ancestor at once, where climbing would cost the tree's depth.
    latest: Vec<u32>,
    /// For each position before `cursor`, the entry of `latest` that it replaced, so that the
    /// cursor can move back.
    replaced: Vec<u32>,
    cursor: usize,
    /// The results of the last batch. It keeps the length of the longest batch so far.
    relinks: Vec<Relink>,
    /// Working memory for the tree to catch up with.
    target: Vec<u32>,
}

impl Tracker {
    /// A tracker on the tree with these depths. O(n).
    ///
    /// # Errors
    /// [`Error::Vertices`], [`Error::Root`] or [`Error::Depth`] if the depths are no tree.
    pub fn new(depths: &[u32]) -> Result<Self> {
        check_tree(depths)?;
        let blank = || memory::filled(NO_VERTEX, depths.len());
        let mut tracker = Self {
            depths: blank()?,
            ids: blank()?,
            parents: blank()?,
            latest: blank()?,
            replaced: blank()?,
            cursor: 0,
            relinks: Vec::new(),
            target: blank()?,
        };
        tracker.ids.iter_mut().zip(0..).for_each(|(id, position)| *id = position);
        tracker.sync(depths)?;
        Ok(tracker)
    }

    /// The tracker whose [`parents`](Self::parents) and [`preorder`](Self::preorder) are these.
    /// O(n).
    ///
    /// # Errors
    /// [`Error::Vertices`] for a size of 0 or above 100,000, [`Error::TreeSize`] if the lengths
    /// differ, and [`Error::Parent`] for any other arrays that no tracker has.
    pub fn restore(parents: &[u32], preorder: &[u32]) -> Result<Self> {
        let n = check_vertices(preorder.len())?;
        check_size(parents, n)?;
        let (mut depths, mut by_id) = (memory::filled(0, n)?, memory::filled(None, n)?);
        by_id[0] = Some(0);
        for (depth, &id) in depths.iter_mut().zip(preorder).skip(1) {
            let above = parents.get(id as usize).and_then(|&parent| *by_id.get(parent as usize)?);
            *depth = 1 + above.filter(|_| by_id[id as usize].is_none()).ok_or(Error::Parent)?;
            by_id[id as usize] = Some(*depth);
        }
        check_tree(&depths).or(Err(Error::Parent))?;
        let mut tracker = Self::new(&depths)?;
        tracker.ids[1..].copy_from_slice(&preorder[1..]);
        tracker.sync(&depths)?;
        (tracker.parents == parents && tracker.ids == preorder)
            .then_some(tracker)
            .ok_or(Error::Parent)
    }

    /// Moves to the tree with these depths, as is needed after a seek or a prune. Each preorder
    /// position keeps its id, so the vertices before the first changed position keep their parents.
    /// O(n).
    ///
    /// The caller's own nodes must follow, or they no longer match the ids.
    /// [`catch_up`](Self::catch_up) also gives the edits for that.
    ///
    /// # Errors
    /// [`Error::TreeSize`] for a tree of another size, and [`Error::Root`] or [`Error::Depth`] if
    /// the depths are no tree.
    pub fn sync(&mut self, depths: &[u32]) -> Result<()> {
        check_size(depths, self.depths.len())?;
        check_tree(depths)?;
        self.depths.copy_from_slice(depths);
        self.cursor = 0;
        for (position, &depth) in depths.iter().enumerate().skip(1) {
            self.move_cursor(position);
            self.parents[self.ids[position] as usize] = self.latest[depth as usize - 1];
        }
        Ok(())
    }

    /// Applies any leaf move of the current tree, and says which vertices it involves.
    ///
    /// The cost is the distance between the positions of this move and the last. For a
    /// generator's moves, in either direction, that is O(1) on average.
    ///
    /// # Errors
    /// [`Error::Move`] if it is no leaf move of the current tree.
    pub fn apply(&mut self, step: Move) -> Result<Relink> {
        self.relink(step).ok_or(Error::Move)
    }

    /// Applies the moves in order, and lends a relink for each. If one is refused, none is
    /// applied. This is several times as fast as single calls.
    ///
    /// # Errors
    /// [`Error::Move`] if one is no leaf move of the tree that it meets.
    pub fn apply_all(&mut self, moves: &[Move]) -> Result<&[Relink]> {
        self.lend(moves.len(), |this, relinks| {
            let done = this.follow(moves, relinks);
            if done < moves.len() {
                for step in moves[..done].iter().rev() {
                    this.relink(step.inverse()).expect("a leaf move can be undone");
                }
                return Err(Error::Move);
            }
            Ok(done)
        })
    }

    /// Gives `fill` room for at least `most` relinks, and lends as many as it says that it wrote.
    #[inline(always)]
    fn lend(
        &mut self,
        most: usize,
        fill: impl FnOnce(&mut Self, &mut [Relink]) -> Result<usize>,
    ) -> Result<&[Relink]> {
        if let Some(more) = most.checked_sub(self.relinks.len()) {
            self.relinks.try_reserve(more)?;
            self.relinks.resize(most, Relink::default());
        }
        let mut relinks = std::mem::take(&mut self.relinks);
        let written = fill(self, &mut relinks);
        self.relinks = relinks;
        Ok(&self.relinks[..written?])
    }

    /// Applies the moves up to the first that is refused, and returns how many.
    #[inline(always)]
    pub(crate) fn follow(&mut self, moves: &[Move], out: &mut [Relink]) -> usize {
        let mut done = 0;
        loop {
            done += self.relink_tail(&moves[done..], &mut out[done..]);
            let Some(relink) = moves.get(done).and_then(|&step| self.relink(step)) else {
                return done;
            };
            out[done] = relink;
            done += 1;
        }
    }

    /// Each vertex's parent, indexed by id. The root has id 0 and parent [`NO_VERTEX`].
    pub fn parents(&self) -> &[u32] {
        &self.parents
    }

    /// The ids in preorder.
    pub fn preorder(&self) -> &[u32] {
        &self.ids
    }

    pub(crate) fn depths(&self) -> &[u32] {
        &self.depths
    }

    #[inline(always)]
    fn relink(&mut self, step: Move) -> Option<Relink> {
        let depth_before = self.check(step)?;
        let (from, to) = (step.from as usize, step.to as usize);
        let leaf = self.ids[from];
        self.move_cursor(from.min(to));
        step.apply(&mut self.depths);
        step.shift(&mut self.ids, leaf);
        self.move_cursor(to);

        let depth = step.to_depth as usize;
        let new_parent = self.latest[depth - 1];
        let left_sibling =
            if depth_before >= step.to_depth { self.latest[depth] } else { NO_VERTEX };
        let old_parent = std::mem::replace(&mut self.parents[leaf as usize], new_parent);
        Some(Relink { leaf, old_parent, new_parent, left_sibling })
    }

    /// If `step` removes a leaf and adds a leaf, the depth of the vertex before the new leaf.
    #[inline(always)]
    fn check(&self, step: Move) -> Option<u32> {
        let (from, to) = (step.from as usize, step.to as usize);
        // The depths once the leaf is gone.
        let rest = |position: usize| self.depths.get(position + usize::from(position >= from));
        let is_leaf = |position, depth| rest(position).is_none_or(|&next| next <= depth);
        let removes = from > 0
            && *self.depths.get(from)? == step.from_depth
            && is_leaf(from, step.from_depth);
        let before = *rest(to.checked_sub(1)?)?;
        (removes && can_follow(before, step.to_depth) && is_leaf(to, step.to_depth))
            .then_some(before)
    }

    #[inline(always)]
    fn move_cursor(&mut self, target: usize) {
        if self.cursor == target {
            return;
        }
        let (span, latest) =
            (self.cursor.min(target)..self.cursor.max(target), &mut self.latest[..]);
        let passed = self.depths[span.clone()].iter().zip(&mut self.replaced[span.clone()]);
        if self.cursor < target {
            for ((&depth, replaced), &id) in passed.zip(&self.ids[span]) {
                *replaced = std::mem::replace(&mut latest[depth as usize], id);
            }
        } else {
            passed.rev().for_each(|(&depth, replaced)| latest[depth as usize] = *replaced);
        }
        self.cursor = target;
    }
}
