//! The C ABI: a thin skin on the safe API. Its comments become `include/treegray.h`.
//!
//! A pointer to one value arrives as an `Option` of a reference, which has the same ABI, so
//! NULL cannot go unchecked. Arrays and strings are checked in [`boundary`].

#![allow(unsafe_code, reason = "exported symbols, and arrays and strings from C")]
#![allow(non_camel_case_types, reason = "these are the C names")]
#![allow(clippy::missing_safety_doc, reason = "the header's preamble states the one contract")]

mod batch;
mod block;
mod boundary;
mod bounds;
mod clock;
mod encoding;
mod expressions;
mod generator;
mod memory;
mod range;
mod search;
mod seek;
mod sizes;
mod status;
mod text;
mod tracker;

// WebAssembly without an operating system has no C library, and so no types in `libc`.
#[cfg(all(target_family = "wasm", target_os = "unknown"))]
use std::ffi::c_char;

#[cfg(not(all(target_family = "wasm", target_os = "unknown")))]
use libc::c_char;
