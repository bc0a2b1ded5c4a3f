//! A stream over one shard of a listing.
//!
//! Each expression is a *stem*, followed by one of the stored endings of the stem's state. The stem
//! is the shortest prefix whose state has stored endings. A search holds one stem and a row of the
//! endings, and moves to the next stem only when it is asked for an expression that it lacks.

use std::cmp::Ordering;
use std::mem;
use std::ops::Range;

use num_bigint::BigUint;
use triomphe::Arc;

use super::Expressions;
use super::counts::PrefixState;
use super::endings::{Endings, NEW};
use crate::error::{Error, Result};
use crate::output::Output;
use crate::{memory, shard};

/// The most symbols that a signature may have, if its expressions are to fit columns of bytes.
pub const MAX_COLUMN_SYMBOLS: u32 = 255;

/// In columns, this pads an expression that is shorter than the longest.
pub const NO_SYMBOL: u8 = 255;

/// An expression that a [`Search`] lends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Expression<'a> {
    /// Its symbol numbers, in postfix.
    pub symbols: &'a [u32],
    /// The symbols before this position are as in the expression that was lent before it.
    /// It is 0 at first, and after a seek or columns.
    pub changed: usize,
}

/// Hands over the expressions of one shard in order. It stands before the next one to hand over.
///
/// ```
/// use treegray::{Expressions, Sizes};
///
/// let listing = Expressions::new(&[0, 1, 2], Sizes { operators: Some(2), ..Sizes::default() })?;
/// let (mut search, mut seen) = (listing.search(0, 1)?, Vec::new());
/// while let Some(expression) = search.next() {
///     seen.push(expression.symbols.to_vec());
///     search.skip(2)?; // no other expression with these first two symbols
/// }
/// assert_eq!(search.rank()?, None);
/// search.seek(4)?;
/// assert_eq!(search.rank()?, Some(4));
/// assert_eq!(seen, [&[0, 0, 0, 2, 2][..], &[0, 1, 0, 2]]);
/// # Ok::<(), treegray::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Search {
    pub(super) listing: Expressions,
    endings: Arc<Endings>,
    shard: Range<BigUint>,
    /// The stem and row of the first expression past the shard, unless the shard is the last.
    fence: Option<(Vec<u32>, usize)>,

    /// The stem, the ending that `next` gave last, and padding for a store of `NEW` symbols.
    symbols: Vec<u32>,
    /// The state before each symbol of the stem, and after the last.
    states: Vec<PrefixState>,
    stem: usize,
    /// The endings that are still to be handed over with this stem.
    rows: Range<usize>,
    /// The next stem must differ from this one within so many symbols. A skip lowers this.
    must_differ: usize,

    /// The length of the last expression handed over, or 0 if there is none.
    length: usize,
    /// Whether `next` handed it over, so that `symbols` holds it.
    is_lent: bool,
}

impl Expressions {
    /// A search through shard `index` of `shards`, which has the ranks that
    /// [`Generator::set_shard`](crate::Generator::set_shard) would give it.
    ///
    /// # Errors
    /// [`Error::Shard`] if `index` is not below `shards`.
    pub fn search(&self, index: u64, shards: u64) -> Result<Search> {
        let shard = shard::ranks_big(self.count_big(), index, shards)?;
        let endings = match self.0.endings.get() {
            Some(endings) => endings.clone(),
            None => Arc::try_new(Endings::new(&self.0.counts)?).or(Err(Error::Memory))?,
        };
        let mut search = Search {
            listing: self.clone(),
            endings,
            shard: shard.clone(),
            fence: None,
            symbols: memory::filled(0, self.longest() + NEW)?,
            states: memory::filled(self.0.counts.start, self.longest() + 1)?,
            stem: 0,
            rows: 0..0,
            must_differ: 0,
            length: 0,
            is_lent: false,
        };
        if !shard.is_empty() {
            if shard.end < *self.count_big() {
                search.place(shard.end);
                let stem = memory::copied(&search.symbols[..search.stem])?;
                search.fence = Some((stem, search.rows.start));
            }
            search.place(shard.start);
        }
        // This comes last, so that a call that fails leaves the listing as it was.
        self.0.endings.get_or_try_init(|| memory::boxed(search.endings.clone()))?;
        Ok(search)
    }
}

