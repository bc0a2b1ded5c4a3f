//! Cutting a line into names and marks.

use std::collections::HashMap;
use std::{iter, mem};

use super::{LineFault, Notation};
use crate::MAX_VERTICES;
use crate::format::parse::error::Lookalike;
use crate::format::parse::input::{is_quote, is_separator};
use crate::reader::front::{self, is_blank_character, is_lost_cell};

/// No listing's expressions are longer than the largest tree.
/// cbindgen:ignore
const MOST_NAMES: usize = MAX_VERTICES as usize;
/// A name brings three marks at most, as in `x(),`.
/// cbindgen:ignore
const MOST_TOKENS: usize = 4 * MOST_NAMES;

const HASH_MAY_BEGIN_NAME: &str =
    "a word that starts with # is read as a comment, but it may be a name";

pub struct Cut<'t> {
    pub tokens: Vec<Token<'t>>,
    pub doubts: Vec<&'static str>,
}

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

    pub fn is_separator(&self) -> bool {
        self.mark.is_some_and(is_separator)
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
    /// Memory is bounded: a line is refused as soon as it is too long to be an expression.
    pub fn cut<'t>(&self, line: &'t str, notation: Notation) -> Result<Cut<'t>, LineFault> {
        let (mut tokens, mut doubts, mut names) = (Vec::<Token<'t>>::new(), Vec::new(), 0);
        let mut later = self.tokens(line, notation);
        // Whether a quote is open, and that quote if it is the last token.
        let (mut is_in_quotes, mut opening) = (false, None);
        let (mut has_hash, mut has_empty_cell) = (false, false);
        while let Some(token) = later.next() {
            // Only the first unknown word with a `#` in front can start a comment.
            if token.is_unknown()
                && token.text.starts_with('#')
                && !mem::replace(&mut has_hash, true)
                && self.is_comment(token.text, opening, later.clone())
            {
                let (before, comment) = line.split_at(token.at);
                if token.text.len() > 1 && !self.hashed.is_empty() {
                    doubts.push(HASH_MAY_BEGIN_NAME);
                } else if is_in_quotes || front::may_begin_cell(before, comment) {
                    doubts.push(front::HASH_MAY_BEGIN_CELL);
                }
                break;
            }
            is_in_quotes ^= token.is_quote();
            opening = token.mark.filter(|_| token.is_quote() && is_in_quotes);
            if token.is_quote() {
                continue;
            }
            let gap = tokens.last().map_or("", |last| &line[last.end()..token.at]);
            has_empty_cell |= gap.matches('\t').count() > 1;
            // Padding may have any length. The grammar needs only its first two marks and its last.
            let last_three = tokens.last_chunk::<3>();
            if token.is_separator() && last_three.is_some_and(|x| x.iter().all(Token::is_separator))
            {
                tokens.pop();
            }
            tokens.push(token);
            names += usize::from(token.mark.is_none());
            if names > MOST_NAMES || tokens.len() > MOST_TOKENS {
                let what = if names > MOST_NAMES { "symbols" } else { "brackets and separators" };
                let cause = format!("the line has more {what} than any listing allows");
                return Err(LineFault { at: token.at, cause });
            }
        }
        if has_empty_cell && notation != Notation::Calls {
            doubts.push(Lookalike::EmptyCell.notice());
        }
        Ok(Cut { tokens, doubts })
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

    fn tokens<'t>(
        &self,
        line: &'t str,
        notation: Notation,
    ) -> impl Iterator<Item = Token<'t>> + Clone {
        let in_calls = notation == Notation::Calls;
        let is_mark = move |c| {
            (may_be_mark(c) && !self.taken.contains(c)) || (in_calls && CALL_MARKS.contains(&c))
        };
        let is_end = move |c| is_blank_character(c) || is_mark(c);
        let mut rest = line;
        iter::from_fn(move || {
            rest = rest.trim_start_matches(is_blank_character);
            let (at, first) = (line.len() - rest.len(), rest.chars().next()?);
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
            rest = &rest[len..];
            Some(Token { at, text, mark, symbol })
        })
    }

    /// Whether a comment starts at `word`, an unknown word with a `#` in front. `opening` is the
    /// quote that opens right before it, if one does.
    ///
    /// A cell in quotes is no comment, unless it is the last and holds several words: a spreadsheet
    /// quotes a comment that has a comma. Where names start with `#` too, the word is a wrong name if
    /// it differs from one only in its number, as `#3` does from `#1`, or if only names follow it.
    fn is_comment<'t>(
        &self,
        word: &str,
        opening: Option<char>,
        mut later: impl Iterator<Item = Token<'t>> + Clone,
    ) -> bool {
        fn stem(word: &str) -> Option<&str> {
            Some(word.trim_end_matches(char::is_numeric)).filter(|stem| stem.len() < word.len())
        }
        let is_numbered =
            || stem(word).is_some() && self.hashed.iter().any(|name| stem(name) == stem(word));
        let precedes_names = || {
            later.clone().any(|token| token.symbol.is_some())
                && !later.clone().any(|token| token.is_unknown())
        };
        let is_name =
            word.len() > 1 && !self.hashed.is_empty() && (is_numbered() || precedes_names());
        let is_quoted_cell = opening.is_some_and(|opening| {
            let closes =
                |token: &Token<'_>| token.is_quote() && (token.text != "'" || opening == '\'');
            let is_word = |token: &Token<'_>| token.mark.is_none();
            let inside = later.by_ref().take_while(|token| !closes(token));
            inside.filter(is_word).count() == 0 || later.any(|token| is_word(&token))
        });
        !is_name && !is_quoted_cell && !is_lost_cell(word)
    }
}
