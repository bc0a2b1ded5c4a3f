//! Reading Newick, and bracketings, which are Newick with two children to a vertex.

use super::input::{Input, Parsed, is_space};
use super::nested::{Nest, STRAY, UNCLOSED};
use crate::error::Error;

const OUTSIDE: &str = "this ',' is outside all parentheses";

pub(super) fn newick(input: Input<'_>) -> Parsed {
    in_any_dialect(input, any_tree)
}

pub(super) fn binary(input: Input<'_>) -> Parsed {
    in_any_dialect(input, binary_tree)
}

/// Programs differ on whether comments nest, and quotes may be round a cell or round a lone label.
/// No text is a tree in two of these ways but for one quoted whole, which is taken as a cell.
fn in_any_dialect(input: Input<'_>, read: fn(Input<'_>, bool) -> Parsed) -> Parsed {
    let or_else = |first: Parsed, input, nesting| match first {
        Err(error) if error.kind() != Error::Memory => read(input, nesting)
            .map_err(|later| if later.kind() == Error::Memory { later } else { error }),
        first => first,
    };
    let cell = input.unquoted();
    or_else(or_else(read(cell, true), cell, false), input, true)
}

fn any_tree(mut input: Input<'_>, nesting: bool) -> Parsed {
    let mut nest = Nest::new(input)?;
    // A vertex's children come before its label, and only once.
    let mut may_open = true;
    loop {
        may_open &= !skip_label(&mut input, nesting)?;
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
    ended(input, nesting, nest.finish(input, UNCLOSED)?)
}

/// Checks that only comments follow a tree's ';'.
fn ended(mut input: Input<'_>, nesting: bool, depths: Vec<u32>) -> Parsed {
    loop {
        input.take_while(|c| c == ';' || is_space(c));
        match input.peek() {
            None => return Ok(depths),
            Some('[') => skip_comment(&mut input, nesting)?,
            Some(_) => return Err(input.expected("expected nothing after the tree's ';'")),
        }
    }
}

/// Each '(' opens a vertex, and its ',' closes it: what follows are the later siblings.
fn binary_tree(mut input: Input<'_>, nesting: bool) -> Parsed {
    let (mut nest, start) = (Nest::new(input)?, input);
    // For each open pair, 1 once it has had its ','.
    let (mut pairs, mut may_open) = (Vec::new(), true);
    loop {
        may_open &= !skip_label(&mut input, nesting)?;
        let token = input.peek();
        match (token, pairs.last_mut()) {
            (Some('('), _) if may_open => {
                nest.open(input).and_then(|()| input.add_vertex(&mut pairs, 0))?
            }
            (Some(','), Some(commas @ 0)) => (*commas, nest.depth) = (1, nest.depth - 1),
            (Some(')'), Some(1)) => _ = pairs.pop(),
            (Some(',' | ')'), Some(_)) => {
                return Err(
                    input.error(Error::Syntax, "each pair of parentheses must hold two parts")
                );
            }
            (Some(','), None) => return Err(input.error(Error::Unbalanced, OUTSIDE)),
            (Some(')'), None) => return Err(input.error(Error::Unbalanced, STRAY)),
            (Some(';') | None, Some(_)) => return Err(input.error(Error::Unbalanced, UNCLOSED)),
            // Any text at all is a label, and a tree in another format must not pass for one.
            (None, None) if nest.depths.len() == 1 && start.rest().chars().count() != 1 => {
                return Err(start.expected("expected a bracketing, as in ((a,b),c)"));
            }
            (Some(';') | None, None) => return ended(input, nesting, nest.depths),
            _ => return Err(input.expected("expected ',', ')' or ';'")),
        }
        may_open = token != Some(')');
        input.next();
    }
}

/// Skips a Newick label, length and comments. Returns whether there was a label or length.
fn skip_label(input: &mut Input<'_>, nesting: bool) -> Parsed<bool> {
    let mut labelled = false;
    while let Some(c) = input.peek_token().filter(|&c| !"(),;]".contains(c)) {
        let at = *input;
        match c {
            '[' => skip_comment(input, nesting)?,
            '\'' | '"' => {
                input.next();
                input.take_while(|other| other != c);
                input
                    .next()
                    .ok_or_else(|| at.error(Error::Unbalanced, "this quote is never closed"))?;
            }
            // A quote inside a bare label, as in 5'UTR, opens nothing.
            _ => _ = input.take_while(|c| !"(),;[]".contains(c)),
        }
        labelled |= c != '[';
    }
    Ok(labelled)
}

fn skip_comment(input: &mut Input<'_>, nesting: bool) -> Parsed<()> {
    let (at, mut open) = (*input, 0usize);
    loop {
        match input.next() {
            Some('[') if nesting || open == 0 => open += 1,
            Some(']') if open == 1 => return Ok(()),
            Some(']') => open -= 1,
            Some(_) => {}
            None => return Err(at.error(Error::Unbalanced, "this comment is never closed")),
        }
    }
}
