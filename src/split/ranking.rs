//! Conversion between a forest and its rank.
//!
//! The forests whose left side has size k have consecutive ranks. Among those, a rank is a number
//! of two digits: the outer side's place in its pass, and the inner side's. The inner side
//! reverses after each of its passes.

use std::borrow::Cow;
use std::mem::{replace, take};
use std::num::Wrapping;
use std::ops::{AddAssign, SubAssign};

use num_bigint::BigUint;

use super::descent::{ALL, CHOICES, descend};
use super::rule::Fork;
use super::table::{Part, Split, Table};

/// A source of counts, and the arithmetic on them.
pub(super) trait Arithmetic {
    type Number: Clone
        + Default
        + Ord
        + for<'a> AddAssign<&'a Self::Number>
        + for<'a> SubAssign<&'a Self::Number>;

    fn count(&self, table: &Table, part: Part) -> Cow<'_, Self::Number>;
    fn one() -> Self::Number;
    fn is_odd(a: &Self::Number) -> bool;
    fn product(a: &Self::Number, b: &Self::Number) -> Self::Number;
    fn quotient(a: &Self::Number, b: &Self::Number) -> Self::Number;
}

/// The table's own counts. Where they overflow 64 bits, a rank is still right modulo 2^64.
pub(super) struct Small;

impl Arithmetic for Small {
    type Number = Wrapping<u64>;

    fn count(&self, table: &Table, part: Part) -> Cow<'_, Self::Number> {
        Cow::Owned(Wrapping(table.cell(part).count))
    }
    fn one() -> Self::Number {
        Wrapping(1)
    }
    fn is_odd(a: &Self::Number) -> bool {
        a.0 % 2 == 1
    }
    fn product(a: &Self::Number, b: &Self::Number) -> Self::Number {
        a * b
    }
    fn quotient(a: &Self::Number, b: &Self::Number) -> Self::Number {
        a / b
    }
}

/// The exact count of each cell.
#[derive(Debug)]
pub(super) struct Big(Vec<BigUint>);

impl Big {
    /// O(n²) multiplications for each class.
    pub fn new(table: &Table) -> Self {
        let mut counts = Self(vec![Self::one(); table.len()]);
        for size in 1..=table.whole.size {
            for part in (0..=table.whole.class).filter_map(|class| table.part(class, size)) {
                counts.0[table.index(part)] = match table.cell(part) {
                    cell if cell.huge => {
                        table.ks(part).map(|k| pairs(&counts, table, part, k)).sum()
                    }
                    cell => cell.count.into(),
                };
            }
        }
        counts
    }
}

impl Arithmetic for Big {
    type Number = BigUint;

    fn count(&self, table: &Table, part: Part) -> Cow<'_, BigUint> {
        Cow::Borrowed(&self.0[table.index(part)])
    }
    fn one() -> BigUint {
        1u32.into()
    }
    fn is_odd(a: &BigUint) -> bool {
        a.bit(0)
    }
    fn product(a: &BigUint, b: &BigUint) -> BigUint {
        a * b
    }
    fn quotient(a: &BigUint, b: &BigUint) -> BigUint {
        a / b
    }
}

/// The split of the forest that `tree` has at this part's place. `passed` is called with the k of
/// each earlier split.
#[inline(always)]
pub(super) fn split_of(
    table: &Table,
    part: Part,
    tree: &[u32],
    mut passed: impl FnMut(u32),
) -> Split {
    let later = &tree[part.position as usize..][1..part.size as usize];
    let k = later.iter().take_while(|&&depth| depth > part.depth).count() as u32;
    let mut split = table.cell(part).ends[0];
    while split.k < k {
        passed(split.k);
        split = table.next_split(part, split);
    }
    split
}

/// A rank that is being added up. It is the first sum minus the second, since a backward pass
/// subtracts and the numbers are unsigned.
#[derive(Default)]
struct Tally<N> {
    sums: [N; 2],
    /// Whether the rank of the part being visited goes into the second sum.
    negated: bool,
}

impl<N: for<'a> AddAssign<&'a N> + for<'a> SubAssign<&'a N>> Tally<N> {
    fn sum(&mut self) -> &mut N {
        &mut self.sums[usize::from(self.negated)]
    }

    fn total(self) -> N {
        let [mut rank, less] = self.sums;
        rank -= &less;
        rank
    }
}

/// The rank of the forest at a part's place in `tree`.
pub(super) fn rank<C: Arithmetic>(
    counts: &C,
    table: &Table,
    part: Part,
    tree: &[u32],
) -> C::Number {
    let mut tally = Tally::<C::Number>::default();
    let run = |tally: &mut Tally<_>, part, forward: bool| {
        if !forward {
            *tally.sum() += &*counts.count(table, part);
            *tally.sum() -= &C::one();
            tally.negated ^= true;
        }
    };
    // An outer side's rank must be multiplied by the inner side's count, so it gets a fresh tally.
    // The tally so far is passed to the inner side's visit, with that side's first direction.
    descend::<CHOICES, _>(table, (part, None), &mut |part, waiting: Option<(_, bool)>| {
        if let Some((earlier, forward)) = waiting {
            let passes = replace(&mut tally, earlier).total();
            *tally.sum() += &C::product(&passes, &counts.count(table, part));
            run(&mut tally, part, forward != C::is_odd(&passes));
        }
        let split = split_of(table, part, tree, |k| *tally.sum() += &pairs(counts, table, part, k));
        let Fork { parts: [outer, inner], forward, .. } = table.fork(part, split);
        let waiting = (!table.cell(inner).is_single()).then(|| (take(&mut tally), forward[1]));
        run(&mut tally, outer, forward[0]);
        Some([(outer, None), (inner, waiting)])
    });
    tally.total()
}

/// The inverse of [`rank`], for exact counts.
pub(super) fn unrank<C: Arithmetic>(
    counts: &C,
    table: &Table,
    part: Part,
    rank: C::Number,
    tree: &mut [u32],
) {
    descend::<ALL, _>(table, (part, rank), &mut |part, mut rank| {
        let holds_rank = |split: &Split| {
            let len = pairs(counts, table, part, split.k);
            let found = rank < len;
            if !found {
                rank -= &len;
            }
            found
        };
        let split = table.splits(part).find(holds_rank).expect("a rank below the count");
        let Fork { parts: [outer, inner], forward, .. } = table.fork(part, split);
        let len = counts.count(table, inner);
        let passes = C::quotient(&rank, &len);
        rank -= &C::product(&passes, &len);
        let inner_rank = along(counts, table, inner, forward[1] != C::is_odd(&passes), rank);
        tree[part.position as usize] = part.depth;
        Some([(outer, along(counts, table, outer, forward[0], passes)), (inner, inner_rank)])
    });
}

/// How many of a part's forests have a left side of size k.
fn pairs<C: Arithmetic>(counts: &C, table: &Table, part: Part, k: u32) -> C::Number {
    let [left, right] = table.sides(part, k).map(|side| counts.count(table, side));
    C::product(&left, &right)
}

/// Converts either way between a forest's rank in a part's list and its place in a pass through
/// that list, which may run backward.
fn along<C: Arithmetic>(
    counts: &C,
    table: &Table,
    part: Part,
    forward: bool,
    rank: C::Number,
) -> C::Number {
    if forward {
        return rank;
    }
    let mut mirrored = counts.count(table, part).into_owned();
    mirrored -= &rank;
    mirrored -= &C::one();
    mirrored
}
