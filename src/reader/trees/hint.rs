//! Naming the likely cause when text is not a tree.

use crate::{Error, Format, ParseError, parse_tree};

use super::guess::{counts_up, is_counts};
use crate::format::parse::error::Lookalike;
use crate::format::parse::row::cells;
use crate::reader::front;

pub const COUNTS: &str = "if this line counts the trees, as in PAML's files, remove it";

/// What to add to a parser's message.
pub fn after(text: &str, format: Option<Format>, error: ParseError) -> Option<&'static str> {
    let reads = |format| parse_tree(text, Some(format)).is_ok();
    let is_ambiguous = format.is_none() && error.kind() == Error::Ambiguous;
    let is_like_penn =
        text.starts_with('(') && !text.contains(',') && text.contains(char::is_alphabetic);
    Some(match format {
        _ if text.contains("np.") => "print NumPy's numbers as plain ones, with tolist()",
        _ if error.lookalike() == Some(Lookalike::QuotedTrees) => {
            "write a list, in square brackets, or add the ';'"
        }
        _ if error.lookalike() == Some(Lookalike::DecimalComma) => {
            return format.is_none().then_some("if it is Newick's own, pass --format newick");
        }
        _ if text.chars().nth(error.column() - 1).is_some_and(front::is_undecoded) => {
            front::NOT_UTF_8
        }
        _ if text.starts_with([',', ';']) && counts_up(text) => front::OTHER_COLUMNS,
        _ if is_counts(text) && !reads(Format::Degrees) => COUNTS,
        _ if is_ambiguous && reads(Format::Brackets) => "pass --format brackets or --format newick",
        _ if is_ambiguous && text.starts_with('(') => "pass --format depths or --format newick",
        _ if is_ambiguous => "pass --format newick",
        None if reads(Format::Parents) => "if these are parents, pass --format parents",
        None if reads(Format::Degrees) => "if these are degrees, pass --format degrees",
        Some(Format::Binary) if reads(Format::Depths) => {
            "if these are depths, pass --format depths"
        }
        _ if has_other_columns(text, format) => front::OTHER_COLUMNS,
        _ if is_like_penn && error.kind() == Error::Syntax && !reads(Format::Newick) => {
            "labelled brackets without commas, as in Penn trees, are not read"
        }
        _ => return None,
    })
}

/// Whether the text would be a tree without some of its cells.
pub fn has_other_columns(text: &str, format: Option<Format>) -> bool {
    let [without_first, without_last] = front::without_outer_cells(text);
    // A whole number at the end is more likely a wrong entry of the tree.
    let ends_in_entry = cells(text).last().is_some_and(|cell| cell.parse::<u32>().is_ok());
    let without_last = without_last.filter(|_| !ends_in_entry || text.contains([')', ']']));
    let bracketed = text.find(['(', '[']).zip(text.rfind([')', ']'])).and_then(|(start, end)| {
        text.get(start..=end).filter(|_| text[..start].contains([' ', '\t', ',', ';']))
    });
    // In a row of tab-separated numbers, each cell such as `10` would pass for a word.
    let tabbed = text.split('\t').filter(|cell| cell.len() > 2 && cell.len() < text.len());
    let mut parts = [without_first, without_last, bracketed].into_iter().flatten().chain(tabbed);
    parts.any(|part| parse_tree(part, format).is_ok_and(|tree| tree.len() > 1))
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
