//! Reading a file of expressions, one a line.
//!
//! `tokens` cuts a line into names and marks, and `grammar` puts those in postfix. A line that they
//! refuse is an error, unless it stands above the first expression and looks like none.

mod grammar;
mod tokens;

use std::fmt;

use super::headings::{self, Heading};
use super::place::Place;
use super::{Outcome, Sink, front};
use crate::{Expressions, Result, Sizes};
use grammar::Fault;
use tokens::{Names, Token};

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

pub(super) struct ExpressionReader<'a, S> {
    pub sink: &'a mut S,
    names: Names<'a>,
    /// An empty listing over the signature. It checks and converts expressions of any size.
    signature: Expressions,
    notation: Notation,
    /// The number of the last line read.
    line: u64,
    /// The titles above the first expression, until that has come.
    titles: Option<Vec<Heading<()>>>,
}

impl<'a, S: Sink> ExpressionReader<'a, S> {
    pub fn new(
        names: &'a [String],
        arities: &[u32],
        notation: Notation,
        sink: &'a mut S,
    ) -> Result<Self> {
        let signature = Expressions::new(arities, Sizes { vertices: Some(0), ..Sizes::default() })?;
        let titles = Some(Vec::new());
        Ok(Self { sink, names: Names::new(names), signature, notation, line: 0, titles })
    }

    pub fn feed(&mut self, text: &str, ends_line: bool) -> Outcome {
        self.line += 1;
        let start = Place { line: self.line, column: 1 };
        if !ends_line {
            return Err(start.too_long("line"));
        }
        let (tokens, doubts) = self.names.cut(text, self.notation);
        for doubt in doubts {
            self.sink.notice(&format!("line {}: {doubt}", self.line));
        }
        if tokens.iter().all(|token| token.symbol.is_none() && front::is_blank(token.text)) {
            return Ok(());
        }
        match grammar::postfix(&tokens, self.notation, &self.signature) {
            Ok(symbols) => {
                self.titles.take().into_iter().flatten().for_each(|title| title.skip(self.sink));
                self.sink.tree(self.line, &symbols)
            }
            Err(Fault { at, cause }) => {
                let advice = self.advice(text, tokens.iter().find(|token| token.at == at));
                let fault = start.after(text[..at].chars()).refuse(cause + &advice);
                match (self.is_spoilt(text), &mut self.titles) {
                    (false, Some(titles)) => {
                        headings::hold(titles, Heading { line: self.line, fault, kind: () })
                    }
                    _ => Err(fault),
                }
            }
        }
    }

    pub fn finish(&mut self) -> Outcome {
        self.titles.as_mut().map_or(Ok(()), headings::refuse)
    }

    /// What to add to the message for a line that was refused at this token.
    fn advice(&self, text: &str, token: Option<&Token<'_>>) -> String {
        let reads = |&notation: &Notation| {
            grammar::postfix(&self.names.cut(text, notation).0, notation, &self.signature).is_ok()
        };
        let other = [Notation::Postfix, Notation::Prefix, Notation::Calls].into_iter().find(reads);
        match (other, token.filter(|token| token.is_unknown()).map(|token| token.text)) {
            (Some(notation), _) => format!("; if this is in {notation}, pass --format {notation}"),
            (None, None) => String::new(),
            (_, Some(word)) if word.contains(front::is_undecoded) => front::NOT_UTF_8.into(),
            (_, Some(word)) if front::is_lost_cell(word) => {
                "; a spreadsheet has lost this cell".into()
            }
            (_, Some(word)) => match self.names.like(word) {
                Some(name) => format!("; --symbols has {}", front::code_points(name)),
                None if self.notation == Notation::Calls => String::new(),
                None => format!("; write {}, with blanks between names", self.notation),
            },
        }
    }

    /// Whether a refused line was meant as an expression. It is then never skipped as a title,
    /// since that would lose one.
    fn is_spoilt(&self, text: &str) -> bool {
        let mut words = self.names.cut(text, Notation::Calls).0;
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
