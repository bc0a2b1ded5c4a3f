//! Passing trees on, and accounting for all the text that is not one.

use super::place::Place;
use super::{Outcome, Sink, Stop, guess, hint};
use crate::format::parse::row::is_row;
use crate::format::parse::squares::Meaning;
use crate::format::parse::{detect, newick};
use crate::{Format, parse_tree};

/// The most lines of titles and headers that are skipped above the first tree.
const MAX_HEADINGS: usize = 20;

/// The last thing that was accepted.
#[derive(Clone, Copy, PartialEq)]
pub enum Seen {
    Nothing,
    /// The line `#NEXUS`, and no tree yet.
    NexusMark,
    /// A first tree, on this line, that may be meant as this other thing.
    Doubt(u64, &'static str),
    /// A tree in Newick, which comments may follow.
    Newick,
    Tree,
}

/// Text that is no tree. The next tree decides whether it is skipped or refused.
struct Held {
    line: u64,
    /// What to report if it is refused.
    fault: Stop,
    kind: Kind,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// Skipped above the first tree.
    Title,
    /// A title with brackets or a `;`. Skipped only if the first tree is a row of numbers, since
    /// above any other it is more likely a spoilt tree.
    TitleLikeATree,
    /// Text in square brackets. Skipped above any tree in Newick, and otherwise like a title.
    Comment,
}

pub struct Judge<'a, S> {
    pub sink: &'a mut S,
    pub format: Option<Format>,
    pub seen: Seen,
    held: Vec<Held>,
    /// The last tree's text as a number, if that tree was a lone `0` or `1`.
    lone_root: Option<f64>,
}

impl<'a, S: Sink> Judge<'a, S> {
    pub fn new(format: Option<Format>, sink: &'a mut S) -> Self {
        Self { sink, format, seen: Seen::Nothing, held: Vec::new(), lone_root: None }
    }

    /// The tree that the text shows, if it is one.
    pub fn parse(&self, start: Place, text: &str) -> Outcome<Vec<u32>> {
        let tree = parse_tree(text, self.format);
        if let Some(root) = self.lone_root
            && !tree.as_ref().is_ok_and(|tree| tree.len() > 1)
            && guess::lone_number(text).is_some_and(|number| number != root && number <= 2.0)
        {
            return Err(start.refuse("this looks like one tree in a column; write it in a row"));
        }
        let tree = tree.map_err(|error| {
            let advice = hint::after(text, self.format, error);
            let place = start.after(text.chars().take(error.column() - 1));
            place.refuse(format_args!("{}{advice}", error.cause()))
        })?;
        // The parser takes any one character for a bracketing of one operand, even a stray `5` or
        // `-`.
        if self.format == Some(Format::Binary) && tree.len() == 1 && !guess::is_operand(text) {
            let advice = if guess::is_counts(text) { hint::COUNTS } else { "" };
            return Err(
                start.refuse(format_args!("expected a bracketing, as in ((a,b),c){advice}"))
            );
        }
        Ok(tree)
    }

    /// Takes text that must be a tree.
    pub fn require(&mut self, start: Place, text: &str) -> Outcome {
        self.tree(start, text, &self.parse(start, text)?)
    }

    /// Takes a line that is a tree or a heading.
    pub fn line(&mut self, start: Place, text: &str) -> Outcome {
        match self.parse(start, text) {
            Ok(tree) => self.tree(start, text, &tree),
            Err(fault) if !self.is_first() || is_row(text) => Err(fault),
            Err(_) if self.held.len() >= MAX_HEADINGS => self.finish(),
            Err(fault) => {
                let kind =
                    if guess::is_like_a_tree(text) { Kind::TitleLikeATree } else { Kind::Title };
                self.held.push(Held { line: start.line, fault, kind });
                Ok(())
            }
        }
    }

    /// Takes text in square brackets, which is a comment if the tree before or after is Newick.
    pub fn comment(&mut self, start: Place, meaning: Meaning) {
        if meaning == Meaning::Either {
            self.notice(start.line, newick::EITHER);
        }
        if self.seen != Seen::Newick && self.held.len() <= MAX_HEADINGS {
            let fault = start.refuse(detect::COMMENT);
            self.held.push(Held { line: start.line, fault, kind: Kind::Comment });
        }
    }

    pub fn notice(&mut self, line: u64, message: &str) {
        self.sink.notice(&format!("line {line}: {message}"));
    }

    /// Passes on the tree that `text` was read as, after settling the text that is held above it.
    pub fn tree(&mut self, start: Place, text: &str, tree: &[u32]) -> Outcome {
        let is_newick = guess::is_newick(text, self.format);
        let format = self.format;
        let is_numbers = || guess::reads_rows(format) && guess::is_numbers(text);
        let may_have_headings = self.is_first() && self.held.len() <= MAX_HEADINGS;
        for held in std::mem::take(&mut self.held) {
            if held.kind == Kind::Comment && is_newick {
                continue;
            } else if !may_have_headings || (held.kind == Kind::TitleLikeATree && !is_numbers()) {
                return Err(held.fault);
            }
            self.notice(held.line, "skipped as a title or header");
        }
        if let Seen::Doubt(line, what) = self.seen {
            self.notice(line, &format!("read as a tree, but it may be {what}"));
        }
        if guess::is_several_words(text, tree.len()) {
            self.notice(start.line, "read as one tree, but it may be several; put each on a line");
        }
        self.lone_root = (tree.len() == 1).then(|| guess::lone_number(text)).flatten();
        self.seen = match self.is_first().then(|| guess::doubt(text)).flatten() {
            Some(what) => Seen::Doubt(start.line, what),
            None if is_newick => Seen::Newick,
            None => Seen::Tree,
        };
        self.sink.tree(start.line, tree)
    }

    /// Refuses any text that is still held, since no tree will follow it.
    pub fn finish(&mut self) -> Outcome {
        self.held.drain(..).next().map_or(Ok(()), |held| Err(held.fault))
    }

    fn is_first(&self) -> bool {
        matches!(self.seen, Seen::Nothing | Seen::NexusMark)
    }
}
