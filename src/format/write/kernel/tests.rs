//! The portable kernels and the ones chosen for this processor give the same text.

use crate::simd::Kernel;

#[test]
fn lines_agree_at_every_length() {
    let words: Vec<u64> = (1..50u64).map(|i| i.wrapping_mul(0x9e37_79b9_7f4a_7c15)).collect();
    for (len, kernel) in (0..=64).flat_map(|len| Kernel::both().map(|kernel| (len, kernel))) {
        let want: String =
            words.iter().map(|word| format!("{word:064b}\n").split_off(64 - len)).collect();
        let mut got = vec![0; want.len()];
        kernel.lines(&words, len, b'0', &mut got);
        assert_eq!(got, want.as_bytes());
    }
}

#[test]
fn digit_lines_agree_and_judge_every_sequence() {
    for (kernel, code) in
        Kernel::both().into_iter().flat_map(|k| (0..256).map(move |code| (k, code)))
    {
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
