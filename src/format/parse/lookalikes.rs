//! Refusing text that parses as Newick, but was meant as something else.

use super::input::{Input, Parsed};
use super::scan::{Role, Scanner, is_space};
use crate::error::Error;

pub(crate) const QUOTED_TREES: &str =
    "this could be a tuple of trees in quotes, or Newick without its ';'";
pub(crate) const DECIMAL_COMMA: &str =
    "this looks like a decimal comma; save the lengths with decimal points";

pub(super) fn check(input: Input<'_>) -> Parsed<()> {
    if is_tuple_of_quoted_trees(input.rest()) {
        return Err(input.error(Error::Ambiguous, QUOTED_TREES));
    }
    let comma = decimal_comma(input.rest());
    comma.map_or(Ok(()), |at| Err(input.skip(at).error(Error::Ambiguous, DECIMAL_COMMA)))
}

/// The text between two of Newick's marks: a name, a length, comments, or nothing.
struct Label<'a> {
    /// Where it starts, in bytes.
    start: usize,
    text: &'a str,
    /// The mark before it.
    after: Option<char>,
}

fn labels(text: &str) -> impl Iterator<Item = Label<'_>> {
    let mut scanner = Scanner::default();
    let marks = text.char_indices().filter(move |&(_, c)| scanner.next(c) == Role::Mark);
    let ends = marks.map(|(at, mark)| (at, Some(mark))).chain([(text.len(), None)]);
    ends.scan((0, None), |next, (end, mark)| {
        let (start, after) = std::mem::replace(next, (end + 1, mark));
        Some(Label { start, text: text[start..end].trim_matches(is_space), after })
    })
}

/// As Python prints `('()()', '(())')`, which is also a root with two named leaves.
fn is_tuple_of_quoted_trees(text: &str) -> bool {
    let Some(items) = text.strip_prefix('(').and_then(|text| text.strip_suffix(')')) else {
        return false;
    };
    let is_quoted = |item: Label<'_>| {
        matches!(item.after, None | Some(','))
            && item.text.chars().next_back().is_none_or(|last| "'\"".contains(last))
    };
    let is_tree = |item: Label<'_>| {
        let inside = item.text.trim_matches(['\'', '"']);
        inside.ends_with(';') || (inside.starts_with(['(', '[']) && inside.ends_with([')', ']']))
    };
    labels(items).all(is_quoted) && labels(items).any(is_tree)
}

/// The offset of the first comma that seems to split a length, as in `(A:0,5,B:1,25);`.
///
/// Such a comma has an integer length before it, and a leaf that is only digits after it. It is
/// taken as Newick's own if some length has a point, or in a tree like `((1,2):1,3);`, where
/// other leaves are plain numbers too and the length is not 0.
fn decimal_comma(text: &str) -> Option<usize> {
    if !text.contains(':') {
        return None;
    }
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|c| c.is_ascii_digit());
    let (mut first, mut splits_zero, mut has_numbered_leaf) = (None, false, false);
    let mut integer_before = None;
    for label in labels(text) {
        // The fraction of 1,5e-3 has an exponent, and any may have a comment.
        let mantissa = label.text.split(['e', 'E', '[']).next().unwrap_or_default();
        let has_length = label.text.split('[').next().is_some_and(|text| text.contains(':'));
        let is_number = is_digits(mantissa.trim_end()) && !has_length;
        match (label.after, integer_before) {
            (Some(','), Some(integer)) if is_number => {
                first.get_or_insert(label.start - 1);
                splits_zero |= integer == "0";
            }
            (Some('(' | ','), _) => has_numbered_leaf |= is_number,
            _ => {}
        }
        // A comment may stand between the colon and the length.
        let length = label.text.rsplit_once(':').and_then(|cut| cut.1.rsplit(']').next());
        let length = length.unwrap_or_default().trim_start().trim_start_matches('-');
        if length.split_once('.').is_some_and(|cut| is_digits(cut.0)) {
            return None;
        }
        integer_before = is_digits(length).then_some(length);
    }
    first.filter(|_| splits_zero || !has_numbered_leaf)
}
