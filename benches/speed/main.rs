//! Measures the figures of `docs/performance.md`, and draws its chart. Run it with `scripts/bench`.
//!
//! Other work on a shared machine only ever adds time. So every case is run once in each of several
//! rounds, and its figure is its least time.

mod chart;
mod programs;
mod rows;
mod rust;
#[path = "../../tests/support/mod.rs"]
mod support;

use std::collections::BTreeMap;
use std::path::Path;

use programs::{Case, Programs, Timing};
use rows::{Against, Baseline, CHARTED, Row, TABLES};

const ROUNDS: usize = 9;

fn main() {
    let args: Vec<_> = std::env::args().skip(1).filter(|arg| arg != "--bench").collect();
    if let [flag, name, vertices] = &args[..]
        && flag == "--job"
    {
        return rust::time(name, vertices.parse().unwrap());
    }
    let wanted = |row: &&Row| args.is_empty() || args.iter().any(|arg| row.name.contains(arg));
    let rows = TABLES.iter().flat_map(|(_, _, rows)| rows.iter().filter(wanted));
    let rivals = |row: &Row| row.baselines.iter().flat_map(|baseline| baseline.1).copied();
    let best = measure(rows.flat_map(|row| rivals(row).chain([row.case])));
    let tables = TABLES.map(|(heading, against, rows)| {
        let header = match against {
            Against::Others => {
                "Job | Call | ns | Baseline | ns | Ratio |\n|---|---|--:|---|--:|--:"
            }
            Against::Itself => "Job | One case | ns | Another case | ns |\n|---|---|--:|---|--:",
        };
        println!("\n{heading}\n\n| {header}|");
        let rows = rows.iter().filter(wanted);
        (heading, rows.flat_map(|row| report(row, against, &best)).collect())
    });
    if args.is_empty() {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("performance.svg");
        std::fs::write(&path, chart::draw(&tables[..CHARTED])).unwrap();
        println!("\nThe chart is in {}", path.display());
    }
}

/// Each case's fastest run. A baseline that several rows share is measured once for all of them.
fn measure(cases: impl Iterator<Item = Case>) -> BTreeMap<Case, Timing> {
    let untimed = |case| (case, Timing { nanoseconds: f64::INFINITY, answer: None });
    let (mut best, mut programs) = (BTreeMap::from_iter(cases.map(untimed)), Programs::new());
    for round in 1..=ROUNDS {
        eprint!("round {round} of {ROUNDS}\r");
        for (case, best) in &mut best {
            let timing = programs.time(case);
            if timing.nanoseconds < best.nanoseconds {
                *best = timing;
            }
        }
    }
    best
}

/// Prints a line for each of a row's baselines, and returns a bar for each. A ratio is that
/// of the two times as they are printed.
fn report(row: &Row, against: Against, best: &BTreeMap<Case, Timing>) -> Vec<chart::Bar> {
    let (job, mut bars) = (&best[row.case], Vec::new());
    let time = figure(job.nanoseconds);
    for Baseline(name, cases) in row.baselines {
        let timings = cases.iter().map(|case| &best[case]);
        let agrees = |rival: &Timing| job.answer.is_none() || job.answer == rival.answer;
        assert!(timings.clone().all(agrees), "{}: the answers differ", row.name);
        let rival = figure(timings.map(|timing| timing.nanoseconds).fold(f64::INFINITY, f64::min));
        let ratio = time.parse::<f64>().unwrap() / rival.parse::<f64>().unwrap();
        let start = if bars.is_empty() { format!("{} | {time} ", row.name) } else { "| | ".into() };
        match against {
            Against::Others => println!("| {start}| {name} | {rival} | {} |", figure(ratio)),
            Against::Itself => println!("| {start}| {name} | {rival} |"),
        }
        bars.push((if bars.is_empty() { row.name } else { "" }, *name, ratio));
    }
    bars
}

fn figure(value: f64) -> String {
    let decimals = if value < 10.0 { 2 } else { usize::from(value < 100.0) };
    format!("{value:.decimals$}")
}
