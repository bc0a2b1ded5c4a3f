//! The cache keeps to its limit, as the allocator counts it.

#![allow(unsafe_code, reason = "only an allocator can count what is allocated")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::AtomicIsize;
use std::sync::atomic::Ordering::Relaxed;

use treegray::{Encoding, Generator, Relink, Tracker, UNBOUNDED};

const DEFAULT_LIMIT: usize = 8 << 20;

/// The bytes that the process holds, and the most that it has held. This file has only one test, so
/// these need not be thread-local, which on some systems would itself allocate.
static HELD: AtomicIsize = AtomicIsize::new(0);
static PEAK: AtomicIsize = AtomicIsize::new(0);

fn count(change: isize) {
    PEAK.fetch_max(HELD.fetch_add(change, Relaxed) + change, Relaxed);
}

struct Counting;

// SAFETY: every call is passed on unchanged to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        // SAFETY: the caller keeps the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        // SAFETY: the caller keeps the same contract.
        unsafe { System.dealloc(pointer, layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size as isize - layout.size() as isize);
        // SAFETY: the caller keeps the same contract.
        unsafe { System.realloc(pointer, layout, size) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// The most bytes that `work` holds at once.
fn peak(work: impl FnOnce()) -> usize {
    let before = HELD.load(Relaxed);
    PEAK.store(before, Relaxed);
    work();
    (PEAK.load(Relaxed) - before) as usize
}

#[test]
fn blocks_and_tables_share_the_limit() {
    let mut out = vec![0; 2 * 60 * 4096];
    let mut relinks = vec![Relink::default(); 20_000];
    for limit in [300_000, 1 << 20, 3_000_000, DEFAULT_LIMIT] {
        for generator in [
            Generator::new(20),
            Generator::new(60),
            Generator::new_binary(30, UNBOUNDED),
            Generator::new_bounded(40, 6, 4),
        ] {
            let mut generator = generator.unwrap();
            if limit != DEFAULT_LIMIT {
                generator.set_cache_limit(limit);
            }
            let trees: Vec<_> = generator.samples(1).take(40).map(Result::unwrap).collect();
            let mut tracker = Tracker::new(&trees[0]).unwrap();
            let held = peak(|| {
                for tree in &trees {
                    generator.seek_tree(tree).unwrap();
                    for &encoding in Encoding::ALL.iter().cycle().take(24) {
                        generator.next_columns(encoding, false, &mut out, 4096).unwrap();
                    }
                    tracker.sync(&generator.current_tree()).unwrap();
                    generator.next_relinks(&mut tracker, &mut relinks).unwrap();
                }
            });
            assert!(limit / 8 < held && held < limit + limit / 6, "{held} of {limit}");
        }
    }
}
