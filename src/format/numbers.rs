//! Reading the formats that are sequences of numbers.

use super::input::{Input, Parsed, is_quote, is_separator};
use super::scan::is_space;
use crate::error::Error;
use crate::tree::can_follow;

pub(super) fn depths(input: Input<'_>) -> Parsed {
    let mut cells = Cells::new(input)?;
    cells.one_digit_each = cells.input.rest().starts_with("01")
        && cells.input.rest().bytes().all(|c| c.is_ascii_digit());
    let (at, root) = cells.first()?;
    if root > 1 {
        return Err(at.error(Error::Root, "depths must start with the root, 0 or 1"));
    }
    let (mut depths, mut before) = (Vec::new(), 0);
    at.add_vertex(&mut depths, 0)?;
    while let Some((at, level)) = cells.next()? {
        let depth = level.saturating_sub(root);
        if depth == 0 {
            return Err(at.error(Error::Depth, "only the first vertex may be as high as the root"));
        } else if !can_follow(before, depth) {
            return Err(at.error(Error::Depth, "a depth may exceed the one before it by 1 at most"));
        }
        at.add_vertex(&mut depths, depth)?;
        before = depth;
    }
    Ok(depths)
}

pub(super) fn parents(input: Input<'_>) -> Parsed {
    let mut cells = Cells::new(input)?;
    let (at, root) = cells.first()?;
    if root != 0 {
        return Err(at.error(Error::Root, "parents must start with the root's parent, 0"));
    }
    // `path` holds the numbers of the last vertex and its ancestors, root first.
    let (mut depths, mut path) = (Vec::new(), Vec::new());
    at.add_vertex(&mut depths, 0)?;
    at.add_vertex(&mut path, 1)?;
    while let Some((at, parent)) = cells.next()? {
        let cause = "in preorder, a parent must be the vertex before or an ancestor of it";
        let depth = 1 + path
            .iter()
            .rposition(|&vertex| vertex == parent)
            .ok_or_else(|| at.error(Error::Parent, cause))?;
        at.add_vertex(&mut depths, depth as u32)?;
        path.truncate(depth);
        at.add_vertex(&mut path, depths.len() as u32)?;
    }
    Ok(depths)
}

pub(super) fn degrees(input: Input<'_>) -> Parsed {
    let mut cells = Cells::new(input)?;
    cells.one_digit_each = cells.input.rest().bytes().all(|c| c.is_ascii_digit());
    // `awaited` holds how many children the last vertex and its ancestors still lack, root first.
    let (mut depths, mut awaited) = (Vec::new(), Vec::new());
    let mut cell = Some(cells.first()?);
    while let Some((at, degree)) = cell {
        if let Some(lacking) = awaited.last_mut() {
            *lacking -= 1;
        } else if !depths.is_empty() {
            return Err(at.error(Error::Unbalanced, "the tree is complete before this vertex"));
        }
        at.add_vertex(&mut depths, awaited.len() as u32)?;
        at.add_vertex(&mut awaited, degree)?;
        while awaited.pop_if(|lacking| *lacking == 0).is_some() {}
        cell = cells.next()?;
    }
    let cause = "the degrees promise more children than there are vertices";
    if awaited.is_empty() { Ok(depths) } else { Err(cells.input.error(Error::Unbalanced, cause)) }
}

/// The numbers of a sequence, each with its place in the text.
pub(super) struct Cells<'a> {
    pub input: Input<'a>,
    /// Whether the numbers are single digits that need no separator, as in `0121`.
    pub one_digit_each: bool,
}

impl<'a> Cells<'a> {
    pub fn new(input: Input<'a>) -> Parsed<Self> {
        let is_padding = |c| is_space(c) || is_separator(c);
        let mut input = input.trimmed_end(is_padding);
        if let Some((open, close)) = [('[', ']'), ('(', ')'), ('{', '}')]
            .into_iter()
            .find(|&(open, _)| input.peek() == Some(open))
        {
            let unclosed = || {
                input.error(Error::Unbalanced, "this bracket must close at the end of the sequence")
            };
            input = input.between(|c| c == open, |c| c == close).ok_or_else(unclosed)?;
        }
        Ok(Self {
            input: input.trimmed_end(|c| is_padding(c) || is_quote(c)),
            one_digit_each: false,
        })
    }

    fn first(&mut self) -> Parsed<(Input<'a>, u32)> {
        self.next()?.ok_or_else(|| self.input.error(Error::Syntax, "there is no tree"))
    }

    pub fn next(&mut self) -> Parsed<Option<(Input<'a>, u32)>> {
        let is_gap = |c| is_space(c) || is_quote(c);
        self.input.take_while(is_gap);
        let at = self.input;
        let Some(first) = at.peek() else { return Ok(None) };
        let digit = first.to_digit(10).ok_or_else(|| at.expected("expected a number"))?;
        let value = if self.one_digit_each {
            self.input.next();
            digit
        } else {
            self.whole_number()?
        };
        let (after, gap) = (self.input, self.input.take_while(is_gap));
        if self.input.peek().is_some_and(is_separator) {
            self.input.next();
        } else if let Some((second_tab, _)) = gap.match_indices('\t').nth(1)
            && !gap.contains('\n')
        {
            return Err(after.skip(second_tab).expected("expected a number"));
        }
        Ok(Some((at, value)))
    }

    /// Numerical tools save 2 as `2.0` or `2.000e+00`. A huge number saturates, and so is
    /// refused for its value.
    fn whole_number(&mut self) -> Parsed<u32> {
        let at = self.input;
        let token = self.input.take_while(|c| c.is_ascii_digit() || ".eE+-".contains(c));
        match token.parse::<f64>() {
            Ok(value) if value == value.trunc() => Ok(value as u32),
            _ => Err(at.error(Error::Syntax, "expected a whole number")),
        }
    }
}
