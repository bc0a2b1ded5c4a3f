//! Deciding what each piece of text is: a tree for the sink, a notice, or an error.

use super::{guess, hint};
use crate::Format;
use crate::format::parse::error::Lookalike;
use crate::format::parse::row::is_row;
use crate::format::parse::squares::Meaning;
use crate::format::parse::{self, Reading, detect};
use crate::reader::headings::{self, Heading, MAX_HEADINGS};
use crate::reader::place::{Place, TextFault};
use crate::reader::{Outcome, Sink, front, notice};

const WRAPPED_ROW: &str = "read as a tree with its root at depth 1, but it may be the rest of the row above; \
    write each tree on one line, as R's write does with ncolumns";

/// What the reader accepted last.
#[derive(Clone, Copy, PartialEq)]
pub enum Seen {
    Nothing,
    /// The line `#NEXUS`, and no tree yet.
    NexusMark,
    /// The file's first tree, with its line and what else it may be, such as a header.
    Doubt(u64, &'static str),
    /// A tree in Newick, which comments may follow.
    Newick,
    Tree,
}

#[derive(Clone, Copy, PartialEq)]
enum HeadingKind {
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
    held: Vec<Heading<HeadingKind>>,
    /// Bracketings that could as well be comments, with their places. They are comments only next
    /// to a tree in Newick, so the next tree decides.
    undecided: Vec<(Place, String)>,
    /// The last tree's text as a number, if that tree was a lone `0` or `1`.
    lone_root: Option<f64>,
    /// The depth of the last tree's root, if that tree was a row of depths without brackets.
    row_root: Option<u32>,
}

impl<'a, S: Sink> Judge<'a, S> {
    pub fn new(format: Option<Format>, sink: &'a mut S) -> Self {
        Self {
            sink,
            format,
            seen: Seen::Nothing,
            held: Vec::new(),
            undecided: Vec::new(),
            lone_root: None,
            row_root: None,
        }
    }

    /// The tree that the text shows, if it is one.
    pub fn parse(&self, start: Place, text: &str) -> Result<Reading, TextFault> {
        let tree = parse::read(text, self.format);
        if self.may_be_column(text)
            && tree.as_ref().ok().is_none_or(|tree| tree.depths.len() == 1 && self.format.is_none())
        {
            let cause = "this looks like one tree in a column";
            return Err(start.fault(cause, Some("write it in a row")));
        }
        let tree = tree.map_err(|error| {
            let place = start.after(text.chars().take(error.column() - 1));
            place.fault(error.cause(), hint::after(text, self.format, error))
        })?;
        // The parser takes any one character for a bracketing of one operand, even a stray `5` or
        // `-`.
        if self.format == Some(Format::Binary) && tree.depths.len() == 1 && !guess::is_operand(text)
        {
            let hint = guess::is_counts(text).then_some(hint::COUNTS);
            return Err(start.fault("expected a bracketing, as in ((a,b),c)", hint));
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
            Err(fault) if !self.is_first() || is_row(text) => Err(fault.into()),
            Err(fault) => {
                let kind = if guess::is_like_a_tree(text) {
                    HeadingKind::TitleLikeATree
                } else {
                    HeadingKind::Title
                };
                let (has_item, fault) = (hint::has_other_columns(text, self.format), fault.into());
                headings::hold(&mut self.held, Heading { line: start.line, fault, has_item, kind })
            }
        }
    }

    /// Takes text that follows a whole tree or list on its line, and is in no brackets.
    pub fn trailer(&mut self, start: Place, text: &str) -> Outcome {
        if guess::lone_number(text).is_some() {
            return self.notice(start.line, "the number after the tree is skipped, as a weight");
        }
        let tree = self.parse(start, text).map_err(|mut fault| {
            fault.hint.get_or_insert(front::OTHER_COLUMNS.into());
            fault
        })?;
        self.notice(
            start.line,
            "the text after the tree is read as another, but it may be a column",
        )?;
        self.tree(start, text, &tree)
    }

