//! The command line's reader, on any text and on files of known trees.
#![no_main]

#[path = "../../tests/model/file_text.rs"]
mod file_text;
#[path = "../../tests/model/known_files.rs"]
mod known_files;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    file_text::check(&String::from_utf8_lossy(bytes));
    known_files::check(bytes);
});
