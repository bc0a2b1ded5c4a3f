//! The jobs that are written in Rust. This program times one when it is run as `speed --job`.

use std::hint::black_box;
use std::ops::ControlFlow;
use std::time::Instant;

use treegray::{Expressions, Generator, Sizes};

/// Prints the nanoseconds that one tree or expression took, and any answer.
pub fn time(name: &str, vertices: u32) {
    let begin = Instant::now();
    let (answer, items) = match name {
        "moves" => (black_box(moves(vertices)), None),
        "trees" => (black_box(trees(vertices)), None),
        "cheap" => count_near::<false, false>(vertices),
        "costly" => count_near::<true, false>(vertices),
        "pruned" => count_near::<false, true>(vertices),
        _ => panic!("no job called {name}"),
    };
    let time = begin.elapsed().as_nanos() as f64;
    match items {
        Some(expressions) => println!("{} {answer}", time / expressions as f64),
        None => println!("{}", time / treegray::count(vertices).unwrap() as f64),
    }
}

/// The jobs of `c/formulas.h`. It also returns the number of all the expressions.
#[inline(never)]
#[allow(clippy::approx_constant, reason = "the same target as in C")]
fn count_near<const COSTLY: bool, const PRUNED: bool>(vertices: u32) -> (u32, Option<u64>) {
    let sizes = Sizes { vertices: Some(vertices), ..Sizes::default() };
    let listing = Expressions::new(&[0, 0, 1, 1, 1, 2, 2, 2, 2], sizes).unwrap();
    let join = |symbol, operands: &[&f64]| {
        let value = match (operands, symbol) {
            (&[x, y], 5) => x + y,
            (&[x, y], 6) => x - y,
            (&[x, y], 7) => x * y,
            (&[x, y], _) => x / y,
            (&[x], 2) if COSTLY => x.exp(),
            (&[x], 3) if COSTLY => x.ln(),
            (&[x], 2) => x * x,
            (&[x], 3) => 1.0 / x,
            (&[x], _) => -x,
            (_, 0) => 1.0,
            _ => 3.0,
        };
        (!PRUNED || value > 0.0).then_some(value)
    };
    let (mut search, mut found) = (listing.search(0, 1).unwrap(), 0);
    let walk = search.evaluate(join, |_, value| {
        found += u32::from((value - 3.14159265).abs() < 0.01);
        ControlFlow::Continue(())
    });
    assert_eq!(walk, Ok(true));
    (found, listing.count().ok())
}

#[inline(never)]
fn moves(vertices: u32) -> u32 {
    let mut sum = 0u32;
    for step in treegray::moves(vertices).unwrap() {
        sum = sum.wrapping_add(step.to_depth);
    }
    sum
}

#[inline(never)]
fn trees(vertices: u32) -> u32 {
    let mut generator = Generator::new(vertices).unwrap();
    let (mut trees, mut sum) = (generator.tree_cursor(), 0u32);
    while let Some(depths) = trees.next_tree() {
        sum = sum.wrapping_add(depths[0]);
    }
    sum
}
