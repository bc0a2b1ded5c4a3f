//! Finding the trees in a stream of lines.
//!
//! A line that is a tree by itself is one. Any other is scanned: Newick ends at its `;`, and a list
//! at its bracket. A tree is passed on as soon as its shape is known, and memory holds only one.

mod guess;
mod record;
mod rows;

use std::mem::take;

use treegray::{Format, parse_tree};

use crate::failure::{Failure, Outcome};
use record::{Place, Record};

/// Enough for the largest tree with long Newick labels.
pub const MAX_TREE_BYTES: usize = 16 << 20;

/// The most lines of titles and headers.
const MAX_HEADINGS: usize = 20;

pub trait Sink {
    /// A tree that begins on this line.
    fn tree(&mut self, line: u64, depths: &[u32]) -> Outcome;
    fn notice(&mut self, message: &str);
}

#[derive(Clone, Copy, Default)]
enum Mode {
    /// Gathering a tree, or between two.
    #[default]
    Trees,
    /// Within the list of rows that begins here.
    Rows(Place),
    /// Past the list, in what is left of NumPy's `array(...)`.
    Wrapper,
    /// In a `#` comment.
    Comment,
}

pub struct Reader<'a, S> {
    pub sink: &'a mut S,
    format: Option<Format>,
    /// That of the next character.
    place: Place,
    mode: Mode,
    record: Record,
    /// A record that was whole but for its `;` when a line ended: its length then, and its tree if
    /// that has been passed on.
    paused: Option<(usize, Option<Vec<u32>>)>,
    /// Whether a tree or list has ended on this line.
    after_end: bool,
    in_wrapper: bool,
    after_nexus_mark: bool,
    /// Until the first tree, the lines that may be headings, each with its fault if it is not.
    headings: Option<Vec<(u64, Failure)>>,
}

impl<'a, S: Sink> Reader<'a, S> {
    pub fn new(format: Option<Format>, sink: &'a mut S) -> Self {
        Self {
            sink,
            format,
            place: Place { line: 1, column: 1 },
            mode: Mode::Trees,
            record: Record::default(),
            paused: None,
            after_end: false,
            in_wrapper: false,
            after_nexus_mark: false,
            headings: Some(Vec::new()),
        }
    }

    /// Takes a line without its ending, or a piece of one.
    pub fn feed(&mut self, text: &str, ends_line: bool) -> Outcome {
        self.read(text, ends_line).map_err(|failure| {
            // A spoilt row is still a row, so what stands above it is no fault.
            if guess::is_numbers(text) { failure } else { self.first_heading().unwrap_or(failure) }
        })
    }

    pub fn finish(&mut self) -> Outcome {
        let ended = if self.place.column > 1 { self.read("", true) } else { Ok(()) };
        let cause = |what| format!("the input ends inside the {what} that begins here");
        let outcome = ended.and_then(|()| match self.mode {
            Mode::Rows(start) if self.record.text.is_empty() => Err(start.refuse(cause("list"))),
            Mode::Rows(_) => Err(self.record.start.refuse(cause("tree"))),
            _ if self.record.is_open() => Err(self.record.start.refuse(cause("tree"))),
            _ => self.close(),
        });
        self.first_heading().map_or(outcome, Err)
    }

    /// A line is a heading only above rows. Otherwise it was the first fault.
    fn first_heading(&mut self) -> Option<Failure> {
        self.headings.take()?.into_iter().next().map(|(_, fault)| fault)
    }

    fn read(&mut self, text: &str, ends_line: bool) -> Outcome {
        let is_fresh =
            self.place.column == 1 && matches!(self.mode, Mode::Trees) && !self.record.is_open();
        if !is_fresh || !self.read_alone(text, ends_line)? {
            let wrapped = text.trim_start().strip_prefix("array(").filter(|_| is_fresh);
            let rest = wrapped.unwrap_or(text);
            self.in_wrapper |= wrapped.is_some();
            self.place = self.place.after(text[..text.len() - rest.len()].chars());
            for c in rest.chars() {
                self.scan(c)?;
                self.place.column += 1;
            }
            if ends_line {
                self.end_line()?;
            }
        }
        if ends_line {
            (self.place, self.after_end) = (Place { line: self.place.line + 1, column: 1 }, false);
        }
        Ok(())
    }

