//! Reading a file of expressions, one a line.
//!
//! `tokens` cuts a line into names and marks, and `grammar` puts those in postfix. A line that they
//! refuse is an error, unless it stands above the first expression and looks like none.

mod grammar;
mod tokens;

use std::fmt;

use super::headings::Titles;
use super::place::Place;
use super::{Outcome, Sink, front, notice};
use crate::format::parse::input::{is_quote, is_separator};
use crate::{Expressions, Result, Sizes};
use tokens::{Cut, Names, Token};

/// A way to write an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// `x sin 1 +`
    Postfix,
    /// `+ sin x 1`
    Prefix,
    /// `+(sin(x),1)`
    Calls,
}

impl fmt::Display for Notation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Postfix => "postfix",
            Self::Prefix => "prefix",
            Self::Calls => "calls",
        })
    }
}

/// Why a line is no expression, and at which of its bytes that shows.
struct LineFault {
    at: usize,
    cause: String,
}

pub(super) struct ExpressionReader<'a, S> {
    pub sink: &'a mut S,
    names: Names<'a>,
    /// An empty listing over the signature. It checks and converts expressions of any size.
    signature: Expressions,
    notation: Notation,
    /// The number of the last line read.
    line: u64,
    titles: Titles,
}

impl<'a, S: Sink> ExpressionReader<'a, S> {
    pub fn new(
        names: &'a [String],
        arities: &[u32],
        notation: Notation,
        sink: &'a mut S,
    ) -> Result<Self> {
        let signature = Expressions::new(arities, Sizes { vertices: Some(0), ..Sizes::default() })?;
        let titles = Titles::new();
        Ok(Self { sink, names: Names::new(names), signature, notation, line: 0, titles })
    }

    pub fn feed(&mut self, text: &str, ends_line: bool) -> Outcome {
        self.line += 1;
        let start = Place { line: self.line, column: 1 };
        if !ends_line {
            return Err(start.too_long("line"));
        }
        let place = |at: usize| start.after(text[..at].chars());
        let cut = self.names.cut(text, self.notation);
        let Cut { tokens, doubts } = cut.map_err(|fault| place(fault.at).refuse(fault.cause))?;
        let is_blank =
            tokens.iter().all(|token| token.symbol.is_none() && front::is_blank(token.text));
        let parsed = (!is_blank).then(|| grammar::postfix(&tokens, self.notation, &self.signature));
        if let Some(Ok(_)) = parsed {
            self.titles.skip(self.sink)?;
        }
        doubts.into_iter().try_for_each(|doubt| notice(self.sink, self.line, doubt))?;
        let LineFault { at, cause } = match parsed {
            None => return Ok(()),
            Some(Ok(symbols)) => return self.sink.item(self.line, &symbols),
            Some(Err(fault)) => fault,
        };
        let hint = self.hint(text, tokens.iter().find(|token| token.at == at));
        let fault = place(at).fault(cause, hint.as_deref()).into();
        if self.is_spoilt(text) { Err(fault) } else { self.titles.hold(self.line, fault, false) }
    }

    pub fn finish(&mut self) -> Outcome {
        self.titles.finish()
    }

    /// What to add to the message for a line that was refused at this token.
    fn hint(&self, text: &str, token: Option<&Token<'_>>) -> Option<String> {
        let notations = [Notation::Postfix, Notation::Prefix, Notation::Calls];
        let other = notations.into_iter().find(|&notation| self.reads(text, notation));
        let [without_first, without_last] = front::without_outer_cells(text);
        let reads = |text| self.reads(text, self.notation);
        Some(match (other, token.filter(|token| token.is_unknown()).map(|token| token.text)) {
            (Some(notation), _) => format!("if this is in {notation}, pass --format {notation}"),
            _ if self.is_list(text) => "write one expression a line".into(),
            (None, None) => return None,
            (_, Some(word)) if word.contains(front::is_undecoded) => front::NOT_UTF_8.into(),
            (_, Some(word)) if front::is_lost_cell(word) => {
                "a spreadsheet has lost this cell".into()
            }
            (_, Some(word)) => match self.names.like(word) {
                Some(name) => format!("--symbols has {}", front::code_points(name)),
                None if word.starts_with('#') => "a cell is no comment".into(),
                None if (without_first.is_some_and(reads) && text.contains([',', ';', '\t']))
                    || without_last.is_some_and(reads) =>
                {
                    front::OTHER_COLUMNS.into()
                }
                None if self.notation == Notation::Calls => return None,
                None => format!("write {}, with blanks between names", self.notation),
            },
        })
    }

    fn reads(&self, text: &str, notation: Notation) -> bool {
        let cut = self.names.cut(text, notation);
        cut.and_then(|cut| grammar::postfix(&cut.tokens, notation, &self.signature)).is_ok()
    }

    /// Whether a line holds several expressions, in quotes or in cells, or opens a list of them.
    fn is_list(&self, line: &str) -> bool {
        let inside = line.trim().trim_start_matches('[').trim_end_matches(']');
        let is_quoted = inside.contains(is_quote);
        let ends_item = |c| if is_quoted { is_quote(c) } else { is_separator(c) || c == '\t' };
        // Every second part lies within quotes.
        let parts =
            inside.split(ends_item).skip(is_quoted.into()).step_by(1 + usize::from(is_quoted));
        let mut items = parts.filter(|item| !item.trim().is_empty());
        let is_open = line.trim().starts_with('[') && !line.contains(']');
        (is_open || items.clone().nth(1).is_some())
            && items.all(|item| self.reads(item, self.notation))
    }

    /// Whether a refused line was meant as an expression. It is then never skipped as a title,
    /// since that would lose one.
    fn is_spoilt(&self, text: &str) -> bool {
        let Ok(Cut { tokens: mut words, .. }) = self.names.cut(text, Notation::Calls) else {
            return true;
        };
        words.retain(|token| token.mark.is_none());
        let is_operator = |token: Option<&Token<'_>>| {
            let symbol = token.and_then(|token| token.symbol);
            symbol.is_some_and(|symbol| self.signature.arities()[symbol as usize] > 0)
        };
        let is_damaged = |token: &Token<'_>| {
            token.is_unknown()
                && (token.text.starts_with('#') || self.names.like(token.text).is_some())
        };
        2 * words.iter().filter(|token| token.symbol.is_some()).count() >= words.len()
            || is_operator(words.first())
            || is_operator(words.last())
            || words.iter().any(is_damaged)
    }
}
