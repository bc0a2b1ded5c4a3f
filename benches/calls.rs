//! Times the Rust calls, and the README's C loop, in both orders.
//! `cargo bench -- --save-baseline NAME` keeps a run, and
//! `--baseline NAME` compares with it.

use std::ffi::c_void;
use std::hint::black_box;
use std::ptr::null_mut;
use std::time::Duration;

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, Throughput};
use treegray::{Encoding, Generator, Move, Result, UNBOUNDED};

const N: u32 = 15;
const BATCH: usize = 1024;

type Group<'a> = BenchmarkGroup<'a, WallTime>;

fn main() {
    let mut criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(500))
        .measurement_time(Duration::from_secs(2))
        .sample_size(20)
        .configure_from_args();
    let binary = |n| Generator::new_binary(n, UNBOUNDED);
    for (order, new) in [("nakano", Generator::new as fn(_) -> _), ("split", binary)] {
        let mut group = criterion.benchmark_group(order);
        walks(&mut group, new(N).unwrap());
        c_loop(&mut group, order == "split");
        jumps(&mut group, new(30).unwrap());
        group.finish();
    }
    criterion.final_summary();
}

/// Each passes over the whole listing, with the cache warm.
fn walks(group: &mut Group<'_>, mut generator: Generator) {
    group.throughput(Throughput::Elements(generator.count().unwrap()));
    let mut time = |name: &str, walk: &mut dyn FnMut(&mut Generator)| {
        group.bench_function(name, |bencher| {
            bencher.iter(|| {
                generator.seek_first();
                walk(&mut generator);
            });
        });
    };
    time("next_move", &mut |g| while black_box(g.next_move()).is_some() {});
    time("moves", &mut |g| _ = black_box(g.moves().map(|step| step.to_depth).sum::<u32>()));
    time("next_moves", &mut batches(Move::default(), BATCH, Generator::next_moves));
    time("next_words", &mut batches(0, BATCH, Generator::next_words));
    time("next_trees", &mut batches(0, BATCH / 4 * N as usize, Generator::next_trees));
    for &encoding in Encoding::ALL {
        let bytes = BATCH * encoding.length(N).unwrap();
        let fill = |g: &mut Generator, out: &mut [u8]| g.next_columns(encoding, false, out, BATCH);
        time(&format!("next_columns/{encoding:?}"), &mut batches(0, bytes, fill));
    }
}

/// The README's loop, through the exported C functions.
#[allow(unsafe_code, reason = "this is the caller's side of the C boundary")]
fn c_loop(group: &mut Group<'_>, is_binary: bool) {
    unsafe extern "C" {
        fn treegray_new(vertices: u32, out: *mut *mut c_void) -> i32;
        fn treegray_new_binary(operands: u32, height: u32, out: *mut *mut c_void) -> i32;
        fn treegray_seek_first(g: *mut c_void) -> i32;
        fn treegray_current_tree(g: *mut c_void, depths: *mut u32, capacity: usize) -> i32;
        fn treegray_next_move(g: *mut c_void, out: *mut Move) -> i32;
        fn treegray_free(g: *mut c_void);
    }
    // Calls through these pointers cannot be inlined, just as calls from C cannot.
    let current_tree =
        black_box(treegray_current_tree as unsafe extern "C" fn(_, *mut u32, _) -> _);
    let next_move = black_box(treegray_next_move as unsafe extern "C" fn(_, *mut Move) -> _);
    let (mut g, mut tree, mut step) = (null_mut(), [0; N as usize], Move::default());
    // SAFETY: the handle lives from its creation to the last call, and `tree` has its length.
    unsafe {
        let made = match is_binary {
            true => treegray_new_binary(N, UNBOUNDED, &mut g),
            false => treegray_new(N, &mut g),
        };
        assert_eq!(made, 0);
        group.bench_function("C loop", |bencher| {
            bencher.iter(|| {
                let (mut status, mut sum) = (treegray_seek_first(g), 0);
                while status == 0 {
                    current_tree(g, tree.as_mut_ptr(), tree.len());
                    sum += tree[tree.len() / 2] + tree[tree.len() - 1];
                    status = next_move(g, &mut step);
                }
                sum
            });
        });
        treegray_free(g);
    }
}

fn batches<T: Clone>(
    blank: T,
    len: usize,
    fill: impl Fn(&mut Generator, &mut [T]) -> Result<usize>,
) -> impl FnMut(&mut Generator) {
    let mut out = vec![blank; len];
    move |generator| while fill(generator, black_box(&mut out)).unwrap() > 0 {}
}

fn jumps(group: &mut Group<'_>, mut generator: Generator) {
    let count = generator.count().unwrap();
    let mut ranks = (0..1000).map(|i| count / 1000 * i + i).cycle();
    group.throughput(Throughput::Elements(1));
    group.bench_function("seek", |bencher| bencher.iter(|| generator.seek(ranks.next().unwrap())));
    generator.seek_random(1).unwrap();
    group.bench_function("rank", |bencher| bencher.iter(|| black_box(&generator).rank()));
}
