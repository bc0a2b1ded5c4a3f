//! The one table: in how many ways a prefix can be finished.

use std::fmt;
use std::ops::Range;

use num_bigint::BigUint;

use super::{MAX_SYMBOLS, Sizes};
use crate::error::{Error, Result};
use crate::memory;

/// The limits that `Expressions::new` states. The second bounds the bits of all the counts.
const MAX_CELLS: u128 = 2_000_000;
const MAX_BITS: u128 = 4_000_000_000;

/// So many symbols are tried in turn, before the next one that fits is looked up by its arity.
const TRIED: u32 = 8;

/// By how much a listing of expressions is too large. It displays as a message.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Excess {
    unit: &'static str,
    needed: u128,
    limit: u128,
}

impl fmt::Display for Excess {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { unit, needed, limit } = self;
        write!(
            f,
            "too large: this listing needs at least {needed} {unit}, and the limit is {limit}"
        )
    }
}

/// All that matters about a prefix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct PrefixState {
    /// The number of operands on the stack.
    height: u32,
    /// What is left of two budgets. Any two sizes fix the third, so two are enough.
    left: [u32; 2],
}

/// How the sizes become budgets.
#[derive(Debug)]
struct Budgets {
    whole: [u32; 2],
    leaf_cost: [u32; 2],
    operator_cost: [u32; 2],
    /// Bounds on the stack's height, and on an expression's length.
    tallest: u64,
    longest: u64,
}

#[derive(Clone, Debug, Default)]
struct Ways {
    count: BigUint,
    /// The length of the longest way to finish.
    longest: u32,
}

#[derive(Debug)]
struct ArityGroup {
    arity: u32,
    symbols: Range<usize>,
}

#[derive(Debug)]
pub(super) struct Counts {
    pub arities: Vec<u32>,
    /// The state of the empty prefix.
    pub start: PrefixState,
    /// The symbols by arity and then by number, and the stretch of them that has each arity.
    sorted: Vec<u32>,
    kinds: Vec<ArityGroup>,
    budgets: Budgets,
    cells: Vec<Ways>,
}

impl Budgets {
    fn new(arities: &[u32], Sizes { vertices, leaves, operators }: Sizes) -> Result<Self> {
        let budgets = |whole, leaf_cost, operator_cost, tallest, longest| {
            Ok(Self { whole, leaf_cost, operator_cost, tallest, longest })
        };
        let (leaves, operators) = match (vertices, leaves, operators) {
            (None, None, None) => return Err(Error::NoSize),
            (Some(n), None, None) => return budgets([n, 0], [1, 0], [1, 0], n.into(), n.into()),
            (None, Some(_), None) if arities.contains(&1) => return Err(Error::Infinite),
            (None, Some(n), None) => {
                return budgets([n, 0], [1, 0], [0, 0], n.into(), 2 * u64::from(n));
            }
            (None, None, Some(n)) => {
                let widest = u64::from(arities.iter().copied().fold(1, u32::max));
                let most_leaves = 1 + u64::from(n) * (widest - 1);
                return budgets([n, 0], [0, 0], [1, 0], most_leaves, most_leaves + u64::from(n));
            }
            (None, leaves, operators) => (leaves, operators),
            (Some(n), None, Some(k)) => (n.checked_sub(k), operators),
            (Some(n), Some(k), _) => {
                (leaves, n.checked_sub(k).filter(|&rest| operators.is_none_or(|o| o == rest)))
            }
        };
        // Sizes that contradict each other allow no symbol at all.
        let (leaves, operators) = leaves.zip(operators).unwrap_or((0, 0));
        let length = u64::from(leaves) + u64::from(operators);
        budgets([leaves, operators], [1, 0], [0, 1], leaves.into(), length)
    }

    /// The number of cells, unless the table would be past a limit.
    fn cells(&self, symbols: usize) -> Result<usize, Excess> {
        let sides = [self.tallest, self.whole[0].into(), self.whole[1].into()];
        let cells = sides.iter().fold(1u128, |cells, &side| cells.saturating_mul(side as u128 + 1));
        let bits_per_symbol = u128::from(symbols.max(2).next_power_of_two().ilog2());
        let bits = cells.saturating_mul(u128::from(self.longest) * bits_per_symbol);
        let sizes = [
            ("symbols", symbols as u128, MAX_SYMBOLS.into()),
            ("cells of counts", cells, MAX_CELLS),
            ("bits of counts (cells x length x log2(symbols))", bits, MAX_BITS),
        ];
        match sizes.into_iter().find(|&(_, needed, limit)| needed > limit) {
            Some((unit, needed, limit)) => Err(Excess { unit, needed, limit }),
            None => Ok(cells as usize),
        }
    }
}

impl Counts {
    pub fn excess(arities: &[u32], sizes: Sizes) -> Option<Excess> {
        Budgets::new(arities, sizes).ok()?.cells(arities.len()).err()
    }

