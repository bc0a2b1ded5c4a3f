//! What all the decoders share.

use std::fmt;

use super::Encoding;
use crate::error::Error;
use crate::memory;
use crate::tree::{MAX_VERTICES, check_vertices};

/// Where and why some numbers are not a tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct DecodeError {
    kind: Error,
    position: usize,
    cause: &'static str,
}

impl DecodeError {
    /// The kind of fault.
    pub fn kind(&self) -> Error {
        self.kind
    }

    /// The index at which the fault shows. It is the length if numbers are missing.
    pub fn position(&self) -> usize {
        self.position
    }

    pub(crate) fn cause(&self) -> &'static str {
        self.cause
    }
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "position {}: {}", self.position, self.cause)
    }
}

impl std::error::Error for DecodeError {}

impl From<DecodeError> for Error {
    fn from(error: DecodeError) -> Self {
        error.kind
    }
}

pub(super) type Decoded<T = ()> = Result<T, DecodeError>;

pub(super) fn refuse<T>(kind: Error, position: usize, cause: &'static str) -> Decoded<T> {
    Err(DecodeError { kind, position, cause })
}

/// An empty vector that need never grow.
pub(super) fn reserved<T>(capacity: usize) -> Decoded<Vec<T>> {
    memory::with_capacity(capacity).or_else(|error| refuse(error, 0, "out of memory"))
}

/// The number of vertices in a tree whose encoding has this length.
pub(super) fn vertices(length: usize, encoding: Encoding) -> Decoded<usize> {
    let n = match encoding {
        Encoding::Pairs => length / 2 + 1,
        Encoding::Full => length.div_ceil(2),
        _ => length,
    };
    if check_vertices(n).is_err() {
        let position = length.min(encoding.length(MAX_VERTICES).unwrap_or(0));
        refuse(Error::Vertices, position, "a tree has from 1 to 100000 vertices")
    } else if encoding.length(n as u32) != Ok(length) {
        refuse(Error::NotATree, length, "a number is missing")
    } else {
        Ok(n)
    }
}
