//! Builds and runs the programs that are timed. Each is a process of its own, so each run
//! starts with a cold cache.

use std::collections::HashMap;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::Instant;

use crate::support::{ROOT, compile, link, program, run, shared_library};

/// A program and its arguments. The program is a file in `benches/` or `benches/c/`, or `rust` for
/// a job of `rust.rs`, or `list` for the command line.
pub type Case = &'static str;

pub struct Timing {
    /// For each item.
    pub nanoseconds: f64,
    /// The job's result, if it has one that its baseline also finds.
    pub answer: Option<u64>,
}

pub struct Programs {
    flags: Vec<&'static str>,
    libraries: [PathBuf; 2],
    built: HashMap<&'static str, PathBuf>,
}

impl Programs {
    pub fn new() -> Self {
        // A short loop that straddles a cache line runs at half speed, whoever's it is.
        // GCC counts some loops as jumps. Clang has no such flag.
        let mut flags = vec![
            "-falign-functions=64",
            "-falign-loops=64",
            "-falign-jumps=64",
            "-Wno-ignored-optimization-argument",
        ];
        #[cfg(target_arch = "x86_64")]
        flags.extend(is_x86_feature_detected!("avx2").then_some("-march=x86-64-v3"));
        let object =
            compile("baselines", "benches/c/baselines.c", &[&flags[..], &["-fPIC"]].concat());
        let baselines = link("libbaselines.so", &[&object], &["-shared"]);
        let libraries = [baselines, shared_library().expect("a target with shared libraries")];
        Self { flags, libraries, built: HashMap::new() }
    }

    pub fn time(&mut self, case: Case) -> Timing {
        let (file, args) = case.split_once(' ').unwrap();
        let mut command = match file {
            "list" => return Timing { nanoseconds: list(args), answer: None },
            "rust" => this_program(),
            _ if file.ends_with(".py") => python(file),
            _ => program(self.built.entry(file).or_insert_with(|| {
                let (name, [baselines, treegray]) = (format!("bench-{file}"), &self.libraries);
                let object = compile(&name, &format!("benches/c/{file}"), &self.flags);
                link(&name, &[&object, baselines, treegray], &[])
            })),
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
    command.arg(format!("{ROOT}/benches/{script}")).env("OPENBLAS_NUM_THREADS", "1");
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
