//! Telling whether text looks like a row of numbers, without parsing it or allocating.

use super::scan::is_space;

/// What a spreadsheet leaves in a cell whose value is lost.
pub(crate) const SPREADSHEET_ERRORS: [&str; 10] = [
    "#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!", "#ERROR!", "#SPILL!",
    "#CALC!",
];
const MISSING_VALUES: [&str; 5] = ["na", "n/a", "nan", "null", "none"];

/// The words and numbers of a text, without its separators, quotes and brackets.
pub(crate) fn cells(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c| is_space(c) || ",;\"'[](){}".contains(c)).filter(|cell| !cell.is_empty())
}

/// Whether the text was meant as a row of numbers, even a spoilt one such as `0,x,1`. Such text is
/// never skipped as a title or comment, since that would lose a tree.
pub(crate) fn is_row(text: &str) -> bool {
    let len = cells(text).count();
    let is_entry = |cell: &str| {
        // No entry of a tree exceeds the tree's size, whereas a year in a title does.
        cell.parse().is_ok_and(|number: f64| number <= len as f64)
            || MISSING_VALUES.iter().any(|missing| missing.eq_ignore_ascii_case(cell))
            || SPREADSHEET_ERRORS.contains(&cell)
    };
    let entries = cells(text).filter(|cell| is_entry(cell)).count();
    let Some(first) = cells(text).next() else { return false };
    match len {
        1 => entries == 1 || first.starts_with(|c: char| c.is_ascii_digit()),
        // "Table 1" is a title, but "Table,1" is two cells.
        2 if !is_entry(first) && first.len() > 3 && first.chars().all(char::is_alphabetic) => {
            text.contains([',', ';', '\t']) && entries == 1
        }
        _ => 2 * entries >= len || first == "0",
    }
}
