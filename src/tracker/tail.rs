//! The tracker's fast path. Nine in ten of Nakano's moves stay within the last two positions, and
//! need only the path to the vertex before them.

use std::mem::replace;

use super::{NO_VERTEX, Relink, Tracker};
use crate::tree::{Move, can_follow};

#[derive(Clone, Copy)]
struct TailVertex {
    id: u32,
    depth: u32,
    parent: u32,
}

impl Tracker {
    /// Applies leading moves for as long as they stay within the last two positions, and returns
    /// how many it applied.
    #[inline(always)]
    pub(super) fn relink_tail(&mut self, moves: &[Move], out: &mut [Relink]) -> usize {
        let last = self.depths.len() - 1;
        if last < 2 || moves.first().is_none_or(|step| (step.to as usize) < last - 1) {
            return 0;
        }
        self.move_cursor(last - 1);
        let mut tail = [last - 1, last].map(|position| {
            let id = self.ids[position];
            TailVertex { id, depth: self.depths[position], parent: self.parents[id as usize] }
        });
        let done =
            relink(&mut self.latest, self.depths[last - 2], last as u32, &mut tail, moves, out);
        for (position, TailVertex { id, depth, parent }) in (last - 1..).zip(tail) {
            (self.ids[position], self.depths[position], self.parents[id as usize]) =
                (id, depth, parent);
        }
        done
    }
}

/// The loop of `relink_tail`. `near` and `far` are the vertices at positions `last` − 1 and `last`.
/// The vertex before those has depth `before`, and `path` holds the ids from the root down to it.
#[inline(never)] // On its own, the inner loop keeps all its values in registers.
fn relink(
    path: &mut [u32],
    before: u32,
    last: u32,
    [near, far]: &mut [TailVertex; 2],
    moves: &[Move],
    out: &mut [Relink],
) -> usize {
    let (out, mut done) = (&mut out[..moves.len()], 0);
    loop {
        // Extend the path through `near`. If `far` moves to depth d, its parent is then entry d -
        // 1, and its left sibling entry d.
        let longer = &mut path[..near.depth as usize + 2];
        let [.., parent, sibling] = longer else { return done };
        let saved = [replace(parent, near.id), replace(sibling, NO_VERTEX)];
        let TailVertex { id: leaf, mut depth, mut parent } = *far;
        while let Some(step) = moves.get(done)
            && (step.to, step.from, step.from_depth) == (last, last, depth)
            && let above = (step.to_depth as usize).wrapping_sub(1)
            && above < longer.len() - 1
        {
            let (new_parent, left_sibling) = (longer[above], longer[above + 1]);
            out[done] = Relink { leaf, old_parent: parent, new_parent, left_sibling };
            (depth, parent, done) = (step.to_depth, new_parent, done + 1);
        }
        (far.depth, far.parent) = (depth, parent);
        longer[near.depth as usize..].copy_from_slice(&saved);

        let Some(&Move { from, to, from_depth, to_depth }) = moves.get(done) else { return done };
        let (leaf, other) = match () {
            _ if to != last - 1 => return done,
            _ if from == last => (*far, *near),
            _ if from == to && far.depth <= near.depth => (*near, *far),
            _ => return done,
        };
        if from_depth != leaf.depth || !can_follow(before, to_depth) || other.depth > to_depth {
            return done;
        }
        let new_parent = path[to_depth as usize - 1];
        let left_sibling = if before >= to_depth { path[to_depth as usize] } else { NO_VERTEX };
        out[done] = Relink { leaf: leaf.id, old_parent: leaf.parent, new_parent, left_sibling };
        (*near, *far) = (TailVertex { id: leaf.id, depth: to_depth, parent: new_parent }, other);
        done += 1;
    }
}
