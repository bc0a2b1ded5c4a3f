//! Relinks from a table, for a stretch of moves that changes only a window of the tree.
//!
//! Such moves involve only the window's vertices and the open ones, which are those before it that
//! can have a child in it. Each of those gets a *slot*. Slot 0 stands for `NO_VERTEX`, the open
//! vertices follow from the shallowest down, and then the window's, as they lie in the first tree.
//! In slots, the relinks are the same wherever the stretch is played.
//!
//! With one open vertex, the window `1 1` has slots 2 and 3. The move to `1 2` is stored as
//! (3, 1, 2, 0). Where the open vertex has id 7 and the window holds ids 4 and 9, that is the relink
//! (9, 7, 4, `NO_VERTEX`).
//!
//! A table has a [`Row`] for each tree, and then an [`Order`] for each.

use std::ops::Range;

use super::{NO_VERTEX, Relink, Tracker};
use crate::error::Result;
use crate::output::Output;
use crate::simd::{Kernel, LANES, Lanes};
use crate::tree::Move;

/// The slots of the relink that leads to a tree.
type Row = [u8; 4];

/// For each of a tree's up to 16 positions in the window, 4 bits that say where its vertex lay in the
/// first tree. With it, a run can start and end anywhere.
type Order = [u8; 8];

/// The number of values of a byte, and so the most slots.
const SLOTS: usize = 256;

/// The relinks in one [`Lanes`]. Fewer cost less if the tracker follows them singly.
///
/// cbindgen:ignore
pub(crate) const SHORTEST_RUN: usize = LANES / size_of::<Row>();

/// Where a table is played.
pub(crate) struct Site {
    /// The window's preorder positions, and the depths of the open vertices.
    pub window: Range<usize>,
    pub open: Range<usize>,
}

/// The id in each slot, and then working memory. One serves all the runs of a batch.
pub(crate) struct Slots([u32; SLOTS]);

impl Slots {
    pub fn new() -> Self {
        Self([NO_VERTEX; SLOTS])
    }
}

impl Site {
    fn slots(&self) -> usize {
        1 + self.open.len() + self.window.len()
    }

    /// The bytes of a table of so many trees, unless the slots are too many.
    pub fn table_len(&self, trees: usize) -> Option<usize> {
        (self.slots() <= SLOTS).then_some(trees * (size_of::<Row>() + size_of::<Order>()))
    }

    /// Fills a table. `first` writes the first tree's window, with the shallowest open vertex at
    /// depth 0. The `moves` to the later trees are those of the whole tree.
    #[cold]
    pub fn build(
        &self,
        first: impl FnOnce(&mut [u32]),
        moves: impl ExactSizeIterator<Item = Move>,
        table: &mut [u8],
    ) -> Result<()> {
        // In a tree of only the open vertices and the window, each id is its slot less 1.
        let (open, mut depths) =
            (self.open.len(), std::array::from_fn::<_, SLOTS, _>(|i| i as u32));
        first(&mut depths[open..][..self.window.len()]);
        let mut small = Tracker::new(&depths[..self.slots() - 1])?;
        let position = |old: u32| old - self.window.start as u32 + open as u32;
        let depth = |old: u32| old - self.open.start as u32;
        let order = |ids: &[u32]| -> Order {
            ids[open..]
                .iter()
                .rfold(0, |bits, &id| bits << 4 | (u64::from(id) - open as u64))
                .to_le_bytes()
        };

        let (rows, orders) = table.split_at_mut((1 + moves.len()) * size_of::<Row>());
        let (rows, orders) = (rows.as_chunks_mut().0, orders.as_chunks_mut().0);
        orders[0] = order(&small.ids);
        for (tree, Move { from, to, from_depth, to_depth }) in (1..).zip(moves) {
            let step = Move::new(position(from), position(to), depth(from_depth), depth(to_depth));
            let Relink { leaf, old_parent, new_parent, left_sibling } =
                small.relink(step).expect("a leaf move within the window");
            rows[tree] =
                [leaf, old_parent, new_parent, left_sibling].map(|id| id.wrapping_add(1) as u8);
            orders[tree] = order(&small.ids);
        }
        Ok(())
    }
}

