//! Spelling words out as lines of text.

/// Fills `text` with a line for each word of `len` bits.
///
/// `speller(top)` makes a function that spells 32 bits of a word, from bit `top` − 1 down.
#[inline(always)]
pub(super) fn lines<F: Fn(u64) -> [u8; 32]>(
    words: &[u64],
    len: usize,
    text: &mut [u8],
    speller: impl Fn(usize) -> F,
) {
    if len <= 32 {
        in_pieces(words, len, text, [speller(len)]);
    } else {
        in_pieces(words, len, text, [speller(len), speller(len - 32)]);
    }
}

#[inline(always)]
fn in_pieces<const N: usize>(
    mut words: &[u64],
    len: usize,
    mut text: &mut [u8],
    pieces: [impl Fn(u64) -> [u8; 32]; N],
) {
    assert!(len <= 32 * N);
    // Storing all 32 bytes of a piece is faster than storing the line's exact length. The next line
    // overwrites the excess.
    while let [word, rest @ ..] = words
        && text.len() > 32 * N
    {
        for (i, piece) in pieces.iter().enumerate() {
            text[32 * i..][..32].copy_from_slice(&piece(*word));
        }
        text[len] = b'\n';
        (words, text) = (rest, &mut text[len + 1..]);
    }
    for (&word, line) in words.iter().zip(text.chunks_exact_mut(len + 1)) {
        for (part, piece) in line[..len].chunks_mut(32).zip(&pieces) {
            part.copy_from_slice(&piece(word)[..part.len()]);
        }
        line[len] = b'\n';
    }
}

/// Spells 32 bits of `word`, from bit `top` − 1 down: `zero` for 0, and `zero ^ 1` for 1.
#[inline(always)]
pub(super) fn portable(word: u64, top: usize, zero: u8) -> [u8; 32] {
    let mut text = [0; 32];
    for (eight, byte) in
        text.as_chunks_mut().0.iter_mut().zip(word.rotate_right(top as u32).to_be_bytes())
    {
        // The product holds each bit of the byte at the top of a different byte.
        let ones = u64::from(byte).wrapping_mul(0x8040_2010_0804_0201) >> 7 & 0x0101_0101_0101_0101;
        *eight = (ones ^ u64::from_le_bytes([zero; 8])).to_le_bytes();
    }
    text
}
