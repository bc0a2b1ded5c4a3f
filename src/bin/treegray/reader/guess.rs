//! Telling what a piece of text is, when it is not a tree.

use treegray::{Error, Format, ParseError, parse_tree};

/// A cell that holds one of these is a lost number, and must not hide the rest of its row.
const SPREADSHEET_ERRORS: [&str; 7] =
    ["#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!"];

/// Inside brackets, a `#` belongs to a Newick label.
pub fn without_comment(line: &str) -> &str {
    let mut open = 0;
    for (at, byte) in line.bytes().enumerate() {
        match byte {
            b'(' | b'[' => open += 1,
            b')' | b']' => open -= 1,
            b'#' if SPREADSHEET_ERRORS.iter().any(|error| line[at..].starts_with(error)) => break,
            b'#' if open <= 0 => return &line[..at],
            _ => {}
        }
    }
    line
}

/// A spreadsheet saves an empty row as its separators. But `;` alone is a tree, in Newick.
pub fn is_blank(text: &str) -> bool {
    text.trim() != ";" && text.chars().all(|c| c.is_whitespace() || ",;\u{feff}\u{1a}".contains(c))
}

/// Whether the text is a row of numbers, sound or spoilt. Skipping one would lose a tree.
pub fn is_row(text: &str) -> bool {
    let is_gap = |c: char| c.is_whitespace() || ",;\"'[](){}\u{feff}".contains(c);
    let cells: Vec<_> = text.split(is_gap).filter(|cell| !cell.is_empty()).collect();
    // No entry of a tree is above its size, unlike a year in a title.
    let is_entry = |cell: &str| {
        let is_lost = ["na", "n/a", "nan", "null", "none"].contains(&&*cell.to_lowercase());
        let is_small = cell.parse().is_ok_and(|number: f64| number <= cells.len() as f64);
        is_small || is_lost || SPREADSHEET_ERRORS.contains(&cell)
    };
    let entries = cells.iter().filter(|cell| is_entry(cell)).count();
    match cells[..] {
        [] => false,
        [cell] => entries == 1 || cell.starts_with(|c: char| c.is_ascii_digit()),
        // As in "Table 1".
        [word, _] if !is_entry(word) && word.len() > 3 && word.chars().all(char::is_alphabetic) => {
            text.contains([',', ';', '\t']) && entries == 1
        }
        [first, ..] => 2 * entries >= cells.len() || first == "0",
    }
}

/// Whether the text is a row, and not Newick with numbers for labels.
pub fn is_numbers(text: &str) -> bool {
    !(text.contains('(') && text.contains(';')) && is_row(text)
}

/// Whether text that starts with '[' is a Newick comment, and not a spoilt list.
pub fn is_comment(text: &str) -> bool {
    let inside = text.trim_start().strip_prefix('[').unwrap_or_default().trim_start();
    !(inside.is_empty() || inside.starts_with(['[', ']', '{', '"', '\'', ',']) || is_row(inside))
}

/// What to say of a file that holds its trees in a wrapper.
pub fn foreign(line: &str, after_nexus_mark: bool) -> Option<&'static str> {
    let start = line.trim_start_matches(['\u{feff}', ' ', '\t']).as_bytes();
    let starts_with = |text: &str| {
        start.get(..text.len()).is_some_and(|start| start.eq_ignore_ascii_case(text.as_bytes()))
    };
    if (after_nexus_mark && starts_with("begin")) || starts_with("begin trees;") {
        Some("this is a NEXUS file; export its trees as Newick, and rank those")
    } else if ["<?xml", "<phyloxml", "<nex"].into_iter().any(starts_with) {
        Some("this is an XML file; export its trees as Newick, and rank those")
    } else {
        None
    }
}

/// The format that would read a text which `format` refused.
pub fn hint(text: &str, format: Option<Format>, error: ParseError) -> &'static str {
    let reads = |format| parse_tree(text, Some(format)).is_ok();
    match format {
        None if error.kind() == Error::Ambiguous && reads(Format::Brackets) => {
            "; pass --format brackets or --format newick"
        }
        None if error.kind() == Error::Ambiguous => "; pass --format newick",
        None if reads(Format::Parents) => "; if these are parents, pass --format parents",
        None if reads(Format::Degrees) => "; if these are degrees, pass --format degrees",
        Some(Format::Binary) if reads(Format::Depths) => {
            "; if these are depths, pass --format depths"
        }
        _ => "",
    }
}
