//! The command line.

mod args;
mod draw;
mod failure;
mod lines;
mod list;
mod progress;
mod rank;

use std::hash::{BuildHasher, RandomState};
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::Parser;
use treegray::{Format, TreeWriter, format_tree};

use args::Command;
use failure::{Failure, Outcome, note};
use progress::Progress;

fn main() -> ExitCode {
    let outcome = match Command::try_parse() {
        Ok(command) => {
            let mut out = BufWriter::new(io::stdout().lock());
            let outcome = run(command, &mut out);
            // What came before a bad line is still written.
            outcome.and(out.flush().map_err(Failure::Write))
        }
        Err(usage) if usage.use_stderr() => usage.exit(),
        Err(help) => help.print().map_err(Failure::Write),
    };
    outcome.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn run(command: Command, out: &mut impl Write) -> Outcome {
    match command {
        Command::List(args) => list::run(&args, out),
        Command::Count { size } => Ok(writeln!(out, "{}", treegray::count_big(size.vertices)?)?),
        Command::Unrank { size, rank, format } => {
            let tree = treegray::unrank_big(size.vertices, &rank)
                .map_err(|error| Failure::seek(error, size.vertices))?;
            Ok(writeln!(out, "{}", format_tree(&tree, format)?)?)
        }
        Command::Rank { tree, format } if tree.is_empty() => rank::from_input(format, out),
        Command::Rank { tree, format } => rank::from_argument(&tree.join(" "), format, out),
        Command::Sample { size, seed, count, format } => {
            sample(size.vertices, seed, count, format, out)
        }
        Command::Draw { window, family } => draw::run(&window, family, out),
    }
}

fn sample(
    vertices: u32,
    seed: Option<u64>,
    count: u64,
    format: Format,
    out: &mut impl Write,
) -> Outcome {
    let seed = seed.unwrap_or_else(|| {
        let seed = RandomState::new().hash_one(());
        note(format_args!("using --seed {seed}"));
        seed
    });
    let mut writer = TreeWriter::new(vertices, format)?;
    let mut progress = Progress::new(|| Some(count));
    for (_, tree) in (0..count).zip(treegray::samples(vertices, seed)?) {
        out.write_all(writer.write(&tree?)?)?;
        writeln!(out)?;
        progress.advance(1);
    }
    Ok(())
}
