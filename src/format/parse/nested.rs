//! Reading the formats that nest. A counter stands in for recursion, so any depth is safe.

use super::input::{Input, Parsed, is_quote, is_separator};
use super::numbers::Cells;
use super::scan::is_space;
use crate::error::Error;

/// A tree that is growing by opening and closing vertices.
pub(super) struct Nest {
    pub depths: Vec<u32>,
    /// The depth of the innermost open vertex. The root is always open.
    pub depth: u32,
}

impl Nest {
    pub fn new(at: Input<'_>) -> Parsed<Self> {
        let mut depths = Vec::new();
        at.add_vertex(&mut depths, 0)?;
        Ok(Self { depths, depth: 0 })
    }

    pub fn open(&mut self, at: Input<'_>) -> Parsed<()> {
        self.depth += 1;
        at.add_vertex(&mut self.depths, self.depth)
    }

    pub fn close(&mut self, at: Input<'_>, cause: &'static str) -> Parsed<()> {
        self.depth = self.depth.checked_sub(1).ok_or_else(|| at.error(Error::Unbalanced, cause))?;
        Ok(())
    }

    pub fn finish(self, at: Input<'_>, cause: &'static str) -> Parsed {
        if self.depth == 0 { Ok(self.depths) } else { Err(at.error(Error::Unbalanced, cause)) }
    }
}

pub(super) const STRAY: &str = "this ')' closes nothing";
pub(super) const UNCLOSED: &str = "a '(' is never closed";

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
    let (mut nest, mut in_first_cell) = (Nest::new(input)?, true);
    while let Some((at, bit)) = cells.next()? {
        match bit {
            1 => nest.open(at)?,
            0 => nest.close(at, "this 0 has no 1 to close")?,
            _ => return Err(at.expected("expected the bit 0 or 1")),
        }
        // One word may be spread over cells, as in `1,1,0,0`. But if the first cell is a whole
        // word, as in `1010,1100`, the cells are several trees.
        let gap = &at.rest()[1..at.rest().len() - cells.input.rest().len()];
        if in_first_cell && nest.depth == 0 && gap.contains(|c| is_separator(c) || is_quote(c)) {
            return Err(cells.input.error(Error::Syntax, "a second word starts here"));
        }
        in_first_cell &= gap.is_empty();
    }
    nest.finish(cells.input, "there are more 1 bits than 0 bits")
}

/// Reads nested lists, or nested tuples.
pub(super) fn brackets(mut input: Input<'_>) -> Parsed {
    let mut nest = Nest::new(input)?;
    let (open, close, [expected, unclosed, stray]) = match input.peek() {
        Some('[') => {
            ('[', ']', ["expected '[' or ']'", "a '[' is never closed", "this ']' closes nothing"])
        }
        Some('(') => ('(', ')', ["expected '(' or ')'", UNCLOSED, STRAY]),
        _ => return Err(input.expected("expected '[' or '('")),
    };
    let mut previous = input.next();
    loop {
        match input.peek_token() {
            Some(c) if c == open => nest.open(input)?,
            Some(c) if c == close && nest.depth == 0 => break,
            Some(c) if c == close => nest.depth -= 1,
            Some(',') if previous == Some(close) => {}
            Some(_) => return Err(input.expected(expected)),
            None => return Err(input.error(Error::Unbalanced, unclosed)),
        }
        previous = input.next();
    }
    input.next();
    input.take_while(|c| c == ';' || is_space(c));
    match input.peek() {
        None => Ok(nest.depths),
        Some(c) if c == close => Err(input.error(Error::Unbalanced, stray)),
        Some(_) => Err(input.expected("expected nothing after the root's closing bracket")),
    }
}
