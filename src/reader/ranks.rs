//! Reading a file of ranks, one a line.

use num_bigint::BigUint;

use super::headings::Titles;
use super::place::Place;
use super::{Outcome, Sink, front, notice};
use crate::format::parse::input::{is_quote, is_separator};
use crate::format::parse::row::{cells, is_row};
use crate::format::parse::scan::is_space;
use crate::parse_rank;

const ONE_RANK: &str = "write one rank a line, with no thousands separators, and no other column such as an index \
    (save with index=False in pandas or row.names=FALSE in R)";

const NOT_WHOLE: &str =
    "a rank is a whole number with no thousands separators, so only .0 may follow its digits";

/// A double holds every whole number of so many digits.
/// cbindgen:ignore
const EXACT_DIGITS: usize = 15;

/// The text without the blanks, byte-order marks, quotes and empty cells that a file adds to a rank.
pub fn bare_rank(text: &str) -> &str {
    let cell =
        text.trim_start_matches(is_space).trim_end_matches(|c| is_space(c) || is_separator(c));
    let quoted = cell.strip_prefix(is_quote).and_then(|rest| rest.strip_suffix(is_quote));
    quoted.map_or(cell, |inside| inside.trim_matches(is_space))
}

/// Reads a [`bare_rank`] in digits, or as pandas writes a column of floats: `17.0`. No more zeros may
/// follow the point, since `17.000` can mean 17,000.
pub fn read_rank(cell: &str) -> Result<BigUint, String> {
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|c| c.is_ascii_digit());
    let is_float = || cell.starts_with(|c: char| c.is_ascii_digit()) && cell.parse::<f64>().is_ok();
    let rounded = |what: &str| {
        Err(format!(
            "{what} may have been rounded; save the ranks as integers, with all their digits"
        ))
    };
    let digits = match cell.strip_suffix(".0").filter(|whole| is_digits(whole)) {
        Some(whole) if whole.len() <= EXACT_DIGITS => whole,
        Some(_) => return rounded(&format!("a float of more than {EXACT_DIGITS} digits")),
        None if is_digits(cell) || !is_float() => cell,
        None if cell.contains(['e', 'E']) => return rounded("a number with an exponent"),
        None => return Err(NOT_WHOLE.into()),
    };
    parse_rank(digits.as_bytes()).map_err(|error| error.to_string())
}

/// Finds the ranks in a stream of lines.
pub struct RankReader<'a, S> {
    /// The sink that it was given.
    pub sink: &'a mut S,
    /// The number of the last line read.
    line: u64,
    titles: Titles,
}

impl<'a, S: Sink<BigUint>> RankReader<'a, S> {
    /// A reader that has seen no line.
    pub fn new(sink: &'a mut S) -> Self {
        Self { sink, line: 0, titles: Titles::new() }
    }

    /// Takes a line without its ending. A part of one is refused.
    pub fn feed(&mut self, line: &str, ends_line: bool) -> Outcome {
        self.line += 1;
        let start = Place { line: self.line, column: 1 };
        if !ends_line {
            return Err(start.too_long("line"));
        }
        let (text, comment) = line.split_at(comment_start(line).unwrap_or(line.len()));
        let cell = bare_rank(text);
        let rank = (!front::is_blank(cell)).then(|| read_rank(cell));
        if let Some(Ok(_)) = rank {
            self.titles.skip(self.sink)?;
        }
        if !comment.is_empty() && front::may_begin_cell(text, comment) {
            notice(self.sink, self.line, front::HASH_MAY_BEGIN_CELL)?;
        }
        let error = match rank {
            None if text.contains(is_quote) => {
                return notice(self.sink, self.line, "skipped an empty cell");
            }
            None => return Ok(()),
            Some(Ok(rank)) => return self.sink.item(self.line, &rank),
            Some(Err(error)) => error,
        };
        let has_rank = cells(text).nth(1).is_some()
            && cells(text).any(|cell| read_rank(cell).is_ok())
            && !is_sentence(cell);
        let hint = has_rank.then_some(ONE_RANK);
        let wrong = cell.find(|c: char| !c.is_ascii_digit()).unwrap_or(0);
        let before = &line[..line.find(cell).unwrap_or(0) + wrong];
        let fault = start.after(before.chars()).fault(error, hint).into();
        // A spoilt rank must not pass for a title, since that would lose one.
        let is_spoilt =
            cell.starts_with(|c: char| c.is_numeric() || "+-#[(".contains(c)) || is_row(cell);
        if is_spoilt && !is_sentence(cell) {
            return Err(fault);
        }
        self.titles.hold(self.line, fault, has_rank)
    }

    /// Takes the end of the input.
    pub fn finish(&mut self) -> Outcome {
        self.titles.finish()
    }
}

/// The offset of the `#` that starts the line's comment. A `#` in quotes starts none, and nor does
/// that of a spreadsheet's error value, such as `#N/A`.
fn comment_start(line: &str) -> Option<usize> {
    let is_outside_quotes = |at: &usize| line[..*at].matches('"').count().is_multiple_of(2);
    line.find('#').filter(|&at| is_outside_quotes(&at) && !front::is_lost_cell(&line[at..]))
}

/// Whether the text is a title that starts with a number, as `20 random ranks` does.
fn is_sentence(text: &str) -> bool {
    text.split(' ').filter(|word| word.len() > 1 && word.chars().all(char::is_alphabetic)).count()
        > 1
}
