//! Places in the input, and refusals of the text there.

use std::fmt::Display;

use super::{MAX_TREE_BYTES, Stop};

/// A line and a column, both from 1.
#[derive(Clone, Copy, Debug, Default)]
pub struct Place {
    pub line: u64,
    pub column: usize,
}

/// Why some text is refused, and what its writer might do about it.
#[derive(Debug)]
pub struct TextFault {
    pub place: Place,
    pub cause: String,
    pub hint: Option<String>,
}

impl From<TextFault> for Stop {
    fn from(TextFault { place: Place { line, column }, cause, hint }: TextFault) -> Self {
        let hint = hint.map(|hint| format!("; {hint}")).unwrap_or_default();
        Self::Refused(format!("line {line}, column {column}: {cause}{hint}"))
    }
}

impl Place {
    pub fn refuse(self, cause: impl Display) -> Stop {
        self.fault(cause, None).into()
    }

    pub fn fault(self, cause: impl Display, hint: Option<&str>) -> TextFault {
        TextFault { place: self, cause: cause.to_string(), hint: hint.map(String::from) }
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
