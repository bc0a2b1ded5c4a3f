//! The tree parsers, on any text.
#![no_main]

#[path = "../../tests/model/tree_text.rs"]
mod tree_text;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| tree_text::check(&String::from_utf8_lossy(bytes)));
