//! The split order's counts, limits and samples.

use std::collections::HashMap;

use treegray::{BigUint, Bounds, Error, Generator, Tracker, UNBOUNDED};

const BINARY: Bounds = Bounds::Binary { max_height: UNBOUNDED };

fn ordered(max_height: u32, max_degree: u32) -> Bounds {
    Bounds::Ordered { max_height, max_degree }
}

fn check_count(n: u32, bounds: Bounds, want: &BigUint) {
    if n < 110 || n == 1000 {
        let generator = Generator::with_bounds(n, bounds).unwrap();
        assert_eq!(&generator.count_big().unwrap(), want, "{n} {bounds:?}");
        assert_eq!(generator.count(), u64::try_from(want).or(Err(Error::Overflow)));
    }
}

#[test]
fn counts_are_catalan_motzkin_and_fibonacci_numbers() {
    let one = || BigUint::from(1u32);
    let (mut motzkin, mut fibonacci) = ([one(), one()], [one(), BigUint::ZERO]);
    for n in 1..=1000 {
        check_count(n, BINARY, &treegray::count_big(n).unwrap());
        check_count(n, ordered(UNBOUNDED, 2), &motzkin[0]);
        check_count(n, ordered(3, UNBOUNDED), &fibonacci[0]);
        check_count(n, ordered(2, UNBOUNDED), &(one() << n.saturating_sub(2)));
        let next = (&motzkin[1] * (2 * n + 3) + &motzkin[0] * (3 * n)) / (n + 3);
        motzkin = [motzkin[1].clone(), next];
        fibonacci[0] = &fibonacci[0] + &fibonacci[1];
        fibonacci[1] = &fibonacci[0] + &fibonacci[1];
    }
}

#[test]
fn the_stated_sizes_step_both_ways_and_no_larger_start() {
    for (n, bounds) in [
        (1000, BINARY),
        (1000, Bounds::Binary { max_height: 10 }),
        (1000, ordered(20, 10)),
        (1000, ordered(9, 2)),
        (1000, ordered(1, 999)),
        (1000, ordered(5000, 1)),
        (100, ordered(98, 98)),
        (100, ordered(33, 33)),
    ] {
        let mut generator = Generator::with_bounds(n, bounds).unwrap();
        for last in [false, true] {
            let _ = if last { generator.seek_last() } else { generator.seek_first() };
            let step = if last { Generator::prev_move } else { Generator::next_move };
            let mut tree = generator.current_tree();
            let mut tracker = Tracker::new(&tree).unwrap();
            for step in std::iter::from_fn(|| step(&mut generator)).take(100_000) {
                tracker.apply(step).unwrap();
                step.apply(&mut tree);
            }
            assert_eq!((bounds.breach(&tree), generator.current_tree()), (Ok(None), tree));
        }
    }
    for (n, bounds, error) in [
        (1001, BINARY, Error::TooLarge),
        (1000, ordered(21, 10), Error::TooLarge),
        (100_000, ordered(99_998, 99_998), Error::TooLarge),
        (100_000, ordered(3, 3), Error::NoTree),
        (1025, Bounds::Binary { max_height: 10 }, Error::NoTree),
        (0, BINARY, Error::Vertices),
    ] {
        assert_eq!(Generator::with_bounds(n, bounds).err(), Some(error));
    }
}

#[test]
fn a_breach_names_its_bound_and_place() {
    for (bounds, kind, message) in [
        (
            ordered(2, 9),
            Error::Height,
            "the vertex at position 5 has depth 3, but the height bound is 2",
        ),
        (
            ordered(9, 2),
            Error::Degree,
            "the vertex at position 4 is child number 3 of its parent, but the degree bound is 2",
        ),
        (
            Bounds::Binary { max_height: 3 },
            Error::Height,
            "the node at position 4 is nested 4 deep, but the height bound is 3",
        ),
    ] {
        let tree = [0, 1, 2, 2, 2, 3];
        assert_eq!(bounds.breach(&tree).unwrap().unwrap().to_string(), message);
        assert_eq!(Generator::with_bounds(6, bounds).unwrap().seek_tree(&tree), Err(kind));
    }
}

#[test]
fn samples_are_uniform() {
    // With 41 degrees of freedom, chi-square exceeds 75 once in 1,000.
    let chi_square = |keys: &mut dyn Iterator<Item = BigUint>| {
        let mut seen = HashMap::new();
        keys.take(42_000).for_each(|key| *seen.entry(key).or_insert(0.0) += 1.0);
        assert_eq!(seen.len(), 42);
        seen.values().map(|times| (times - 1000.0f64).powi(2) / 1000.0).sum::<f64>()
    };
    let mut bound = Generator::new_bounded(12, 4, 3).unwrap();
    bound.set_range(700..742).unwrap();
    let huge = Generator::new_bounded(70, 2, UNBOUNDED).unwrap();
    for mut generator in [Generator::with_bounds(6, BINARY).unwrap(), bound, huge] {
        let ranks =
            generator.range().unwrap().unwrap_or(BigUint::ZERO..generator.count_big().unwrap());
        let mut bins = (0..).map(|seed| {
            generator.seek_random(seed).unwrap();
            (generator.rank_big().unwrap() - &ranks.start) * 42u32 / (&ranks.end - &ranks.start)
        });
        assert!(chi_square(&mut bins) < 75.0);
    }
}

#[test]
fn samples_never_change() {
    for (n, bounds, want) in
        [(12, BINARY, "27179"), (60, ordered(5, 4), "11521682530583580553770423")]
    {
        let mut generator = Generator::with_bounds(n, bounds).unwrap();
        generator.seek_random(42).unwrap();
        assert_eq!(generator.samples(42).next(), Some(Ok(generator.current_tree())));
        assert_eq!(generator.rank_big().unwrap().to_string(), want);
    }
}
