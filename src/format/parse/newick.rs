//! Reading Newick, and bracketings, which are Newick with two children to a vertex.

use super::input::{Input, Parsed};
use super::nested::{Nest, STRAY, UNCLOSED};
use super::scan::{Role, Scanner, Squares};
use super::squares::{self, Meaning};
use crate::error::Error;
use crate::format::Format;

const OUTSIDE: &str = "this ',' is outside all parentheses";
const TWO_PARTS: &str = "each pair of brackets must hold two parts: commas separate the operands";

pub(super) fn newick(input: Input<'_>) -> Parsed {
    in_any_dialect(input, any_tree)
}

/// Reads a bracketing, in parentheses as `((a,b),c)` or in square brackets as `[[a,b],c]`.
pub(super) fn binary(input: Input<'_>) -> Parsed {
    let cell = input.unquoted();
    let is_square = cell.peek() == Some('[');
    match is_square.then(|| squares::meaning(cell.rest(), Some(Format::Binary))) {
        Some(Meaning::Tree | Meaning::Either) => binary_tree(cell, Squares::Marks),
        Some(Meaning::Comment) | None => in_any_dialect(input, binary_tree),
    }
}

/// Tries three readings in turn, and reports the first one's error if all fail:
///
/// 1. Comments nest, and quotes round the whole text are a spreadsheet's, as in `"(a,b);"`.
/// 2. The same, but a comment ends at its first `]`, as some programs have it.
/// 3. Quotes round the whole text are those of a lone vertex's label, as in `'a b';`.
fn in_any_dialect(input: Input<'_>, read: fn(Input<'_>, Squares) -> Parsed) -> Parsed {
    let or_else = |first: Parsed, input, squares| match first {
        Err(error) if error.kind() != Error::Memory => read(input, squares)
            .map_err(|later| if later.kind() == Error::Memory { later } else { error }),
        first => first,
    };
    let cell = input.unquoted();
    let nested = read(cell, Squares::NestedComments);
    or_else(or_else(nested, cell, Squares::FlatComments), input, Squares::NestedComments)
}

fn any_tree(mut input: Input<'_>, squares: Squares) -> Parsed {
    let mut nest = Nest::new(input)?;
    // A vertex's children come before its label, and only once.
    let mut may_open = true;
    loop {
        may_open &= !skip_label(&mut input, squares)?;
        let token = input.peek();
        match token {
            Some('(') if may_open => nest.open(input)?,
            Some(',') => {
                nest.close(input, OUTSIDE)?;
                nest.open(input)?;
            }
            Some(')') => nest.close(input, STRAY)?,
            // Any text at all is a label, so a lone vertex needs its ';' to count as a tree.
            None if nest.depths.len() == 1 => return Err(input.expected("expected '(' or ';'")),
            Some(';') | None => break,
            Some(_) => return Err(input.expected("expected ',', ')' or ';'")),
        }
        may_open = token != Some(')');
        input.next();
    }
    ended(input, squares, nest.finish(input, UNCLOSED)?)
}

/// Checks that only comments follow a tree's ';'.
fn ended(mut input: Input<'_>, squares: Squares, depths: Vec<u32>) -> Parsed {
    let squares = if squares == Squares::Marks { Squares::NestedComments } else { squares };
    while input.next().is_some() {
        let mut start = input;
        if skip_label(&mut input, squares)? || input.peek().is_some_and(|c| c != ';') {
            start.peek_token();
            return Err(start.expected("expected nothing after the tree's ';'"));
        }
    }
    Ok(depths)
}

/// Reads a bracketing as a forest. Each pair is a vertex, whose left part holds its children and
/// whose right part its later siblings. So a '(' opens a vertex, and the pair's ',' closes it.
fn binary_tree(mut input: Input<'_>, squares: Squares) -> Parsed {
    let (mut nest, start) = (Nest::new(input)?, input);
    // For each open pair, 1 once it has had its ','.
    let (mut pairs, mut may_open) = (Vec::new(), true);
    loop {
        may_open &= !skip_label(&mut input, squares)?;
        let token = input.peek().map(|c| match c {
            '[' | ']' | '(' | ')' if squares != Squares::Marks => c,
            '[' => '(',
            ']' => ')',
            '(' | ')' => ']', // refused below, since the two kinds must not be mixed
            _ => c,
        });
        match (token, pairs.last_mut()) {
            (Some('('), _) if may_open => {
                nest.open(input).and_then(|()| input.add_vertex(&mut pairs, 0))?
            }
            (Some(','), Some(commas @ 0)) => (*commas, nest.depth) = (1, nest.depth - 1),
            (Some(')'), Some(1)) => _ = pairs.pop(),
            (Some(',' | ')'), Some(_)) => {
                return Err(input.error(Error::Syntax, TWO_PARTS));
            }
            (Some('('), Some(0)) => return Err(input.error(Error::Syntax, TWO_PARTS)),
            (Some(','), None) => return Err(input.error(Error::Unbalanced, OUTSIDE)),
            (Some(')'), None) => return Err(input.error(Error::Unbalanced, STRAY)),
            (Some(';') | None, Some(_)) => return Err(input.error(Error::Unbalanced, UNCLOSED)),
            // A lone operand may be only one character. Otherwise any text, such as `0 1 1`, would
            // pass for its label.
            (None, None) if nest.depths.len() == 1 && start.rest().chars().count() != 1 => {
                return Err(start.expected("expected a bracketing, as in ((a,b),c)"));
            }
            (Some(';') | None, None) => return ended(input, squares, nest.depths),
            _ => return Err(input.expected("expected ',', ')' or ';'")),
        }
        may_open = token != Some(')');
        input.next();
    }
}

/// Skips to the next bracket, ',' or ';' outside quotes and comments. Returns whether it passed a
/// label or length.
fn skip_label(input: &mut Input<'_>, squares: Squares) -> Parsed<bool> {
    let (mut scanner, mut labelled, mut opened) = (Scanner::new(squares), false, *input);
    while let Some(c) = input.peek() {
        if scanner.is_plain() {
            opened = *input;
        }
        match scanner.next(c) {
            Role::Mark => break,
            role => labelled |= role == Role::Label,
        }
        input.next();
    }
    match opened.peek() {
        _ if scanner.is_plain() => Ok(labelled),
        Some('[') => Err(opened.error(Error::Unbalanced, "this comment is never closed")),
        _ => Err(opened.error(Error::Unbalanced, "this quote is never closed")),
    }
}
