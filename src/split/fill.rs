//! Filling the table by the rule, from the smallest size up.

use super::bounds::Bounds;
use super::table::{Cell, LEFT, Part, RIGHT, Split, Table};
use crate::error::Result;

impl Table {
    /// O(n²) for each class.
    pub fn new(vertices: u32, bounds: Bounds) -> Result<Self> {
        let mut table = Self::blank(vertices, bounds)?;
        for size in 1..vertices {
            for class in 0..=table.whole.class {
                if let Some(part) = table.part(class, size) {
                    table.set(part, table.work_out(part));
                }
            }
        }
        Ok(table)
    }

    /// A part's cell, from those of smaller sizes.
    fn work_out(&self, part: Part) -> Cell {
        let (mut cell, mut odd_passes) = (Cell::default(), [false; 2]);
        for k in self.ks(part) {
            let [left, right] = self.sides(part, k).map(|side| self.cell(side));
            let (pairs, too_many) = left.count.overflowing_mul(right.count);
            let (count, carry) = cell.count.overflowing_add(pairs);
            (cell.count, cell.huge) =
                (count, cell.huge | left.huge | right.huge | too_many | carry);
            odd_passes = self.flipped(part, Split { k, forward: odd_passes });
        }
        let first = self.opening(part, odd_passes[LEFT]);
        let after = [LEFT, RIGHT].map(|side| first.forward[side] ^ odd_passes[side]);
        cell.ends =
            [first, self.prev_split(part, Split { k: self.ks(part).end() + 1, forward: after })];

        if part.size > 1 {
            let smaller = self.cell(Part { size: part.size - 1, ..part });
            for (end, split) in cell.ends.into_iter().enumerate() {
                let grown = if split.k > smaller.ends[end].k { LEFT } else { RIGHT };
                let at_last = self.standing(part, split, end == 1)[grown];
                let (position, depth) = self.new_leaf(self.sides(part, split.k)[grown], at_last);
                cell.leaves[end] = (position as u16, depth as u16);
            }
        }
        cell
    }
}
