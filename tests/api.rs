//! The Rust API, where the model and the C programs do not reach.

use std::collections::HashMap;

use treegray::{
    BigUint, Error, Generator, MAX_VERTICES, Move, count, count_big, rank_big, samples, unrank_big,
};

#[test]
fn counts_follow_the_catalan_recurrence() {
    let mut catalan = BigUint::from(1u32);
    for n in 1..=MAX_VERTICES / 5 {
        if n < 300 || n % 5000 == 0 {
            assert_eq!(count_big(n).unwrap(), catalan);
            assert_eq!(count(n), u64::try_from(&catalan).or(Err(Error::Overflow)));
            assert!(catalan.to_string().len() < treegray::decimal_capacity(n).unwrap());
        }
        catalan = catalan * (4 * n - 2) / (n + 1);
    }
}

#[test]
fn iterators_leave_the_generator_on_their_last_item() {
    let mut generator = Generator::new(5).unwrap();
    assert_eq!(generator.moves().take(3).count(), 3);
    assert_eq!(generator.trees().nth(1).unwrap(), [0, 1, 1, 2, 3]);
    assert_eq!(generator.words().unwrap().take(2).collect::<Vec<_>>(), [184, 216]);
    assert_eq!(generator.rank(), Ok(5));

    assert_eq!(generator.set_shard(0, 20), Ok(false));
    assert_eq!(generator.trees().count(), 0);
    assert_eq!(treegray::words(1).unwrap().collect::<Vec<_>>(), [0]);
    assert_eq!(treegray::words(34).err(), Some(Error::NoWord));
}

#[test]
fn iterators_match_the_stepper_through_breaks_and_panics() {
    let (mut generator, mut plain) =
        (Generator::new(13).unwrap(), treegray::Stepper::new(13).unwrap());
    for steps in (1..400).step_by(7) {
        assert!(generator.moves().take(steps).all(|step| Some(step) == plain.next_move()));

        let mut trees = generator.tree_cursor();
        assert_eq!(trees.next_tree(), Some(plain.current_tree()));
        for _ in 0..steps {
            plain.next_move();
            assert_eq!(trees.next_tree(), Some(plain.current_tree()));
        }
        drop(trees);

        let mut single = generator.clone();
        let interrupted = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
            for (i, word) in generator.words().unwrap().enumerate() {
                if i == steps || Ok(word) != single.current_word() {
                    std::panic::resume_unwind(Box::new(i));
                }
                assert_eq!(single.next_move(), plain.next_move());
            }
        }));
        assert_eq!(interrupted.unwrap_err().downcast_ref(), Some(&steps));
        assert_eq!(generator.current_tree(), plain.current_tree());

        let mut single = generator.clone();
        let block = generator.next_block().unwrap();
        for (step, word) in block.moves().zip(block.words().unwrap()) {
            assert_eq!([plain.next_move(), single.next_move()], [Some(step); 2]);
            assert_eq!(single.current_word(), Ok(word));
        }
    }
}

#[test]
fn the_largest_size_steps_across_its_topmost_carry() {
    let mut generator = Generator::new(MAX_VERTICES).unwrap();
    assert_eq!(generator.prune(3), Ok(Some(2)));
    let after = generator.current_tree();
    assert_eq!(generator.prev_move(), Some(Move { from: 2, to: 1, from_depth: 2, to_depth: 1 }));
    assert_eq!(generator.current_tree()[..4], [0, 1, 1, 2]);
    generator.next_move();
    assert_eq!(generator.current_tree(), after);

    assert!(generator.seek_last());
    assert_eq!(generator.next_move(), None);
    assert_eq!(generator.seek_big(&count_big(MAX_VERTICES).unwrap()), Err(Error::Rank));
    assert_eq!(treegray::parse_rank(&vec![b'9'; 10_000_000]), Err(Error::Rank));
}

#[test]
fn deep_trees_rank_and_unrank() {
    let n = 2000;
    let shapes: [fn(u32) -> u32; 3] =
        [|i| i, |i| i.div_ceil(2), |i| if i < 900 { i } else { i - 600 }];
    for shape in shapes {
        let tree: Vec<u32> = (0..n).map(shape).collect();
        assert_eq!(unrank_big(n, &rank_big(&tree).unwrap()).unwrap(), tree);
    }
}

