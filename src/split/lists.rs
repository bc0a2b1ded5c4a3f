//! The cache: the whole list of each small part, which is a block wherever that part occurs.

use std::ops::Range;

use super::table::{LEFT, Part, RIGHT, Table};
use crate::block::{NarrowMove, Store, WINDOW};
use crate::memory;
use crate::tree::Move;

/// The most forests in a list, so that the lists in use stay in the level 2 cache.
const LONGEST: u64 = 17_000;

/// A list in the store. It is there twice: forward, and then backward.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct List {
    start: u32,
    pub len: u32,
}

impl List {
    #[inline]
    pub fn pass(self, forward: bool) -> Range<usize> {
        let start = (self.start + if forward { 0 } else { self.len }) as usize;
        start..start + self.len as usize
    }
}

#[derive(Debug)]
pub(super) struct Lists {
    /// The lists by class and size. The vector is empty until the first list is built.
    built: Vec<List>,
    longest: u64,
    pub limit: usize,
    /// True once a list did not fit the limit or could not be allocated. `shrink` must then run.
    pub overfull: bool,
}

impl Lists {
    pub fn new(table: &Table, limit: usize) -> Self {
        // In a short listing, long lists take more time to build than they save.
        let whole = table.cell(table.whole);
        let worthwhile = if whole.huge { LONGEST } else { LONGEST.min(8 * whole.count.isqrt()) };
        let limit = limit.min(u32::MAX as usize);
        let longest = worthwhile.min((limit / (8 * Store::BYTES_PER_TREE)) as u64);
        Self { built: Vec::new(), longest, limit, overfull: false }
    }

    pub fn spare_bytes(&self, store: &Store) -> usize {
        self.limit.saturating_sub(store.len() * Store::BYTES_PER_TREE)
    }

    /// Empties the cache and halves the longest list allowed, so that the lists in use come to fit.
    pub fn shrink(&mut self, store: &mut Store) {
        *store = Store::default();
        self.built.fill(List::default());
        (self.longest, self.overfull) = (self.longest / 2, false);
    }

    /// A part's list, if it is stored already, or if `build` is set and it is short enough to
    /// store.
    #[inline]
    pub fn get(
        &mut self,
        store: &mut Store,
        table: &Table,
        part: Part,
        build: bool,
    ) -> Option<List> {
        let cell = table.cell(part);
        if part.size as usize > WINDOW || cell.huge || cell.count > self.longest {
            return None;
        }
        match self.built.get(slot(part)) {
            Some(&list) if list.len > 0 => Some(list),
            _ if build && !self.overfull => {
                let list = self.build(store, table, part);
                self.overfull = list.is_none();
                list
            }
            _ => None,
        }
    }

    #[cold]
    fn build(&mut self, store: &mut Store, table: &Table, part: Part) -> Option<List> {
        if self.built.is_empty() {
            let slots = (table.whole.class as usize + 1) * (WINDOW + 1);
            self.built = memory::filled(List::default(), slots).ok()?;
        }
        let part = Part { position: 0, depth: 0, ..part };
        for side in (part.size > 0)
            .then(|| table.ks(part))
            .into_iter()
            .flatten()
            .flat_map(|k| table.sides(part, k))
        {
            if self.built[slot(side)].len == 0 {
                self.build(store, table, side)?;
            }
        }
        let (start, len) = (store.len(), table.cell(part).count as usize);
        store.tables.fit(self.spare_bytes(store).checked_sub(2 * len * Store::BYTES_PER_TREE)?);
        if !store.try_reserve(2 * len) {
            return None;
        }
        store.moves.resize(start + 2 * len, NarrowMove::default());
        store.codes.resize(start + 2 * len, 0);
        if part.size > 0 {
            self.join(store, table, part, start);
        }

        let (forward, backward) = store.codes[start..].split_at_mut(len);
        backward.iter_mut().zip(forward.iter().rev()).for_each(|(out, &code)| *out = code);
        let (forward, backward) = store.moves[start..].split_at_mut(len);
        backward[1..]
            .iter_mut()
            .zip(forward.iter().rev())
            .for_each(|(out, step)| *out = step.inverse());
        let list = List { start: start as u32, len: len as u32 };
        self.built[slot(part)] = list;
        Some(list)
    }

    /// Writes a part's forests from `start` on, out of the lists of its sides.
    fn join(&self, store: &mut Store, table: &Table, part: Part, start: usize) {
        let (moves, new_moves) = store.moves.split_at_mut(start);
        let (codes, new_codes) = store.codes.split_at_mut(start);
        let mut at = 0;
        for split in table.splits(part) {
            let (sides, [outer, inner]) =
                (table.sides(part, split.k), table.fork(part, split).nested([LEFT, RIGHT]));
            let lists = sides.map(|side| self.built[slot(side)]);
            let bases = sides.map(|side| NarrowMove::new(Move::base(side.position, side.depth)));
            // The word is '(', the left part, ')' and the right part.
            let shift = |side| if side == LEFT { 2 * (part.size - split.k) - 1 } else { 0 };
            let root = 1 << (2 * part.size - 1);

            for (passes, i) in lists[outer].pass(split.forward[outer]).enumerate() {
                let pass = lists[inner].pass(split.forward[inner] == passes.is_multiple_of(2));
                let (fixed, shift, len) =
                    (root | codes[i] << shift(outer), shift(inner), pass.len());
                for (out, code) in new_codes[at..at + len].iter_mut().zip(&codes[pass.clone()]) {
                    *out = fixed | code << shift;
                }
                for (out, step) in new_moves[at..at + len].iter_mut().zip(&moves[pass]) {
                    *out = step.plus(bases[inner]);
                }
                new_moves[at] = match (at, passes) {
                    (0, _) => NarrowMove::default(),
                    (_, 0) => NarrowMove::new(table.move_into(part, split)),
                    _ => moves[i].plus(bases[outer]),
                };
                at += len;
            }
        }
    }
}

#[inline]
fn slot(part: Part) -> usize {
    part.class as usize * (WINDOW + 1) + part.size as usize
}