    /// Deals with a line that needs no scanning, and returns whether it was one.
    fn read_alone(&mut self, line: &str, is_whole: bool) -> Outcome<bool> {
        self.after_nexus_mark |=
            line.trim().trim_start_matches('\u{feff}').eq_ignore_ascii_case("#nexus");
        if let Some(cause) = guess::foreign(line, self.after_nexus_mark) {
            self.headings = None;
            return Err(self.place.refuse(cause));
        }
        let text = guess::without_comment(line);
        if is_whole && guess::is_blank(text) {
            return Ok(true);
        }
        let tree = is_whole.then(|| parse_tree(text, self.format).ok()).flatten();
        if self.continues(text, tree.is_some()) {
            let gap = self.place.line - self.record.start.after(self.record.text.chars()).line;
            self.record.text.extend((0..gap.min(MAX_TREE_BYTES as u64)).map(|_| '\n'));
            return Ok(false);
        }
        self.close()?;

        let start = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        let is_nested = start.starts_with(['(', '[']) || start.starts_with("array([");
        if let Some(tree) = tree {
            self.pass_on(self.place, text, &tree)?;
            if text.contains('(') && !text.contains(';') {
                self.record.start = self.place;
                self.record.text.push_str(text.trim_end_matches([',', ' ']));
                self.paused = Some((self.record.text.len(), Some(tree)));
            }
        } else if self.is_newick() || (is_nested && self.format != Some(Format::Parens)) {
            return Ok(false);
        } else if !is_whole {
            return Err(too_long(self.place, "line"));
        } else if let Err(fault) = self.place.parse(text, self.format) {
            match &mut self.headings {
                Some(headings) if headings.len() < MAX_HEADINGS && !guess::is_row(text) => {
                    headings.push((self.place.line, fault));
                }
                _ => return Err(fault),
            }
        }
        Ok(true)
    }

    fn is_newick(&self) -> bool {
        matches!(self.format, Some(Format::Newick | Format::NewickNumbered | Format::Binary))
    }

    fn may_be_newick(&self) -> bool {
        self.format.is_none() || self.is_newick()
    }

    /// Whether a line carries on a paused record, with the root's label, length or `;`.
    fn continues(&self, text: &str, is_tree: bool) -> bool {
        let (Some((len, _)), text) = (&self.paused, text.trim()) else { return false };
        let is_one_word = !text.trim_end_matches(';').contains([' ', '\t', ',', ';']);
        let fits = match text.chars().next() {
            Some('(') => false,
            _ if is_tree => {
                !text.contains('(') && (self.is_newick() || is_one_word) && text.ends_with(';')
            }
            Some('[') => self.is_newick() || guess::is_comment(text),
            _ => is_one_word || self.is_newick() || !guess::is_row(text),
        };
        fits && self.lacks_only_its_end(*len)
    }

    fn lacks_only_its_end(&self, len: usize) -> bool {
        self.may_be_newick()
            && parse_tree(&format!("{};", &self.record.text[..len]), self.format).is_ok()
    }

    fn scan(&mut self, c: char) -> Outcome {
        if self.record.text.len() > MAX_TREE_BYTES {
            return Err(too_long(self.record.start, "tree"));
        }
        match self.mode {
            Mode::Trees => self.scan_tree(c)?,
            Mode::Rows(_) => match rows::step(&mut self.record, c, self.place)? {
                rows::Step::Gathered => {}
                rows::Step::Row => self.end_record()?,
                rows::Step::End => self.end_list(),
            },
            Mode::Wrapper if c == ')' => self.mode = Mode::Trees,
            Mode::Wrapper | Mode::Comment => {}
        }
        Ok(())
    }

