//! The rule that orders a tree's children in the family tree: the trees that add one entry to it.
//!
//! The order is Nakano's (arXiv 2207.01129). `docs/algorithm.md` derives this form of it.

use crate::tree::Move;

/// The value of `s` in the last tree of a size, which has no next tree.
const NONE: u32 = 0;

/// All that the rule needs to know about a tree.
#[derive(Clone, Copy, Debug)]
pub(crate) struct State {
    /// The entry that its first child appends.
    pub l: u32,
    /// Its last entry.
    pub r: u32,
    /// The last entry of the next tree of its size.
    pub s: u32,
    /// Whether it is the first tree of its size.
    pub star: bool,
}

impl State {
    /// cbindgen:ignore
    pub const TWO_VERTICES: Self = Self { l: 1, r: 1, s: NONE, star: true };

    /// The entries appended by this tree's last child and by the next tree's first child.
    #[rustfmt::skip]
    #[inline]
    pub fn junction(self) -> (u32, u32) {
        let Self { l, r, s, star } = self;
        match () {
            _ if s == NONE                    => (if l == 1 { 2 } else { 1 }, NONE),
            _ if (r == 1 || s == 1) && l != 1 => (1, 1),
            _ if s == 1 || star               => (2, 2),
            _ if r == 1                       => (2, 1),
            _ if l == 1                       => (r.min(s), r.min(s)),
            _ if r < s                        => (1, r),
            _ if r > s                        => (s, s),
            _ if l == r                       => (r + 1, r + 1),
            _                                 => (r, r),
        }
    }

    #[inline]
    pub fn children(self) -> Children {
        let (last, after) = self.junction();
        let rising = self.l == 1 && self.s > 1;
        Children { first: self.l, last, after, last_index: self.r, rising }
    }

    /// The move from this tree's last descendant to the first descendant of its next sibling.
    /// The tree ends at position `i`, and the descendants have `below` more entries.
    #[inline]
    pub fn exit_move(self, i: u32, below: usize) -> Move {
        let Self { r, s, star, .. } = self;
        let (last, after) = self.junction();
        let (from, from_depth) = match () {
            _ if below == 0 => (i, r),
            _ if star => (i - 1, 1),       // 1 1 2 -> 1 2 2
            _ if last == after => (i, r),  // r -> s
            _ if r == 1 => (i + 1, 2),     // 1 2 -> s 1
            _ if below == 1 => (i + 1, 1), // r 1 -> s r
            _ => (i + 2, 2),               // r 1 2 -> s r 1
        };
        Move::new(from, i, from_depth, s)
    }
}

/// The entries 1 to r + 1, in the order in which a tree's children append them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Children {
    pub first: u32,
    pub last: u32,
    /// The first entry of the next tree's children.
    pub after: u32,
    /// The index of the last child, which is r.
    pub last_index: u32,
    /// Whether the entries between `first` and `last` rise or fall.
    pub rising: bool,
}

impl Children {
    /// The entry that child `index` appends.
    #[inline]
    pub fn get(self, index: u32) -> u32 {
        let mut entry = self.mirrored(index);
        entry += u32::from(entry >= self.first.min(self.last));
        entry += u32::from(entry >= self.first.max(self.last));
        match index {
            0 => self.first,
            _ if index == self.last_index => self.last,
            _ => entry,
        }
    }

    /// The index of the child that appends `entry`.
    #[inline]
    pub fn index_of(self, entry: u32) -> u32 {
        if entry == self.first {
            0
        } else if entry == self.last {
            self.last_index
        } else {
            self.mirrored(entry - u32::from(entry > self.first) - u32::from(entry > self.last))
        }
    }

    /// How many children follow the one that appends `entry` with the entry rising, or
    /// falling, by exactly one each time. The first and last child belong to no such run.
    #[inline]
    pub fn run_after(self, entry: u32) -> u32 {
        let distance =
            |gap: u32| if self.rising { gap.wrapping_sub(entry) } else { entry.wrapping_sub(gap) };
        let edge = if self.rising { self.last_index + 2 } else { 0 };
        distance(edge).min(distance(self.first)).min(distance(self.last)).saturating_sub(1)
    }

    /// Converts either way between a child's index and its rank by entry, if the first and last
    /// child are left out.
    #[inline]
    fn mirrored(self, index: u32) -> u32 {
        if self.rising { index } else { self.last_index - index }
    }
}
