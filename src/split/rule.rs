//! The rule that orders a class's forests of one size.
//!
//! A forest splits into a left part, the k descendants of its first root, and a right part, its
//! other trees. Through the list, k rises. For each k one side, the *outer*, makes one *pass*
//! through its own list, and for each of its forests the other, the *inner*, makes one. A part's
//! direction flips after each pass.

use std::ops::RangeInclusive;

use super::table::{LEFT, Part, RIGHT, Split, Table};
use crate::tree::Move;

/// How a part divides at one split. Each array holds the outer side, and then the inner.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fork {
    pub parts: [Part; 2],
    /// Whether its first pass is a forward one.
    pub forward: [bool; 2],
    pub left_is_outer: bool,
}

impl Fork {
    /// Turns a pair of values for the left and right side into one for the outer and inner.
    #[inline(always)]
    pub fn nested<T>(self, [left, right]: [T; 2]) -> [T; 2] {
        if self.left_is_outer { [left, right] } else { [right, left] }
    }

    /// Pairs the outer and the inner side with values that are given as left and right.
    #[inline(always)]
    pub fn with<T>(self, notes: [T; 2]) -> [(Part, T); 2] {
        let [outer, inner] = self.nested(notes);
        [(self.parts[0], outer), (self.parts[1], inner)]
    }
}

/// The rule. Each of these needs a part that is not empty.
impl Table {
    /// The sizes that the left side can have.
    #[inline]
    pub fn ks(&self, part: Part) -> RangeInclusive<u32> {
        let [left, right] = self.class(part).sides.map(|side| self.capacity(side));
        (part.size - 1).saturating_sub(right)..=(part.size - 1).min(left)
    }

    #[inline]
    pub fn sides(&self, part: Part, k: u32) -> [Part; 2] {
        let ([left, right], Part { size, position, depth, .. }) = (self.class(part).sides, part);
        [
            Part { class: left, size: k, position: position + 1, depth: depth + 1 },
            Part { class: right, size: size - 1 - k, position: position + 1 + k, depth },
        ]
    }

    /// Whether the bounds let the left side take all of the part but its first root.
    #[inline]
    fn is_roomy(&self, part: Part) -> bool {
        self.capacity(self.class(part).sides[LEFT]) >= part.size - 1
    }

    #[inline(always)]
    pub fn fork(&self, part: Part, Split { k, forward }: Split) -> Fork {
        let left_is_outer = self.is_roomy(part) && k <= part.size - 1 - k;
        let sides = Fork { parts: self.sides(part, k), forward, left_is_outer };
        Fork { parts: sides.nested(sides.parts), forward: sides.nested(forward), left_is_outer }
    }

    /// The first split, given whether the left part makes an odd number of passes in all.
    pub fn opening(&self, part: Part, odd_left_passes: bool) -> Split {
        let k = *self.ks(part).start();
        let forward = match self.is_roomy(part) {
            true => [odd_left_passes, true], // so that the left's final pass is a forward one
            false => [true, k.is_multiple_of(2)],
        };
        Split { k, forward }
    }

    /// The directions after all of a split's passes. Applied again, it gives those before them.
    #[inline(always)]
    pub fn flipped(&self, part: Part, split: Split) -> [bool; 2] {
        let fork = self.fork(part, split);
        let odd_passes = self.cell(fork.parts[0]).count % 2 == 1;
        fork.nested([!fork.forward[0], fork.forward[1] != odd_passes])
    }

    #[inline]
    pub fn next_split(&self, part: Part, split: Split) -> Split {
        Split { k: split.k + 1, forward: self.flipped(part, split) }
    }

    #[inline]
    pub fn prev_split(&self, part: Part, split: Split) -> Split {
        let k = split.k - 1;
        Split { k, forward: self.flipped(part, Split { k, ..split }) }
    }

    #[inline]
    pub fn splits(&self, part: Part) -> impl Iterator<Item = Split> {
        let last = *self.ks(part).end();
        let next = move |&split: &Split| (split.k < last).then(|| self.next_split(part, split));
        std::iter::successors(Some(self.cell(part).ends[0]), next)
    }

    /// At the first or `last` forest of a split, whether each side is at the last forest of its
    /// own list. A side that will next run forward is at its first, and otherwise at its last.
    #[inline]
    pub fn standing(&self, part: Part, split: Split, last: bool) -> [bool; 2] {
        if last { self.flipped(part, split) } else { split.forward }.map(|forward| !forward)
    }

    /// The move into a split from the one before. Both sides stay at their ends, so the right
    /// loses a leaf and the left gains one.
    #[inline]
    pub fn move_into(&self, part: Part, split: Split) -> Move {
        let at_last = self.standing(part, split, false);
        let (from, from_depth) =
            self.new_leaf(self.sides(part, split.k - 1)[RIGHT], at_last[RIGHT]);
        let (to, to_depth) = self.new_leaf(self.sides(part, split.k)[LEFT], at_last[LEFT]);
        Move::new(from, to, from_depth, to_depth)
    }
}
