//! What must hold for any text given as a tree. The property tests and the fuzzer share it.

use treegray::{Format, format_tree, parse_tree};

/// A text is refused at a column inside it, or gives a tree that every format carries unchanged.
pub fn check(text: &str) {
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
