//! Whether leading square brackets hold a tree, as in `[0, 1, 1]`, or a Newick comment, as in
//! `[&R]`. The parsers, the detection of formats and the file reader all ask here.

use super::input::is_quote;
use super::row::is_row;
use super::scan::{Role, Scanner, Squares, is_space};
use crate::format::Format;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    Comment,
    /// A tree, or text that was meant as one.
    Tree,
    /// A bracketing whose operands have blanks in them, or prose: `[made by hand, in 2020]`.
    Either,
}

/// What the square brackets mean that `text` begins with, after any blanks.
pub(crate) fn meaning(text: &str, format: Option<Format>) -> Meaning {
    let (group, later) = split_group(text, Squares::NestedComments);
    // In `[a[b](c,d);` the comment ends at the first ']', but `[[0, 1](0, 1)` is a spoilt list.
    let (flat, after_flat) = split_group(text, Squares::FlatComments);
    let precedes_newick = (after_flat.starts_with('(')
        && (text.contains(';') || !flat.contains(',')))
        || !(later.is_empty() || later.starts_with([';', ',']));
    let inside = group.trim_start_matches(is_space).strip_prefix('[').unwrap_or_default();
    let inside = inside.trim_start_matches(is_space);
    match format {
        Some(Format::Newick | Format::NewickNumbered) => Meaning::Comment,
        _ if precedes_newick || inside.starts_with('&') => Meaning::Comment,
        Some(Format::Binary) => in_bracketings(inside, later.starts_with(';')),
        _ if is_numbers_or_brackets(inside) => Meaning::Tree,
        _ => Meaning::Comment,
    }
}

/// Splits a text after its leading run of blanks and square brackets with their contents.
fn split_group(text: &str, squares: Squares) -> (&str, &str) {
    let in_group = |&(_, role): &(char, Role)| matches!(role, Role::Comment | Role::Blank);
    let roles = Scanner::new(squares).roles(text);
    text.split_at(roles.take_while(in_group).map(|(c, _)| c.len_utf8()).sum())
}

fn is_numbers_or_brackets(inside: &str) -> bool {
    let is_bits = || inside.chars().all(|c| is_space(c) || is_quote(c) || "01,;]".contains(c));
    inside.starts_with(|c| is_quote(c) || "[]{,".contains(c)) || is_row(inside) || is_bits()
}

fn in_bracketings(inside: &str, is_ended: bool) -> Meaning {
    let count = |mark| {
        Scanner::new(Squares::Marks).roles(inside).filter(|&c| c == (mark, Role::Mark)).count()
    };
    let is_one_word = |part: &str| {
        let operand = part.trim_matches(|c| is_space(c) || "[]".contains(c));
        !operand.contains(is_space) || operand.starts_with(['"', '\''])
    };
    if !inside.contains(',') || count(';') > 0 {
        Meaning::Comment
    } else if is_ended || inside.starts_with('[') || inside.split(',').all(is_one_word) {
        Meaning::Tree
    } else if count(',') == count('[') + 1 {
        Meaning::Either
    } else {
        Meaning::Comment
    }
}
