//! Passing trees on, and accounting for all the text that is not one.

use treegray::Format;

use super::piece::Place;
use super::{Sink, guess, hint};
use crate::failure::{Failure, Outcome};

/// The most lines of titles and headers.
const MAX_HEADINGS: usize = 20;

/// What came last.
#[derive(Clone, Copy, PartialEq)]
pub enum Seen {
    Nothing,
    NexusMark,
    /// A first tree, on this line, that may be meant as something else.
    Doubt(u64, &'static str),
    /// A tree in Newick, which comments may follow.
    Newick,
    Tree,
}

/// Text that the next tree may excuse.
struct Held {
    line: u64,
    fault: Failure,
    is_comment: bool,
    /// Above anything but numbers, such a line is likelier a spoilt tree than a title.
    is_like_a_tree: bool,
}

pub struct Judge<'a, S> {
    pub sink: &'a mut S,
    pub format: Option<Format>,
    pub seen: Seen,
    held: Vec<Held>,
}

impl<'a, S: Sink> Judge<'a, S> {
    pub fn new(format: Option<Format>, sink: &'a mut S) -> Self {
        Self { sink, format, seen: Seen::Nothing, held: Vec::new() }
    }

    /// The tree that the text shows, if it is one.
    pub fn parse(&self, start: Place, text: &str) -> Outcome<Vec<u32>> {
        let tree = start.parse(text, self.format)?;
        // The parser takes any one character for a lone operand.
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
            Err(fault) if !self.is_first() || guess::is_row(text) => Err(fault),
            Err(_) if self.held.len() >= MAX_HEADINGS => self.finish(),
            Err(fault) => {
                let is_like_a_tree = guess::is_like_a_tree(text);
                self.held.push(Held { line: start.line, fault, is_comment: false, is_like_a_tree });
                Ok(())
            }
        }
    }

    /// Takes text in square brackets, which is a comment if the tree before or after is Newick.
    pub fn comment(&mut self, start: Place) {
        if self.seen != Seen::Newick && self.held.len() <= MAX_HEADINGS {
            let fault = start.refuse("this is no tree, and brackets make a comment only in Newick");
            self.held.push(Held {
                line: start.line,
                fault,
                is_comment: true,
                is_like_a_tree: false,
            });
        }
    }

    pub fn tree(&mut self, start: Place, text: &str, tree: &[u32]) -> Outcome {
        let is_newick = guess::is_newick(text, self.format);
        let is_numbers = || guess::reads_rows(self.format) && guess::is_numbers(text);
        let may_have_headings = self.is_first() && self.held.len() <= MAX_HEADINGS;
        for held in std::mem::take(&mut self.held) {
            if held.is_comment && is_newick {
                continue;
            } else if !may_have_headings || (held.is_like_a_tree && !is_numbers()) {
                return Err(held.fault);
            }
            self.sink.notice(&format!("line {}: skipped as a title or header", held.line));
        }
        if let Seen::Doubt(line, what) = self.seen {
            self.sink.notice(&format!("line {line}: read as a tree, but it may be {what}"));
        }
        self.seen = match self.is_first().then(|| guess::doubt(text)).flatten() {
            Some(what) => Seen::Doubt(start.line, what),
            None if is_newick => Seen::Newick,
            None => Seen::Tree,
        };
        self.sink.tree(start.line, tree)
    }

    /// No tree will come to excuse what is held.
    pub fn finish(&mut self) -> Outcome {
        self.held.drain(..).next().map_or(Ok(()), |held| Err(held.fault))
    }

    fn is_first(&self) -> bool {
        matches!(self.seen, Seen::Nothing | Seen::NexusMark)
    }
}
