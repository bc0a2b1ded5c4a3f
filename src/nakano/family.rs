//! The *family tree*, whose nodes are trees. An *entry* is one of a tree's depths in preorder, and
//! a tree's parent is the tree without its last entry. The listing is one level of the family tree,
//! from left to right.
//!
//! A [`Node`] holds enough to reach any of its descendants with no history. Seeking, stepping
//! backwards and sharing blocks all rest on that.

use std::cmp::Ordering;

use super::rule::{Children, State};
use crate::tree::shared_prefix;

/// The first position at which trees differ: every tree starts `0 1`.
pub(crate) const FIRST_CHOICE: usize = 2;

/// A tree in the family tree.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    /// The state of the previous tree of its size. A star has none, and ignores this.
    pub before: State,
    pub state: State,
    pub children: Children,
}

impl Node {
    pub fn two_vertices() -> Self {
        Self::new(State::TWO_VERTICES, State::TWO_VERTICES)
    }

    /// The *star*, a root with only leaves, which is the first tree with `vertices` vertices. All
    /// stars of three or more vertices have the same node.
    pub fn star(vertices: usize) -> Self {
        let smallest = Self::two_vertices();
        if vertices <= FIRST_CHOICE { smallest } else { smallest.first_child() }
    }

    #[inline]
    fn new(before: State, state: State) -> Self {
        Self { before, state, children: state.children() }
    }

    #[inline(always)]
    pub fn child(&self, index: u32) -> Self {
        let before = match index {
            0 => return self.first_child(),
            1 => self.first_child().state,
            _ => later_child(self.state, self.children, index - 1),
        };
        Self::new(before, later_child(self.state, self.children, index))
    }

    /// The child that appends `entry`.
    pub fn child_with(&self, entry: u32) -> Self {
        self.child(self.children.index_of(entry))
    }

    /// The state of the tree just before this one's first child.
    #[inline]
    pub fn before_children(&self) -> State {
        later_child(self.before, self.before.children(), self.before.r)
    }

    #[inline]
    fn first_child(&self) -> Self {
        let star = self.state.star;
        let before = self.before_children();
        let l = if star { 1 } else { before.junction().1 };
        Self::new(before, State { l, r: self.children.first, s: self.children.get(1), star })
    }
}

/// The state of any child but the first, which follows from the parent's state alone.
#[inline]
fn later_child(parent: State, children: Children, index: u32) -> State {
    let r = children.get(index);
    let s = if index == children.last_index { children.after } else { children.get(index + 1) };
    // This is what `junction` would give for the previous sibling. For siblings, that does not
    // depend on the previous one's own `l`, which is not known here.
    let l = if parent.star { 2 } else { r.min(children.get(index - 1)) };
    State { l, r, s, star: false }
}

/// Which of two valid trees of one size is listed first. O(n).
pub(crate) fn listing_order(a: &[u32], b: &[u32]) -> Ordering {
    let shared = shared_prefix(a, b);
    if shared == a.len() {
        return Ordering::Equal;
    }
    let descend = |node: Node, &entry: &u32| node.child_with(entry);
    let children = a[FIRST_CHOICE..shared].iter().fold(Node::two_vertices(), descend).children;
    children.index_of(a[shared]).cmp(&children.index_of(b[shared]))
}
