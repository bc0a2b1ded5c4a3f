//! The stepper: a reflected odometer, with a wheel for each part that has a choice to make.
//!
//! A part's wheel comes first, then those of its outer part, then those of its inner. A step turns
//! the last wheel that can turn. The wheels within its part are set afresh, and the later ones,
//! which have each ended a pass, only change direction. With no lists, this is the plain stepper.

use std::mem::MaybeUninit;
use std::slice;

use super::lists::{List, Lists};
use super::ranking::{Small, rank, split_of};
use super::rule::{Part, Split};
use super::table::Table;
use crate::block::Store;
use crate::error::Result;
use crate::memory;
use crate::tree::{Direction, Move, decode_word};

#[derive(Clone, Copy, Debug)]
pub(super) struct Wheel {
    pub part: Part,
    /// Whether it runs forward while the whole listing does.
    pub forward: bool,
    pub dial: Dial,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Dial {
    /// It chooses k, and later wheels choose the two sides.
    Split(Split),
    /// It chooses the whole forest, by its rank in a stored list.
    Listed(List, u32),
}

#[derive(Debug)]
pub(super) struct Stepper {
    pub wheels: Vec<Wheel>,
    /// Where the later wheels wait while a part's are set.
    spare: Vec<Wheel>,
    pub lists: Lists,
}

impl Stepper {
    /// Every wheel has a vertex to itself, so none is ever allocated later.
    pub fn new(table: &Table, cache_limit: usize) -> Result<Self> {
        let room = || memory::with_capacity(table.whole.size as usize);
        Ok(Self { wheels: room()?, spare: room()?, lists: Lists::new(table, cache_limit) })
    }

    /// Sets the wheels of a part to its forest in `tree`. `last` says that none will follow them.
    pub fn place(
        &mut self,
        store: &mut Store,
        table: &Table,
        (mut part, mut forward): (Part, bool),
        last: bool,
        tree: &[u32],
    ) {
        while !table.cell(part).is_single() {
            if let Some(list) = self.lists.get(store, table, part, last) {
                let dial = Dial::Listed(list, rank(&Small, table, part, tree).0 as u32);
                return self.wheels.push(Wheel { part, forward, dial });
            }
            let split = split_of(table, part, tree);
            self.push_split(table, part, forward, split);
            let (sides, [outer, inner]) =
                (table.sides(part, split.k), table.nesting(part, split.k));
            let outer_last = last && table.cell(sides[inner]).is_single();
            self.place(
                store,
                table,
                (sides[outer], forward == split.forward[outer]),
                outer_last,
                tree,
            );

            // Going backward, the outer part has made count - 1 - rank steps.
            let lead = if split.forward[outer] { 0 } else { table.cell(sides[outer]).count ^ 1 };
            let odd_passes = (rank(&Small, table, sides[outer], tree).0 ^ lead) % 2 == 1;
            (part, forward) = (sides[inner], forward == (split.forward[inner] != odd_passes));
        }
    }

    /// Takes one step. At the end of the listing, changes nothing.
    #[inline]
    pub fn turn(&mut self, store: &mut Store, table: &Table, direction: Direction) -> Option<Move> {
        for index in (0..self.wheels.len()).rev() {
            let (wheel, later) = self.wheels[index..].split_first_mut().expect("a wheel");
            let (part, rising) = (wheel.part, wheel.forward == (direction == Direction::Forward));
            match &mut wheel.dial {
                Dial::Listed(list, rank) if *rank != if rising { list.len - 1 } else { 0 } => {
                    *rank = if rising { *rank + 1 } else { *rank - 1 };
                    let along = if rising { *rank } else { list.len - 1 - *rank };
                    later.iter_mut().for_each(|wheel| wheel.forward ^= true);
                    let step = store.moves[list.pass(rising).start + along as usize];
                    return Some(step.widen(Move::base(part.position, part.depth)));
                }
                &mut Dial::Split(split)
                    if split.k != table.cell(part).ends[usize::from(rising)].k =>
                {
                    return Some(self.resplit(store, table, index, split, direction));
                }
                _ => {}
            }
        }
        None
    }

