//! Messages and exit codes.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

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
    let _ = writeln!(io::stderr(), "treegray: {message}");
}
