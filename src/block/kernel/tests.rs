//! The portable kernels and the ones chosen for this processor give the same output.

use super::Kernel;
use crate::tree::prefix_word;
use crate::{Encoding, Generator};

fn kernels() -> [Kernel; 2] {
    #[cfg(target_arch = "x86_64")]
    assert_eq!(matches!(Kernel::detect(), Kernel::Avx2(_)), is_x86_feature_detected!("avx2"));
    [Kernel::Portable, Kernel::detect()]
}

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
        let mut generators = kernels().map(|kernel| Generator::new(n).unwrap().with_kernel(kernel));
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
fn lines_agree_at_every_length() {
    let words: Vec<u64> = (1..50u64).map(|i| i.wrapping_mul(0x9e37_79b9_7f4a_7c15)).collect();
    for (len, kernel) in (0..=64).flat_map(|len| kernels().map(|kernel| (len, kernel))) {
        let want: String =
            words.iter().map(|word| format!("{word:064b}\n").split_off(64 - len)).collect();
        let mut got = vec![0; want.len()];
        kernel.lines(&words, len, b'0', &mut got);
        assert_eq!(got, want.as_bytes());
    }
}

#[test]
fn digit_lines_agree_and_judge_every_sequence() {
    for (kernel, code) in kernels().into_iter().flat_map(|k| (0..256).map(move |code| (k, code))) {
        let mut trees = [0, 1, 2, 1].repeat(40);
        trees[80..84].copy_from_slice(&[0, 2, 4, 6].map(|shift| code >> shift & 3));
        let line = |tree: &[u32]| format!("{} {} {} {}\n", tree[0], tree[1], tree[2], tree[3]);
        let mut text = [0; 320];
        let sound = kernel.digit_lines(&trees, 4, &mut text);
        assert_eq!(sound, crate::tree::check_tree(&trees[80..84]).is_ok());
        assert_eq!(text, trees.chunks(4).map(line).collect::<String>().as_bytes());
        trees[code as usize % 160] = 10 + code;
        assert_eq!(kernel.one_digit_depths(&trees), code as usize % 160);
    }
}

#[test]
fn columns_agree() {
    for (n, &encoding) in
        [14, 40].into_iter().flat_map(|n| Encoding::ALL.iter().map(move |e| (n, e)))
    {
        let (length, stride) = (encoding.length(n).unwrap(), 3001);
        let [portable, chosen] = kernels().map(|kernel| {
            let mut generator = Generator::new(n).unwrap().with_kernel(kernel);
            generator.seek_tree(&(0..n).collect::<Vec<_>>()).unwrap();
            let mut out = vec![0; length * stride];
            assert_eq!(generator.next_columns(encoding, true, &mut out, stride), Ok(stride));
            out
        });
        assert!(portable == chosen);
    }
}
