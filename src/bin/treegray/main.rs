//! The command line.

mod args;
mod draw;
mod failure;
mod lines;
mod list;
mod printer;
mod progress;
mod rank;
mod streams;

use std::hash::{BuildHasher, RandomState};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::process::ExitCode;

use clap::Parser;
use treegray::{Error, Generator};

use args::Command;
use failure::{Failure, Outcome, note};
use printer::Printer;
use progress::{Progress, count_first};

fn main() -> ExitCode {
    answer().map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn answer() -> Outcome {
    let mut out = BufWriter::new(streams::output()?);
    let outcome = match Command::try_parse() {
        Ok(command) => run(command, &mut out),
        Err(usage) if usage.use_stderr() => usage.exit(),
        Err(help) if io::stdout().is_terminal() => Ok(help.print()?),
        Err(help) => Ok(write!(out, "{}", help.render())?),
    };
    // What came before a bad line is still written.
    outcome.and(out.flush().map_err(Failure::Write))
}

fn run(command: Command, out: &mut impl Write) -> Outcome {
    match command {
        Command::List(args) => list::run(&args, out),
        Command::Count { size } => match size.generator() {
            Err(Error::NoTree) => Ok(writeln!(out, "0")?),
            generator => Ok(writeln!(out, "{}", count_first(generator?).count_big()?)?),
        },
        Command::Unrank { size, rank, format, view } => {
            let mut generator = count_first(size.generator()?);
            generator.seek_big(&rank).map_err(|error| Failure::seek(error, &generator))?;
            let mut printer = Printer::new(size.vertices, format, view)?;
            Ok(out.write_all(&printer.line(&generator.current_tree())?)?)
        }
        Command::Rank { tree, format, view, class } => rank::run(&tree, format, view, &class, out),
        Command::Sample { size, seed, count, format, view } => {
            let printer = Printer::new(size.vertices, format, view)?;
            sample(&count_first(size.generator()?), seed, count, printer, out)
        }
        Command::Draw { window, family } => draw::run(&window, family, out),
    }
}

fn sample(
    generator: &Generator,
    seed: Option<u64>,
    count: u64,
    mut printer: Printer,
    out: &mut impl Write,
) -> Outcome {
    let seed = seed.unwrap_or_else(|| {
        let seed = RandomState::new().hash_one(());
        note(format_args!("using --seed {seed}"));
        seed
    });
    let mut progress = Progress::new(|| Some(count));
    for (_, tree) in (0..count).zip(generator.samples(seed)) {
        out.write_all(&printer.line(&tree?)?)?;
        progress.advance(1);
    }
    Ok(())
}
