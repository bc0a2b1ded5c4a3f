//! Reading a file of trees.
//!
//! The [`TreeReader`] cuts the text into *pieces*, each of which should be one tree. The `Judge` parses
//! each piece and passes the tree on, or else skips the piece with a notice, or refuses it. A tree
//! is passed on as soon as its shape is known, and memory holds only one.
//!
//! The reader's state is the lists that are open and the stage of the current piece:
//!
//! | State | Entered at | Left at |
//! |---|---|---|
//! | no piece | the start, and the end of a piece | any character but a blank |
//! | `Line` | a first character that is no bracket | the end of the line |
//! | `Opening` | a first `(` or `[` | the end of the first item, for a list or for `Tree` |
//! | `Tree` | a first character, if the format is Newick | a `;`, or a line's end with no bracket open |
//! | `Unended` | that line's end, if the text could be Newick | a `;`, or text that cannot go on with it |
//! | in a list | a first item that is a whole tree, or `array(` | the list's closing bracket |
//!
//! `Unended` exists because a root's label, length and `;` may stand on later lines. If no `;`
//! comes, those lines are read again as pieces of their own. In a list, each item is a piece that
//! ends at its own bracket or quote.
//!
//! The judge's state is what it accepted last, and the lines above the next tree that it has yet
//! to skip or refuse. `guess` and `hint` have no state: they only look at text.

mod guess;
mod hint;
mod judge;
mod list;
mod piece;

use super::place::Place;
use super::{Outcome, Sink, front};
use crate::format::parse::scan::{Role, Scanner, Squares, is_space};
use crate::format::parse::squares::{Meaning, meaning};
use crate::{Format, parse_tree};
use guess::{has_content, has_mark};
use judge::{Judge, Seen};
use list::OpenList;
use piece::{Piece, Stage};

/// Finds the trees in a stream of lines.
pub struct TreeReader<'a, S> {
    judge: Judge<'a, S>,
    /// The place of the next character.
    place: Place,
    /// The lists that are open, outermost first.
    lists: Vec<OpenList>,
    piece: Option<Piece>,
    /// The line on which a tree or list last ended.
    ended_on: u64,
}

impl<'a, S: Sink> TreeReader<'a, S> {
    /// With no format, each tree's is detected.
    pub fn new(format: Option<Format>, sink: &'a mut S) -> Self {
        let (judge, place) = (Judge::new(format, sink), Place { line: 1, column: 1 });
        Self { judge, place, lists: Vec::new(), piece: None, ended_on: 0 }
    }

    pub fn sink(&mut self) -> &mut S {
        self.judge.sink
    }

