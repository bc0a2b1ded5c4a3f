//! Conversion between a forest and its rank.
//!
//! Each k has a run of consecutive ranks, and within it a rank is a two-digit reflected number.
//! The loops follow the inner part and recurse into the outer, which keeps the stack shallow.

use std::borrow::Cow;
use std::num::Wrapping;
use std::ops::{AddAssign, SubAssign};

use num_bigint::BigUint;

use super::rule::{Part, Split};
use super::table::Table;

/// A source of counts, and the arithmetic on them.
pub(super) trait Counts {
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

/// The table's own counts. Where they are huge, a rank is still right modulo 2^64.
pub(super) struct Small;

impl Counts for Small {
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

impl Counts for Big {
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

/// The split that the forest at a part's place in `tree` belongs to.
pub(super) fn split_of(table: &Table, part: Part, tree: &[u32]) -> Split {
    let later = &tree[part.position as usize..][1..part.size as usize];
    let k = later.iter().take_while(|&&depth| depth > part.depth).count() as u32;
    table.splits(part).find(|split| split.k == k).expect("a tree within the bounds")
}

/// The rank of the forest at a part's place in `tree`.
pub(super) fn rank<C: Counts>(
    counts: &C,
    table: &Table,
    mut part: Part,
    tree: &[u32],
) -> C::Number {
    // The rank is the first sum less the second. The rank of `part` belongs in sums[negated].
    let (mut sums, mut negated) = ([C::Number::default(), C::Number::default()], 0);
    while !table.cell(part).is_single() {
        let split = split_of(table, part, tree);
        let (sides, [outer, inner]) = (table.sides(part, split.k), table.nesting(part, split.k));
        for k in *table.ks(part).start()..split.k {
            sums[negated] += &pairs(counts, table, part, k);
        }
        let outer_rank = rank(counts, table, sides[outer], tree);
        let passes = along(counts, table, sides[outer], split.forward[outer], outer_rank);
        let len = counts.count(table, sides[inner]);
        sums[negated] += &C::product(&passes, &len);
        if split.forward[inner] == C::is_odd(&passes) {
            sums[negated] += &len;
            sums[negated] -= &C::one();
            negated ^= 1;
        }
        part = sides[inner];
    }
    let [mut rank, less] = sums;
    rank -= &less;
    rank
}

/// The inverse of [`rank`], for exact counts.
pub(super) fn unrank<C: Counts>(
    counts: &C,
    table: &Table,
    mut part: Part,
    mut rank: C::Number,
    tree: &mut [u32],
) {
    while part.size > 0 {
        let holds_rank = |split: &Split| {
            let len = pairs(counts, table, part, split.k);
            let found = rank < len;
            if !found {
                rank -= &len;
            }
            found
        };
        let split = table.splits(part).find(holds_rank).expect("a rank below the count");
        let (sides, [outer, inner]) = (table.sides(part, split.k), table.nesting(part, split.k));
        let len = counts.count(table, sides[inner]);
        let passes = C::quotient(&rank, &len);
        rank -= &C::product(&passes, &len);
        rank = along(counts, table, sides[inner], split.forward[inner] != C::is_odd(&passes), rank);

        tree[part.position as usize] = part.depth;
        let outer_rank = along(counts, table, sides[outer], split.forward[outer], passes);
        unrank(counts, table, sides[outer], outer_rank, tree);
        part = sides[inner];
    }
}

/// How many forests of a part have this k.
fn pairs<C: Counts>(counts: &C, table: &Table, part: Part, k: u32) -> C::Number {
    let [left, right] = table.sides(part, k).map(|side| counts.count(table, side));
    C::product(&left, &right)
}

/// Converts either way between a rank and a place along a pass.
fn along<C: Counts>(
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
