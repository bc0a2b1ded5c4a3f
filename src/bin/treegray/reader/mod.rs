//! Cutting a stream of lines into pieces, each of which the [`Judge`] must account for.
//!
//! A row ends with its line, Newick at its `;`, and a list's item at its bracket. A tree is passed
//! on as soon as its shape is known, and memory holds only one.

mod guess;
mod hint;
mod judge;
mod list;
mod piece;

use treegray::scan::{Role, Scanner, Squares, is_space};
use treegray::{Format, parse_tree};

use crate::failure::Outcome;
use judge::{Judge, Seen};
use list::List;
use piece::{Piece, Place, Stage, has_content, has_mark};

/// Enough for the largest tree with long Newick labels.
pub const MAX_TREE_BYTES: usize = 16 << 20;

pub trait Sink {
    /// A tree that begins on this line.
    fn tree(&mut self, line: u64, depths: &[u32]) -> Outcome;
    fn notice(&mut self, message: &str);
}

pub struct Reader<'a, S> {
    pub judge: Judge<'a, S>,
    /// That of the next character.
    place: Place,
    /// Those that are open, outermost first.
    lists: Vec<List>,
    piece: Option<Piece>,
    /// The line on which a tree or list last ended.
    ended_on: u64,
}

impl<'a, S: Sink> Reader<'a, S> {
    pub fn new(format: Option<Format>, sink: &'a mut S) -> Self {
        let (judge, place) = (Judge::new(format, sink), Place { line: 1, column: 1 });
        Self { judge, place, lists: Vec::new(), piece: None, ended_on: 0 }
    }

    /// Takes a line without its ending, or a part of one.
    pub fn feed(&mut self, mut text: &str, ends_line: bool) -> Outcome {
        if self.place.column == 1 && self.is_outside() {
            text = self.begin_line(text, ends_line)?;
        }
        while let Some(c) = text.chars().next() {
            if c == '#' && self.is_outside() && self.starts_comment(text) {
                if !ends_line {
                    return Err(self.place.too_long("line"));
                }
                break;
            }
            let (used, rest) = text.split_at(self.scan(c, text)?.max(c.len_utf8()));
            (self.place, text) = (self.place.after(used.chars()), rest);
        }
        if ends_line {
            self.end_line()?;
            self.place = Place { line: self.place.line + 1, column: 1 };
        }
        Ok(())
    }

    pub fn finish(&mut self) -> Outcome {
        if self.place.column > 1 {
            self.feed("", true)?;
        }
        self.stop_waiting()?;
        let open = self.piece.as_ref().map(|piece| (piece.start, "tree"));
        if let Some((start, what)) = open.or(self.lists.last().map(|list| (list.start, "list"))) {
            return Err(start.refuse(format!("the input ends inside the {what} that begins here")));
        }
        self.judge.finish()
    }

    /// Whether the next character is in no list, bracket or quote.
    fn is_outside(&self) -> bool {
        self.lists.is_empty() && self.piece.as_ref().is_none_or(|piece| piece.scanner.is_closed())
    }

    fn is_newick(&self) -> bool {
        guess::reads_newick(self.judge.format)
    }

    fn may_be_newick(&self) -> bool {
        self.judge.format.is_none() || self.is_newick()
    }

    /// Whether a tree in Newick has ended on the same line.
    fn follows_newick(&self, start: Place) -> bool {
        self.ended_on == start.line && self.judge.seen == Seen::Newick
    }

