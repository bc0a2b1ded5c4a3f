//! The portable kernels and the ones chosen for this processor give the same output.

use crate::simd::Kernel;
use crate::tree::prefix_word;
use crate::{Encoding, Generator, Relink, Tracker};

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

#[test]
fn current_trees_agree_at_every_size_and_write_nothing_else() {
    for n in (1..=42).chain([127, 128, 129, 300]) {
        let orders = [Generator::new(n), Generator::new_binary(n, crate::UNBOUNDED)];
        for (order, kernel) in orders.iter().flat_map(|order| Kernel::both().map(|k| (order, k))) {
            let mut generator = order.clone().unwrap().with_kernel(kernel);
            generator.seek_tree(&(0..n).collect::<Vec<_>>()).unwrap();
            let mut want = [&[u32::MAX; 8][..], &generator.current_tree(), &[u32::MAX; 8]].concat();
            for _ in 0..5000 {
                let Some(step) = generator.prev_move() else { break };
                step.apply(&mut want[8..]);
                let mut got = vec![u32::MAX; want.len()];
                generator.write_tree(&mut got[8..]).unwrap();
                assert_eq!(got, want);
            }
        }
    }
}
