//! Telling a tree's format from its text.

use super::input::{Input, Parsed, is_quote, is_separator, is_space};
use super::kind::Format;
use super::numbers::Cells;
use crate::error::Error;

/// The one format that the text can be in. A text that is in none gets the nearest, whose reader
/// then names the fault.
pub(super) fn format(input: Input<'_>) -> Parsed<Format> {
    let text = input.rest();
    let only = |allowed: &str| text.chars().all(|c| is_space(c) || allowed.contains(c));
    let ambiguous = |cause| Err(input.error(Error::Ambiguous, cause));
    let is_numeric = text
        .trim_start_matches(|c| is_space(c) || is_quote(c) || "([{".contains(c))
        .starts_with(|c: char| c.is_ascii_digit() || c == '-');
    let is_ended = text.ends_with(';');
    let is_annotated = text.ends_with(']') && text.contains(';');

    match input.peek() {
        None => Err(input.error(Error::Syntax, "there is no tree")),
        _ if only("()") => Ok(Format::Parens),
        Some('[') if only("[],;") => Ok(Format::Brackets),
        Some('(') if only("(),") => {
            ambiguous("this could be nested tuples, or Newick without its ';'")
        }
        _ if (is_ended || is_annotated) && text.contains('(') => Ok(Format::Newick),
        // One pair of parentheses round some numbers is a tuple.
        Some('(') if !is_numeric || text[1..].contains(['(', ':']) => {
            Ok(if text.contains(',') { Format::Newick } else { Format::Parens })
        }
        _ if is_numeric && starts_like_bits(input) => Ok(Format::Bits),
        _ if is_numeric => Ok(Format::Depths),
        _ if text == ";" => Ok(Format::Newick),
        _ if is_ended => ambiguous("this could be a heading, or one vertex in Newick"),
        Some('[') if text.contains('(') && text.contains(',') => Ok(Format::Newick),
        Some('[') => Ok(Format::Brackets),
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