    /// Takes text in square brackets, which is a comment if the tree before or after is Newick.
    pub fn comment(&mut self, start: Place, text: &str, meaning: Meaning) -> Outcome {
        if meaning == Meaning::Either && self.parse(start, text).is_ok() {
            self.undecided.push((start, text.into()));
            if self.seen == Seen::Newick || self.undecided.len() > MAX_HEADINGS {
                self.decide(self.seen == Seen::Newick)?;
            }
        } else if self.seen != Seen::Newick && self.held.len() <= MAX_HEADINGS {
            let fault = start.refuse(detect::COMMENT);
            self.held.push(Heading {
                line: start.line,
                fault,
                has_item: false,
                kind: HeadingKind::Comment,
            });
        }
        Ok(())
    }

    /// Gives a notice if a comment that is skipped with some Newick could be a tree in another format.
    pub fn check_comments(&mut self, start: Place, text: &str) -> Outcome {
        if self.format.is_none() && guess::has_tree_in_comment(text) {
            self.notice(
                start.line,
                "square brackets are skipped as a comment, but may hold a tree",
            )?;
        }
        Ok(())
    }

    /// Takes the undecided text as comments, or as trees. Either way each gets a notice.
    fn decide(&mut self, are_comments: bool) -> Outcome {
        for (start, text) in std::mem::take(&mut self.undecided) {
            if are_comments {
                self.notice(start.line, Lookalike::Comment.doubt())?;
            } else {
                self.require(start, &text)?;
            }
        }
        Ok(())
    }

    pub fn notice(&mut self, line: u64, cause: &str) -> Outcome {
        notice(self.sink, line, cause)
    }

    /// Gives the sink the tree that `text` was read as. First it skips or refuses the lines above.
    pub fn tree(&mut self, start: Place, text: &str, reading: &Reading) -> Outcome {
        let tree = &reading.depths;
        let is_newick = guess::is_newick(text, self.format);
        self.decide(is_newick)?;
        let format = self.format;
        let is_numbers = || guess::reads_rows(format) && guess::is_numbers(text);
        let may_have_headings = self.is_first() && self.held.len() <= MAX_HEADINGS;
        for held in std::mem::take(&mut self.held) {
            if held.kind == HeadingKind::Comment && is_newick {
                continue;
            } else if !may_have_headings
                || (held.kind == HeadingKind::TitleLikeATree && !is_numbers())
            {
                return Err(held.fault);
            }
            held.skip(self.sink)?;
        }
        if let Seen::Doubt(line, what) = self.seen {
            self.notice(line, &format!("read as a tree, but it may be {what}"))?;
        }
        if guess::is_several_words(text, tree.len()) {
            self.notice(start.line, "read as one tree, but it may be several; put each on a line")?;
        }
        if text.contains('(') {
            self.check_comments(start, text)?;
            if guess::ends_in_column(text) {
                self.notice(
                    start.line,
                    "the last cell is read as the root's label, but may be a column",
                )?;
            }
        }
        let row_root = guess::root_of_open_row(text, format);
        if tree.len() == 1 && self.may_be_column(text) {
            self.notice(start.line, "read as a tree, but it may be part of one tree in a column")?;
        } else if (self.row_root, row_root) == (Some(0), Some(1)) {
            self.notice(start.line, WRAPPED_ROW)?;
        }
        self.row_root = row_root;
        if let Some(notice) = reading.notice {
            let Place { line, column } = start.after(text.chars().take(notice.column() - 1));
            self.sink.notice(line, &format!("line {line}, column {column}: {}", notice.cause()))?;
        }
        self.lone_root = (tree.len() == 1).then(|| guess::lone_number(text)).flatten();
        self.seen = match self.is_first().then(|| guess::doubt(text)).flatten() {
            Some(what) => Seen::Doubt(start.line, what),
            None if is_newick => Seen::Newick,
            None => Seen::Tree,
        };
        self.sink.item(start.line, tree)
    }

    /// At the end of the input, reads the undecided text as trees and refuses any title.
    pub fn finish(&mut self) -> Outcome {
        self.decide(false)?;
        headings::refuse(&mut self.held)
    }

    /// Whether this line and the last could be two depths of one tree that is written in a column.
    fn may_be_column(&self, text: &str) -> bool {
        let follows =
            |root| guess::lone_number(text).is_some_and(|next| next != root && next <= 2.0);
        self.lone_root.is_some_and(follows)
    }

    fn is_first(&self) -> bool {
        matches!(self.seen, Seen::Nothing | Seen::NexusMark)
    }
}