impl Tracker {
    /// Goes from the table's tree number `from` over as many trees as `out` holds relinks, which must
    /// be at least [`SHORTEST_RUN`]. `last` writes the last tree's window, as for [`Site::build`].
    #[inline(always)]
    #[allow(clippy::too_many_arguments)]
    pub(crate) fn play(
        &mut self,
        kernel: Kernel,
        Slots(slots): &mut Slots,
        site: &Site,
        table: &[u8],
        from: usize,
        last: impl FnOnce(&mut [u32]),
        out: &mut Output<Relink>,
    ) {
        let trees = table.len() / (size_of::<Row>() + size_of::<Order>());
        let (rows, orders) = table.split_at(trees * size_of::<Row>());
        let first_in_window = 1 + site.open.len();
        let slots_in = |tree: usize| {
            let bits = u64::from_le_bytes(orders.as_chunks().0[tree]);
            (0..).map(move |i| (first_in_window + (bits >> (4 * i) & 15) as usize) % SLOTS)
        };

        self.move_cursor(site.window.start);
        slots[1..first_in_window].copy_from_slice(&self.latest[site.open.clone()]);
        let ids = &mut self.ids[site.window.clone()];
        ids.iter().zip(slots_in(from)).for_each(|(&id, slot)| slots[slot] = id);

        let rows = &rows.as_chunks().0[from + 1..][..out.len()];
        if self.depths.len() >= SLOTS || !shuffle(kernel, slots, site.slots(), rows, out) {
            out.set_all(rows.iter().map(|row| relink(row.map(|slot| slots[usize::from(slot)]))));
        }

        ids.iter_mut().zip(slots_in(from + out.len())).for_each(|(id, slot)| *id = slots[slot]);
        let depths = &mut self.depths[site.window.clone()];
        last(depths);
        // From here on, slot d + 1 holds the latest vertex of depth d.
        for (depth, &id) in depths.iter_mut().zip(&*ids) {
            self.parents[id as usize] = slots[*depth as usize % SLOTS];
            slots[(*depth as usize + 1) % SLOTS] = id;
            *depth += site.open.start as u32;
        }
    }
}

/// Looks the ids up as bytes, so they must be below 255. Returns false, and writes nothing, if the
/// kernel has no shuffle or the slots are too many for one.
#[inline(always)]
fn shuffle(
    kernel: Kernel,
    slots: &[u32; SLOTS],
    len: usize,
    rows: &[Row],
    out: &mut Output<Relink>,
) -> bool {
    if len > 32 {
        return false;
    }
    // With 1 added, `NO_VERTEX` fits a byte too.
    let bytes: [u8; 32] = std::array::from_fn(|slot| slots[slot].wrapping_add(1) as u8);
    let [low, high] = bytes.as_chunks().0 else { unreachable!() };
    // The last chunk overlaps the one before it, in place of being partial.
    for at in (0..rows.len()).step_by(SHORTEST_RUN).map(|at| at.min(rows.len() - SHORTEST_RUN)) {
        let indices = Lanes::load(rows[at..].as_flattened());
        let (Some(low), Some(high)) =
            (kernel.look_up(low, indices), kernel.look_up(high, indices - Lanes::all(16)))
        else {
            return false;
        };
        let ids = kernel.widen(low | high).map(|id| id.wrapping_sub(1));
        out[at..][..SHORTEST_RUN].set_all(ids.as_chunks().0.iter().map(|&ids| relink(ids)));
    }
    true
}

#[inline(always)]
fn relink([leaf, old_parent, new_parent, left_sibling]: [u32; 4]) -> Relink {
    Relink { leaf, old_parent, new_parent, left_sibling }
}
