//! Cutting a line into names and marks.

use std::collections::HashMap;

use super::Notation;
use crate::format::parse::error::Lookalike;
use crate::format::parse::input::{is_quote, is_separator};
use crate::reader::front::{self, is_blank_character, is_lost_cell};

#[derive(Clone, Copy)]
pub struct Token<'t> {
    /// Where it starts in its line, in bytes.
    pub at: usize,
    pub text: &'t str,
    /// The bracket or separator that it is, if it is one.
    pub mark: Option<char>,
    /// The symbol that it names, if it names one.
    pub symbol: Option<u32>,
}

impl Token<'_> {
    pub fn is_unknown(&self) -> bool {
        self.mark.is_none() && self.symbol.is_none()
    }

    fn is_quote(&self) -> bool {
        self.mark.is_some_and(is_quote)
    }

    pub fn end(&self) -> usize {
        self.at + self.text.len()
    }
}

/// The names of a signature's symbols.
pub struct Names<'a> {
    names: &'a [String],
    numbers: HashMap<&'a str, u32>,
    /// The brackets, quotes and separators that occur in names, and so are no marks.
    taken: String,
    /// The names that hold a mark of calls, from the longest down.
    marked: Vec<&'a str>,
    /// The names that start with `#` and go on.
    hashed: Vec<&'a str>,
}

/// In the notation of calls these are always marks, even if a name contains them.
const CALL_MARKS: [char; 3] = ['(', ',', ')'];

fn may_be_mark(c: char) -> bool {
    is_quote(c) || is_separator(c) || "()[]{}".contains(c)
}

impl<'a> Names<'a> {
    pub fn new(names: &'a [String]) -> Self {
        let all = || names.iter().map(String::as_str);
        let mut taken: Vec<_> = all().flat_map(str::chars).filter(|&c| may_be_mark(c)).collect();
        taken.sort_unstable();
        taken.dedup();
        let mut marked: Vec<_> = all().filter(|name| name.contains(CALL_MARKS)).collect();
        marked.sort_by_key(|name| std::cmp::Reverse(name.len()));
        let hashed = all().filter(|name| name.len() > 1 && name.starts_with('#')).collect();
        Self {
            names,
            numbers: all().zip(0..).collect(),
            taken: String::from_iter(taken),
            marked,
            hashed,
        }
    }

    /// A line's tokens, without its quotes and its comment, and the doubts about how it was cut.
    pub fn cut<'t>(
        &self,
        line: &'t str,
        notation: Notation,
    ) -> (Vec<Token<'t>>, Vec<&'static str>) {
        let (mut tokens, mut doubts) = (self.tokens(line, notation), Vec::new());
        let has_hash = |token: &Token<'_>| token.is_unknown() && token.text.starts_with('#');
        let hash = tokens.iter().position(has_hash);
        if let Some(start) = hash.filter(|&start| self.is_comment(tokens.split_at(start))) {
            let (before, comment) = line.split_at(tokens[start].at);
            if tokens[start].text.len() > 1 && !self.hashed.is_empty() {
                doubts.push("a word that starts with # is read as a comment, but it may be a name");
            } else if is_in_quotes(&tokens[..start]) || front::may_begin_cell(before, comment) {
                doubts.push(front::HASH_MAY_BEGIN_CELL);
            }
            tokens.truncate(start);
        }
        tokens.retain(|token| !token.is_quote());
        let is_empty_cell =
            |pair: &[Token<'_>]| line[pair[0].end()..pair[1].at].matches('\t').count() > 1;
        if notation != Notation::Calls && tokens.windows(2).any(is_empty_cell) {
            doubts.push(Lookalike::EmptyCell.notice());
        }
        (tokens, doubts)
    }

    /// A name that differs from `word` only in characters beyond ASCII, as μ does from µ.
    pub fn like(&self, word: &str) -> Option<&'a str> {
        fn outline(text: &str) -> impl Iterator<Item = char> {
            let is_invisible = |c| matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}');
            text.chars()
                .filter(move |&c| !is_invisible(c))
                .map(|c| if c.is_ascii() { c } else { '\u{80}' })
        }
        self.names.iter().map(String::as_str).find(|name| outline(name).eq(outline(word)))
    }

    fn tokens<'t>(&self, line: &'t str, notation: Notation) -> Vec<Token<'t>> {
        let in_calls = notation == Notation::Calls;
        let is_mark = |c| {
            (may_be_mark(c) && !self.taken.contains(c)) || (in_calls && CALL_MARKS.contains(&c))
        };
        let is_end = |c| is_blank_character(c) || is_mark(c);
        let (mut tokens, mut rest) = (Vec::new(), line.trim_start_matches(is_blank_character));
        while let Some(first) = rest.chars().next() {
            let stands_here = |name: &&&str| {
                rest.strip_prefix(**name)
                    .is_some_and(|later| later.chars().next().is_none_or(is_end))
            };
            let (len, mark) = match self.marked.iter().filter(|_| in_calls).find(stands_here) {
                Some(name) => (name.len(), None),
                None if is_mark(first) => (first.len_utf8(), Some(first)),
                None => (rest.find(is_end).unwrap_or(rest.len()), None),
            };
            let text = &rest[..len];
            let symbol = self.numbers.get(text).copied().filter(|_| mark.is_none());
            tokens.push(Token { at: line.len() - rest.len(), text, mark, symbol });
            rest = rest[len..].trim_start_matches(is_blank_character);
        }
        tokens
    }

    /// Whether a comment starts at the first of `tokens`, an unknown word with a `#` in front.
    ///
    /// A cell in quotes is no comment, unless it is the last and holds several words: a spreadsheet
    /// quotes a comment that has a comma. Where names start with `#` too, the word is a wrong name if
    /// it differs from one only in its number, as `#3` does from `#1`, or if only names follow it.
    fn is_comment(&self, (before, tokens): (&[Token<'_>], &[Token<'_>])) -> bool {
        fn stem(word: &str) -> Option<&str> {
            Some(word.trim_end_matches(char::is_numeric)).filter(|stem| stem.len() < word.len())
        }
        let (word, later) = (tokens[0].text, &tokens[1..]);
        let is_numbered =
            || stem(word).is_some() && self.hashed.iter().any(|name| stem(name) == stem(word));
        let precedes_names = || {
            later.iter().any(|token| token.symbol.is_some()) && !later.iter().any(Token::is_unknown)
        };
        let is_name =
            word.len() > 1 && !self.hashed.is_empty() && (is_numbered() || precedes_names());
        let opening = before.last().filter(|token| token.is_quote() && is_in_quotes(before));
        let is_quoted_cell = opening.is_some_and(|opening| {
            let closes =
                |token: &Token<'_>| token.is_quote() && (token.text != "'" || opening.text == "'");
            let (inside, after) =
                later.split_at(later.iter().position(closes).unwrap_or(later.len()));
            let has_word = |tokens: &[Token<'_>]| tokens.iter().any(|token| token.mark.is_none());
            !has_word(inside) || has_word(after)
        });
        !is_name && !is_quoted_cell && !is_lost_cell(word)
    }
}

/// Whether these tokens leave a quote open.
fn is_in_quotes(tokens: &[Token<'_>]) -> bool {
    tokens.iter().filter(|token| token.is_quote()).count() % 2 == 1
}