    /// Takes a line without its ending, or a part of one.
    pub fn feed(&mut self, whole: &str, ends_line: bool) -> Outcome {
        let mut text = whole;
        if self.place.column == 1 && self.is_outside() {
            text = self.begin_line(text, ends_line)?;
        }
        while let Some(c) = text.chars().next() {
            if c == '#' && self.is_outside() && self.starts_comment(text) {
                if !ends_line {
                    return Err(self.place.too_long("line"));
                }
                self.check_comment(whole, whole.len() - text.len())?;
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

    /// Takes the end of the input.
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

    /// See [`Reader::unsettled_line`](super::Reader::unsettled_line).
    pub fn unsettled_line(&self) -> u64 {
        if let Seen::Doubt(line, _) = self.judge.seen { line } else { self.place.line }
    }

    /// Gives a notice if the comment that starts at this byte of the line may be a cell.
    fn check_comment(&mut self, line: &str, start: usize) -> Outcome {
        let (before, comment) = line.split_at(start);
        if front::may_begin_cell(before, comment)
            && !comment.trim_end().eq_ignore_ascii_case("#nexus")
        {
            self.judge.notice(self.place.line, front::HASH_MAY_BEGIN_CELL)?;
        }
        Ok(())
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

    /// Whether a tree in Newick has ended on the line of `start`.
    fn follows_newick(&self, start: Place) -> bool {
        self.ended_on == start.line && self.judge.seen == Seen::Newick
    }

    /// Looks at a whole line before it is scanned. Returns it, or nothing if it is blank.
    fn begin_line<'t>(&mut self, line: &'t str, is_whole: bool) -> Outcome<&'t str> {
        if let Some(cause) = hint::foreign(line, self.judge.seen == Seen::NexusMark) {
            return Err(self.place.refuse(cause));
        }
        let text = line.trim_matches(is_space);
        if self.judge.seen == Seen::Nothing && text.eq_ignore_ascii_case("#nexus") {
            self.judge.seen = Seen::NexusMark;
        }
        let text = guess::before_comment(text);
        // A `;` alone is no empty row, but a tree in Newick.
        if is_whole
            && front::is_blank(text)
            && text.trim() != ";"
            && !(text.is_empty() && line.contains('#'))
        {
            line.find('#').map_or(Ok(()), |start| self.check_comment(line, start))?;
            return Ok("");
        } else if !text.is_empty() && !self.goes_on(text) {
            self.stop_waiting()?;
        }
        if guess::may_lack_first_cell(line) && guess::reads_rows(self.judge.format) {
            let doubt = "the first tab is read as an indent, but it may end an empty cell";
            self.judge.notice(self.place.line, doubt)?;
        }
        Ok(line)
    }

    fn starts_comment(&self, rest: &str) -> bool {
        let tree = self.piece.as_ref().filter(|piece| !matches!(piece.stage, Stage::Line));
        let is_marked = |tree: &Piece| {
            (self.is_newick() || (self.may_be_newick() && has_mark(&tree.text, '(')))
                && guess::is_branch_mark(&tree.text, rest)
        };
        !(front::is_lost_cell(rest) || tree.is_some_and(is_marked))
    }

    /// Takes `c`, the first character of `rest`. Returns 0, or if it took a whole keyword such as
    /// `array(`, that keyword's length.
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
            _ if is_repeated => self.judge.check_comments(start, &text),
            Stage::Unended { len, passed: Some(passed) } => {
                if passed != self.judge.parse(start, &text)?.depths {
                    return Err(start.refuse(
                        "this was read as a row, but a later ';' makes it Newick; pass --format newick",
                    ));
                }
                self.judge.seen = Seen::Newick;
                self.check_root_label(start, text.split_at(len))
            }
            _ => self.judge.require(start, &text),
        }
    }

    /// Gives a notice if a later line that was taken for the root's label is a tree by itself, as the
    /// second of `(())` and `1100;` is.
    fn check_root_label(&mut self, start: Place, (head, tail): (&str, &str)) -> Outcome {
        let is_tree = |line: &str| self.reads(line.trim_end_matches(';'));
        let found = tail.split('\n').position(is_tree).filter(|_| self.judge.format.is_none());
        let Some(lines) = found else { return Ok(()) };
        let line = start.after(head.chars()).line + lines as u64;
        if !guess::is_newick(head, None) {
            let cause = "this could be a tree, or the label of the root above; pass --format";
            return Err(Place { line, column: 1 }.refuse(cause));
        }
        self.judge.notice(line, "read as the label of the root above, but it may be a tree")
    }

    fn end_line(&mut self) -> Outcome {
        if !self.lists.is_empty() {
            return self.scan_list('\n', "\n").map(drop);
        }
        let Some(mut piece) = self.piece.take() else { return Ok(()) };
        let Piece { start, ref text, scanner, ref stage } = piece;
        // The scanner may still be in a comment or quote although the line is whole, as in
        // `(a[x[y],b);` or with mismatched curly quotes. If the parser reads the line, it is a tree.
        let is_loose = !scanner.is_plain() && !text.contains('\n');
        // In Newick, any trailer but a number may be the label of a lone vertex, with its `;` to come.
        let is_trailer = self.ended_on == start.line
            && !text.contains(['(', '[', '\n'])
            && (matches!(stage, Stage::Line)
                || guess::lone_number(text).is_some()
                || self.reads(text));
        match stage {
            _ if is_trailer => return self.judge.trailer(start, text),
            Stage::Line if text.starts_with(['(', '[']) => return self.judge.require(start, text),
            Stage::Line => return self.judge.line(start, text),
            Stage::Unended { .. } => {}
            _ if is_loose && self.follows_newick(start) && self.reads(&format!("(,);{text}")) => {
                return Ok(());
            }
            _ if is_loose && self.reads(text) => return self.judge.require(start, text),
            _ if scanner.is_closed() => {
                if !has_content(text.trim_end_matches(|c| c == ',' || is_space(c))) {
                    return self.end_brackets(start, text);
                }
                let Some(unended) = self.end_without_semicolon(start, text)? else { return Ok(()) };
                piece.stage = unended;
            }
            _ => {}
        }
        self.piece.insert(piece).push('\n').map(drop)
    }

