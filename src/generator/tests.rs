//! How much work a walk does. The trees are right however the caches behave, so only a count of the
//! slow steps can show that one has stopped helping.

use super::Generator;
use crate::Move;

/// Takes `steps` steps, and returns how many of them left a block or had none.
fn crossings(generator: &mut Generator, steps: usize, step: fn(&mut Generator)) -> usize {
    let crosses = |_: &usize| {
        let is_at_end = generator.tape.next() == generator.tape.block().end;
        step(generator);
        is_at_end
    };
    (0..steps).filter(crosses).count()
}

fn single_step(generator: &mut Generator) {
    generator.next_move().unwrap();
}

fn batch_of_one(generator: &mut Generator) {
    assert_eq!(generator.next_moves(&mut [Move::default()]), Ok(1));
}

/// Random trees end at many depths, and so need more blocks than fit.
#[test]
fn a_full_cache_makes_room_in_nakanos_order() {
    let mut generator = Generator::new(30).unwrap();
    generator.set_cache_limit(300_000);
    for seed in 0..100 {
        generator.seek_random(seed).unwrap();
        crossings(&mut generator, 100, single_step);
    }
    generator.seek_tree(&(0..30).map(|position| position.min(20)).collect::<Vec<_>>()).unwrap();
    let slow = crossings(&mut generator, 20_000, single_step);
    assert!(slow < 1000, "{slow}");
}

/// The cache fills during the walk. A seek would make room too, so there is none.
#[test]
fn a_full_cache_makes_room_in_the_split_order() {
    for step in [single_step, batch_of_one] {
        let mut generator = Generator::new_bounded(24, 8, 3).unwrap();
        generator.set_cache_limit(100_000);
        let slow = crossings(&mut generator, 300_000, step);
        assert!(slow < 7500, "{slow}");
    }
}

/// Rebuilding takes O(n), so it may happen only once in n steps. These bounds give short blocks,
/// and a batch that leaves its block stops keeping the tree.
#[test]
fn mixing_batches_with_single_steps_seldom_rebuilds_the_tree() {
    let (n, rounds) = (100, 5000);
    let mut generator = Generator::new_bounded(n, 4, 3).unwrap();
    let keeps_tree = |generator: &Generator| generator.order.patch(&generator.tape).is_some();
    let mut rebuilds = 0;
    for _ in 0..rounds {
        batch_of_one(&mut generator);
        let kept = keeps_tree(&generator);
        single_step(&mut generator);
        rebuilds += u32::from(!kept && keeps_tree(&generator));
    }
    assert!(rebuilds <= 2 * rounds / n, "{rebuilds}");
    // Single steps alone do get the tree back.
    crossings(&mut generator, 2 * n as usize, single_step);
    assert!(keeps_tree(&generator));
}
