//! The rank parser, and the ranks that it lets through. The first byte picks the size.
#![no_main]

#[path = "../../tests/model/rank_text.rs"]
mod rank_text;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let [size, text @ ..] = bytes {
        rank_text::check(u32::from(*size) + 1, text);
    }
});
