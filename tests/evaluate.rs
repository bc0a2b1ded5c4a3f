//! `Search::evaluate`, against folding each expression alone.

use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use proptest::prelude::*;
use treegray::{Expressions, Search, Sizes};

type Items = Vec<(Vec<u32>, u64)>;

/// A hash that depends on the operands' order. About one in so many is rejected.
fn join(one_in: u64, symbol: u32, operands: &[&u64]) -> Option<u64> {
    let mix = |hash: u64, value: u64| (hash ^ value).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 7;
    let hash = operands.iter().fold(mix(one_in, symbol.into()), |hash, &&value| mix(hash, value));
    (hash % one_in != 0).then_some(hash)
}

fn folded(mut search: Search, arities: &[u32], one_in: u64) -> Items {
    let fold = |symbols: &[u32]| {
        let mut stack = Vec::new();
        for &symbol in symbols {
            let operands = stack.split_off(stack.len() - arities[symbol as usize] as usize);
            stack.push(join(one_in, symbol, &operands.iter().collect::<Vec<_>>())?);
        }
        Some((symbols.to_vec(), stack[0]))
    };
    std::iter::from_fn(|| Some(fold(search.next()?.symbols))).flatten().collect()
}

/// Evaluates with a panic at each `calm`th join, and a stop at each `calm`th visit.
fn interrupted(mut search: Search, one_in: u64, calm: usize) -> Items {
    let (mut got, mut joins) = (Items::new(), 0);
    loop {
        let mut shown = Vec::new();
        let walk = AssertUnwindSafe(|| {
            search.evaluate(
                |symbol, operands| {
                    joins += 1;
                    if joins % calm == 0 {
                        resume_unwind(Box::new("join"));
                    }
                    join(one_in, symbol, operands)
                },
                |expression, &value| {
                    shown.truncate(expression.changed);
                    shown.extend(&expression.symbols[expression.changed..]);
                    got.push((shown.clone(), value));
                    match got.len() % calm {
                        0 => ControlFlow::Break(()),
                        _ => ControlFlow::Continue(()),
                    }
                },
            )
        });
        match catch_unwind(walk) {
            Ok(Ok(true)) => return got,
            Ok(is_at_end) => assert_eq!(is_at_end, Ok(false)),
            Err(panic) => assert_eq!(panic.downcast_ref(), Some(&"join")),
        }
        if let Some(rank) = search.rank().unwrap().filter(|rank| rank % 2 == 0) {
            search.seek(rank).unwrap();
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn stops_and_panics_lose_nothing(
        mut arities in prop::collection::vec(0..5u32, 1..4),
        (size, by_operators) in (0..9u32, any::<bool>()),
        (shards, one_in, calm) in (1..9u64, 2..40u64, 20..200usize),
    ) {
        arities.insert(1, 0);
        let sizes = match by_operators {
            true => Sizes { operators: Some(size / 3), ..Sizes::default() },
            false => Sizes { vertices: Some(size), ..Sizes::default() },
        };
        let listing = Expressions::new(&arities, sizes).unwrap();
        let shard = |index| interrupted(listing.search(index, shards).unwrap(), one_in, calm);
        let got: Items = (0..shards).flat_map(shard).collect();
        prop_assert_eq!(got, folded(listing.search(0, 1).unwrap(), &arities, one_in));
    }
}

#[test]
fn a_listing_too_large_to_store_whole() {
    let arities = [0, 0, 1, 1, 1, 2, 2, 2, 2];
    let sizes = Sizes { vertices: Some(8), ..Sizes::default() };
    let search = Expressions::new(&arities, sizes).unwrap().search(1, 3).unwrap();
    let want = folded(search.clone(), &arities, 23);
    assert!(want.len() > 10_000 && interrupted(search, 23, 50) == want);
}

#[test]
fn after_a_panic_the_next_expression_is_new_from_its_start() {
    let sizes = Sizes { vertices: Some(7), ..Sizes::default() };
    let mut search = Expressions::new(&[0, 0, 1, 2], sizes).unwrap().search(0, 1).unwrap();
    let mut joins = 0;
    let failing = |_, _: &[&()]| {
        joins += 1;
        if joins == 10 { resume_unwind(Box::new("join")) } else { Some(()) }
    };
    let walk = AssertUnwindSafe(|| search.evaluate(failing, |_, _| ControlFlow::Continue(())));
    assert!(catch_unwind(walk).is_err());
    assert_eq!(search.next().unwrap().changed, 0);
}