    /// Returns what is left to scan.
    fn begin_line<'t>(&mut self, line: &'t str, is_whole: bool) -> Outcome<&'t str> {
        if let Some(cause) = hint::foreign(line, self.judge.seen == Seen::NexusMark) {
            return Err(self.place.refuse(cause));
        }
        let text = line.trim_matches(is_space);
        if self.judge.seen == Seen::Nothing && text.eq_ignore_ascii_case("#nexus") {
            self.judge.seen = Seen::NexusMark;
        }
        let text = guess::before_comment(text);
        if is_whole && guess::is_blank(text) && !(text.is_empty() && line.contains('#')) {
            return Ok("");
        } else if !text.is_empty() && !self.goes_on(text) {
            self.stop_waiting()?;
        }
        Ok(line)
    }

    fn starts_comment(&self, rest: &str) -> bool {
        let tree = self.piece.as_ref().filter(|piece| !matches!(piece.stage, Stage::Line));
        let is_marked = |tree: &Piece| {
            (self.is_newick() || (self.may_be_newick() && has_mark(&tree.text, '(')))
                && guess::is_branch_mark(&tree.text, rest)
        };
        !(guess::is_lost_cell(rest) || tree.is_some_and(is_marked))
    }

    /// Takes `c`, the first of `rest`. Returns how many bytes it took, if that is more.
    fn scan(&mut self, c: char, rest: &str) -> Outcome<usize> {
        if !self.lists.is_empty() {
            return self.scan_list(c, rest);
        } else if c == '(' && self.is_outside() {
            self.stop_waiting()?;
        }
        if self.piece.is_none() {
            if is_space(c) || (self.ended_on == self.place.line && ",;".contains(c)) {
                return Ok(0);
            } else if rest.trim_start_matches('[').starts_with(list::ARRAY) && !self.is_newick() {
                return Ok(self.open_arrays(rest));
            }
            let stage = match c {
                '(' | '[' => Stage::Opening(Scanner::new(Squares::Marks)),
                '“' | '‘' | '`' => Stage::Line,
                _ if self.is_newick() => Stage::Tree,
                _ => Stage::Line,
            };
            self.piece = Some(Piece::new(self.place, Squares::NestedComments, stage));
        } else if self.open_list(c)? {
            return self.scan_list(c, rest);
        }
        let piece = self.piece.as_mut().expect("a piece");
        if piece.push(c)? == Role::Mark && c == ';' && !matches!(piece.stage, Stage::Line) {
            if piece.scanner.is_closed() {
                self.end_tree()?;
            } else {
                // This is a row such as (0;1;2), or a fault that the end of the line will show.
                piece.stage = Stage::Line;
            }
        }
        Ok(0)
    }

    /// Ends the piece at its `;`.
    fn end_tree(&mut self) -> Outcome {
        let Piece { start, text, stage, .. } = self.piece.take().expect("a piece");
        let is_repeated = self.follows_newick(start) && !has_content(&text[..text.len() - 1]);
        self.ended_on = self.place.line;
        match stage {
            _ if is_repeated => Ok(()),
            Stage::Unended(_, Some(passed)) if passed == self.judge.parse(start, &text)? => {
                self.judge.seen = Seen::Newick;
                Ok(())
            }
            Stage::Unended(_, Some(_)) => Err(start.refuse(
                "this was read as a row, but a later ';' makes it Newick; pass --format newick",
            )),
            _ => self.judge.require(start, &text),
        }
    }

    fn end_line(&mut self) -> Outcome {
        if !self.lists.is_empty() {
            return self.scan_list('\n', "\n").map(drop);
        }
        let Some(mut piece) = self.piece.take() else { return Ok(()) };
        let Piece { start, ref text, scanner, ref stage } = piece;
        // Within one line, a comment may hold a '[' that nothing closes, and quotes may be mixed.
        let is_loose = !scanner.is_plain() && !text.contains('\n');
        match stage {
            Stage::Line if text.starts_with(['(', '[']) => return self.judge.require(start, text),
            Stage::Line => return self.judge.line(start, text),
            Stage::Unended(..) => {}
            _ if is_loose && self.follows_newick(start) && self.reads(&format!("(,);{text}")) => {
                return Ok(());
            }
            _ if is_loose && self.reads(text) => return self.judge.require(start, text),
            _ if scanner.is_closed() => {
                if !has_content(text.trim_end_matches(|c| c == ',' || is_space(c))) {
                    return self.end_brackets(start, text);
                }
                let Some(unended) = self.end_without_mark(start, text)? else { return Ok(()) };
                piece.stage = unended;
            }
            _ => {}
        }
        self.piece.insert(piece).push('\n').map(drop)
    }

    /// Takes text that is all in square brackets.
    fn end_brackets(&mut self, start: Place, text: &str) -> Outcome {
        if !self.follows_newick(start) && !guess::is_comment(text, self.judge.format) {
            return self.judge.require(start, text);
        }
        self.judge.comment(start);
        Ok(())
    }

    /// Takes text that is whole at the end of a line. Returns its stage if a `;` may yet come.
    fn end_without_mark(&mut self, start: Place, text: &str) -> Outcome<Option<Stage>> {
        // Two spoilt lines of bare parentheses must not pass for one tree.
        let is_bare =
            self.judge.format.is_none() && text.contains('\n') && !text.contains([',', '[']);
        let tree = self.judge.parse(start, text).ok().filter(|_| !is_bare);
        if let Some(tree) = &tree {
            self.judge.tree(start, text, tree)?;
        }
        let is_cell = tree.is_some() && text.starts_with(['"', '\'']) && text.contains('(');
        let waits =
            self.may_be_newick() && !is_cell && (tree.is_some() || self.lacks_only_mark(text));
        if !waits && tree.is_none() {
            self.end_unread(start, text)?;
        }
        Ok(waits.then_some(Stage::Unended(text.len(), tree)))
    }

    /// Takes text that was not passed on as a tree, and that no `;` will end.
    fn end_unread(&mut self, start: Place, text: &str) -> Outcome {
        if !text.starts_with(['(', '[']) {
            return self.judge.line(start, text);
        }
        self.judge.parse(start, text)?;
        Err(start.refuse("the tree that begins here has no ';'"))
    }

    fn lacks_only_mark(&self, text: &str) -> bool {
        self.reads(&format!("{text};"))
    }

    fn reads(&self, text: &str) -> bool {
        parse_tree(text, self.judge.format).is_ok()
    }

    /// Whether a line may carry on an unended tree, with the root's label, length or `;`.
    fn goes_on(&self, line: &str) -> bool {
        let Some(Piece { text, stage: Stage::Unended(len, _), .. }) = &self.piece else {
            return false;
        };
        let ((head, tail), format) = (text.split_at(*len), self.judge.format);
        // A line that is a tree by itself can be the root's label or comment, if it has none yet.
        let is_second_bracketing =
            || line.starts_with('[') && !tail.trim().is_empty() && !guess::is_comment(line, format);
        let is_another_tree = || {
            (line.contains('(') || !has_mark(line, ';'))
                && self.reads(line)
                && (has_content(tail) || !has_mark(head, '(') || is_second_bracketing())
        };
        guess::may_end_newick(line, format)
            && !is_another_tree()
            && (!tail.trim().is_empty() || self.lacks_only_mark(head))
    }

    /// Gives up waiting for a tree's `;`, and reads what came after it afresh.
    fn stop_waiting(&mut self) -> Outcome {
        let is_unended = |piece: &mut Piece| {
            matches!(piece.stage, Stage::Unended(..)) && piece.scanner.is_plain()
        };
        while let Some(Piece { start, text, stage: Stage::Unended(len, tree), .. }) =
            self.piece.take_if(is_unended)
        {
            let (head, tail) = text.split_at(len);
            if tree.is_none() {
                self.end_unread(start, head)?;
            }
            self.place = start.after(head.chars());
            for line in tail.split_inclusive('\n') {
                self.feed(line.trim_end_matches('\n'), line.ends_with('\n'))?;
            }
        }
        Ok(())
    }
}
