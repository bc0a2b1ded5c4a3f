//! Builds and runs the programs that are timed. Each is a process of its own, so each run
//! starts with a cold cache.

use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::Instant;

use crate::support::{ROOT, compile, library, run};

/// A program and its arguments.
#[derive(Clone, Copy)]
pub enum Case {
    Listing(&'static str),
    Job(&'static str),
    Columns(&'static str),
    Links(&'static str),
    Access(&'static str),
    Expressions(&'static str),
    Cpp(&'static str),
    CppEvaluation(&'static str),
    Rust(&'static str),
    Python(&'static str),
    PythonEvaluation(&'static str),
    CommandLine(&'static str),
}

pub struct Timing {
    /// For each item.
    pub nanoseconds: f64,
    /// The job's result, if it has one that its baseline also finds.
    pub answer: Option<u64>,
}

pub struct Programs {
    listing: PathBuf,
    jobs: PathBuf,
    columns: PathBuf,
    links: PathBuf,
    access: PathBuf,
    expressions: PathBuf,
    ranges: PathBuf,
    evaluate: PathBuf,
}

impl Programs {
    pub fn build() -> Self {
        // A short loop that straddles a cache line runs at half speed, whoever's it is.
        // GCC counts some loops as jumps. Clang has no such flag.
        let aligned = [
            "-falign-functions=64",
            "-falign-loops=64",
            "-falign-jumps=64",
            "-Wno-ignored-optimization-argument",
        ];
        let flags = [&aligned[..], &["-shared", "-fPIC"]].concat();
        let shared =
            [compile("libbaselines.so", &["benches/c/baselines.c"], &flags), library("so")];
        let flags = [&aligned[..], &shared.each_ref().map(|path| path.to_str().unwrap()), &["-lm"]]
            .concat();
        let build = |source: &str| {
            compile(&format!("bench-{source}"), &[&format!("benches/c/{source}")], &flags)
        };
        Self {
            listing: build("listing.c"),
            jobs: build("jobs.c"),
            columns: build("columns.c"),
            links: build("links.c"),
            access: build("access.c"),
            expressions: build("expressions.c"),
            ranges: build("ranges.cpp"),
            evaluate: build("evaluate.cpp"),
        }
    }

    pub fn time(&self, case: Case) -> Timing {
        let (mut command, args) = match case {
            Case::Listing(args) => (Command::new(&self.listing), args),
            Case::Job(args) => (Command::new(&self.jobs), args),
            Case::Columns(args) => (Command::new(&self.columns), args),
            Case::Links(args) => (Command::new(&self.links), args),
            Case::Access(args) => (Command::new(&self.access), args),
            Case::Expressions(args) => (Command::new(&self.expressions), args),
            Case::Cpp(args) => (Command::new(&self.ranges), args),
            Case::Rust(args) => (this_program(), args),
            Case::CppEvaluation(args) => (Command::new(&self.evaluate), args),
            Case::Python(args) => (python("listing"), args),
            Case::PythonEvaluation(args) => (python("evaluation"), args),
            Case::CommandLine(args) => return Timing { nanoseconds: list(args), answer: None },
        };
        let output = run(command.args(args.split(' ')));
        let mut words = output.split_whitespace();
        let nanoseconds = words.next().unwrap().parse().unwrap();
        let answer = words.next().map(|word| word.parse().unwrap()).filter(|&answer| answer != 0);
        Timing { nanoseconds, answer }
    }
}

fn this_program() -> Command {
    let mut command = Command::new(std::env::current_exe().unwrap());
    command.arg("--job");
    command
}

fn python(script: &str) -> Command {
    let mut command = Command::new("python3");
    // NumPy's idle worker threads would spin beside the one being timed.
    command.arg(format!("{ROOT}/benches/python_{script}.py")).env("OPENBLAS_NUM_THREADS", "1");
    command
}

/// The whole process counts, from start to exit.
fn list(args: &str) -> f64 {
    let n = args.split(' ').next().unwrap().parse().unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_treegray"));
    command.arg("list").args(args.split(' ')).stdout(Stdio::null());
    let begin = Instant::now();
    run(&mut command);
    begin.elapsed().as_nanos() as f64 / treegray::count(n).unwrap() as f64
}
