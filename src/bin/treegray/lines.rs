//! Splitting input into lines, whatever its Unicode encoding and line endings, in bounded memory.

use std::io::{BufRead, BufReader, ErrorKind};

use encoding_rs::{Decoder, UTF_8, UTF_16BE, UTF_16LE};
use treegray::reader::MAX_TREE_BYTES;

use crate::failure::{CliResult, Failure};
use crate::streams;

pub struct Lines<R> {
    input: R,
    decoder: Option<Decoder>,
    /// Decoded text, of which the first `used` bytes have been handed out.
    text: String,
    used: usize,
    line: String,
    after_return: bool,
    ended: bool,
}

/// The lines of standard input.
pub fn of_input() -> CliResult<Lines<impl BufRead>> {
    Ok(Lines::new(BufReader::new(streams::input().map_err(Failure::Read)?)))
}

impl<R: BufRead> Lines<R> {
    fn new(input: R) -> Self {
        let (text, line) = Default::default();
        Self { input, decoder: None, text, used: 0, line, after_return: false, ended: false }
    }

    /// The next line with `true`, or a piece of a very long line with `false`. `before_waiting`
    /// runs before each read, which may block.
    pub fn next(
        &mut self,
        mut before_waiting: impl FnMut() -> CliResult,
    ) -> CliResult<Option<(&str, bool)>> {
        self.line.clear();
        loop {
            if self.used < self.text.len() && std::mem::take(&mut self.after_return) {
                self.used += usize::from(self.text[self.used..].starts_with('\n'));
            }
            let rest = &self.text[self.used..];
            let end = rest.find(['\n', '\r']);
            self.line.push_str(&rest[..end.unwrap_or(rest.len())]);
            if let Some(end) = end {
                self.after_return = rest[end..].starts_with('\r');
                self.used += end + 1;
                return Ok(Some((&self.line, true)));
            }
            self.text.clear();
            self.used = 0;
            if self.ended {
                return Ok((!self.line.is_empty()).then_some((&self.line, true)));
            } else if self.line.len() > MAX_TREE_BYTES {
                return Ok(Some((&self.line, false)));
            }
            before_waiting()?;
            self.read()?;
        }
    }

    /// Bytes that do not decode become U+FFFD, which only a label or a comment may hold.
    fn read(&mut self) -> CliResult {
        let bytes = match self.input.fill_buf() {
            Err(error) if error.kind() == ErrorKind::Interrupted => return Ok(()),
            bytes => bytes.map_err(Failure::Read)?,
        };
        let decoder = match &mut self.decoder {
            Some(decoder) => decoder,
            none => none.insert(decoder_for(bytes)?),
        };
        self.ended = bytes.is_empty();
        self.text.reserve(decoder.max_utf8_buffer_length(bytes.len()).expect("a small buffer"));
        let (_, read, _) = decoder.decode_to_string(bytes, &mut self.text, self.ended);
        self.input.consume(read);
        Ok(())
    }
}

/// The decoder obeys a byte-order mark. Without one, a zero byte gives UTF-16 away.
fn decoder_for(start: &[u8]) -> CliResult<Decoder> {
    let encoding = match start {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err(Failure::Refused(
                "line 1, column 1: the input is UTF-32; save it as UTF-8".into(),
            ));
        }
        [1..=255, 0, ..] => UTF_16LE,
        [0, 1..=255, ..] => UTF_16BE,
        _ => UTF_8,
    };
    Ok(encoding.new_decoder())
}
