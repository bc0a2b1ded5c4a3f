//! A cursor over the text, which all the parsers share.

use super::error::ParseError;
use super::scan::is_space;
use crate::error::Error;
use crate::tree::MAX_VERTICES;

pub(super) type Parsed<T = Vec<u32>> = Result<T, ParseError>;

pub(crate) fn is_quote(c: char) -> bool {
    matches!(c, '"' | '\'' | '`' | '‘' | '’' | '“' | '”')
}

pub(crate) fn is_separator(c: char) -> bool {
    matches!(c, ',' | ';')
}

/// The unread part of a text.
#[derive(Clone, Copy)]
pub(super) struct Input<'a> {
    whole: &'a str,
    start: usize,
    end: usize,
}

impl<'a> Input<'a> {
    pub fn new(whole: &'a str) -> Self {
        Self { whole, start: 0, end: whole.len() }.trimmed(is_space)
    }

    /// The end of a text, with nothing left to read.
    pub fn end_of(whole: &'a str) -> Self {
        Self { whole, start: whole.len(), end: whole.len() }
    }

    pub fn rest(self) -> &'a str {
        &self.whole[self.start..self.end]
    }

    #[inline(always)]
    pub fn peek(self) -> Option<char> {
        self.rest().chars().next()
    }

    pub fn next(&mut self) -> Option<char> {
        self.peek().inspect(|c| self.start += c.len_utf8())
    }

    /// The input without its first `bytes`.
    pub fn skip(self, bytes: usize) -> Self {
        Self { start: self.start + bytes, ..self }
    }

    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let len = rest.find(|c| !wanted(c)).unwrap_or(rest.len());
        self.start += len;
        &rest[..len]
    }

    /// The next character that is not a space, left unread.
    pub fn peek_token(&mut self) -> Option<char> {
        self.take_while(is_space);
        self.peek()
    }

    pub fn trimmed(mut self, unwanted: impl Fn(char) -> bool) -> Self {
        self.take_while(&unwanted);
        self.trimmed_end(unwanted)
    }

    pub fn trimmed_end(mut self, unwanted: impl Fn(char) -> bool) -> Self {
        self.end = self.start + self.rest().trim_end_matches(unwanted).len();
        self
    }

    /// The text without its first and last character, if `opens` and `closes` accept those.
    pub fn between(
        mut self,
        opens: impl Fn(char) -> bool,
        closes: impl Fn(char) -> bool,
    ) -> Option<Self> {
        self.next().filter(|&c| opens(c))?;
        self.end = self.start + self.rest().strip_suffix(closes)?.len();
        Some(self.trimmed(is_space))
    }

    /// The text without what a spreadsheet adds: quotes round all of it, and empty cells after it.
    pub fn unquoted(self) -> Self {
        let cell = self.trimmed_end(|c| is_space(c) || is_separator(c));
        let bare = self.trimmed_end(|c| is_space(c) || c == ',');
        cell.between(is_quote, is_quote).unwrap_or(if bare.peek().is_some() { bare } else { self })
    }

    pub fn error(self, kind: Error, cause: &'static str) -> ParseError {
        ParseError {
            kind,
            column: self.whole[..self.start].chars().count() + 1,
            cause,
            found: None,
            lookalike: None,
        }
    }

    /// A syntax error that names the next character.
    pub fn expected(self, cause: &'static str) -> ParseError {
        ParseError { found: self.peek(), ..self.error(Error::Syntax, cause) }
    }

    /// Appends a number for the vertex that starts here, unless the tree would pass the size limit.
    pub fn add_vertex(self, depths: &mut Vec<u32>, depth: u32) -> Parsed<()> {
        if depths.len() == MAX_VERTICES as usize {
            return Err(self.error(Error::Vertices, "the tree has more than 100000 vertices"));
        }
        depths.try_reserve(1).map_err(|_| self.error(Error::Memory, "out of memory"))?;
        depths.push(depth);
        Ok(())
    }
}
