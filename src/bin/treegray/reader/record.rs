//! Text that is being gathered into a tree, and where in the input it stands.

use std::fmt::Display;

use treegray::{Format, parse_tree};

use super::guess;
use crate::failure::{Failure, Outcome};

/// A line and a column, both from 1.
#[derive(Clone, Copy, Debug, Default)]
pub struct Place {
    pub line: u64,
    pub column: usize,
}

impl Place {
    pub fn refuse(self, cause: impl Display) -> Failure {
        Failure::Refused(format!("line {}, column {}: {cause}", self.line, self.column))
    }

    /// The place that follows some text which starts here.
    pub fn after(self, text: impl Iterator<Item = char>) -> Self {
        text.fold(self, |Self { line, column }, c| match c {
            '\n' => Self { line: line + 1, column: 1 },
            _ => Self { line, column: column + 1 },
        })
    }

    /// Reads a tree from text that starts here.
    pub fn parse(self, text: &str, format: Option<Format>) -> Outcome<Vec<u32>> {
        parse_tree(text, format).map_err(|error| {
            let place = self.after(text.chars().take(error.column() - 1));
            place.refuse(format_args!("{}{}", error.cause(), guess::hint(text, format, error)))
        })
    }
}

/// Follows just enough of Newick to know where a tree can end. The parser judges the rest.
#[derive(Debug, Default)]
pub struct Record {
    pub start: Place,
    pub text: String,
    /// How many parentheses are open, and how many square brackets.
    pub parens: usize,
    pub brackets: usize,
    quote: Option<char>,
    /// A quote inside a bare label, as in 5'UTR, opens nothing.
    in_label: bool,
    /// Whether it holds anything outside square brackets.
    pub has_content: bool,
}

impl Record {
    /// Whether the next character is in neither a quote nor square brackets.
    pub fn is_plain(&self) -> bool {
        self.brackets == 0 && self.quote.is_none()
    }

    pub fn is_open(&self) -> bool {
        self.parens > 0 || !self.is_plain()
    }

    pub fn push(&mut self, c: char) {
        self.text.push(c);
        match c {
            _ if self.quote.is_some() => _ = self.quote.take_if(|quote| *quote == c),
            '[' => (self.brackets, self.in_label) = (self.brackets + 1, false),
            ']' if self.brackets > 0 => self.brackets -= 1,
            _ if self.brackets > 0 || c.is_whitespace() => {}
            _ => {
                match c {
                    '(' => self.parens += 1,
                    ')' => self.parens = self.parens.saturating_sub(1),
                    '\'' | '"' if !self.in_label => self.quote = Some(c),
                    _ => {}
                }
                (self.in_label, self.has_content) = (self.is_plain() && !"(),;".contains(c), true);
            }
        }
    }
}