impl Search {
    /// Lends the next expression, or returns `None` at the end of the shard.
    #[allow(clippy::should_implement_trait, reason = "an Iterator cannot lend")]
    #[inline]
    pub fn next(&mut self) -> Option<Expression<'_>> {
        let changed = self.step_quickly().or_else(|| self.step())?;
        Some(Expression { symbols: &self.symbols[..self.length], changed })
    }

    /// Moves to the next expression, and returns the first position that changed.
    #[inline(never)]
    pub(crate) fn step(&mut self) -> Option<usize> {
        let changed = match self.rows.is_empty() {
            true => self.next_stem()?,
            false => self.stem + usize::from(self.endings.rows[self.rows.start].changed),
        };
        let (endings, row) = (&*self.endings, self.rows.next()?);
        self.length = self.stem + usize::from(endings.rows[row].length);
        for (column, symbol) in self.symbols[self.stem..self.length].iter_mut().enumerate() {
            *symbol = endings.symbol(row, column);
        }
        Some(if mem::replace(&mut self.is_lent, true) { changed } else { 0 })
    }

    /// The usual case of [`step`](Self::step): the stem stays, and few symbols change. It has no
    /// loop and cannot panic.
    #[inline(always)]
    pub(crate) fn step_quickly(&mut self) -> Option<usize> {
        let row = self.endings.rows.get(self.rows.start)?;
        if self.rows.is_empty() || !self.is_lent || row.length > row.changed + NEW as u8 {
            return None;
        }
        let changed = self.stem + usize::from(row.changed);
        self.symbols.get_mut(changed..changed + NEW)?.copy_from_slice(&row.new);
        (self.rows.start, self.length) = (self.rows.start + 1, self.stem + usize::from(row.length));
        Some(changed)
    }

    /// The symbols of the expression that was stepped to, and their number.
    #[inline(always)]
    pub(crate) fn lent(&self) -> (&[u32], usize) {
        (&self.symbols, self.length)
    }

    /// Stands before the expression that was just stepped to, as after a seek.
    pub(super) fn step_back(&mut self) {
        (self.rows.start, self.length, self.is_lent) = (self.rows.start - 1, 0, false);
    }

    /// Drops every later expression that shares the first `length` symbols of the last one handed
    /// over. O(1).
    ///
    /// # Errors
    /// [`Error::NothingToSkip`] if none has been handed over since the start or a seek, and
    /// [`Error::Prefix`] if it is shorter than `length`.
    #[inline]
    pub fn skip(&mut self, length: usize) -> Result<()> {
        if self.length == 0 {
            return Err(Error::NothingToSkip);
        } else if length > self.length {
            return Err(Error::Prefix);
        }
        if length <= self.stem {
            (self.rows.start, self.must_differ) = (self.rows.end, self.must_differ.min(length));
        } else if !self.rows.is_empty() {
            // After an earlier skip, the row before is the last that it dropped. That row agrees
            // with the one handed over as far as that skip reached, so it serves as well.
            let column = length - self.stem - 1;
            let unlike = self.endings.next_unlike(self.rows.start - 1, column);
            self.rows.start = unlike.min(self.rows.end);
        }
        Ok(())
    }

    /// Hands over up to `stride` expressions, and returns how many. Symbol j of expression t goes
    /// to `out[j * stride + t]`, for each j below [`Expressions::longest`], and a short expression
    /// is padded with [`NO_SYMBOL`]. What is left in the rest of each column is unspecified.
    ///
    /// # Errors
    /// [`Error::NoColumns`] above 255 symbols. [`Error::Buffer`] if `stride` is 0, or `out` has no
    /// room for the columns.
    pub fn columns(&mut self, out: &mut [u8], stride: usize) -> Result<usize> {
        self.fill_columns(Output::of(out), stride)
    }

    pub(crate) fn fill_columns(&mut self, out: &mut Output<u8>, stride: usize) -> Result<usize> {
        if self.listing.arities().len() > MAX_COLUMN_SYMBOLS as usize {
            return Err(Error::NoColumns);
        }
        let out = out.columns(self.listing.longest(), stride)?;
        let mut written = 0;
        while written < stride && (!self.rows.is_empty() || self.next_stem().is_some()) {
            let (endings, count) = (&*self.endings, self.rows.len().min(stride - written));
            let rows = self.rows.start..self.rows.start + count;
            for (position, column) in out.chunks_exact_mut(stride).enumerate() {
                let cells = &mut column[written..][..count];
                match position.checked_sub(self.stem) {
                    None => cells.fill(self.symbols[position] as u8),
                    Some(column) if column >= endings.width => cells.fill(NO_SYMBOL),
                    Some(column) => {
                        cells
                            .set_all(endings.column(rows.clone(), column).iter().map(|&s| s as u8));
                    }
                }
            }
            (self.rows.start, written) = (rows.end, written + count);
            self.length = self.stem + usize::from(endings.rows[rows.end - 1].length);
        }
        self.is_lent = false;
        Ok(written)
    }

    /// Stands before the expression of this rank, which must lie in the shard.
    ///
    /// # Errors
    /// [`Error::Rank`] if the rank is not below the count, and [`Error::OutsideRange`] if it lies
    /// outside the shard.
    pub fn seek(&mut self, rank: u64) -> Result<()> {
        self.seek_big(&rank.into())
    }

    /// Stands before the expression of this rank, which must lie in the shard.
    ///
    /// # Errors
    /// [`Error::Rank`] if the rank is not below the count, and [`Error::OutsideRange`] if it lies
    /// outside the shard.
    pub fn seek_big(&mut self, rank: &BigUint) -> Result<()> {
        if rank >= self.listing.count_big() {
            return Err(Error::Rank);
        } else if !self.shard.contains(rank) {
            return Err(Error::OutsideRange);
        }
        self.place(rank.clone());
        Ok(())
    }

    /// The rank of the next expression to hand over, at which [`seek`](Self::seek) would resume, if
    /// that fits in 64 bits. At the end of the shard there is none.
    ///
    /// # Errors
    /// [`Error::Overflow`] if the rank passes 64 bits.
    pub fn rank(&self) -> Result<Option<u64>> {
        self.rank_big().map(|rank| rank.try_into().or(Err(Error::Overflow))).transpose()
    }

    /// Like [`rank`](Self::rank), for [`seek_big`](Self::seek_big).
    pub fn rank_big(&self) -> Option<BigUint> {
        let (counts, state) = (&self.listing.0.counts, self.states[self.must_differ]);
        let passed = match self.rows.is_empty() {
            true => counts.count(state).clone(),
            false => (self.rows.start - self.endings.of(counts, state).start).into(),
        };
        Some(counts.rank(&self.symbols[..self.must_differ]) + passed)
            .filter(|rank| self.shard.contains(rank))
    }

    /// The ranks of its shard.
    pub fn shard(&self) -> &Range<BigUint> {
        &self.shard
    }

    /// A copy that stands in the same place.
    ///
    /// # Errors
    /// [`Error::Memory`] if memory runs out.
    pub fn try_clone(&self) -> Result<Self> {
        let fence =
            self.fence.as_ref().map(|(stem, row)| Ok::<_, Error>((memory::copied(stem)?, *row)));
        Ok(Self {
            listing: self.listing.clone(),
            endings: self.endings.clone(),
            shard: self.shard.clone(),
            fence: fence.transpose()?,
            symbols: memory::copied(&self.symbols)?,
            states: memory::copied(&self.states)?,
            rows: self.rows.clone(),
            ..*self
        })
    }

    /// Stands before the expression of this rank.
    fn place(&mut self, mut rank: BigUint) {
        let listing = &self.listing.0;
        self.stem = 0;
        while listing.counts.longest(self.states[self.stem]) > self.endings.width {
            let choice = listing.counts.choose(self.states[self.stem], &mut rank);
            (self.symbols[self.stem], self.states[self.stem + 1]) = choice.expect("a valid rank");
            self.stem += 1;
        }
        self.load_rows();
        self.rows.start += usize::try_from(rank).expect("a row of the stem");
        (self.length, self.is_lent) = (0, false);
    }

    /// Moves to the next stem that has not been skipped. Returns the first position that changed, or
    /// `None` at the end of the shard.
    #[inline]
    fn next_stem(&mut self) -> Option<usize> {
        let (counts, width) = (&self.listing.0.counts, self.endings.width);
        let larger = |at: usize| Some((at, counts.choice(self.states[at], self.symbols[at] + 1)?));
        let Some((changed, mut choice)) = (0..self.must_differ).rev().find_map(larger) else {
            self.must_differ = 0;
            return None;
        };
        self.stem = changed;
        loop {
            (self.symbols[self.stem], self.states[self.stem + 1]) = choice;
            self.stem += 1;
            if counts.longest(choice.1) <= width {
                break;
            }
            choice = counts.choice(choice.1, 0).expect("a way to finish");
        }
        self.load_rows();
        if self.rows.is_empty() {
            self.must_differ = 0;
        }
        (!self.rows.is_empty()).then_some(changed)
    }

    /// Takes the endings of a new stem, as far as they lie before the fence.
    #[inline]
    fn load_rows(&mut self) {
        self.rows = self.endings.of(&self.listing.0.counts, self.states[self.stem]);
        self.must_differ = self.stem;
        if let Some((stem, row)) = &self.fence {
            match self.symbols[..self.stem].cmp(stem) {
                Ordering::Less => {}
                Ordering::Equal => self.rows.end = *row,
                Ordering::Greater => self.rows.end = self.rows.start,
            }
        }
    }
}
