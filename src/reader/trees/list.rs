//! Lists of trees, as JSON, Python and NumPy write them.

use crate::format::parse::scan::{Scanner, Squares, is_space};

use super::piece::{Piece, Stage};
use super::{TreeReader, guess};
use crate::reader::place::Place;
use crate::reader::{Outcome, Sink};

/// How NumPy's `repr` begins a list.
pub const ARRAY: &str = "array(";

/// How many lists may be open at once: `[array([[0, 1]])]` has three round its row.
const MAX_NESTING: usize = 3;

/// A list whose closing bracket is yet to come.
pub struct OpenList {
    pub start: Place,
    closer: char,
}

impl<S: Sink> TreeReader<'_, S> {
    /// Opens `array(`, or the list round some arrays. Returns how many bytes that takes.
    pub(super) fn open_arrays(&mut self, rest: &str) -> usize {
        let (len, closer) = if rest.starts_with(ARRAY) { (ARRAY.len(), ')') } else { (1, ']') };
        self.lists.push(OpenList { start: self.place, closer });
        len
    }

    /// Looks at the piece's next character. If that shows the piece to be a list
    /// and its first tree, passes the tree on and returns true.
    pub(super) fn open_list(&mut self, c: char) -> Outcome<bool> {
        let is_comment = self.piece.as_ref().is_some_and(|piece| self.follows_newick(piece.start));
        let Some(Piece { start, text, stage, .. }) = &mut self.piece else { return Ok(false) };
        let Stage::Opening(first) = stage else { return Ok(false) };
        // NumPy puts no commas between rows or strings.
        let is_next_string = || "'\"".contains(c) && text.ends_with(is_space);
        let ends_item =
            || ",)]".contains(c) || text.trim_end().ends_with([')', ']']) || is_next_string();
        if !first.is_closed() || is_space(c) || !ends_item() {
            first.next(c);
            return Ok(false);
        }
        *stage = Stage::Tree;
        let (opener, item) = (&text[..1], text[1..].trim_start());
        if is_comment || !guess::is_first_item(opener, item.trim_end(), c, self.judge.format) {
            return Ok(false);
        }
        self.lists.push(OpenList { start: *start, closer: if opener == "[" { ']' } else { ')' } });
        self.judge.require(start.after(text[..text.len() - item.len()].chars()), item)?;
        self.piece = None;
        Ok(true)
    }

    /// As [`TreeReader::scan`], within a list.
    pub(super) fn scan_list(&mut self, c: char, rest: &str) -> Outcome<usize> {
        let is_bare = |piece: &mut Piece| piece.scanner.is_closed() && !c.is_alphanumeric();
        if let Some(item) = self.piece.take_if(is_bare) {
            self.judge.require(item.start, &item.text)?;
        }
        self.open_list(c)?;
        if self.piece.is_none() {
            if let Some(len) = keyword(rest) {
                return Ok(len);
            }
            let stage = match c {
                _ if c == ',' || is_space(c) => return Ok(0),
                _ if self.lists.pop_if(|list| list.closer == c).is_some() => {
                    self.ended_on = self.place.line;
                    return Ok(0);
                }
                _ if rest.starts_with(ARRAY) && self.lists.len() < MAX_NESTING => {
                    return Ok(self.open_arrays(rest));
                }
                '(' | '[' if self.lists.len() < MAX_NESTING => {
                    Stage::Opening(Scanner::new(Squares::Marks))
                }
                '(' | '[' | '"' | '\'' => Stage::Tree,
                '0' | '1' => Stage::Tree,
                '.' => {
                    let cause = "rows were left out when this was printed";
                    return Err(self.place.refuse(format!("{cause}; save it with numpy.savetxt")));
                }
                _ => return Err(self.place.refuse(format!("expected a row, but found {c:?}"))),
            };
            self.piece = Some(Piece::new(self.place, Squares::Marks, stage));
        }
        self.piece.as_mut().expect("an item").push(c)?;
        if let Some(item) =
            self.piece.take_if(|item| item.scanner.is_closed() && !c.is_alphanumeric())
        {
            if item.text[1..].trim().len() == 1 && guess::reads_rows(self.judge.format) {
                return Err(item.start.refuse("this row is empty"));
            }
            self.judge.require(item.start, &item.text)?;
        }
        Ok(0)
    }
}

/// The length of what NumPy prints after an array's entries, if the text starts with that.
fn keyword(text: &str) -> Option<usize> {
    let (value, is_part): (_, fn(char) -> bool) = match text.split_at_checked(6)? {
        ("dtype=", value) => (value, |c| c.is_ascii_alphanumeric() || "_'<>".contains(c)),
        ("shape=", value) => (value, |c| c.is_ascii_digit() || "(, ".contains(c)),
        _ => return None,
    };
    let rest = value.trim_start_matches(is_part);
    Some(text.len() - rest.len() + usize::from(value.starts_with('(') && rest.starts_with(')')))
}
