//! Places in the input, for messages.

use std::fmt::Display;

use super::{MAX_TREE_BYTES, Stop};

/// A line and a column, both from 1.
#[derive(Clone, Copy, Debug, Default)]
pub struct Place {
    pub line: u64,
    pub column: usize,
}

impl Place {
    pub fn refuse(self, cause: impl Display) -> Stop {
        Stop::Refused(format!("line {}, column {}: {cause}", self.line, self.column))
    }

    pub fn too_long(self, what: &str) -> Stop {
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
}
