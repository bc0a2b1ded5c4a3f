//! Telling a tree's format from its text.

use super::input::{Input, Parsed, is_quote, is_separator};
use super::numbers::{self, Cells};
use super::row::is_row;
use super::scan::is_space;
use super::squares::{self, Meaning};
use crate::error::Error;
use crate::format::Format;

const HEADING: &str = "this could be a heading, or one vertex in Newick";
pub(crate) const COMMENT: &str = "this is no tree, and brackets make a comment only in Newick";

/// The one format that the text can be in. Text that is in none is given the likeliest, whose
/// parser then names the fault.
pub(super) fn format(input: Input<'_>) -> Parsed<Format> {
    let text = input.rest();
    let only = |allowed: &str| text.chars().all(|c| is_space(c) || allowed.contains(c));
    let ambiguous = |cause| Err(input.error(Error::Ambiguous, cause));
    let is_numeric = text
        .trim_start_matches(|c| is_space(c) || is_quote(c) || "([{".contains(c))
        .starts_with(|c: char| c.is_ascii_digit() || c == '-');
    let numbers = || if starts_like_bits(input) { Format::Bits } else { Format::Depths };
    let is_ended = text.ends_with(';');
    let is_annotated = text.ends_with(']') && text.contains(';');
    let is_ended_newick = (is_ended || is_annotated) && text.contains('(');

    match input.peek() {
        None => Err(input.error(Error::Syntax, "there is no tree")),
        _ if only("()") => Ok(Format::Parens),
        Some('[') => match squares::meaning(text, None) {
            Meaning::Tree if is_numeric || (is_row(text) && !text[1..].contains('[')) => {
                Ok(numbers())
            }
            Meaning::Tree => Ok(Format::Brackets),
            _ if is_ended_newick || (!is_numeric && text.contains('(') && text.contains(',')) => {
                Ok(Format::Newick)
            }
            _ if is_ended => ambiguous(HEADING),
            _ => Err(input.error(Error::Syntax, COMMENT)),
        },
        Some('(') if only("(),") => {
            ambiguous("this could be nested tuples, or Newick without its ';'")
        }
        _ if is_ended_newick => Ok(Format::Newick),
        Some('(') if is_tuple_of_rows(text) => {
            ambiguous("this could be a tuple of trees, or Newick without its ';'")
        }
        // One pair of parentheses round some numbers is a tuple.
        Some('(') if !is_numeric || text[1..].contains(['(', ':']) => {
            Ok(if text.contains(',') { Format::Newick } else { Format::Parens })
        }
        _ if is_numeric => Ok(numbers()),
        _ if text == ";" => Ok(Format::Newick),
        _ if is_ended => ambiguous(HEADING),
        _ => Err(input.expected("expected a number, '(' or '['")),
    }
}

/// Depths start `0` or `1 2`, while bits start `1 0` or `1 1`.
fn starts_like_bits(input: Input<'_>) -> bool {
    let Ok(cells) = Cells::new(input) else { return false };
    let mut digits =
        cells.input.rest().chars().filter(|&c| !(is_space(c) || is_quote(c) || is_separator(c)));
    digits.next() == Some('1') && matches!(digits.next(), Some('0' | '1'))
}

/// Whether the text is like `((0, 1, 1), (0, 1, 2))`: a tuple of tuples of numbers, where the first
/// is a tree and the second starts with a number from the first. Newick's labels would not repeat.
fn is_tuple_of_rows(text: &str) -> bool {
    let Some(rows) = text.strip_prefix('(').and_then(|text| text.strip_suffix(')')) else {
        return false;
    };
    let is_gap = |c| is_space(c) || c == ',';
    let is_row = |row: &str| {
        let cells = row.trim_start_matches(is_gap).strip_prefix('(');
        cells.is_some_and(|cells| cells.chars().all(|c| c.is_ascii_digit() || is_gap(c)))
    };
    let Some((first, later)) = rows.split_once(')') else { return false };
    let first_row = Input::new(&rows[..=first.len()]);
    let cells =
        |row| str::split(row, |c| is_gap(c) || "()".contains(c)).filter(|cell| !cell.is_empty());
    rows.trim_end_matches(is_gap).split_terminator(')').all(is_row)
        && [numbers::depths, numbers::parents, numbers::degrees]
            .iter()
            .any(|read| read(first_row).is_ok())
        && cells(later)
            .next()
            .map_or(later.contains(','), |root| cells(first).any(|cell| cell == root))
}
