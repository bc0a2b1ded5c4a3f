//! The plain stepper: an odometer with one wheel for each entry of the tree.

use super::family::{FIRST_CHOICE, Node};
use super::fence::Fence;
use crate::error::Result;
use crate::memory;
use crate::tree::{Direction, Move, check_size, check_tree, check_vertices};

/// One wheel of the odometer: the choice of one entry, given the earlier ones.
#[derive(Clone, Copy, Debug)]
struct EntryWheel {
    /// The tree that the earlier entries form.
    parent: Node,
    /// Which of that tree's children this entry makes, in the rule's order.
    index: u32,
}

/// Walks Nakano's listing by applying the rule at every step, with no cache.
///
/// [`Generator`](crate::Generator) gives the same trees much faster. This is the model that it
/// is tested against. Any m steps in one direction take O(m + n) time.
#[derive(Clone, Debug)]
pub struct Stepper {
    depths: Vec<u32>,
    wheels: Vec<EntryWheel>,
    first: Fence,
    last: Fence,
}

impl Stepper {
    /// A stepper on the first tree with `vertices` vertices. O(n).
    ///
    /// # Errors
    /// [`Error::Vertices`](crate::Error::Vertices) for a size of 0 or above 100,000.
    pub fn new(vertices: u32) -> Result<Self> {
        let n = check_vertices(vertices as usize)?;
        let mut stepper = Self {
            depths: memory::filled(1, n)?,
            wheels: memory::filled(EntryWheel { parent: Node::two_vertices(), index: 0 }, n)?,
            first: Fence::default(),
            last: Fence::default(),
        };
        stepper.depths[0] = 0;
        stepper.restart_from(FIRST_CHOICE, Direction::Forward);
        Ok(stepper)
    }

    /// The current tree's depths in preorder.
    #[inline]
    pub fn current_tree(&self) -> &[u32] {
        &self.depths
    }

    /// Steps to the next tree. On the last tree, stays put and returns `None`.
    pub fn next_move(&mut self) -> Option<Move> {
        self.step(Direction::Forward)
    }

    /// Steps to the previous tree. On the first tree, stays put and returns `None`.
    pub fn prev_move(&mut self) -> Option<Move> {
        self.step(Direction::Backward)
    }

    /// Moves to the tree with these depths. O(n).
    ///
    /// # Errors
    /// [`Error::TreeSize`](crate::Error::TreeSize) for a tree of another size, and
    /// [`Error::Root`](crate::Error::Root) or [`Error::Depth`](crate::Error::Depth) if the depths
    /// are no tree.
    pub fn seek_tree(&mut self, depths: &[u32]) -> Result<()> {
        check_size(depths, self.depths.len())?;
        check_tree(depths)?;
        self.set_from(0, depths);
        Ok(())
    }

    fn step(&mut self, direction: Direction) -> Option<Move> {
        let (position, step) = self.turn(self.depths.len(), direction)?;
        self.restart_from(position + 1, direction);
        Some(step)
    }
}

/// The parts of a step, for callers that replace the last wheels with a block.
impl Stepper {
    pub(crate) fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            depths: memory::copied(&self.depths)?,
            wheels: memory::copied(&self.wheels)?,
            first: self.first.try_clone()?,
            last: self.last.try_clone()?,
        })
    }

    /// The tree formed by the entries before `position`.
    #[inline]
    pub(crate) fn prefix_before(&self, position: usize) -> &Node {
        &self.wheels[position].parent
    }

    /// Turns the last of the first `len` wheels that has somewhere to go. Returns its position, and
    /// the move from the last tree before the turn to the first after it. The caller must then
    /// restart the later wheels.
    #[inline(always)] // A move returned through memory stalls the load that reads it back.
    pub(crate) fn turn(&mut self, len: usize, direction: Direction) -> Option<(usize, Move)> {
        let forward = direction == Direction::Forward;
        let fence = if forward { &self.last } else { &self.first };
        let position = (fence.shared.max(FIRST_CHOICE)..len).rev().find(|&i| {
            let EntryWheel { parent, index } = &self.wheels[i];
            *index != if forward { parent.children.last_index } else { 0 }
        })?;

        let (old, index) = (self.depths[position], self.wheels[position].index);
        self.set(position, if forward { index + 1 } else { index - 1 });
        let (i, below) = (position as u32, self.depths.len() - 1 - position);
        let step = match self.wheels.get(position + 1) {
            None => Move::new(i, i, old, self.depths[position]),
            Some(next) if forward => next.parent.before.exit_move(i, below),
            Some(next) => next.parent.state.exit_move(i, below).inverse(),
        };
        Some((position, step))
    }

    /// Sets a wheel to the child that a walk in `direction` meets first.
    #[inline]
    pub(crate) fn restart(&mut self, position: usize, direction: Direction) {
        let index = match direction {
            Direction::Forward => 0,
            Direction::Backward => self.prefix_before(position).children.last_index,
        };
        self.set(position, index);
    }

    pub(crate) fn restart_from(&mut self, position: usize, direction: Direction) {
        for i in position..self.depths.len() {
            self.restart(i, direction);
        }
    }

    /// Sets the entries from `position` on, which must make a valid tree.
    #[inline]
    pub(crate) fn set_from(&mut self, position: usize, entries: &[u32]) {
        for (i, &entry) in (position..).zip(entries).filter(|&(i, _)| i >= FIRST_CHOICE) {
            self.set(i, self.prefix_before(i).children.index_of(entry));
        }
    }

    #[inline(always)]
    fn set(&mut self, position: usize, index: u32) {
        let (wheel, later) =
            self.wheels[position..].split_first_mut().expect("a position in the tree");
        wheel.index = index;
        if let Some(next) = later.first_mut() {
            next.parent = wheel.parent.child(index);
        }
        let entry = wheel.parent.children.get(index);
        self.depths[position] = entry;
        self.first.note(position, entry);
        self.last.note(position, entry);
    }

    /// The tree at which a walk in `direction` must stop, if one was set.
    pub(crate) fn fence(&self, direction: Direction) -> Option<&[u32]> {
        match direction {
            Direction::Forward => self.last.tree(),
            Direction::Backward => self.first.tree(),
        }
    }

    /// Jumps to the tree at which a walk in `direction` would stop.
    pub(crate) fn run_out(&mut self, direction: Direction) {
        for i in FIRST_CHOICE..self.depths.len() {
            let children = self.prefix_before(i).children;
            let index = match self.fence(direction) {
                Some(fence) => children.index_of(fence[i]),
                None if direction == Direction::Forward => children.last_index,
                None => 0,
            };
            self.set(i, index);
        }
    }

    /// Fences the walk in between two trees that enclose the current one. Empty means no fence.
    pub(crate) fn set_fences(&mut self, first: Vec<u32>, last: Vec<u32>) {
        self.first = Fence::new(first, &self.depths);
        self.last = Fence::new(last, &self.depths);
    }

    /// Whether a fence is one of the trees that share the current tree's first `len` entries.
    #[inline]
    pub(crate) fn is_fenced(&self, len: usize) -> bool {
        self.first.shared.max(self.last.shared) >= len
    }
}
