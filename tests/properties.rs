//! Seeded random tests of the checks in `model`.

#[path = "model/file_text.rs"]
mod file_text;
#[path = "model/known_files.rs"]
mod known_files;
mod model;
#[path = "model/rank_text.rs"]
mod rank_text;
#[path = "model/stray_cells.rs"]
mod stray_cells;
#[path = "model/tree_text.rs"]
mod tree_text;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::{RngSeed, TestRunner};
use stray_cells::Content;
use treegray::Format;
use treegray::reader::Notation;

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
        model::check(n, None, calls);
    }

    #[test]
    fn the_split_order_follows_the_model(
        n in prop_oneof![1..=20u32, 1..=34u32, 30..=90u32],
        (height, degree) in any::<(u8, u8)>(),
        calls in vec(any::<model::Call>(), 40),
    ) {
        model::check(n, Some(model::bounds(n, height, degree)), calls);
    }

    #[test]
    fn sizes_at_the_limits_follow_the_model(
        n in select(vec![32, 33, 34, 37, 38, 39, 71, 128]),
        calls in vec(any::<model::Call>(), 40),
    ) {
        model::check(n, None, calls);
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn large_sizes_follow_the_model(calls in vec(any::<model::Call>(), 40)) {
        // Below the path of 258 vertices, depths cross the largest that a byte holds.
        for n in [258, 1000] {
            model::check(n, None, calls.clone());
        }
        let (_, height, degree) = calls[0];
        model::check(260, Some(model::bounds(260, height as u8, degree as u8)), calls);
    }
}

proptest! {
    #![proptest_config(seeded(5000))]

    #[test]
    fn tree_parsers_hold(text in r#"[()]{0,12}|[012 ,]{0,12}|[\[\](),;:'"01 2a.é]{0,12}"#) {
        tree_text::check(&text);
    }

    #[test]
    fn the_file_reader_holds(
        text in r#"(\(a,b\)|\(1,2\)|\(\)|\[0, 1\]|0 1|[\[\](),;:'#x1 ]|\[a b,c\]|\[10 10\]|\n|;\n){0,10}"#,
    ) {
        file_text::check(&text);
    }

    #[test]
    fn rank_parser_holds(n in 1..60u32, text in "[0-9]{0,34}|[0-9 +_-]{0,4}") {
        rank_text::check(n, text.as_bytes());
    }
}

fn any_content() -> impl Strategy<Value = Content> {
    use Format::{Bits, Brackets, Depths, Newick, Parens};
    prop_oneof![
        select(Format::ALL[..8].to_vec()).prop_map(|format| Content::Trees(format, true)),
        select(vec![Depths, Parens, Bits, Brackets, Newick])
            .prop_map(|format| Content::Trees(format, false)),
        select(vec![Notation::Postfix, Notation::Prefix]).prop_map(Content::Expressions),
        Just(Content::Ranks),
    ]
}

proptest! {
    #![proptest_config(seeded(30_000))]

    #[test]
    fn no_stray_cell_passes_in_silence(
        content in any_content(),
        seed in 0..1000u64,
        layout in (select(vec![" ", ",", ";", "\t", ", "]), select(vec!["", "\""])),
        stray in select(stray_cells::STRAYS),
        place in (0..3usize, 0..840usize),
    ) {
        stray_cells::check(content, seed, layout, stray, place);
    }
}

#[test]
fn known_trees_are_read_exactly_and_mostly_detected() {
    let (mut runner, choices) = (TestRunner::new(seeded(1)), vec(any::<u8>(), 400));
    let mut file = || known_files::check(&choices.new_tree(&mut runner).unwrap().current());
    let files: Vec<_> = (0..5000).map(|_| file()).collect();
    for (format, least_percent) in [
        (Format::Depths, 100),
        (Format::Parens, 100),
        (Format::Bits, 100),
        (Format::Brackets, 100),
        (Format::Newick, 98),
        (Format::NewickNumbered, 98),
    ] {
        let count = |detected| files.iter().filter(|&&file| file == (format, detected)).count();
        let percent = 100 * count(true) / (count(true) + count(false));
        assert!(percent >= least_percent, "{format}: {percent}% detected");
    }
}