    /// Turns a wheel from `old` to the neighbouring k.
    #[inline(never)]
    fn resplit(
        &mut self,
        store: &mut Store,
        table: &Table,
        index: usize,
        old: Split,
        direction: Direction,
    ) -> Move {
        let Wheel { part, forward, .. } = self.wheels[index];
        let rising = forward == (direction == Direction::Forward);
        let split = if rising { table.next_split(part, old) } else { table.prev_split(part, old) };

        let span = part.position..part.position + part.size;
        let within =
            self.wheels[index..].iter().take_while(|wheel| span.contains(&wheel.part.position));
        let later = self.wheels[index + within.count()..].iter();
        self.spare.extend(later.map(|&wheel| Wheel { forward: !wheel.forward, ..wheel }));
        self.wheels.truncate(index);
        self.start(store, table, (part, !rising), Some(split), self.spare.is_empty(), direction);
        self.wheels.append(&mut self.spare);

        if rising { table.entry(part, split) } else { table.entry(part, old).inverse() }
    }

    /// Sets the wheels of a part to the first or last forest of its list, or of one `split`,
    /// for a walk in `direction` to move away from.
    fn start(
        &mut self,
        store: &mut Store,
        table: &Table,
        (mut part, mut at_last): (Part, bool),
        mut split: Option<Split>,
        last: bool,
        direction: Direction,
    ) {
        while !table.cell(part).is_single() {
            let forward = at_last != (direction == Direction::Forward);
            if split.is_none()
                && let Some(list) = self.lists.get(store, table, part, last)
            {
                let dial = Dial::Listed(list, if at_last { list.len - 1 } else { 0 });
                return self.wheels.push(Wheel { part, forward, dial });
            }
            let split = split.take().unwrap_or(table.cell(part).ends[usize::from(at_last)]);
            self.push_split(table, part, forward, split);
            let (sides, [outer, inner]) =
                (table.sides(part, split.k), table.nesting(part, split.k));
            let standing = table.standing(part, split, at_last);
            if !table.cell(sides[outer]).is_single() {
                let outer_last = last && table.cell(sides[inner]).is_single();
                self.start(
                    store,
                    table,
                    (sides[outer], standing[outer]),
                    None,
                    outer_last,
                    direction,
                );
            }
            (part, at_last) = (sides[inner], standing[inner]);
        }
    }

    #[inline]
    fn push_split(&mut self, table: &Table, part: Part, forward: bool, split: Split) {
        if has_choice(table, part) {
            self.wheels.push(Wheel { part, forward, dial: Dial::Split(split) });
        }
    }
}

#[inline]
fn has_choice(table: &Table, part: Part) -> bool {
    let [first, last] = table.cell(part).ends;
    first.k != last.k
}

/// Writes the forest that the next of `wheels` show. `code` gives the word of a listed one.
pub(super) fn write_part(
    table: &Table,
    mut part: Part,
    wheels: &mut slice::Iter<'_, Wheel>,
    code: &impl Fn(&Wheel, List, u32) -> u32,
    tree: &mut [MaybeUninit<u32>],
) {
    while part.size > 0 {
        let is_own =
            wheels.as_slice().first().is_some_and(|wheel| wheel.part.position == part.position);
        let k = match is_own.then(|| wheels.next()).flatten() {
            Some(wheel @ &Wheel { dial: Dial::Listed(list, rank), .. }) => {
                let word = u64::from(code(wheel, list, rank));
                let forest = &mut tree[part.position as usize..][..part.size as usize];
                return decode_word(word, part.depth - 1, forest);
            }
            Some(Wheel { dial: Dial::Split(split), .. }) => split.k,
            None => table.cell(part).ends[0].k,
        };
        tree[part.position as usize].write(part.depth);
        let (sides, [outer, inner]) = (table.sides(part, k), table.nesting(part, k));
        write_part(table, sides[outer], wheels, code, tree);
        part = sides[inner];
    }
}

/// Writes a part's first or last forest.
pub(super) fn write_end(table: &Table, mut part: Part, mut last: bool, tree: &mut [u32]) {
    while part.size > 0 {
        let split = table.cell(part).ends[usize::from(last)];
        let (sides, [outer, inner]) = (table.sides(part, split.k), table.nesting(part, split.k));
        let standing = table.standing(part, split, last);
        tree[part.position as usize] = part.depth;
        write_end(table, sides[outer], standing[outer], tree);
        (part, last) = (sides[inner], standing[inner]);
    }
}
