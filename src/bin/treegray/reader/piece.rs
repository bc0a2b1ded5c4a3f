//! Text that is being gathered into a tree, and where in the input it stands.

use std::fmt::Display;

use treegray::scan::{Role, Scanner, Squares};
use treegray::{Format, parse_tree};

use super::{MAX_TREE_BYTES, hint};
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

    pub fn too_long(self, what: &str) -> Failure {
        let most = MAX_TREE_BYTES >> 20;
        self.refuse(format_args!("the {what} that begins here is longer than {most} MiB"))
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
            place.refuse(format_args!("{}{}", error.cause(), hint::after(text, format, error)))
        })
    }
}

#[derive(Debug)]
pub struct Piece {
    pub start: Place,
    pub text: String,
    pub scanner: Scanner,
    pub stage: Stage,
}

#[derive(Debug)]
pub enum Stage {
    /// It ends with its line, and a `;` only separates cells.
    Line,
    /// It starts with a bracket, which may open a list. This follows the first item.
    Opening(Scanner),
    Tree,
    /// The first so many bytes were whole but for a `;` when a line ended. If they are a tree as
    /// they stand, that has been passed on.
    Unended(usize, Option<Vec<u32>>),
}

impl Piece {
    pub fn new(start: Place, squares: Squares, stage: Stage) -> Self {
        Self { start, text: String::new(), scanner: Scanner::new(squares), stage }
    }

    pub fn push(&mut self, c: char) -> Outcome<Role> {
        if self.text.len() > MAX_TREE_BYTES {
            let is_line = matches!(self.stage, Stage::Line);
            return Err(self.start.too_long(if is_line { "line" } else { "tree" }));
        }
        self.text.push(c);
        Ok(self.scanner.next(c))
    }
}

/// Whether the text has this mark outside quotes and comments.
pub fn has_mark(text: &str, mark: char) -> bool {
    Scanner::default().roles(text).any(|found| found == (mark, Role::Mark))
}

/// Whether the text has anything but blanks and square brackets with their contents.
pub fn has_content(text: &str) -> bool {
    Scanner::default().roles(text).any(|(_, role)| matches!(role, Role::Mark | Role::Label))
}
