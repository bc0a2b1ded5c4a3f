//! Trees as text.

mod detect;
mod input;
mod kind;
mod nested;
mod newick;
mod numbers;
mod pen;
mod read;
pub mod scan;
mod write;
mod writer;

pub use input::ParseError;
pub use kind::Format;
pub(crate) use read::parse_bytes;
pub use read::parse_tree;
pub use write::{format_tree, format_words};
pub use writer::TreeWriter;
