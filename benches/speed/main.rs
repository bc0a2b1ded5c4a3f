//! Prints the tables of `docs/performance.md`. Run it with `scripts/bench`.
//!
//! Each sample times a case and then, at once, its reference. A shared machine's speed drifts, and
//! the two drift together, so the ratio reported is the median over those pairs.

mod programs;
mod rows;
#[path = "../../tests/support/mod.rs"]
mod support;

use std::time::Duration;

use criterion::{Criterion, SamplingMode};

use programs::Programs;
use rows::{Goal, Row};

/// The nanoseconds that one item took, for a case and for each of its references.
struct Sample {
    case: f64,
    references: Vec<f64>,
}

fn main() {
    let programs = Programs::build();
    let mut criterion = Criterion::default()
        .sample_size(20)
        .warm_up_time(Duration::from_nanos(1))
        .measurement_time(Duration::from_nanos(1))
        .configure_from_args();

    let mut report = String::new();
    for (title, rows) in rows::tables() {
        let mut group = criterion.benchmark_group(title);
        group.sampling_mode(SamplingMode::Flat);
        let mut lines = String::new();
        for row in rows {
            let mut samples = Vec::new();
            group.bench_function(&row.name, |bencher| {
                bencher.iter_custom(|iterations| {
                    let first = samples.len();
                    samples.extend((0..iterations).map(|_| Sample {
                        case: programs.time(row.case),
                        references:
                            row.references.iter().map(|&case| programs.time(case)).collect(),
                    }));
                    // A duration has no fractions of a nanosecond, so this is for 1,000 items.
                    let total: f64 = samples[first..].iter().map(|sample| sample.case).sum();
                    Duration::from_secs_f64(total * 1e-6)
                });
            });
            if !samples.is_empty() {
                lines += &line(&row, &samples);
            }
        }
        group.finish();
        if !lines.is_empty() {
            let head =
                "ns | reference, ns | ratio | ratio, best runs | goal |\n|---|--:|--:|---|---|---|";
            report += &format!("\n| {title} | {head}\n{lines}");
        }
    }
    print!("{report}");
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<_> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

fn line(row: &Row, samples: &[Sample]) -> String {
    let times = |i: usize| samples.iter().map(move |sample| sample.references[i]);
    let fastest =
        (0..row.references.len()).min_by(|&a, &b| median(times(a)).total_cmp(&median(times(b))));
    let reference = times(fastest.expect("a reference"));
    let case = samples.iter().map(|sample| sample.case);

    let typical =
        median(case.clone().zip(reference.clone()).map(|(case, reference)| case / reference));
    let best = case.clone().fold(f64::MAX, f64::min) / reference.clone().fold(f64::MAX, f64::min);
    let ratio = |time: f64| match row.goal {
        Goal::Speed(_) => format!("{}× speed", figure(1.0 / time)),
        Goal::Time(_) => format!("{}× time", figure(time)),
    };
    let verdict = |met| if met { "met" } else { "missed" };
    let goal = match row.goal {
        Goal::Speed(Some(least)) => format!("≥ {least}: {}", verdict(1.0 / typical >= least)),
        Goal::Time(Some(most)) => format!("≤ {most}: {}", verdict(typical <= most)),
        _ => String::new(),
    };
    let (case, reference) = (figure(median(case)), figure(median(reference)));
    format!(
        "| {} | {case} | {reference} | {} | {} | {goal} |\n",
        row.name,
        ratio(typical),
        ratio(best)
    )
}

fn figure(value: f64) -> String {
    let decimals = if value < 10.0 { 2 } else { usize::from(value < 100.0) };
    format!("{value:.decimals$}")
}
