//! Messages and exit codes.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use clap::error::{ContextKind, ContextValue};
use treegray::Error;
use treegray::reader::Stop;

pub type CliResult<T = ()> = Result<T, Failure>;

#[derive(Debug)]
pub enum Failure {
    /// Bad arguments or input.
    Refused(String),
    Read(io::Error),
    Write(io::Error),
}

impl Failure {
    /// A refused seek in a listing of `count` of these `items`. The message gives that count if it
    /// fits in 64 bits, and so is short enough to read.
    pub fn seek(error: Error, count: Option<u64>, items: &str) -> Self {
        let past = format!("the rank must be less than the number of {items}");
        match (error, count) {
            (Error::Rank, Some(count)) => Self::Refused(format!("{past}, which is {count}")),
            (Error::Rank, None) => Self::Refused(past),
            _ => error.into(),
        }
    }

    pub fn report(self) -> ExitCode {
        let (code, message) = match self {
            Self::Write(error) if error.kind() == ErrorKind::BrokenPipe => {
                return ExitCode::SUCCESS;
            }
            Self::Write(error) => (1, format!("cannot write the output: {error}")),
            Self::Read(error) => (1, format!("cannot read the input: {error}")),
            Self::Refused(message) => (2, message),
        };
        note(message);
        ExitCode::from(code)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Refused(error.to_string())
    }
}

impl From<String> for Failure {
    fn from(cause: String) -> Self {
        Self::Refused(cause)
    }
}

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::Refused(message) => Self::Refused(message),
            Stop::Write(error) => Self::Write(error),
        }
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Write(error)
    }
}

pub fn refuse<T>(cause: impl Display) -> CliResult<T> {
    Err(Failure::Refused(cause.to_string()))
}

/// Unlike `eprintln!`, this does not panic when standard error is closed or full.
pub fn note(message: impl Display) {
    let _ = writeln!(io::stderr(), "treegray: {}", escaped(&message.to_string()));
}

/// Escapes the arguments that one of clap's messages repeats.
pub fn with_escapes(mut usage: clap::Error) -> clap::Error {
    let raw = usage.context().filter_map(|(kind, value)| match value {
        ContextValue::String(text) if text.contains(char::is_control) => Some((kind, text.clone())),
        _ => None,
    });
    for (kind, text) in raw.collect::<Vec<_>>() {
        // No argument can hold a NUL: it is the mark that `Command::from_env` adds.
        usage.insert(kind, ContextValue::String(escaped(text.trim_start_matches('\0'))));
        // A tip may repeat the argument too, among the escape codes of its own colours.
        usage.insert(ContextKind::Suggested, ContextValue::None);
    }
    usage
}

/// The text with each control character spelt out, as in `\u{1b}`, so that no terminal obeys it.
fn escaped(text: &str) -> String {
    let spell = |c: char| if c.is_control() { c.escape_debug().to_string() } else { c.into() };
    text.chars().map(spell).collect()
}