#[test]
fn samples_never_change() {
    let mut generator = Generator::new(12).unwrap();
    generator.seek_random(42).unwrap();
    let stream: Vec<_> = samples(12, 42).unwrap().take(2).map(Result::unwrap).collect();
    assert_eq!(generator.current_tree(), stream[0]);
    assert_eq!(
        stream,
        [[0, 1, 1, 2, 3, 4, 5, 5, 6, 5, 5, 1], [0, 1, 2, 3, 4, 2, 1, 2, 3, 1, 1, 2]]
    );

    let mut generator = Generator::new(50).unwrap();
    generator.set_shard(1, 3).unwrap();
    generator.seek_random(42).unwrap();
    assert_eq!(generator.rank_big().unwrap().to_string(), "192894113454372873792410370");
}

#[test]
fn samples_are_uniform() {
    // Both draw from 42 trees. With 41 degrees of freedom, chi-square exceeds 75 once in 1,000.
    let mut bound = Generator::new(9).unwrap();
    bound.set_range(700..742).unwrap();
    for mut generator in [Generator::new(6).unwrap(), bound] {
        let mut seen = HashMap::new();
        for seed in 0..42_000 {
            generator.seek_random(seed).unwrap();
            *seen.entry(generator.current_tree()).or_insert(0.0) += 1.0;
        }
        let chi_square: f64 = seen.values().map(|times| (times - 1000.0f64).powi(2) / 1000.0).sum();
        assert!(seen.len() == 42 && chi_square < 75.0, "{chi_square}");
    }
}

#[test]
fn searches_find_the_few_symbols_that_fit() {
    use treegray::{Expressions, Sizes};

    // Leaves and symbols that never fit alternate, and the operators lie far apart.
    let arity = |symbol: u32| if symbol % 97 == 50 { 1 + symbol % 2 } else { 9 * (symbol % 2) };
    let arities: Vec<_> = (0..400).map(arity).collect();
    let of =
        |arity| (0..400).filter(|&symbol| arities[symbol as usize] == arity).collect::<Vec<_>>();
    let mut want = Vec::new();
    for (second, third) in [(of(0), of(2)), (of(1), of(1))] {
        for a in of(0) {
            want.extend(second.iter().flat_map(|&b| third.iter().map(move |&c| vec![a, b, c])));
        }
    }
    want.sort();
    let listing =
        Expressions::new(&arities, Sizes { vertices: Some(3), ..Sizes::default() }).unwrap();
    let mut search = listing.search(0, 1).unwrap();
    assert!(std::iter::from_fn(|| Some(search.next()?.symbols.to_vec())).eq(want.clone()));
    assert_eq!(listing.unrank(54_321).unwrap(), want[54_321]);
}

#[test]
fn owning_iterators_give_what_borrowing_ones_do_on_any_thread() {
    for ranks in [0..4862, 700..3000, 5..5] {
        let mut generator = Generator::new_binary(10, treegray::UNBOUNDED).unwrap();
        generator.set_range(ranks.clone()).unwrap();
        let copy = || generator.clone();
        let (moves, trees, words) = (copy().into_moves(), copy().into_trees(), copy().into_words());
        let collect =
            move || (Vec::from_iter(moves), Vec::from_iter(trees), Vec::from_iter(words.unwrap()));
        let (moves, trees, words) = std::thread::spawn(collect).join().unwrap();
        assert!(copy().moves().eq(moves) && copy().words().unwrap().eq(words));
        assert!(trees.len() == ranks.count() && copy().trees().eq(trees));
    }
    assert_eq!(Generator::new(34).unwrap().into_words().err(), Some(treegray::Error::NoWord));
}

#[test]
fn public_types_have_the_usual_traits() {
    use std::fmt::Debug;
    use std::hash::Hash;

    use treegray::*;

    fn shared<T: Debug + Send + Sync>() {}
    fn handle<T: Clone + Debug + Send + Sync>() {}
    fn value<T: Copy + Debug + Eq + Hash + Send + Sync>() {}
    fn error<T: Copy + Eq + Hash + std::error::Error + Send + Sync>() {}
    macro_rules! all {
        ($check:ident: $($kind:ty),+) => { $($check::<$kind>();)+ };
    }
    all!(shared: TreeCursor);
    all!(handle: Block, Expressions, Generator, Search, Stepper, Tracker, TreeWriter);
    all!(value: Bounds, Encoding, Excess, Expression, Format, Move, Relink, Sizes);
    all!(error: Breach, DecodeError, Error, ExpressionError, ParseError);

    let mut stepper = Stepper::new(5).unwrap();
    stepper.next_move();
    assert_eq!(stepper.clone().next_move(), stepper.next_move());
}
