//! Telling what a piece of text is meant to be, from its looks.

use crate::format::parse::root_depth;
use crate::format::parse::row::{cells, is_row};
use crate::format::parse::scan::{Role, Scanner, is_space};
use crate::format::parse::squares::{Meaning, meaning};
use crate::reader::front::{is_blank, is_lost_cell};
use crate::{Format, parse_tree};

/// Whether the text has this mark outside quotes and comments.
pub fn has_mark(text: &str, mark: char) -> bool {
    Scanner::default().roles(text).any(|found| found == (mark, Role::Mark))
}

/// Whether the text has anything but blanks and square brackets with their contents.
pub fn has_content(text: &str) -> bool {
    Scanner::default().roles(text).any(|(_, role)| matches!(role, Role::Mark | Role::Label))
}

pub fn reads_newick(format: Option<Format>) -> bool {
    matches!(format, Some(Format::Newick | Format::NewickNumbered | Format::Binary))
}

pub fn reads_rows(format: Option<Format>) -> bool {
    !reads_newick(format) && !matches!(format, Some(Format::Parens | Format::Brackets))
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

/// Whether a line is like the first of a PAML file, which gives the number of leaves, the number of
/// trees, or both.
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

/// If a file's first tree may be meant as something else, such as a header, what that is.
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

/// Whether text that was read as one word of this many vertices is several whole words of one size
/// with blanks between them, as `print(*words)` writes.
pub fn is_several_words(text: &str, vertices: usize) -> bool {
    let (letters, format) =
        if text.contains('0') { ("01", Format::Bits) } else { ("()", Format::Parens) };
    let body = text.trim_matches(|c| !letters.contains(c));
    let parts = || body.split(is_space).filter(|part| !part.is_empty());
    let len = parts().next().map_or(0, str::len);
    let is_word = |part: &str| part.len() == len && parse_tree(part, Some(format)).is_ok();
    len < body.len() && parts().all(is_word) && parts().count() * len == 2 * (vertices - 1)
}

/// Whether a comment outside all parentheses is a tree by itself, as in `(a,b) [0, 1, 2]`.
pub fn has_tree_in_comment(text: &str) -> bool {
    let (mut scanner, mut start) = (Scanner::default(), 0);
    text.contains('[')
        && text.char_indices().any(|(at, c)| {
            start = if scanner.is_closed() { at } else { start };
            let ends_comment = scanner.next(c) == Role::Comment && scanner.is_closed();
            ends_comment && parse_tree(&text[start..=at], None).is_ok_and(|tree| tree.len() > 1)
        })
}

/// Whether Newick without its `;` has a root's label that may be another column, as in `(a,b) 10`.
pub fn ends_in_column(text: &str) -> bool {
    let label = text.rsplit_once(')').map_or("", |cut| cut.1).trim_end();
    if let Some(later_cells) = label.strip_prefix('"').filter(|_| text.starts_with('"')) {
        return !is_blank(&later_cells.replace('"', ""));
    }
    let is_apart = label.starts_with('\t')
        || (label.starts_with(' ') && label.trim_start().starts_with(|c: char| c.is_ascii_digit()));
    is_apart && !label.contains([';', '\n', '[', '\'', '"'])
}

/// The value of a text that is a single number.
pub fn lone_number(text: &str) -> Option<f64> {
    let mut cells = cells(text);
    cells.next()?.parse().ok().filter(|_| cells.next().is_none())
}

/// The root's depth, if the text is a row of depths that no bracket ends, and so may be one part of
/// a row that was wrapped.
pub fn root_of_open_row(text: &str, format: Option<Format>) -> Option<u32> {
    if text.contains([')', ']', '}']) { None } else { root_depth(text, format) }
}

/// Whether a line could be a tab-separated row whose first cell is empty, as in `\t1\t2\t2`. The
/// rest of such a row is a smaller tree with its root at depth 1.
pub fn may_lack_first_cell(line: &str) -> bool {
    let first = line.strip_prefix('\t').and_then(|row| row.split_once('\t'));
    first.is_some_and(|cut| lone_number(cut.0) == Some(1.0)) && cells(line).nth(1).is_some()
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

/// Whether a line looks as if it could end the Newick above it, with the root's label, length or
/// `;`.
pub fn may_end_newick(line: &str, format: Option<Format>) -> bool {
    let outside = Scanner::default().roles(line).filter(|&(_, role)| role != Role::Comment);
    let label: String =
        outside.take_while(|&mark| mark != ('(', Role::Mark)).map(|(c, _)| c).collect();
    match line.chars().next() {
        _ if has_mark(line, '(') && !has_mark(&label, ';') => false,
        _ if reads_newick(format) => true,
        Some('[') if !has_content(line) => {
            cells(line).count() == 1 || meaning(line, format) != Meaning::Tree
        }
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

/// Whether `opener` begins a list of trees, given the first `item` after it and the character after
/// that. In `[[0, 1], …` and `['()', …` it does; in `[[], …` and `[0, …` it begins one tree.
pub fn is_first_item(opener: &str, item: &str, next: char, format: Option<Format>) -> bool {
    // Parentheses may be a tree's own, unless the format has no use for them.
    let may_be_list = opener == "[" || (format.is_some() && reads_rows(format));
    let is_whole_tree = || parse_tree(item, format).is_ok_and(|tree| tree.len() > 1);
    // In degrees, `[10, 0, …` is a root with ten children, although `10` is also a whole word.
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