    fn scan_tree(&mut self, c: char) -> Outcome {
        let is_outside = !self.record.is_open();
        if c == '(' && is_outside && self.paused.is_some() {
            self.close()?;
        }
        if c == '#' && is_outside {
            self.mode = Mode::Comment;
            return Ok(());
        } else if self.record.text.is_empty() {
            if c.is_whitespace() || c == '\u{feff}' || (self.after_end && ",;".contains(c)) {
                return Ok(());
            }
            self.record.start = self.place;
        }
        self.record.push(c);
        if c == ';' && self.record.is_plain() {
            self.after_end = true;
            self.end_record()?;
        } else if let (']' | ')', None) = (c, &self.paused)
            && let Some(row) = rows::first_row(&self.record)
        {
            self.mode = Mode::Rows(self.record.start);
            self.record.start = self.record.start.after(self.record.text.drain(..row));
            self.end_record()?;
        } else if c == ']' && self.in_wrapper && !self.record.is_open() {
            self.end_record()?;
            self.end_list();
        }
        Ok(())
    }

    fn end_list(&mut self) {
        self.mode = if take(&mut self.in_wrapper) { Mode::Wrapper } else { Mode::Trees };
        self.after_end = true;
    }

    fn end_record(&mut self) -> Outcome {
        let Record { start, text, .. } = take(&mut self.record);
        let tree = start.parse(&text, self.format)?;
        match self.paused.take() {
            Some((_, Some(passed))) if passed == tree => Ok(()),
            Some((_, Some(_))) => Err(start.refuse("this was read as a row of depths, but a later ';' makes it Newick; pass --format newick")),
            _ => self.pass_on(start, &text, &tree),
        }
    }

    fn end_line(&mut self) -> Outcome {
        if let Mode::Comment = self.mode {
            self.mode = Mode::Trees;
        }
        if self.record.text.is_empty() {
            return Ok(());
        } else if self.record.is_open() || matches!(self.mode, Mode::Rows(_)) {
            return self.scan('\n');
        } else if self.paused.is_some() {
            return Ok(());
        }

        let Record { start, text, has_content, .. } = &self.record;
        let (start, len) = (*start, text.len());
        if !has_content && self.may_be_newick() && (self.after_end || guess::is_comment(text)) {
            self.record = Record::default();
            return Ok(());
        }
        // Two spoilt lines of bare parentheses must not pass for one tree.
        let is_bare = self.format.is_none() && text.contains('\n') && !text.contains([',', '[']);
        let tree = parse_tree(text, self.format).ok().filter(|_| !is_bare);
        if let Some(tree) = &tree {
            self.pass_on(start, &self.record.text.clone(), tree)?;
        }
        let may_go_on = self.record.has_content && self.lacks_only_its_end(len);
        self.paused = Some((len, tree));
        if may_go_on { Ok(()) } else { self.close() }
    }

    /// Gives up waiting for a paused record's `;`.
    fn close(&mut self) -> Outcome {
        let Some((len, tree)) = self.paused.take() else { return Ok(()) };
        let Record { start, text, .. } = take(&mut self.record);
        let (whole, rest) = text.split_at(len);
        if tree.is_none() {
            start.parse(whole, self.format)?;
            return Err(start.refuse("the tree that begins here has no ';'"));
        }
        let mut extra = Record::default();
        rest.chars().for_each(|c| extra.push(c));
        if extra.has_content {
            let start = start.after(text[..text.len() - rest.trim_start().len()].chars());
            start.parse(rest.trim_start(), self.format)?;
            return Err(start.refuse("this is no tree, and no ';' joins it to the one before"));
        }
        Ok(())
    }

    fn pass_on(&mut self, start: Place, text: &str, tree: &[u32]) -> Outcome {
        if let Some(headings) = self.headings.take() {
            for (line, fault) in headings {
                if !guess::is_numbers(text) {
                    return Err(fault);
                }
                self.sink.notice(&format!("line {line}: skipped as a title or header"));
            }
        }
        self.sink.tree(start.line, tree)
    }
}

fn too_long(start: Place, what: &str) -> Failure {
    start.refuse(format_args!(
        "the {what} that begins here is longer than {} MiB",
        MAX_TREE_BYTES >> 20
    ))
}
