//! What files of trees and of expressions have in common, whatever program saved them.

use crate::format::parse::input::is_separator;
use crate::format::parse::row::SPREADSHEET_ERRORS;

pub const NOT_UTF_8: &str =
    "; the input is not UTF-8, and may be Windows-1252 (cp1252): save it as UTF-8";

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

/// Whether the text starts with an error such as `#N/A`, whose `#` must not hide the rest of its row.
pub fn is_lost_cell(text: &str) -> bool {
    SPREADSHEET_ERRORS.iter().any(|error| text.starts_with(error))
}

/// A name in quotes. Unless it is printable ASCII, its code points follow, as in `'µ' (U+00B5)`.
pub fn code_points(name: &str) -> String {
    let name: String = name.chars().take(40).collect();
    if name.chars().all(|c| c.is_ascii_graphic()) {
        return format!("'{name}'");
    }
    let points: Vec<_> = name.chars().map(|c| format!("U+{:04X}", u32::from(c))).collect();
    format!("'{}' ({})", name.replace(char::is_control, "?"), points.join(" "))
}
