//! The jobs that are written in Rust. This program times one when it is run as `speed --job`.

use std::hint::black_box;
use std::time::Instant;

use treegray::Generator;

/// Prints the nanoseconds that one tree took.
pub fn time(name: &str, vertices: u32) {
    let job = match name {
        "moves" => moves,
        "trees" => trees,
        _ => panic!("no job called {name}"),
    };
    let begin = Instant::now();
    black_box(job(vertices));
    println!("{}", begin.elapsed().as_nanos() as f64 / treegray::count(vertices).unwrap() as f64);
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
