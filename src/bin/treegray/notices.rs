//! The one place where notices are written, and where `--strict` makes them errors.

use std::collections::VecDeque;
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use treegray::reader::{Outcome, Stop};

use crate::failure::note;

static IS_STRICT: AtomicBool = AtomicBool::new(false);

pub fn set_strict(is_strict: bool) {
    IS_STRICT.store(is_strict, Ordering::Relaxed);
}

fn is_strict() -> bool {
    IS_STRICT.load(Ordering::Relaxed)
}

/// Warns of input that was skipped, or may have been meant otherwise.
pub fn notice(message: &str) -> Outcome {
    if is_strict() {
        return Err(Stop::Refused(message.into()));
    }
    note(message);
    Ok(())
}

/// The output for the lines of a file. With `--strict`, a line's output is held back for as long as
/// that line may get a notice.
pub struct Answers<W: Write> {
    out: W,
    held: VecDeque<(u64, Vec<u8>)>,
}

impl<W: Write> Answers<W> {
    pub fn new(out: W) -> Self {
        Self { out, held: VecDeque::new() }
    }

    /// Takes the output for an item that begins on this line.
    pub fn push(&mut self, line: u64, text: Vec<u8>) -> Outcome {
        self.held.push_back((line, text));
        if is_strict() { Ok(()) } else { self.release(u64::MAX).map_err(Stop::Write) }
    }

    /// As [`notice`]. If that is an error, this line and all later ones get no output.
    pub fn notice(&mut self, line: u64, message: &str) -> Outcome {
        self.held.retain(|answer| answer.0 < line);
        notice(message)
    }

    /// Writes the output of the lines before `unsettled`.
    pub fn release(&mut self, unsettled: u64) -> io::Result<()> {
        while self.held.front().is_some_and(|answer| answer.0 < unsettled) {
            self.out.write_all(&self.held.pop_front().expect("an answer").1)?;
        }
        Ok(())
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
