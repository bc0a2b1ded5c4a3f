//! Messages and exit codes.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use treegray::reader::Stop;
use treegray::{Error, Generator};

pub type Outcome<T = ()> = Result<T, Failure>;

#[derive(Debug)]
pub enum Failure {
    /// Bad arguments or input.
    Refused(String),
    Read(io::Error),
    Write(io::Error),
}

impl Failure {
    /// A refused seek. A rank that is too large is told its bound, if that is short enough to read.
    pub fn seek(error: Error, generator: &Generator) -> Self {
        match (error, generator.count()) {
            (Error::Rank, Ok(count)) => Self::Refused(format!("{error}, which is {count}")),
            (Error::OutsideRange, _) => Self::Refused("--start lies outside the shard".into()),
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

/// Unlike `eprintln!`, this does not panic when standard error is closed or full.
pub fn note(message: impl Display) {
    let _ = writeln!(io::stderr(), "treegray: {message}");
}
