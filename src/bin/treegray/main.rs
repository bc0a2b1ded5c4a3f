//! The command line.

mod args;
mod draw;
mod expression;
mod failure;
mod lines;
mod list;
mod notices;
mod printer;
mod progress;
mod rank;
#[path = "../../shard.rs"]
mod shard;
mod span;
mod streams;
mod unrank;

use std::hash::{BuildHasher, RandomState};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::process::ExitCode;

use treegray::{BigUint, Error};

use args::{Command, Size, View};
use expression::{Signature, Speller};
use failure::{CliResult, Failure, note, refuse};
use printer::Printer;
use progress::{Progress, count_first};

fn main() -> ExitCode {
    answer().map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn answer() -> CliResult {
    let mut out = BufWriter::new(streams::output()?);
    let outcome = match Command::from_env() {
        Ok(command) => run(command, &mut out),
        Err(usage) if usage.use_stderr() => failure::with_escapes(usage).exit(),
        Err(help) if io::stdout().is_terminal() => Ok(help.print()?),
        Err(help) => Ok(write!(out, "{}", help.render())?),
    };
    // What came before a bad line is still written.
    outcome.and(out.flush().map_err(Failure::Write))
}

fn run(command: Command, out: &mut impl Write) -> CliResult {
    notices::set_strict(command.is_strict());
    match command {
        Command::List(args) => match Signature::of(&args.stretch.size)? {
            Some(signature) => expression::list(&signature, &args, out),
            None => list::run(&args, out),
        },
        Command::Count { size, shard } => Ok(writeln!(out, "{}", count(&size, shard)?)?),
        Command::Rank(args) => rank::run(&args, out),
        Command::Unrank(args) => unrank::run(&args, out),
        Command::Sample { size, seed, count, view } => sample(&size, seed, count, view, out),
        Command::Draw { stretch, family } => match Signature::of(&stretch.size)? {
            Some(_) => refuse("draw shows leaf moves, and no leaf move lists these expressions"),
            None => draw::run(&stretch, family, out),
        },
        Command::Completions { shell } => Ok(out.write_all(&Command::completions(shell))?),
    }
}

fn count(size: &Size, shard: Option<(u64, u64)>) -> CliResult<BigUint> {
    let whole = match Signature::of(size)? {
        Some(signature) => signature.listing(size.n)?.count_big().clone(),
        None => match size.generator()? {
            Some(generator) => count_first(generator).count_big()?,
            None => BigUint::ZERO,
        },
    };
    let ranks = span::of(&whole, shard)?;
    Ok(ranks.end - ranks.start)
}

fn sample(
    size: &Size,
    seed: Option<u64>,
    count: u64,
    view: View,
    out: &mut impl Write,
) -> CliResult {
    let seed = || {
        seed.unwrap_or_else(|| {
            let seed = RandomState::new().hash_one(());
            note(format_args!("using --seed {seed}"));
            seed
        })
    };
    let mut write = |lines: &mut dyn Iterator<Item = Result<Vec<u8>, Error>>| {
        let mut progress = Progress::new(count);
        (0..count).zip(lines).try_for_each(|(_, line)| {
            progress.advance(1);
            Ok(out.write_all(&line?)?)
        })
    };
    if let Some(signature) = Signature::of(size)? {
        let (mut speller, listing) = (Speller::new(&signature, view)?, signature.listing(size.n)?);
        let line = |found: Result<Vec<_>, _>| Ok(speller.line(&listing, &found?, 0)?.to_vec());
        write(&mut listing.samples(seed()).map(line))
    } else {
        let generator = size.generator()?.ok_or(Error::NoTree)?;
        let (mut printer, generator) = (Printer::new(size.n, view)?, count_first(generator));
        write(&mut generator.samples(seed()).map(|tree| printer.line(&tree?)))
    }
}
