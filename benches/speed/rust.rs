//! The jobs that are written in Rust. This program times one when it is run as `speed --job`.

use std::hint::black_box;
use std::ops::ControlFlow;
use std::time::Instant;

use treegray::{Expressions, Generator, Sizes, UNBOUNDED};

/// Prints the nanoseconds that one tree or expression took, and any answer.
pub fn time(name: &str, vertices: u32) {
    let begin = Instant::now();
    let (answer, items) = match name {
        "write_tree" | "current_tree" | "copy_by_hand" | "tuned_by_hand" | "clone_by_hand" => {
            steps(name, vertices)
        }
        "owned_trees" | "borrowed_trees" => every_size(name, vertices),
        "lengths" => lengths(vertices),
        "cheap" => count_near(vertices),
        _ => panic!("no job called {name}"),
    };
    println!("{} {answer}", begin.elapsed().as_nanos() as f64 / items as f64);
}

/// The loop of `c/steps.c` on binary trees, with each tree in a kept array or a new vector.
fn steps(name: &str, vertices: u32) -> (u64, u64) {
    const STEPS: u64 = 10_000_000;
    fn walk(mut step: impl FnMut() -> u32) {
        black_box((0..STEPS).fold(0u32, |sum, _| sum.wrapping_add(step())));
    }
    let read = |tree: &[u32]| tree[tree.len() / 2] + tree[tree.len() - 1];
    let mut g = Generator::new_binary(vertices, UNBOUNDED).unwrap();
    let (mut kept, mut tree) = (g.current_tree(), g.current_tree());
    match name {
        "write_tree" => walk(|| {
            g.next_move().unwrap();
            g.write_tree(&mut tree).unwrap();
            read(&tree)
        }),
        "current_tree" => walk(|| g.next_move().map(|_| read(&g.current_tree())).unwrap()),
        "copy_by_hand" => walk(|| {
            step_by_hand(&mut kept);
            tree.copy_from_slice(&kept);
            read(&tree)
        }),
        "tuned_by_hand" => {
            // As in `c/baselines.h`, the last two depths are kept apart.
            let (count, mut second_last, mut last) = (kept.len() - 2, 1, 1);
            walk(|| {
                if last <= second_last {
                    last += 1;
                } else if second_last <= kept[count - 1] {
                    (second_last, last) = (second_last + 1, 1);
                } else {
                    (second_last, last) = (1, 1);
                    step_by_hand(&mut kept[..count]);
                }
                tree[..8].copy_from_slice(&kept[..8]);
                tree[count - 8..count].copy_from_slice(&kept[count - 8..count]);
                (tree[count], tree[count + 1]) = (second_last, last);
                read(black_box(&tree))
            })
        }
        _ => walk(|| {
            step_by_hand(&mut kept);
            read(&black_box(kept.clone()))
        }),
    }
    (0, STEPS)
}

/// The sum of the last depths of all the binary trees up to a size.
fn every_size(name: &str, most: u32) -> (u64, u64) {
    let generators = (1..=most).map(|n| Generator::new_binary(n, UNBOUNDED).unwrap());
    let (mut sum, mut trees) = (0, 0);
    let mut read =
        |tree: Vec<u32>| (sum, trees) = (sum + u64::from(tree[tree.len() - 1]), trees + 1);
    if name == "owned_trees" {
        for tree in generators.flat_map(Generator::into_trees) {
            read(tree);
        }
    } else {
        for mut generator in generators {
            for tree in generator.trees() {
                read(tree);
            }
        }
    }
    (sum, trees)
}

fn step_by_hand(depths: &mut [u32]) {
    let mut v = depths.len() - 1;
    while depths[v] > depths[v - 1] {
        (depths[v], v) = (1, v - 1);
    }
    depths[v] += 1;
}

/// The job of `c/formulas.h` that does not prune. It also returns the number of all the expressions.
#[inline(never)]
#[allow(clippy::approx_constant, reason = "the same target as in C")]
fn count_near(vertices: u32) -> (u64, u64) {
    let sizes = Sizes { vertices: Some(vertices), ..Sizes::default() };
    let listing = Expressions::new(&[0, 0, 1, 1, 1, 2, 2, 2, 2], sizes).unwrap();
    let join = |symbol, operands: &[&f64]| {
        let value = match (operands, symbol) {
            (&[x, y], 5) => x + y,
            (&[x, y], 6) => x - y,
            (&[x, y], 7) => x * y,
            (&[x, y], _) => x / y,
            (&[x], 2) => x * x,
            (&[x], 3) => 1.0 / x,
            (&[x], _) => -x,
            (_, 0) => 1.0,
            _ => 3.0,
        };
        Some(value)
    };
    let (mut search, mut found) = (listing.search(0, 1).unwrap(), 0);
    let walk = search.evaluate(join, |_, value| {
        found += u64::from((value - 3.14159265).abs() < 0.01);
        ControlFlow::Continue(())
    });
    assert_eq!(walk, Ok(true));
    (found, listing.count().unwrap())
}

/// The histogram of path lengths, as in `c/jobs.c`.
#[inline(never)]
fn lengths(vertices: u32) -> (u64, u64) {
    let (mut histogram, mut length) = ([0u64; 1024], vertices as usize - 1);
    histogram[length] = 1;
    for step in treegray::moves(vertices).unwrap() {
        length = length + step.to_depth as usize - step.from_depth as usize;
        histogram[length] += 1;
    }
    ((0..).zip(histogram).map(|(length, trees)| length * trees).sum(), histogram.iter().sum())
}
