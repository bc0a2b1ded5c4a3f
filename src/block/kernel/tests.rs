//! The portable kernels and the ones chosen for this processor give the same output.

use crate::output::Output;
use crate::simd::Kernel;
use crate::tree::prefix_word;
use crate::{Encoding, Generator, Move, Relink, Tracker};

/// Each generator's batch is `want`, and leaves the items round it untouched.
fn check<T: Copy + Default + PartialEq + std::fmt::Debug>(
    generators: &mut [Generator],
    fill: fn(&mut Generator, &mut [T]) -> crate::Result<usize>,
    skip: usize,
    want: &[T],
) {
    let padding = vec![T::default(); skip];
    for generator in generators {
        let mut got = vec![T::default(); want.len() + 2 * skip];
        fill(generator, &mut got[skip..][..want.len()]).unwrap();
        assert_eq!(got, [&padding, want, &padding].concat());
    }
}

#[test]
fn batches_agree_at_every_length_and_alignment() {
    for n in [13, 16, 17, 25, 32, 33, 300] {
        let mut plain = crate::Stepper::new(n).unwrap();
        let start: Vec<u32> = (0..n).map(|i| if n > 17 { i } else { i.min(1) }).collect();
        plain.seek_tree(&start).unwrap();
        let mut generators =
            Kernel::both().map(|kernel| Generator::new(n).unwrap().with_kernel(kernel));
        generators.iter_mut().for_each(|generator| generator.seek_tree(&start).unwrap());

        for (len, skip) in (1..150).flat_map(|len| (0..4).map(move |skip| (len, skip))) {
            let mut trees = vec![plain.current_tree().to_vec()];
            let mut moves = Vec::new();
            for _ in 0..len {
                moves.push(plain.next_move().unwrap());
                trees.push(plain.current_tree().to_vec());
            }
            let back: Vec<_> = trees[..len].iter().rev().cloned().collect();
            check(&mut generators, Generator::next_trees, skip, &trees[1..].concat());
            check(&mut generators, Generator::prev_trees, skip, &back.concat());
            if n <= 33 {
                let words = |trees: &[Vec<u32>]| -> Vec<_> {
                    trees.iter().map(|tree| prefix_word(tree, tree.len())).collect()
                };
                check(&mut generators, Generator::next_words, skip, &words(&trees[1..]));
                check(&mut generators, Generator::prev_words, skip, &words(&back));
            }
            let inverses: Vec<_> = moves.iter().rev().map(|step| step.inverse()).collect();
            check(&mut generators, Generator::next_moves, skip, &moves);
            check(&mut generators, Generator::prev_moves, skip, &inverses);
            check(&mut generators, Generator::next_moves, skip, &moves);
        }
    }
}

#[test]
fn columns_agree() {
    for (n, &encoding) in
        [14, 40].into_iter().flat_map(|n| Encoding::ALL.iter().map(move |e| (n, e)))
    {
        let (length, stride) = (encoding.length(n).unwrap(), 3001);
        let [portable, chosen] = Kernel::both().map(|kernel| {
            let mut generator = Generator::new(n).unwrap().with_kernel(kernel);
            generator.seek_tree(&(0..n).collect::<Vec<_>>()).unwrap();
            let mut out = vec![0; length * stride];
            assert_eq!(generator.next_columns(encoding, true, &mut out, stride), Ok(stride));
            out
        });
        assert!(portable == chosen);
    }
}

#[test]
fn relinks_agree_at_every_length() {
    for n in [14, 24, 40] {
        let [portable, chosen] = Kernel::both().map(|kernel| {
            let mut generator = Generator::new(n).unwrap().with_kernel(kernel);
            generator.seek_tree(&(0..n).collect::<Vec<_>>()).unwrap();
            let mut tracker = Tracker::new(&generator.current_tree()).unwrap();
            let batch = |len| {
                let mut out = vec![Relink::default(); len];
                assert_eq!(generator.next_relinks(&mut tracker, &mut out), Ok(len));
                out
            };
            (1..150).map(batch).collect::<Vec<_>>()
        });
        assert!(portable == chosen);
    }
}

/// Steps from a tree with each set of kernels, and compares each tree with what the moves give.
/// Returns how many of them had a frame.
fn check_current_trees(start: &Generator, step: fn(&mut Generator) -> Option<Move>) -> usize {
    let mut framed = 0;
    for kernel in Kernel::both() {
        let mut generator = start.clone().with_kernel(kernel);
        let n = generator.vertices() as usize;
        let mut want = [&[u32::MAX; 8][..], &generator.current_tree(), &[u32::MAX; 8]].concat();
        for _ in 0..5000 {
            let Some(step) = step(&mut generator) else { break };
            step.apply(&mut want[8..]);
            let mut got = vec![u32::MAX; want.len()];
            assert_eq!(generator.write_tree(&mut got[8..][..n - 1]), Err(crate::Error::Buffer));
            assert!(got.iter().all(|&depth| depth == u32::MAX));
            generator.write_tree(&mut got[8..]).unwrap();
            assert_eq!(got, want);
            framed += usize::from(generator.framed_tree(Output::of(&mut got)).is_some());
        }
    }
    framed
}

#[test]
fn current_trees_agree_at_every_size_and_write_nothing_else() {
    for n in (1..=42).chain([127, 128, 129, 300]) {
        for generator in [Generator::new(n), Generator::new_binary(n, crate::UNBOUNDED)] {
            let mut generator = generator.unwrap();
            let framed = check_current_trees(&generator, Generator::next_move);
            assert!(n < 9 || (framed > 0) == Kernel::both()[1].vector_support().is_some(), "{n}");
            generator.seek_tree(&(0..n).collect::<Vec<_>>()).unwrap();
            check_current_trees(&generator, Generator::prev_move);
        }
    }
}

/// Their blocks are short, their windows long, and their moves often pass over a window.
#[test]
fn current_trees_agree_in_nearly_full_classes() {
    for (n, height, degree) in [(24, 2, 5), (32, 3, 3), (32, 4, 4), (55, 5, 2), (100, 4, 3)] {
        for seed in 0..4 {
            let mut generator = Generator::new_bounded(n, height, degree).unwrap();
            generator.seek_random(seed).unwrap();
            check_current_trees(&generator, Generator::next_move);
            check_current_trees(&generator, Generator::prev_move);
        }
    }
}