    pub fn new(arities: &[u32], sizes: Sizes) -> Result<Self> {
        let budgets = Budgets::new(arities, sizes)?;
        let len = budgets.cells(arities.len()).or(Err(Error::TableSize))?;
        let (start, mut cells) =
            (PrefixState { height: 0, left: budgets.whole }, memory::with_capacity(len)?);
        cells.resize(len, Ways::default());

        let mut sorted = memory::with_capacity(arities.len())?;
        sorted.extend(0..arities.len() as u32);
        sorted.sort_unstable_by_key(|&symbol| (arities[symbol as usize], symbol));
        let mut kinds: Vec<ArityGroup> = memory::with_capacity(sorted.len())?;
        for same in sorted.chunk_by(|&a, &b| arities[a as usize] == arities[b as usize]) {
            let first = kinds.last().map_or(0, |kind| kind.symbols.end);
            kinds.push(ArityGroup {
                arity: arities[same[0] as usize],
                symbols: first..first + same.len(),
            });
        }

        let mut counts =
            Self { arities: memory::copied(arities)?, start, sorted, kinds, budgets, cells };
        for state in counts.states() {
            let index = counts.index(state);
            counts.cells[index] = counts.work_out(state);
        }
        Ok(counts)
    }

    /// A state's cell, from those that it leads to.
    fn work_out(&self, state: PrefixState) -> Ways {
        let is_finished = state == PrefixState { height: 1, left: [0, 0] };
        let mut cell = Ways { count: u32::from(is_finished).into(), longest: 0 };
        for (symbols, next) in self.kinds_after(state) {
            match symbols.len() {
                1 => cell.count += self.count(next),
                len => cell.count += self.count(next) * len,
            }
            cell.longest = cell.longest.max(1 + self.longest(next) as u32);
        }
        cell
    }

    /// The states that a prefix might reach, each after all those that it leads to.
    pub fn states(&self) -> impl Iterator<Item = PrefixState> + use<> {
        let Budgets { whole, leaf_cost, tallest, .. } = self.budgets;
        let lefts = (0..=whole[0]).flat_map(move |a| (0..=whole[1]).map(move |b| [a, b]));
        lefts.flat_map(move |left| {
            // A symbol that costs nothing changes only the height. If it is a leaf, that rises.
            let leaves_are_free = leaf_cost == [0, 0];
            let top = if leaves_are_free { tallest as u32 } else { whole[0] - left[0] };
            (0..=top).map(move |i| PrefixState {
                height: if leaves_are_free { top - i } else { i },
                left,
            })
        })
    }

    /// Each symbol that may come next, with the state after it.
    #[inline]
    pub fn choices(&self, state: PrefixState) -> impl Iterator<Item = (u32, PrefixState)> + Clone {
        let mut first = 0;
        std::iter::from_fn(move || self.choice(state, first).inspect(|choice| first = choice.0 + 1))
    }

    /// The least symbol from `first` on that may come next, with the state after it.
    #[inline]
    pub fn choice(&self, state: PrefixState, first: u32) -> Option<(u32, PrefixState)> {
        let (symbols, far) = (self.arities.len() as u32, first + TRIED);
        let near =
            (first..symbols.min(far)).find_map(|symbol| Some((symbol, self.after(state, symbol)?)));
        near.or_else(|| (far < symbols).then(|| self.far_choice(state, far))?)
    }

    /// As [`choice`](Self::choice), in a binary search for each arity that fits.
    #[cold]
    fn far_choice(&self, state: PrefixState, first: u32) -> Option<(u32, PrefixState)> {
        let least = |(symbols, next): (&[u32], _)| {
            Some((*symbols.get(symbols.partition_point(|&symbol| symbol < first))?, next))
        };
        self.kinds_after(state).filter_map(least).min_by_key(|choice| choice.0)
    }

    /// For each arity that may come next, its symbols and the state after one of them.
    #[inline]
    fn kinds_after(&self, state: PrefixState) -> impl Iterator<Item = (&[u32], PrefixState)> {
        let kinds = self.kinds.iter().take_while(move |kind| kind.arity <= state.height);
        kinds.filter_map(move |kind| {
            Some((&self.sorted[kind.symbols.clone()], self.after_arity(state, kind.arity)?))
        })
    }

    /// The state after one more symbol, if the expression can still be finished from there.
    #[inline]
    pub fn after(&self, state: PrefixState, symbol: u32) -> Option<PrefixState> {
        self.after_arity(state, self.arities[symbol as usize])
    }

    #[inline]
    fn after_arity(
        &self,
        PrefixState { height, left }: PrefixState,
        arity: u32,
    ) -> Option<PrefixState> {
        let cost = if arity == 0 { self.budgets.leaf_cost } else { self.budgets.operator_cost };
        let next = PrefixState {
            height: height.checked_sub(arity)? + 1,
            left: [left[0].checked_sub(cost[0])?, left[1].checked_sub(cost[1])?],
        };
        let is_in_table = u64::from(next.height) <= self.budgets.tallest;
        (is_in_table && *self.count(next) != BigUint::ZERO).then_some(next)
    }

    #[inline]
    pub fn count(&self, state: PrefixState) -> &BigUint {
        &self.cells[self.index(state)].count
    }

    #[inline]
    pub fn longest(&self, state: PrefixState) -> usize {
        self.cells[self.index(state)].longest as usize
    }

    /// The number of states, each of which has an [`index`](Self::index) below it.
    pub fn len(&self) -> usize {
        self.cells.len()
    }

    #[inline]
    pub fn index(&self, PrefixState { height, left }: PrefixState) -> usize {
        let row = left[0] as usize * (self.budgets.whole[1] as usize + 1) + left[1] as usize;
        row * (self.budgets.tallest as usize + 1) + height as usize
    }
}
