//! Reading the formats that nest. A counter stands in for recursion, so any depth is safe.

use super::input::{Input, Parsed, is_space};
use super::numbers::Cells;
use crate::error::Error;

/// A tree that is growing by opening and closing vertices.
struct Nest {
    depths: Vec<u32>,
    /// The depth of the innermost open vertex. The root is always open.
    depth: u32,
}

impl Nest {
    fn new(at: Input<'_>) -> Parsed<Self> {
        let mut depths = Vec::new();
        at.add_vertex(&mut depths, 0)?;
        Ok(Self { depths, depth: 0 })
    }

    fn open(&mut self, at: Input<'_>) -> Parsed<()> {
        self.depth += 1;
        at.add_vertex(&mut self.depths, self.depth)
    }

    fn close(&mut self, at: Input<'_>, cause: &'static str) -> Parsed<()> {
        self.depth = self.depth.checked_sub(1).ok_or_else(|| at.error(Error::Unbalanced, cause))?;
        Ok(())
    }

    fn finish(self, at: Input<'_>, cause: &'static str) -> Parsed {
        if self.depth == 0 { Ok(self.depths) } else { Err(at.error(Error::Unbalanced, cause)) }
    }
}

const STRAY: &str = "this ')' closes nothing";
const UNCLOSED: &str = "a '(' is never closed";

pub(super) fn parens(mut input: Input<'_>) -> Parsed {
    let mut nest = Nest::new(input)?;
    while let Some(c) = input.peek_token() {
        match c {
            '(' => nest.open(input)?,
            ')' => nest.close(input, STRAY)?,
            _ => return Err(input.expected("expected '(' or ')'")),
        }
        input.next();
    }
    nest.finish(input, UNCLOSED)
}

pub(super) fn bits(input: Input<'_>) -> Parsed {
    let mut cells = Cells { one_digit_each: true, ..Cells::new(input)? };
    let mut nest = Nest::new(input)?;
    while let Some((at, bit)) = cells.next()? {
        match bit {
            1 => nest.open(at)?,
            0 => nest.close(at, "this 0 has no 1 to close")?,
            _ => return Err(at.expected("expected the bit 0 or 1")),
        }
    }
    nest.finish(cells.input, "there are more 1 bits than 0 bits")
}

pub(super) fn brackets(mut input: Input<'_>) -> Parsed {
    let mut nest = Nest::new(input)?;
    if input.peek() != Some('[') {
        return Err(input.expected("expected '['"));
    }
    let mut previous = input.next();
    loop {
        match input.peek_token() {
            Some('[') => nest.open(input)?,
            Some(']') if nest.depth == 0 => break,
            Some(']') => nest.depth -= 1,
            Some(',') if previous == Some(']') => {}
            Some(_) => return Err(input.expected("expected '[' or ']'")),
            None => return Err(input.error(Error::Unbalanced, "a '[' is never closed")),
        }
        previous = input.next();
    }
    input.next();
    input.take_while(|c| c == ';' || is_space(c));
    match input.peek() {
        None => Ok(nest.depths),
        Some(']') => Err(input.error(Error::Unbalanced, "this ']' closes nothing")),
        Some(_) => Err(input.expected("expected nothing after the root's ']'")),
    }
}

pub(super) fn newick(mut input: Input<'_>) -> Parsed {
    let mut nest = Nest::new(input)?;
    // A vertex's children come before its label, and only once.
    let mut may_open = true;
    loop {
        may_open &= !skip_label(&mut input)?;
        let token = input.peek();
        match token {
            Some('(') if may_open => nest.open(input)?,
            Some(',') => {
                nest.close(input, "this ',' is outside all parentheses")?;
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
    let depths = nest.finish(input, UNCLOSED)?;
    input.take_while(|c| c == ';' || is_space(c));
    input
        .peek()
        .map_or(Ok(depths), |_| Err(input.expected("expected nothing after the tree's ';'")))
}

/// Skips a Newick label, length and comments. Returns whether there was a label or length.
fn skip_label(input: &mut Input<'_>) -> Parsed<bool> {
    let mut labelled = false;
    while let Some(c) = input.peek_token().filter(|&c| !"(),;]".contains(c)) {
        let at = *input;
        input.next();
        let (closer, cause) = match c {
            '[' => (']', "this comment is never closed"),
            '\'' | '"' => (c, "this quote is never closed"),
            _ => {
                // A quote inside a bare label, as in 5'UTR, opens nothing.
                input.take_while(|c| !"(),;[]".contains(c));
                labelled = true;
                continue;
            }
        };
        input.take_while(|c| c != closer);
        input.next().ok_or_else(|| at.error(Error::Unbalanced, cause))?;
        labelled |= c != '[';
    }
    Ok(labelled)
}
