//! Spelling depths of one digit as lines of text.

#[inline(always)]
pub(super) fn one_digit_depths(depths: &[u32]) -> usize {
    let mut start = 0;
    for chunk in depths.as_chunks::<64>().0 {
        if chunk.iter().fold(0, |most, &depth| depth.max(most)) >= 10 {
            break;
        }
        start += 64;
    }
    start + depths[start..].iter().take_while(|&&depth| depth < 10).count()
}

/// Each depth takes two bytes, a digit and a blank, so one loop runs through all the trees.
#[inline(always)]
pub(super) fn digit_lines(trees: &[u32], n: usize, text: &mut [u8]) -> bool {
    let cells = text.as_chunks_mut::<2>().0;
    for (cell, &depth) in cells.iter_mut().zip(trees) {
        *cell = (u16::from_le_bytes(*b"0 ") + depth as u16).to_le_bytes();
    }
    // To check that they are trees, read the 16-bit cells, which is quicker than the 32-bit depths.
    // No depth may rise by more than 1, and each tree must have one 0, at its start.
    let rise = |(&a, &b)| i16::from_le_bytes(b) - i16::from_le_bytes(a);
    let mut sound = cells.iter().zip(&cells[1..]).map(rise).fold(0, i16::max) <= 1;
    let zeros =
        |part: &[[u8; 2]]| part.iter().fold(0u16, |sum, cell| sum + u16::from(cell == b"0 "));
    sound &= cells.chunks(1 << 15).map(|part| usize::from(zeros(part))).sum::<usize>() * n
        == trees.len();
    for line in cells.chunks_exact_mut(n) {
        sound &= line[0][0] == b'0';
        line[n - 1][1] = b'\n';
    }
    sound
}
