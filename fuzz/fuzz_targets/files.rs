//! The command line's reader, on any text and on files of known trees.
#![no_main]

#[allow(dead_code, reason = "the reader needs only part of it")]
#[path = "../../src/bin/treegray/failure.rs"]
mod failure;
#[path = "../../tests/model/file_text.rs"]
mod file_text;
#[path = "../../tests/model/known_files.rs"]
mod known_files;
#[path = "../../src/bin/treegray/reader/mod.rs"]
mod reader;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    file_text::check(&String::from_utf8_lossy(bytes));
    known_files::check(bytes);
});
