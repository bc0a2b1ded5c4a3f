//! What all the files have in common, whatever program saved them.

use crate::format::parse::input::{is_quote, is_separator};
use crate::format::parse::row::SPREADSHEET_ERRORS;

pub const NOT_UTF_8: &str =
    "the input is not UTF-8, and may be Windows-1252 (cp1252): save it as UTF-8";

/// Whether a character stands for bytes that could not be decoded.
pub fn is_undecoded(c: char) -> bool {
    c == char::REPLACEMENT_CHARACTER
}

/// Whether a character separates names. Files that were joined have byte-order marks in the middle.
pub fn is_blank_character(c: char) -> bool {
    c.is_whitespace() || c == '\u{feff}'
}

/// Whether a line is empty, or only the separators of a spreadsheet's empty row, or the mark with
/// which DOS ends a file.
pub fn is_blank(text: &str) -> bool {
    text.chars().all(|c| is_blank_character(c) || is_separator(c) || c == '\u{1a}')
}

/// Whether the text starts with a spreadsheet's error, such as `#N/A`, and so with no comment.
pub fn is_lost_cell(text: &str) -> bool {
    SPREADSHEET_ERRORS.iter().any(|error| text.starts_with(error))
}

pub const HASH_MAY_BEGIN_CELL: &str = "the rest of the line is skipped as a comment, but its # may begin a cell, as in #N/A; \
    put a blank on each side of a comment's #";

/// Whether a comment that starts with `#` and follows the text `before` could as well be a cell.
/// Spreadsheets name their errors in every language, so only the layout can tell.
pub fn may_begin_cell(before: &str, comment: &str) -> bool {
    let before = before.trim_end_matches(is_quote);
    let starts_line = before.chars().all(is_blank_character) && !before.contains('\t');
    let is_spaced = |text: &str| text.chars().next().is_none_or(|c| c == ' ');
    if starts_line {
        return !is_spaced(comment.trim_start_matches('#'));
    }
    match before.trim_end_matches(' ').chars().next_back() {
        Some(',') if before.ends_with(',') => true,
        // The `;` that ends a tree in Newick separates no cells.
        Some(';') if before.contains(')') => !is_spaced(&comment[1..]),
        Some(separator @ (',' | ';' | '\t')) => {
            !is_spaced(&comment[1..]) || comment.contains(separator)
        }
        _ => before.ends_with(is_blank_character) && !is_spaced(&comment[1..]),
    }
}

/// The text without its first cell, and without its last. The first may end at a blank.
pub fn without_outer_cells(text: &str) -> [Option<&str>; 2] {
    let ends_cell = |c| c == '\t' || is_separator(c);
    let first = text.trim_start().split_once(|c| ends_cell(c) || c == ' ');
    let first = first.filter(|(cell, _)| !cell.contains(['(', '[']));
    let last = text.trim_end().rsplit_once(ends_cell);
    [first.map(|cut| cut.1), last.map(|cut| cut.0)]
}

pub const OTHER_COLUMNS: &str = "if the line has other columns, such as an index, names or weights, \
    remove them, or save with index=False in pandas or row.names=FALSE in R";

/// A name in quotes. Unless it is printable ASCII, its code points follow, as in `'µ' (U+00B5)`.
pub fn code_points(name: &str) -> String {
    let name: String = name.chars().take(40).collect();
    if name.chars().all(|c| c.is_ascii_graphic()) {
        return format!("'{name}'");
    }
    let points: Vec<_> = name.chars().map(|c| format!("U+{:04X}", u32::from(c))).collect();
    format!("'{}' ({})", name.replace(char::is_control, "?"), points.join(" "))
}
