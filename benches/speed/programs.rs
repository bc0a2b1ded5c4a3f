//! Builds and runs the programs that are timed. Each is a process of its own, so each run
//! starts with a cold cache.

use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::Instant;

use crate::support::{ROOT, compile, library, run};

/// A program, which of its cases, and the number of vertices.
#[derive(Clone, Copy)]
pub enum Case {
    Listing(&'static str, u32),
    Access(&'static str, u32),
    Cpp(&'static str, u32),
    Python(&'static str, u32),
    CommandLine(&'static str, u32),
}

pub struct Programs {
    listing: PathBuf,
    access: PathBuf,
    ranges: PathBuf,
}

impl Programs {
    pub fn build() -> Self {
        // A short loop that straddles a cache line runs at half speed, whoever's it is.
        let aligned = ["-falign-functions=64", "-falign-loops=64"];
        let flags = [aligned, ["-shared", "-fPIC"]].concat();
        let shared =
            [compile("libbaselines.so", &["benches/c/baselines.c"], &flags), library("so")];
        let flags = [aligned, shared.each_ref().map(|path| path.to_str().unwrap())].concat();
        let build = |source: &str| {
            compile(&format!("bench-{source}"), &[&format!("benches/c/{source}")], &flags)
        };
        Self { listing: build("listing.c"), access: build("access.c"), ranges: build("ranges.cpp") }
    }

    /// Nanoseconds for each item.
    pub fn time(&self, case: Case) -> f64 {
        let (mut command, name, n) = match case {
            Case::Listing(name, n) => (Command::new(&self.listing), name, n),
            Case::Access(name, n) => (Command::new(&self.access), name, n),
            Case::Cpp(name, n) => (Command::new(&self.ranges), name, n),
            Case::Python(name, n) => (python(), name, n),
            Case::CommandLine(format, n) => return list(format, n),
        };
        run(command.args([name, &n.to_string()])).trim().parse().unwrap()
    }
}

fn python() -> Command {
    let mut command = Command::new("python3");
    // NumPy's idle worker threads would spin beside the one being timed.
    command.arg(format!("{ROOT}/benches/python_listing.py")).env("OPENBLAS_NUM_THREADS", "1");
    command
}

/// The whole process counts, from start to exit.
fn list(format: &str, n: u32) -> f64 {
    let mut command = Command::new(env!("CARGO_BIN_EXE_treegray"));
    command.args(["list", &n.to_string(), "--format", format]).stdout(Stdio::null());
    let begin = Instant::now();
    run(&mut command);
    begin.elapsed().as_nanos() as f64 / treegray::count(n).unwrap() as f64
}
