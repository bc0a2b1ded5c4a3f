//! `treegray rank`.

use std::io::{self, Write};

use treegray::{BigUint, Error, Format, parse_tree, rank_big};

use crate::failure::{Failure, Outcome};
use crate::lines::Lines;

pub fn from_argument(text: &str, format: Option<Format>, out: &mut impl Write) -> Outcome {
    Ok(writeln!(out, "{}", rank(1, without_comment(text), format)?)?)
}

pub fn from_input(format: Option<Format>, out: &mut impl Write) -> Outcome {
    let mut lines = Lines::new(io::stdin().lock());
    // Flushing before each read gives whoever is typing their answer at once.
    while let Some((number, line)) = lines.next(|| Ok(out.flush()?))? {
        let text = without_comment(line);
        if !is_blank(text) {
            writeln!(out, "{}", rank(number, text, format)?)?;
        }
    }
    Ok(())
}

fn rank(line: u64, text: &str, format: Option<Format>) -> Outcome<BigUint> {
    let tree = parse_tree(text, format).map_err(|error| {
        let hint = match error.kind() {
            Error::Ambiguous => "; pass --format",
            _ if format.is_none() && parse_tree(text, Some(Format::Parents)).is_ok() => {
                "; if these are parents, pass --format parents"
            }
            _ => "",
        };
        Failure::Refused(format!("line {line}, {error}{hint}"))
    })?;
    Ok(rank_big(&tree)?)
}

/// A cell that holds one of these is a lost number, and must not hide the rest of its row.
const SPREADSHEET_ERRORS: [&str; 7] =
    ["#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!"];

/// Inside brackets, a `#` belongs to a Newick label.
fn without_comment(line: &str) -> &str {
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
fn is_blank(text: &str) -> bool {
    text.trim() != ";" && text.chars().all(|c| c.is_whitespace() || ",;\u{feff}\u{1a}".contains(c))
}
