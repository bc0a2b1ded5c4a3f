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
//! A table has a row of [`RelinkSlots`] for each tree, and then each tree's *order*, so that a run can start and end
//! anywhere. For each position of the window, an order has 4 bits that say where the vertex there lay
//! in the first tree.

use std::array;
use std::ops::Range;

use super::{NO_VERTEX, Relink, Tracker};
use crate::error::Result;
use crate::output::Output;
use crate::simd::{Kernel, LANES, Lanes};
use crate::tree::Move;

/// The slots of the relink that leads to a tree.
type RelinkSlots = [u8; 4];

/// The number of values of a byte, and so the most slots.
const SLOTS: usize = 256;

/// The relinks in one [`Lanes`]. Shorter runs skip the table: applying each move is cheaper.
///
/// cbindgen:ignore
pub(crate) const SHORTEST_RUN: usize = LANES / size_of::<RelinkSlots>();

/// The id in each slot. One array serves all the runs of a batch.
pub(crate) struct Slots([u32; SLOTS]);

impl Slots {
    pub fn new() -> Self {
        Self([NO_VERTEX; SLOTS])
    }
}

/// A block of the listing, with the position and depth at which it is played.
pub(crate) struct PlayedBlock<Decode> {
    pub trees: usize,
    /// The window's preorder positions, of which there are at most 16.
    pub window: Range<usize>,
    /// The depths of the open vertices.
    pub open: Range<usize>,
    /// Writes the window of the tree with some number, taking the shallowest open vertex as depth 0.
    pub decode: Decode,
}

impl<Decode: Fn(usize, &mut [u32])> PlayedBlock<Decode> {
    fn slots(&self) -> usize {
        1 + self.open.len() + self.window.len()
    }

    /// The 8 bytes that start with a tree's order. The table ends in padding for the last.
    fn order(&self, tree: usize) -> Range<usize> {
        let start = self.trees * size_of::<RelinkSlots>() + tree * self.window.len().div_ceil(2);
        start..start + size_of::<u64>()
    }

    /// The bytes of its table, unless it has too many slots for one.
    pub fn table_len(&self) -> Option<usize> {
        (self.slots() <= SLOTS).then(|| self.order(self.trees - 1).end)
    }

    /// Fills its table, from the moves of the whole tree.
    #[cold]
    pub fn build(&self, moves: impl Iterator<Item = Move>, table: &mut [u8]) -> Result<()> {
        // In a tree of only the open vertices and the window, each id is its slot less 1.
        let (open, mut depths) = (self.open.len(), array::from_fn::<_, SLOTS, _>(|i| i as u32));
        (self.decode)(0, &mut depths[open..][..self.window.len()]);
        let mut small = Tracker::new(&depths[..self.slots() - 1])?;
        let position = |whole: u32| whole - self.window.start as u32 + open as u32;
        let depth = |whole: u32| whole - self.open.start as u32;
        let order = |ids: &[u32]| {
            let places = ids[open..].iter().map(|&id| u64::from(id) - open as u64);
            places.rfold(0, |bits, place| bits << 4 | place).to_le_bytes()
        };

        table[self.order(0)].copy_from_slice(&order(&small.ids));
        for (tree, Move { from, to, from_depth, to_depth }) in (1..).zip(moves) {
            let step = Move::new(position(from), position(to), depth(from_depth), depth(to_depth));
            let Relink { leaf, old_parent, new_parent, left_sibling } =
                small.relink(step).expect("a leaf move within the window");
            table.as_chunks_mut().0[tree] =
                [leaf, old_parent, new_parent, left_sibling].map(|id| id.wrapping_add(1) as u8);
            table[self.order(tree)].copy_from_slice(&order(&small.ids));
        }
        Ok(())
    }

    /// Advances a tracker from tree number `from`, over as many trees as `out` holds relinks. Those
    /// must be at least [`SHORTEST_RUN`].
    #[inline(always)]
    pub fn play(
        &self,
        kernel: Kernel,
        table: &[u8],
        tracker: &mut Tracker,
        Slots(slots): &mut Slots,
        from: usize,
        out: &mut Output<Relink>,
    ) {
        let (to, first_in_window) = (from + out.len(), 1 + self.open.len());
        let slots_in = |tree: usize| {
            let bits = u64::from_le_bytes(table[self.order(tree)].try_into().expect("8 bytes"));
            (0..).map(move |i| (first_in_window + (bits >> (4 * i) & 15) as usize) % SLOTS)
        };

        tracker.move_cursor(self.window.start);
        slots[1..first_in_window].copy_from_slice(&tracker.latest[self.open.clone()]);
        let ids = &mut tracker.ids[self.window.clone()];
        ids.iter().zip(slots_in(from)).for_each(|(&id, slot)| slots[slot] = id);

        let rows = &table.as_chunks().0[from + 1..=to];
        if tracker.depths.len() >= SLOTS || !shuffle(kernel, slots, self.slots(), rows, out) {
            out.set_all(rows.iter().map(|row| relink(row.map(|slot| slots[usize::from(slot)]))));
        }

        ids.iter_mut().zip(slots_in(to)).for_each(|(id, slot)| *id = slots[slot]);
        let depths = &mut tracker.depths[self.window.clone()];
        (self.decode)(to, depths);
        // From here on, slot d + 1 holds the latest vertex of depth d.
        for (depth, &id) in depths.iter_mut().zip(&*ids) {
            tracker.parents[id as usize] = slots[*depth as usize % SLOTS];
            slots[(*depth as usize + 1) % SLOTS] = id;
            *depth += self.open.start as u32;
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
    rows: &[RelinkSlots],
    out: &mut Output<Relink>,
) -> bool {
    if len > 32 {
        return false;
    }
    // With 1 added, `NO_VERTEX` fits a byte too.
    let bytes: [u8; 32] = array::from_fn(|slot| slots[slot].wrapping_add(1) as u8);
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
