//! `treegray unrank`.

use std::io::Write;

use treegray::reader::{Outcome, RankReader, Sink, Stop};
use treegray::{BigUint, Error};

use crate::args::UnrankArgs;
use crate::expression::{Signature, Speller};
use crate::failure::{CliResult, Failure};
use crate::lines;
use crate::notices::notice;
use crate::printer::Printer;
use crate::progress::count_first;

pub fn run(args: &UnrankArgs, out: &mut impl Write) -> CliResult {
    let UnrankArgs { size, rank, view, .. } = args;
    if let Some(signature) = Signature::of(size)? {
        let (mut speller, listing) = (Speller::new(&signature, *view)?, signature.listing(size.n)?);
        answer(rank.as_ref(), out, |rank| {
            let found = listing.unrank_big(rank);
            let found =
                found.map_err(|error| Failure::seek(error, listing.count().ok(), "expressions"))?;
            Ok(speller.line(&listing, &found, 0)?.to_vec())
        })
    } else {
        let generator = size.generator()?.ok_or(Error::NoTree)?;
        let (mut printer, mut generator) = (Printer::new(size.n, *view)?, count_first(generator));
        answer(rank.as_ref(), out, |rank| {
            let found = generator.seek_big(rank);
            found.map_err(|error| Failure::seek(error, generator.count().ok(), "trees"))?;
            Ok(printer.line(&generator.current_tree())?)
        })
    }
}

/// Writes the line for `rank`, or without one for each rank on standard input.
fn answer(
    rank: Option<&BigUint>,
    out: &mut impl Write,
    mut line_of: impl FnMut(&BigUint) -> CliResult<Vec<u8>>,
) -> CliResult {
    if let Some(rank) = rank {
        return Ok(out.write_all(&line_of(rank)?)?);
    }
    let (mut lines, mut unranker) = (lines::of_input()?, Unranker { line_of, out });
    let mut reader = RankReader::new(&mut unranker);
    // Flushing before each read gives whoever is typing their answer at once.
    while let Some((text, ends_line)) = lines.next(|| Ok(reader.sink.out.flush()?))? {
        reader.feed(text, ends_line)?;
    }
    Ok(reader.finish()?)
}

/// A rank comes after every notice about its line, so no output needs to be held back.
struct Unranker<F, W> {
    line_of: F,
    out: W,
}

impl<F: FnMut(&BigUint) -> CliResult<Vec<u8>>, W: Write> Sink<BigUint> for Unranker<F, W> {
    fn item(&mut self, line: u64, rank: &BigUint) -> Outcome {
        match (self.line_of)(rank) {
            Ok(text) => self.out.write_all(&text).map_err(Stop::Write),
            Err(Failure::Refused(cause)) => Err(Stop::Refused(format!("line {line}: {cause}"))),
            Err(Failure::Read(error) | Failure::Write(error)) => Err(Stop::Write(error)),
        }
    }

    fn notice(&mut self, _: u64, message: &str) -> Outcome {
        notice(message)
    }
}
