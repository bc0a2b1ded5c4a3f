//! Naming the likely cause when text is not a tree.

use crate::{Error, Format, ParseError, parse_tree};

use super::guess::{counts_up, is_counts};
use crate::format::parse::error::Lookalike;
use crate::format::parse::row::cells;
use crate::reader::front;

pub const COUNTS: &str = "; if this line counts the trees, as in PAML's files, remove it";

/// What to add to a parser's message.
pub fn after(text: &str, format: Option<Format>, error: ParseError) -> &'static str {
    let reads = |format| parse_tree(text, Some(format)).is_ok();
    let is_ambiguous = format.is_none() && error.kind() == Error::Ambiguous;
    match format {
        _ if text.contains("np.") => "; print NumPy's numbers as plain ones, with tolist()",
        _ if error.lookalike() == Some(Lookalike::QuotedTrees) => {
            "; write a list, in square brackets, or add the ';'"
        }
        _ if error.lookalike() == Some(Lookalike::DecimalComma) => match format {
            None => "; if it is Newick's own, pass --format newick",
            Some(_) => "",
        },
        _ if text.chars().nth(error.column() - 1).is_some_and(front::is_undecoded) => {
            front::NOT_UTF_8
        }
        _ if text.starts_with([',', ';']) && counts_up(text) => front::FIRST_COLUMN,
        _ if is_counts(text) && !reads(Format::Degrees) => COUNTS,
        _ if is_ambiguous && reads(Format::Brackets) => {
            "; pass --format brackets or --format newick"
        }
        _ if is_ambiguous && text.starts_with('(') => "; pass --format depths or --format newick",
        _ if is_ambiguous => "; pass --format newick",
        None if reads(Format::Parents) => "; if these are parents, pass --format parents",
        None if reads(Format::Degrees) => "; if these are degrees, pass --format degrees",
        Some(Format::Binary) if reads(Format::Depths) => {
            "; if these are depths, pass --format depths"
        }
        _ => extra_column(text, format).unwrap_or_default(),
    }
}

/// What to add to the message for text that would be a tree without its first or last cell.
pub fn extra_column(text: &str, format: Option<Format>) -> Option<&'static str> {
    let is_tree = |text: &str| parse_tree(text, format).is_ok_and(|tree| tree.len() > 1);
    // A whole number at the end is more likely a wrong entry of the tree.
    let ends_in_entry = cells(text).last().is_some_and(|cell| cell.parse::<u32>().is_ok());
    match front::without_outer_cells(text).map(|rest| rest.is_some_and(is_tree)) {
        [true, _] => Some(front::FIRST_COLUMN),
        [_, true] if !ends_in_entry || text.contains([')', ']']) => Some(front::LAST_COLUMN),
        _ => None,
    }
}

/// The message for a line which shows that the file is NEXUS or XML.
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
