//! Parsing the text of one tree, in any format.

pub(crate) mod detect;
pub(crate) mod error;
pub(crate) mod input;
mod lookalikes;
mod nested;
mod newick;
mod numbers;
pub(crate) mod row;
pub(crate) mod scan;
pub(crate) mod squares;

pub use error::ParseError;

use crate::error::Error;
use crate::format::Format;
use error::Lookalike;
use input::Input;

/// Reads a tree's depths from text, in O(length) time and O(n) memory.
///
/// With no format, it is detected, unless the text could be two different trees. With one, any text
/// that is valid in it is read, and [`parse_notice`] says if that may be a mistake. Spaces and
/// enclosing quotes are ignored. Numbers may be separated by spaces, commas or semicolons, and
/// enclosed in brackets.
///
/// ```
/// use treegray::parse_tree;
///
/// for text in ["[1, 2, 3, 2]", "(( ))()", "((A:0.1)B,C);"] {
///     assert_eq!(parse_tree(text, None).unwrap(), [0, 1, 2, 1]);
/// }
/// assert_eq!(parse_tree("0 1 3", None).unwrap_err().column(), 5);
/// ```
///
/// # Errors
/// If the text is no tree in the format, or could be two. The error says where and why.
pub fn parse_tree(text: &str, format: Option<Format>) -> Result<Vec<u32>, ParseError> {
    parse(text, format, format.is_none()).map(|reading| reading.depths)
}

/// A tree, and what else its text may have been meant as.
#[derive(Debug)]
pub(crate) struct Reading {
    pub depths: Vec<u32>,
    pub notice: Option<ParseError>,
}

/// [`parse_tree`] and [`parse_notice`] at once.
pub(crate) fn read(text: &str, format: Option<Format>) -> Result<Reading, ParseError> {
    parse(text, format, true)
}

/// The depth that a tree's text gives its root, if that text is read as depths.
#[cfg(feature = "cli")]
pub(crate) fn root_depth(text: &str, format: Option<Format>) -> Option<u32> {
    let input = Input::new(text).unquoted();
    format.or_else(|| detect::format(input).ok()).filter(|&format| format == Format::Depths)?;
    Some(numbers::Cells::of_depths(input).ok()?.first().ok()?.1)
}

/// Without `doubts`, text that is a tree is not searched for lookalikes.
fn parse(text: &str, format: Option<Format>, doubts: bool) -> Result<Reading, ParseError> {
    let whole = Input::new(text);
    let input = whole.unquoted();
    let chosen = format.map_or_else(|| detect::format(input), Ok)?;
    let tree = match chosen {
        Format::Depths => numbers::depths(input),
        Format::Parents => numbers::parents(input),
        Format::Bits => nested::bits(input),
        Format::Parens => nested::parens(input),
        Format::Brackets => nested::brackets(input),
        Format::Newick | Format::NewickNumbered => newick::newick(whole),
        Format::Degrees => numbers::degrees(input),
        Format::Binary => newick::binary(whole),
    };
    // Where the text is no tree anyway, what it looks like is the more useful thing to say.
    let may_guess = tree.as_ref().map_or_else(|error| error.kind() != Error::Memory, |_| doubts);
    let found = may_guess.then(|| Lookalike::find(input, chosen)).flatten();
    if let Some((lookalike, at)) = found
        && lookalike.may_refuse()
        && (format.is_none() || tree.is_err())
    {
        return Err(lookalike.refusal(at));
    }
    let notice = found.map(|(lookalike, at)| at.error(Error::Ambiguous, lookalike.notice()));
    Ok(Reading { depths: tree?, notice })
}

/// If a text that [`parse_tree`] reads in this format may have been meant otherwise, says where and
/// how. Show this to whoever wrote the text. O(length).
///
/// ```
/// use treegray::{Format, parse_notice};
///
/// let notice = parse_notice("(A:0,5,B:1,5);", Format::Newick).unwrap();
/// assert!(notice.column() == 5 && notice.to_string().contains("decimal comma"));
/// assert_eq!(parse_notice("(A:0.5,B:1.5);", Format::Newick), None);
/// ```
pub fn parse_notice(text: &str, format: Format) -> Option<ParseError> {
    read(text, Some(format)).ok()?.notice
}

/// [`parse_tree`] for bytes that should be UTF-8.
pub(crate) fn parse_bytes(bytes: &[u8], format: Option<Format>) -> Result<Vec<u32>, ParseError> {
    match bytes.utf8_chunks().next() {
        Some(chunk) if !chunk.invalid().is_empty() => {
            Err(Input::end_of(chunk.valid()).error(Error::Syntax, "the text is not UTF-8"))
        }
        chunk => parse_tree(chunk.map_or("", |chunk| chunk.valid()), format),
    }
}
