//! Telling what a piece of text is meant to be, from its looks.

use treegray::scan::{Role, Scanner, is_space};
use treegray::{Format, parse_tree};

use super::piece::{has_content, has_mark};

/// A cell that holds one of these is a lost number, and must not hide the rest of its row.
const SPREADSHEET_ERRORS: [&str; 7] =
    ["#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!"];

pub fn reads_newick(format: Option<Format>) -> bool {
    matches!(format, Some(Format::Newick | Format::NewickNumbered | Format::Binary))
}

pub fn reads_rows(format: Option<Format>) -> bool {
    !reads_newick(format) && !matches!(format, Some(Format::Parens | Format::Brackets))
}

pub fn is_lost_cell(text: &str) -> bool {
    SPREADSHEET_ERRORS.iter().any(|error| text.starts_with(error))
}

/// A line up to the first `#` that may begin a comment.
pub fn before_comment(line: &str) -> &str {
    let mut scanner = Scanner::default();
    let starts = |&(at, c): &(usize, char)| {
        scanner.next(c) == Role::Label
            && c == '#'
            && scanner.is_closed()
            && !is_lost_cell(&line[at..])
    };
    let end = line.contains('#').then(|| line.char_indices().find(starts)).flatten();
    end.map_or(line, |(at, _)| line[..at].trim_end())
}

pub fn cells(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c| is_space(c) || ",;\"'[](){}".contains(c)).filter(|cell| !cell.is_empty())
}

/// A spreadsheet saves an empty row as its separators. But `;` alone is a tree, in Newick.
pub fn is_blank(text: &str) -> bool {
    text.trim() != ";" && text.chars().all(|c| c.is_whitespace() || ",;\u{feff}\u{1a}".contains(c))
}

/// Whether the text is a row of numbers, sound or spoilt. Skipping one would lose a tree.
pub fn is_row(text: &str) -> bool {
    let cells: Vec<_> = cells(text).collect();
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

/// Whether a line has the brackets or the ending of a tree.
pub fn is_like_a_tree(text: &str) -> bool {
    let has_group = |open| text.split_once(open).is_some_and(|cut| cut.1.contains([',', open]));
    ['(', '[', '（'].into_iter().any(has_group)
        || text.contains("()")
        || text.trim_end().ends_with(';')
}

/// Whether a line is PAML's: the number of leaves, that of trees, or both.
pub fn is_counts(text: &str) -> bool {
    let mut counts = text.split_whitespace().map(str::parse::<u32>);
    matches!(counts.next(), Some(Ok(2..=999_999)))
        && matches!((counts.next(), counts.next()), (None | Some(Ok(_)), None))
        && !text.trim_start().starts_with('0')
}

/// Whether text that reads as a bracketing of one operand was meant as one.
pub fn is_operand(text: &str) -> bool {
    text.contains(|c: char| c.is_alphabetic() || "01.;".contains(c))
}

/// Whether the cells are 0, 1, 2 and so on.
pub fn counts_up(text: &str) -> bool {
    cells(text).zip(0..).all(|(cell, index)| cell.parse() == Ok(index))
}

/// What else a file's first tree may be.
pub fn doubt(text: &str) -> Option<&'static str> {
    if text.trim() == "1" {
        return Some("the number of trees");
    } else if text.trim().chars().all(char::is_alphabetic) {
        return Some("a header");
    }
    let is_header = text.contains([',', ';', '\t']) && !text.contains(['(', '[', '{']);
    (is_header && cells(text).count() > 1 && counts_up(text))
        .then_some("pandas' header; if so, save with header=False")
}

/// Whether a tree's text was Newick.
pub fn is_newick(text: &str, format: Option<Format>) -> bool {
    let is_nested = || has_mark(text, ',') && (text.matches('(').count() > 1 || !is_row(text));
    match format {
        Some(Format::Binary) => text.contains(['(', ';']),
        Some(_) => reads_newick(format),
        None if text.contains('(') => has_mark(text, ';') || text.contains(");") || is_nested(),
        None => text.trim() == ";",
    }
}

/// Whether text in square brackets is a remark, and not a tree or a spoilt one.
pub fn is_comment(text: &str, format: Option<Format>) -> bool {
    let inside = text.trim_start().strip_prefix('[').unwrap_or_default().trim_start();
    match format {
        Some(Format::Newick | Format::NewickNumbered) => true,
        _ if inside.starts_with('&') => true,
        Some(Format::Binary) => {
            let is_word = |part: &str| {
                let operand = part.trim_matches(|c| is_space(c) || "[]".contains(c));
                !operand.contains(is_space) || operand.starts_with(['"', '\''])
            };
            !(inside.contains(',') && (inside.starts_with('[') || inside.split(',').all(is_word)))
                || has_mark(inside, ';')
        }
        _ => !(inside.starts_with(['[', ']', '{', '"', '\'', ',']) || is_row(inside)),
    }
}

/// Whether a line could hold a root's label, length or `;`, going by its looks alone.
pub fn may_end_newick(line: &str, format: Option<Format>) -> bool {
    let outside = Scanner::default().roles(line).filter(|&(_, role)| role != Role::Comment);
    let label: String =
        outside.take_while(|&mark| mark != ('(', Role::Mark)).map(|(c, _)| c).collect();
    match line.chars().next() {
        _ if has_mark(line, '(') && !has_mark(&label, ';') => false,
        _ if reads_newick(format) => true,
        Some('[') if !has_content(line) => cells(line).count() == 1 || is_comment(line, format),
        Some('\'' | '"') if !has_mark(line, ',') && parse_tree(line, format).is_err() => true,
        _ => cells(&label).count() <= 1 || !is_row(&label),
    }
}

/// Whether the `#` that starts `rest` marks the root of `tree`, as in PAML's `(a,b)#1;`.
pub fn is_branch_mark(tree: &str, rest: &str) -> bool {
    let is_number = |mark: &str| {
        mark.trim_start().starts_with(|c: char| c.is_ascii_digit())
            && mark.chars().all(|c| c.is_ascii_digit() || ".:eE- ".contains(c))
    };
    let mark = rest[1..].split([';', '[']).next().unwrap_or_default();
    let is_glued = !tree.ends_with(is_space) && !mark.starts_with(is_space);
    rest.contains([';', '[']) && (is_glued || is_number(mark))
}

/// Whether an item that `next` follows makes a list of the brackets that it begins.
pub fn is_first_item(opener: &str, item: &str, next: char, format: Option<Format>) -> bool {
    // Parentheses may be a tree's own, unless the format has no use for them.
    let may_be_list = opener == "[" || (format.is_some() && reads_rows(format));
    let is_whole_tree = || parse_tree(item, format).is_ok_and(|tree| tree.len() > 1);
    // A root with ten children starts like the path of two vertices.
    let is_cell = format == Some(Format::Degrees) && cells(item).eq(["10"]);
    match item.chars().next() {
        Some('(') if format == Some(Format::Binary) => opener == "[" && next != ';',
        Some('(' | '[') => {
            let is_flat = item[1..].find(['[', '(', ']', ')']) == item.len().checked_sub(2);
            may_be_list && reads_rows(format) && is_flat && is_row(item)
        }
        Some('"' | '\'') => {
            (may_be_list || format == Some(Format::Parens)) && !is_cell && is_whole_tree()
        }
        _ => {
            let is_word = item.bytes().all(|byte| byte.is_ascii_digit());
            may_be_list && next == ',' && is_word && !is_cell && is_whole_tree()
        }
    }
}
