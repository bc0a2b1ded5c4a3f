//! Text that is valid in a format, but may have been meant as something else.
//!
//! These are guesses. They refuse a text only while its format is being detected. With a format
//! given, the text is read, and the guess becomes a notice. Some only ever get a notice.

use super::error::{Lookalike, ParseError};
use super::input::Input;
use super::numbers;
use super::scan::{Role, Scanner, Squares, is_space};
use super::squares::{self, Meaning};
use crate::error::Error;
use crate::format::Format;

impl Lookalike {
    /// What a cell in this format may be, and from where on.
    pub(super) fn find(cell: Input<'_>, format: Format) -> Option<(Self, Input<'_>)> {
        let text = cell.rest();
        match format {
            Format::Parens | Format::Brackets => None,
            Format::Depths | Format::Parents | Format::Degrees | Format::Bits => {
                Some((Self::EmptyCell, numbers::second_tab(cell)?))
            }
            Format::Binary if text.starts_with('[') => match squares::meaning(text, Some(format)) {
                Meaning::Tree => {
                    Some((Self::CommaInBraces, cell.skip(comma_in_braces(text, Squares::Marks)?)))
                }
                Meaning::Either => Some((Self::Comment, cell)),
                Meaning::Comment => Self::find(cell, Format::Newick),
            },
            _ if is_tuple_of_quoted_trees(text) => Some((Self::QuotedTrees, cell)),
            Format::Newick | Format::NewickNumbered if lacks_commas(text) => {
                Some((Self::NoCommas, cell))
            }
            _ => match decimal_comma(text) {
                Some(at) => Some((Self::DecimalComma, cell.skip(at))),
                None => {
                    let at = comma_in_braces(text, Squares::NestedComments)?;
                    Some((Self::CommaInBraces, cell.skip(at)))
                }
            },
        }
    }

    /// Whether it refuses a text whose format is being detected.
    pub(super) fn may_refuse(self) -> bool {
        !matches!(self, Self::NoCommas | Self::CommaInBraces)
    }

    pub(super) fn refusal(self, at: Input<'_>) -> ParseError {
        let error = match self {
            Self::EmptyCell => at.expected(self.doubt()),
            _ => at.error(Error::Ambiguous, self.doubt()),
        };
        ParseError { lookalike: Some(self), ..error }
    }

    /// The message for text that was not read as a tree.
    pub fn doubt(self) -> &'static str {
        match self {
            Self::QuotedTrees => {
                "this could be a tuple of trees in quotes, or Newick without its ';'"
            }
            Self::DecimalComma => {
                "this looks like a decimal comma; save the lengths with decimal points"
            }
            Self::EmptyCell => "expected a number",
            Self::NoCommas | Self::CommaInBraces => self.notice(),
            Self::Comment => {
                "this could be a comment or a bracketing; put quotes round operands that have blanks"
            }
        }
    }

    /// The message for text that was.
    pub fn notice(self) -> &'static str {
        match self {
            Self::QuotedTrees => "read as one tree, but it may be a tuple of trees in quotes",
            Self::DecimalComma => "read as a ',' between vertices, but it may be a decimal comma",
            Self::EmptyCell => "read as one gap, but these tabs may enclose an empty cell",
            Self::Comment => "read as a bracketing, but it may be a comment",
            Self::NoCommas => {
                "read as a path in Newick; in a bracketing, commas must separate the operands"
            }
            Self::CommaInBraces => {
                "read as a ',' between vertices, but it is in braces; remove such annotations"
            }
        }
    }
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

/// Whether Newick with a single leaf is like `((a*b)*c)`, `((a b) c)` or `((AB)C)`.
fn lacks_commas(text: &str) -> bool {
    let is_operator = |c| is_space(c) || "*+-/^@&|×·∘⊗".contains(c);
    let is_bare = |name: &str| !name.contains([':', '\'', '"', '[']);
    let (mut leaf, mut root, mut levels) = ("", "", 0);
    for label in labels(text) {
        match label.after {
            Some(',') => return false,
            Some('(') => (leaf, levels) = (label.text, levels + 1),
            Some(')') => root = label.text,
            _ => {}
        }
    }
    let is_two_letters = leaf.chars().count() == 2 && leaf.chars().all(char::is_alphabetic);
    is_bare(leaf)
        && (leaf.contains(is_operator) || (is_two_letters && levels > 1 && root.is_empty()))
}

/// The offset of the first comma between braces, where all three are outside quotes and comments.
fn comma_in_braces(text: &str, squares: Squares) -> Option<usize> {
    if !text.contains('{') {
        return None;
    }
    let (mut scanner, mut open, mut comma) = (Scanner::new(squares), 0usize, None);
    for (at, c) in text.char_indices() {
        match c {
            _ if !scanner.is_plain() => {}
            '{' => open += 1,
            ',' if open > 0 => comma = comma.or(Some(at)),
            '}' if comma.is_some() => return comma,
            '}' => open = open.saturating_sub(1),
            _ => {}
        }
        scanner.next(c);
    }
    // Where nested comments never close, the parser takes each to end at its first `]`.
    let is_flat = squares == Squares::NestedComments && !scanner.is_plain();
    is_flat.then(|| comma_in_braces(text, Squares::FlatComments)).flatten()
}

/// The offset of the first comma that seems to split a length, as in `(A:0,5,B:1,25);`.
///
/// Such a comma has an integer length before it, and a leaf that is only digits after it. It is
/// taken as Newick's own if some length has a point, or in a tree like `((1,2):1,3);`, where
/// other leaves are numbers too, or names such as `1E` that start like one, and the length is not 0.
fn decimal_comma(text: &str) -> Option<usize> {
    if !text.contains(':') {
        return None;
    }
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|c| c.is_ascii_digit());
    let has_digit_beside = |(whole, fraction): (&str, &str)| {
        is_digits(whole) || (whole.is_empty() && fraction.starts_with(|c: char| c.is_ascii_digit()))
    };
    let (mut first, mut splits_zero, mut has_numbered_leaf) = (None, false, false);
    let mut integer_before = None;
    for label in labels(text) {
        // The fraction of 1,5e-3 has an exponent, and any may have a comment.
        let name = label.text.split('[').next().unwrap_or_default().trim_end();
        let (mantissa, exponent) = name.split_once(['e', 'E']).unwrap_or((name, "0"));
        let is_number = is_digits(mantissa) && exponent.parse::<i32>().is_ok();
        match (label.after, integer_before) {
            (Some(','), Some(integer)) if is_number => {
                first.get_or_insert(label.start - 1);
                splits_zero |= integer == "0";
            }
            (Some('(' | ','), _) => {
                has_numbered_leaf |= is_digits(mantissa.trim_end()) && !name.contains(':')
            }
            _ => {}
        }
        // A comment may stand between the colon and the length.
        let length = label.text.rsplit_once(':').and_then(|cut| cut.1.rsplit(']').next());
        let length = length.unwrap_or_default().trim_start().trim_start_matches('-');
        if length.split_once('.').is_some_and(has_digit_beside) {
            return None;
        }
        integer_before = is_digits(length).then_some(length);
    }
    first.filter(|_| splits_zero || !has_numbered_leaf)
}
