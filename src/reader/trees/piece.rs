//! The text that has been gathered towards one tree.

use crate::format::parse::scan::{Role, Scanner, Squares};
use crate::reader::place::Place;
use crate::reader::{MAX_TREE_BYTES, Outcome};

#[derive(Debug)]
pub struct Piece {
    pub start: Place,
    pub text: String,
    pub scanner: Scanner,
    pub stage: Stage,
}

/// Where a piece will end. The documentation of the `trees` module shows how stages follow each other.
#[derive(Debug)]
pub enum Stage {
    /// The piece ends with its line. A `;` only separates cells.
    Line,
    /// Not known yet: the piece starts with a bracket, which may open a list of trees. The scanner
    /// follows what would be that list's first item.
    Opening(Scanner),
    /// The piece ends at a `;`, or at the end of a line on which no bracket is left open.
    Tree,
    /// A line ended when the piece was a whole tree but for its `;`, which a later line may bring.
    Unended {
        /// The piece's length in bytes at the end of that line.
        len: usize,
        /// The tree, if those bytes parsed. It has then been passed on already.
        passed: Option<Vec<u32>>,
    },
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
