//! The stepper: a reflected odometer, with a wheel for each part that has a choice to make.
//!
//! A part's wheel comes first, then those of its outer part, then those of its inner. A step turns
//! the last wheel that can turn. The wheels within its part are set afresh, and the later ones,
//! which have each ended a pass, only change direction. If no list is stored, as with a cache limit
//! of 0, every step comes from the rule.
//!
//! Take the bracketings of four operands. The whole has three vertices, so its wheel chooses k, the
//! size of the left side, from 0 to 2. Only a side of size 2 has a choice, and so a second wheel:
//!
//! ```text
//! forest   bracketing       whole   second wheel   the step that led here
//! 1 1 1    (0,(1,(2,3)))    k = 0   right: k = 0
//! 1 1 2    (0,((1,2),3))    k = 0   right: k = 1   the last wheel turns
//! 1 2 1    ((0,1),(2,3))    k = 1                  it cannot, so the whole's turns: `resplit`
//! 1 2 2    ((0,(1,2)),3)    k = 2   left: k = 0    again, and `start` sets a wheel for the left
//! 1 2 3    (((0,1),2),3)    k = 2   left: k = 1    the last wheel turns
//! ```
//!
//! With a cache, a part this small is one `Listed` wheel, which counts through its stored list.

use super::descent::{ALL, CHOICES, descend};
use super::lists::{List, Lists};
use super::ranking::{Small, rank, split_of};
use super::rule::Fork;
use super::table::{Part, Split, Table};
use crate::block::Store;
use crate::error::Result;
use crate::memory;
use crate::output::Output;
use crate::tree::{Direction, Move, decode_word};

#[derive(Clone, Copy, Debug)]
pub(super) struct PartWheel {
    pub part: Part,
    /// True if the part goes through its list forward when the generator steps forward.
    pub forward: bool,
    pub dial: Dial,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Dial {
    /// The wheel holds k, the size of the left side. Later wheels hold the two sides.
    Split(Split),
    /// The wheel holds the part's whole forest, as its rank in a stored list.
    Listed(List, u32),
}

/// What `set_to` passes down to a part.
#[derive(Clone, Copy)]
struct Placing {
    /// As in [`PartWheel`].
    forward: bool,
    /// True if this part changes fastest. Only such a part's list is worth building.
    is_final: bool,
}

/// What `start` passes down to a part.
#[derive(Clone, Copy)]
struct Standing {
    /// True to set the part to the last forest of its list, and false for the first.
    at_last: bool,
    /// True if this part changes fastest.
    is_final: bool,
}

#[derive(Debug)]
pub(super) struct SplitStepper {
    pub wheels: Vec<PartWheel>,
    /// Working memory for `resplit`: the later wheels, while it replaces those of one part.
    spare: Vec<PartWheel>,
    pub lists: Lists,
}

impl SplitStepper {
    /// There is at most one wheel for each vertex, so these vectors never grow.
    pub fn new(table: &Table, cache_limit: usize) -> Result<Self> {
        let wheels = || memory::with_capacity(table.whole.size as usize);
        Ok(Self { wheels: wheels()?, spare: wheels()?, lists: Lists::new(table, cache_limit) })
    }

    /// Sets all the wheels to `tree`.
    pub fn set_to(&mut self, store: &mut Store, table: &Table, tree: &[u32]) {
        self.wheels.clear();
        let top = (table.whole, Placing { forward: true, is_final: true });
        descend::<CHOICES, _>(table, top, &mut |part, Placing { forward, is_final }| {
            if let Some(list) = self.lists.get(store, table, part, is_final) {
                let dial = Dial::Listed(list, rank(&Small, table, part, tree).0 as u32);
                self.wheels.push(PartWheel { part, forward, dial });
                return None;
            }
            let split = split_of(table, part, tree, |_| ());
            self.push_split(table, part, forward, split);
            let Fork { parts: [outer, inner], forward: first, .. } = table.fork(part, split);
            // The inner side has reversed its direction once for each step of the outer. In a backward pass
            // those are count - 1 - rank steps, and only their parity matters.
            let lead = if first[0] { 0 } else { table.cell(outer).count ^ 1 };
            let odd_passes = (rank(&Small, table, outer, tree).0 ^ lead) % 2 == 1;
            let outer_is_final = is_final && table.cell(inner).is_single();
            Some([
                (outer, Placing { forward: forward == first[0], is_final: outer_is_final }),
                (inner, Placing { forward: forward == (first[1] != odd_passes), is_final }),
            ])
        });
    }

