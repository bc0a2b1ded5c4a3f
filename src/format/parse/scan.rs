//! The one scanner that knows where quotes and comments begin and end.

/// Whether a character is a blank.
pub fn is_space(c: char) -> bool {
    // Joined files leave byte-order marks in the middle, and web pages zero-width spaces.
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}')
}

/// What a character is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Blank,
    /// A bracket, `,` or `;`.
    Mark,
    /// Part of a label or length, quoted or not.
    Label,
    /// Part of a comment, with its brackets.
    Comment,
}

/// What square brackets mean.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Squares {
    #[default]
    NestedComments,
    /// The first `]` ends a comment.
    FlatComments,
    /// They group, as parentheses do.
    Marks,
}

/// Follows the brackets, quotes and comments of Newick or of a list, a character at a time.
#[derive(Clone, Copy, Debug, Default)]
pub struct Scanner {
    squares: Squares,
    /// How many brackets are open that group.
    depth: usize,
    /// How many square brackets are open in the current comment, or 0 outside one.
    comments: usize,
    quote: Option<char>,
    /// Whether it is inside an unquoted label, where a quote opens nothing, as in 5'UTR.
    in_label: bool,
}

impl Scanner {
    pub fn new(squares: Squares) -> Self {
        Self { squares, ..Self::default() }
    }

    /// Whether the next character is in neither a quote nor a comment.
    pub fn is_plain(self) -> bool {
        self.comments == 0 && self.quote.is_none()
    }

    /// Whether no bracket, quote or comment is open.
    #[cfg(feature = "cli")]
    pub fn is_closed(self) -> bool {
        self.depth == 0 && self.is_plain()
    }

    #[inline(always)]
    pub fn next(&mut self, c: char) -> Role {
        if self.quote.is_some() {
            self.quote.take_if(|quote| *quote == c);
            return Role::Label;
        } else if self.comments > 0 {
            self.comments += usize::from(c == '[' && self.squares == Squares::NestedComments);
            self.comments -= usize::from(c == ']');
            return Role::Comment;
        } else if is_space(c) {
            return Role::Blank;
        }
        let role = match c {
            '[' if self.squares != Squares::Marks => Role::Comment,
            '(' | ')' | '[' | ']' | ',' | ';' => Role::Mark,
            _ => Role::Label,
        };
        match c {
            _ if role == Role::Comment => self.comments = 1,
            '(' | '[' => self.depth += 1,
            ')' | ']' => self.depth = self.depth.saturating_sub(1),
            '\'' | '"' if !self.in_label => self.quote = Some(c),
            _ => {}
        }
        self.in_label = role == Role::Label && self.quote.is_none();
        role
    }

    /// Each character of a text, with its role.
    pub fn roles(mut self, text: &str) -> impl Iterator<Item = (char, Role)> {
        text.chars().map(move |c| (c, self.next(c)))
    }
}
