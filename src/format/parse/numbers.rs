//! Reading the formats that are sequences of numbers.

use super::input::{Input, Parsed, is_quote, is_separator};
use super::scan::is_space;
use crate::encoding::{DecodeError, Encoding, decode};
use crate::error::Error;

pub(super) fn depths(input: Input<'_>) -> Parsed {
    let cells = Cells::of_depths(input)?;
    let (at, root) = cells.clone().first()?;
    if root > 1 {
        return Err(at.error(Error::Root, "depths must start with the root, 0 or 1"));
    }
    let explain = |_, depth| match depth {
        Some(0) => (Error::Depth, "only the first vertex may be as high as the root"),
        _ => (Error::Depth, "a depth may exceed the one before it by 1 at most"),
    };
    read(cells, Encoding::Depths, |_, depth| depth.saturating_sub(root), explain)
}

/// The text numbers the vertices from 1, so that 0 is left for the root's parent.
pub(super) fn parents(input: Input<'_>) -> Parsed {
    let from_zero = |v, parent: u32| if v == 0 { parent } else { parent.wrapping_sub(1) };
    read(Cells::new(input)?, Encoding::Parents, from_zero, |error, parent| {
        let cause = match (error.kind(), error.position(), parent) {
            (Error::Root, ..) => "parents must start with the root's parent, 0",
            (_, 1, Some(u32::MAX)) => {
                "these parents are numbered from 0, as in the encoding; \
                the text format numbers them from 1"
            }
            (_, 1, _) => "the second vertex's parent must be the root, 1",
            _ => error.cause(),
        };
        (error.kind(), cause)
    })
}

pub(super) fn degrees(input: Input<'_>) -> Parsed {
    let mut cells = Cells::new(input)?;
    cells.one_digit_each = cells.input.rest().bytes().all(|c| c.is_ascii_digit());
    read(
        cells,
        Encoding::Degrees,
        |_, degree| degree,
        |error, degree| match degree {
            Some(_) => (Error::Unbalanced, error.cause()),
            None => {
                (Error::Unbalanced, "the degrees promise more children than there are vertices")
            }
        },
    )
}

/// Decodes the cells, after `convert` has turned each vertex's number into the encoding's.
///
/// `explain` words the decoder's error for text. It is given the number at fault, or `None` if
/// numbers are missing. Of two faults, the earlier in the text is reported.
fn read(
    cells: Cells<'_>,
    encoding: Encoding,
    convert: impl Fn(usize, u32) -> u32,
    explain: impl Fn(DecodeError, Option<u32>) -> (Error, &'static str),
) -> Parsed {
    cells.clone().first()?;
    let (mut rest, mut values) = (cells.clone(), Vec::new());
    let mut gather = || {
        while let Some((at, number)) = rest.next()? {
            let value = convert(values.len(), number);
            at.add_vertex(&mut values, value)?;
        }
        Ok(())
    };
    let gathered: Parsed<()> = gather();
    let error = match decode(&values, encoding) {
        Ok(depths) => return gathered.map(|()| depths),
        Err(error) if error.kind() == Error::Memory => {
            return Err(cells.input.error(Error::Memory, error.cause()));
        }
        Err(error) => error,
    };
    let value = values.get(error.position()).copied();
    value.map_or(gathered, |_| Ok(()))?;
    let mut at = cells;
    for _ in 0..error.position() {
        at.next()?;
    }
    let (kind, cause) = explain(error, value);
    Err(at.next()?.map_or(at.input, |cell| cell.0).error(kind, cause))
}

fn is_gap(c: char) -> bool {
    is_space(c) || is_quote(c)
}

/// The second of two tabs that stand between two numbers on one line, with no other separator.
pub(super) fn second_tab(input: Input<'_>) -> Option<Input<'_>> {
    let mut input = input.rest().contains('\t').then(|| Cells::new(input))?.ok()?.input;
    while input.peek().is_some() {
        let number = input.take_while(|c| !is_gap(c));
        let (after, gap) = (input, input.take_while(is_gap));
        let is_bare =
            number.ends_with(|c| !is_separator(c)) && !input.peek().is_some_and(is_separator);
        if let Some((at, _)) =
            gap.match_indices('\t').nth(1).filter(|_| is_bare && !gap.contains('\n'))
        {
            return Some(after.skip(at));
        }
    }
    None
}

/// The numbers of a sequence, each with its place in the text.
#[derive(Clone)]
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

    /// Depths that start `01` need no separators.
    pub fn of_depths(input: Input<'a>) -> Parsed<Self> {
        let input = Self::new(input)?.input;
        let one_digit_each =
            input.rest().starts_with("01") && input.rest().bytes().all(|c| c.is_ascii_digit());
        Ok(Self { input, one_digit_each })
    }

    pub fn first(&mut self) -> Parsed<(Input<'a>, u32)> {
        self.next()?.ok_or_else(|| self.input.error(Error::Syntax, "there is no tree"))
    }

    pub fn next(&mut self) -> Parsed<Option<(Input<'a>, u32)>> {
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
        self.input.take_while(is_gap);
        if self.input.peek().is_some_and(is_separator) {
            self.input.next();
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