    /// Takes one step. At the end of the listing, changes nothing.
    #[inline(always)]
    pub fn turn(&mut self, store: &mut Store, table: &Table, direction: Direction) -> Option<Move> {
        for index in (0..self.wheels.len()).rev() {
            let wheel = &mut self.wheels[index];
            let (part, rising) = (wheel.part, wheel.forward == (direction == Direction::Forward));
            match &mut wheel.dial {
                Dial::Listed(list, rank) if *rank != if rising { list.len - 1 } else { 0 } => {
                    *rank = if rising { *rank + 1 } else { *rank - 1 };
                    let along = if rising { *rank } else { list.len - 1 - *rank };
                    let step = store.moves[list.pass(rising).start + along as usize];
                    return Some(step.widen(Move::base(part.position, part.depth)));
                }
                &mut Dial::Split(split)
                    if split.k != table.cell(part).ends[usize::from(rising)].k =>
                {
                    return Some(self.resplit(store, table, index, split, direction));
                }
                _ => wheel.forward ^= true,
            }
        }
        self.wheels.iter_mut().for_each(|wheel| wheel.forward ^= true);
        None
    }

    /// Turns a wheel from `old` to the neighbouring k. The later wheels have changed direction.
    #[inline(never)]
    fn resplit(
        &mut self,
        store: &mut Store,
        table: &Table,
        index: usize,
        old: Split,
        direction: Direction,
    ) -> Move {
        let PartWheel { part, forward, .. } = self.wheels[index];
        let rising = forward == (direction == Direction::Forward);
        let split = if rising { table.next_split(part, old) } else { table.prev_split(part, old) };

        let span = part.position..part.position + part.size;
        while let Some(later) = self.wheels.pop_if(|wheel| !span.contains(&wheel.part.position)) {
            self.spare.push(later);
        }
        self.wheels.truncate(index);
        let standing = Standing { at_last: !rising, is_final: self.spare.is_empty() };
        self.start(store, table, (part, standing), split, direction);
        while let Some(later) = self.spare.pop() {
            self.wheels.push(later);
        }

        if rising { table.move_into(part, split) } else { table.move_into(part, old).inverse() }
    }

    /// Sets the wheels of a part to the end of `split` at which a walk in `direction` enters it.
    fn start(
        &mut self,
        store: &mut Store,
        table: &Table,
        top: (Part, Standing),
        split: Split,
        direction: Direction,
    ) {
        let mut split = Some(split);
        descend::<CHOICES, _>(table, top, &mut |part, Standing { at_last, is_final }| {
            let forward = at_last != (direction == Direction::Forward);
            if split.is_none()
                && let Some(list) = self.lists.get(store, table, part, is_final)
            {
                let dial = Dial::Listed(list, if at_last { list.len - 1 } else { 0 });
                self.wheels.push(PartWheel { part, forward, dial });
                return None;
            }
            let split = split.take().unwrap_or(table.cell(part).ends[usize::from(at_last)]);
            self.push_split(table, part, forward, split);
            let [(outer, outer_at), (inner, inner_at)] =
                table.fork(part, split).with(table.standing(part, split, at_last));
            let outer_is_final = is_final && table.cell(inner).is_single();
            Some([
                (outer, Standing { at_last: outer_at, is_final: outer_is_final }),
                (inner, Standing { at_last: inner_at, is_final }),
            ])
        });
    }

    #[inline]
    fn push_split(&mut self, table: &Table, part: Part, forward: bool, split: Split) {
        if has_choice(table, part) {
            self.wheels.push(PartWheel { part, forward, dial: Dial::Split(split) });
        }
    }
}

#[inline]
fn has_choice(table: &Table, part: Part) -> bool {
    let [first, last] = table.cell(part).ends;
    first.k != last.k
}

/// Writes the forest that the wheels hold. `code` gives the word of a listed part.
pub(super) fn write_shown(
    table: &Table,
    wheels: &[PartWheel],
    code: impl Fn(&PartWheel, List, u32) -> u32,
    tree: &mut Output<u32>,
) {
    let mut wheels = wheels.iter().peekable();
    descend::<ALL, _>(table, (table.whole, ()), &mut |part, ()| {
        let split = match wheels.next_if(|wheel| wheel.part.position == part.position) {
            Some(wheel @ &PartWheel { dial: Dial::Listed(list, rank), .. }) => {
                let forest = &mut tree[part.position as usize..][..part.size as usize];
                decode_word(code(wheel, list, rank).into(), part.depth - 1, forest);
                return None;
            }
            Some(&PartWheel { dial: Dial::Split(split), .. }) => split,
            None => table.cell(part).ends[0],
        };
        tree.set(part.position as usize, part.depth);
        Some(table.fork(part, split).with([(); 2]))
    });
}

/// Writes the listing's first or `last` forest.
pub(super) fn write_end(table: &Table, last: bool, tree: &mut [u32]) {
    descend::<ALL, _>(table, (table.whole, last), &mut |part, last| {
        let split = table.cell(part).ends[usize::from(last)];
        tree[part.position as usize] = part.depth;
        Some(table.fork(part, split).with(table.standing(part, split, last)))
    });
}
