//! The short endings, stored once so that a search can copy them.
//!
//! An *ending* is a way to finish from some state. Each state whose endings all have at most
//! `width` symbols gets a range of rows, one for each ending in the listing's order.

use std::ops::Range;

use super::counts::{Counts, PrefixState};
use crate::error::Result;
use crate::memory;

/// The most symbols in an ending.
const MAX_WIDTH: usize = 32;

/// A bound on the rows times the width. It keeps the table in the level 2 cache, and each row's
/// number within 16 bits.
const MAX_ENTRIES: u64 = 1 << 16;

/// Fills the columns past the end of a short row. Its low byte is `NO_SYMBOL`.
const PADDING: u16 = u16::MAX;

/// How many of a row's new symbols a [`Change`] holds: as many as one vector store writes.
pub(super) const NEW: usize = 4;

/// How a row differs from the one before it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Change {
    /// The first column in which it does. This is 0 in a state's first row.
    pub changed: u8,
    pub length: u8,
    /// The symbols from that column on, padded.
    pub new: [u32; NEW],
}

#[derive(Debug)]
pub(super) struct Endings {
    pub width: usize,
    pub rows: Vec<Change>,
    /// Column by column, each row's symbol.
    symbols: Vec<u16>,
    /// Column by column, how many rows from this one on agree with it up to that column.
    agreeing: Vec<u16>,
    /// By a state's index, its rows. The range is empty if it has none.
    ranges: Vec<[u16; 2]>,
}

impl Endings {
    pub fn new(counts: &Counts) -> Result<Self> {
        let (width, len) = dimensions(counts);
        let mut endings = Self {
            width,
            rows: memory::filled(Change::default(), len)?,
            symbols: memory::filled(PADDING, width * len)?,
            agreeing: memory::filled(1, width * len)?,
            ranges: memory::filled([0, 0], counts.len())?,
        };
        let mut end = 0;
        for state in counts.states().filter(|&state| counts.longest(state) <= width) {
            if let Ok(count @ 1..) = usize::try_from(counts.count(state)) {
                endings.ranges[counts.index(state)] = [end as u16, (end + count) as u16];
                endings.join(counts, state, end);
                end += count;
            }
        }
        Ok(endings)
    }

    /// Writes a state's endings from row `at` on: each symbol, before each ending that follows it.
    fn join(&mut self, counts: &Counts, state: PrefixState, mut at: usize) {
        let len = self.rows.len();
        for (symbol, next) in counts.choices(state) {
            let later = self.of(counts, next);
            for (i, from) in later.clone().enumerate() {
                let Change { changed, length, new: [a, b, c, d] } = self.rows[from];
                let (changed, new) =
                    if i == 0 { (0, [symbol, a, b, c]) } else { (changed + 1, [a, b, c, d]) };
                self.rows[at + i] = Change { changed, length: length + 1, new };
                self.symbols[at + i] = symbol as u16;
                self.agreeing[at + i] = (later.len() - i) as u16;
            }
            for column in 1..self.width {
                let from = (column - 1) * len + later.start..(column - 1) * len + later.end;
                self.symbols.copy_within(from.clone(), column * len + at);
                self.agreeing.copy_within(from, column * len + at);
            }
            at += later.len();
        }
    }

    /// The rows of a state. There are none if it has an ending that is too long.
    #[inline]
    pub fn of(&self, counts: &Counts, state: PrefixState) -> Range<usize> {
        let [start, end] = self.ranges[counts.index(state)];
        start.into()..end.into()
    }

    #[inline]
    pub fn symbol(&self, row: usize, column: usize) -> u32 {
        self.symbols[column * self.rows.len() + row].into()
    }

    #[inline]
    pub fn column(&self, rows: Range<usize>, column: usize) -> &[u16] {
        &self.symbols[column * self.rows.len()..][rows]
    }

    /// The first row after `row` that differs from it in `column` or an earlier one.
    #[inline]
    pub fn next_unlike(&self, row: usize, column: usize) -> usize {
        row + usize::from(self.agreeing[column * self.rows.len() + row])
    }
}

/// The greatest width that fits, and the number of rows at that width.
fn dimensions(counts: &Counts) -> (usize, usize) {
    let mut rows_by_width = [0u64; MAX_WIDTH + 1];
    for state in counts.states() {
        if let Some(rows) = rows_by_width.get_mut(counts.longest(state)) {
            *rows += counts.count(state).try_into().unwrap_or(MAX_ENTRIES).min(MAX_ENTRIES);
        }
    }
    let (mut width, mut rows) = (0, rows_by_width[0]);
    for &more in rows_by_width[1..].iter().take(counts.longest(counts.start)) {
        if (rows + more) * (width + 1) >= MAX_ENTRIES {
            break;
        }
        (width, rows) = (width + 1, rows + more);
    }
    (width as usize, rows as usize)
}
