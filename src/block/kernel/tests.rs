//! The portable kernels and the ones chosen for this processor give the same output.

use super::Kernel;
use crate::Generator;
use crate::tree::Move;

fn kernels() -> [Kernel; 2] {
    #[cfg(target_arch = "x86_64")]
    assert_eq!(matches!(Kernel::detect(), Kernel::Avx2(_)), is_x86_feature_detected!("avx2"));
    [Kernel::Portable, Kernel::detect()]
}

#[test]
fn batches_agree_at_every_length_and_alignment() {
    for n in [13, 33, 300] {
        let mut plain = crate::Stepper::new(n).unwrap();
        let start: Vec<u32> = (0..n).map(|i| if n > 13 { i } else { i.min(1) }).collect();
        plain.seek_tree(&start).unwrap();
        let mut generators = kernels().map(|kernel| Generator::with_kernel(n, kernel).unwrap());
        generators.iter_mut().for_each(|generator| generator.seek_tree(&start).unwrap());

        for (len, skip) in (1..150).flat_map(|len| (0..4).map(move |skip| (len, skip))) {
            // The items round the batch must stay untouched.
            let batch = skip..skip + len;
            let mut want = [Move::default(); 160];
            want[batch.clone()].fill_with(|| plain.next_move().unwrap());
            for generator in &mut generators {
                let mut got = [Move::default(); 160];
                assert_eq!(generator.next_moves(&mut got[batch.clone()]), Ok(len));
                assert_eq!(got, want);
            }
            if n <= 33 {
                let mut want = [0; 160];
                want[batch.clone()].fill_with(|| {
                    plain.next_move();
                    crate::tree::prefix_word(plain.current_tree(), n as usize)
                });
                for generator in &mut generators {
                    let mut got = [0; 160];
                    assert_eq!(generator.next_words(&mut got[batch.clone()]), Ok(len));
                    assert_eq!(got, want);
                }
            }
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
