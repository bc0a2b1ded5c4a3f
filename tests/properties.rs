//! Seeded random tests of the checks in `model`.

mod model;
#[path = "model/text.rs"]
mod text;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(2207_01129),
        failure_persistence: None,
        ..Default::default()
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn small_sizes_follow_the_model(n in 1..=20u32, calls in vec(any::<model::Call>(), 40)) {
        model::check(n, calls);
    }

    #[test]
    fn sizes_at_the_limits_follow_the_model(
        n in prop::sample::select(vec![32, 33, 34, 37, 38, 39, 71]),
        calls in vec(any::<model::Call>(), 40),
    ) {
        model::check(n, calls);
    }
}

proptest! {
    #![proptest_config(seeded(20))]

    #[test]
    fn a_thousand_vertices_follow_the_model(calls in vec(any::<model::Call>(), 40)) {
        model::check(1000, calls);
    }
}

proptest! {
    #![proptest_config(seeded(5000))]

    #[test]
    fn tree_parsers_hold(text in r#"[()]{0,12}|[012 ,]{0,12}|[\[\](),;:'"01 2a.é]{0,12}"#) {
        text::check_tree_text(&text);
    }

    #[test]
    fn rank_parser_holds(n in 1..60u32, text in "[0-9]{0,34}|[0-9 +_-]{0,4}") {
        text::check_rank_text(n, text.as_bytes());
    }
}