    /// Takes text that is all in square brackets.
    fn end_brackets(&mut self, start: Place, text: &str) -> Outcome {
        match meaning(text, self.judge.format) {
            _ if self.follows_newick(start) => self.judge.check_comments(start, text)?,
            Meaning::Tree => self.judge.require(start, text)?,
            meaning => self.judge.comment(start, text, meaning)?,
        }
        Ok(())
    }

    /// Takes text that has no bracket open at the end of a line, and no `;`. Returns the stage
    /// `Unended` if a later line may yet bring the `;`.
    fn end_without_semicolon(&mut self, start: Place, text: &str) -> Outcome<Option<Stage>> {
        // `(()` and `())` on two lines are two spoilt trees, and must not pass for one.
        let is_bare =
            self.judge.format.is_none() && text.contains('\n') && !text.contains([',', '[']);
        let tree = self.judge.parse(start, text).ok().filter(|_| !is_bare);
        if let Some(tree) = &tree {
            self.judge.tree(start, text, tree)?;
        }
        let is_cell = tree.is_some() && text.starts_with(['"', '\'']) && text.contains('(');
        let waits =
            self.may_be_newick() && !is_cell && (tree.is_some() || self.lacks_only_semicolon(text));
        if !waits && tree.is_none() {
            self.end_unread(start, text)?;
        }
        Ok(waits
            .then_some(Stage::Unended { len: text.len(), passed: tree.map(|tree| tree.depths) }))
    }

    /// Takes text that was not passed on as a tree, and that no `;` will end.
    fn end_unread(&mut self, start: Place, text: &str) -> Outcome {
        if !text.starts_with(['(', '[']) {
            return self.judge.line(start, text);
        }
        self.judge.parse(start, text)?;
        Err(start.refuse("the tree that begins here has no ';'"))
    }

    fn lacks_only_semicolon(&self, text: &str) -> bool {
        self.reads(&format!("{text};"))
    }

    fn reads(&self, text: &str) -> bool {
        parse_tree(text, self.judge.format).is_ok()
    }

    /// Whether a line may continue a tree that lacks its `;`, with the root's label, length or `;`.
    fn goes_on(&self, line: &str) -> bool {
        let Some(Piece { text, stage: Stage::Unended { len, .. }, .. }) = &self.piece else {
            return false;
        };
        let ((head, tail), format) = (text.split_at(*len), self.judge.format);
        // `head` is the tree that lacks its `;`, and `tail` the lines gathered after it. A line in
        // square brackets can be a comment on `head`, but not if it has a tree's form and follows
        // another such line: those are a file of bracketings.
        let is_second_bracketing = || {
            line.starts_with('[')
                && !tail.trim().is_empty()
                && meaning(line, format) == Meaning::Tree
        };
        // A line such as `0` is a tree by itself, and also a label. It counts as the label only if
        // `head` has a closing parenthesis to carry one, and `tail` has brought none.
        let is_another_tree = || {
            (line.contains('(') || !has_mark(line, ';'))
                && self.reads(line)
                && (has_content(tail) || !has_mark(head, '(') || is_second_bracketing())
        };
        guess::may_end_newick(line, format)
            && !is_another_tree()
            && (!tail.trim().is_empty() || self.lacks_only_semicolon(head))
    }

    /// Gives up waiting for an unended tree's `;`. The lines that were gathered after that tree are
    /// read again, as pieces of their own.
    fn stop_waiting(&mut self) -> Outcome {
        let is_unended = |piece: &mut Piece| {
            matches!(piece.stage, Stage::Unended { .. }) && piece.scanner.is_plain()
        };
        while let Some(Piece { start, text, stage: Stage::Unended { len, passed }, .. }) =
            self.piece.take_if(is_unended)
        {
            let (head, tail) = text.split_at(len);
            if passed.is_none() {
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
