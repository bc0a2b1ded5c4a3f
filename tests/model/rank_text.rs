//! What must hold for any text given as a rank. The property tests and the fuzzer share it.

use treegray::{Error, parse_rank, rank_big, unrank_big};

/// A text is a rank exactly if it is all digits, and then survives a trip through its tree.
pub fn check(vertices: u32, text: &[u8]) {
    let is_number = !text.is_empty() && text.iter().all(u8::is_ascii_digit);
    let Ok(rank) = parse_rank(text) else {
        let error = if is_number && text.len() > 60_000 { Error::Rank } else { Error::RankSyntax };
        assert!(!is_number || error == Error::Rank);
        return assert_eq!(parse_rank(text), Err(error));
    };
    assert!(is_number && text.ends_with(rank.to_string().as_bytes()));
    let back = unrank_big(vertices, &rank).and_then(|tree| rank_big(&tree));
    assert_eq!(
        back,
        if rank < treegray::count_big(vertices).unwrap() { Ok(rank) } else { Err(Error::Rank) }
    );
}
