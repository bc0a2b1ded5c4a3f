//! Sequences of C calls, against the plain stepper. The first three bytes pick the listing.
#![no_main]

#[path = "../../tests/model/mod.rs"]
mod model;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let [size, height, degree, calls @ ..] = bytes {
        // The last values reach the depths at which runs take over from chains.
        let vertices = if *size < 240 { u32::from(size % 80) + 1 } else { u32::from(*size) + 10 };
        let number = |low, high| u16::from_le_bytes([low, high]);
        let calls = calls.as_chunks().0.iter();
        let bounds = (degree % 2 == 1).then(|| model::bounds(vertices, *height, degree / 2));
        model::check(
            vertices,
            bounds,
            calls.map(|&[kind, a, b, c, d]| (kind, number(a, b), number(c, d))),
        );
    }
});
