//! Measures the figures of `docs/performance.md`, and draws its chart. Run it with `scripts/bench`.
//!
//! Each sample times a case and then, at once, its baseline. A shared machine's speed drifts, and
//! the two drift together, so the ratio reported is the median over those pairs.

mod chart;
mod programs;
mod rows;
mod rust;
#[path = "../../tests/support/mod.rs"]
mod support;

use std::path::Path;

use programs::Programs;
use rows::Row;

const PAIRS: usize = 11;

fn main() {
    let args: Vec<_> = std::env::args().skip(1).filter(|arg| arg != "--bench").collect();
    if let [flag, name, vertices] = &args[..]
        && flag == "--job"
    {
        return rust::time(name, vertices.parse().unwrap());
    }
    let programs = Programs::build();
    let table = |rows: &[Row]| -> Vec<_> {
        println!("\n| Job | ns | Baseline | ns | Time ratio |\n|---|--:|---|--:|--:|");
        let wanted = |row: &&Row| args.is_empty() || args.iter().any(|arg| row.name.contains(arg));
        rows.iter().filter(wanted).map(|row| (row.name, measure(&programs, row))).collect()
    };
    let groups = rows::GROUPS.map(|(heading, rows)| (heading, table(rows)));
    table(rows::OTHERS);
    if args.is_empty() {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("performance.svg");
        std::fs::write(&path, chart::draw(&groups)).unwrap();
        println!("\nThe chart is in {}", path.display());
    }
}

/// Prints a row, and returns its ratio.
fn measure(programs: &Programs, row: &Row) -> f64 {
    let (mut times, mut baselines) = (Vec::new(), vec![Vec::new(); row.baseline.1.len()]);
    for _ in 0..PAIRS {
        let timing = programs.time(row.case);
        times.push(timing.nanoseconds);
        for (times, &case) in baselines.iter_mut().zip(row.baseline.1) {
            let baseline = programs.time(case);
            assert!(timing.answer.is_none() || timing.answer == baseline.answer, "{}", row.name);
            times.push(baseline.nanoseconds);
        }
    }
    let fastest = baselines.iter().min_by(|a, b| median(a).total_cmp(&median(b))).unwrap();
    let ratio = median(&times.iter().zip(fastest).map(|(a, b)| a / b).collect::<Vec<_>>());
    let [time, baseline] = [&times, fastest].map(|times| figure(median(times)));
    println!("| {} | {time} | {} | {baseline} | {} |", row.name, row.baseline.0, figure(ratio));
    ratio
}

fn median(values: &[f64]) -> f64 {
    let mut values = values.to_vec();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

fn figure(value: f64) -> String {
    let decimals = if value < 10.0 { 2 } else { usize::from(value < 100.0) };
    format!("{value:.decimals$}")
}
