//! What must hold for any text at all. The property tests and the fuzzer share it.

use treegray::{Error, Format, format_tree, parse_rank, parse_tree, rank_big, unrank_big};

/// A text is refused at a column inside it, or gives a tree that every format carries unchanged.
pub fn check_tree_text(text: &str) {
    let detected = parse_tree(text, None);
    let named: Vec<_> = Format::ALL.iter().map(|&format| parse_tree(text, Some(format))).collect();
    assert!(detected.is_err() || named.contains(&detected));
    for result in named.iter().chain([&detected]) {
        match result {
            Err(error) => {
                assert!((1..=text.chars().count() + 1).contains(&error.column()));
                assert!(error.to_string().len() < 256);
            }
            Ok(tree) => {
                assert!(tree.len() <= text.len() + 1);
                for &format in Format::ALL {
                    let written = format_tree(tree, format).unwrap();
                    assert!(written.len() < format.capacity(tree.len() as u32).unwrap());
                    assert_eq!(&parse_tree(&written, Some(format)).unwrap(), tree);
                }
            }
        }
    }
}

/// A text is a rank exactly if it is all digits, and then survives a trip through its tree.
pub fn check_rank_text(vertices: u32, text: &[u8]) {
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
