//! Trees as text.

mod detect;
mod input;
mod kernel;
mod kind;
mod lookalikes;
mod nested;
mod newick;
mod numbers;
mod pen;
mod read;
#[cfg(feature = "cli")]
pub mod reader;
mod row;
mod scan;
mod squares;
mod write;
mod writer;

pub use input::ParseError;
pub use kind::Format;
pub(crate) use read::parse_bytes;
pub use read::parse_tree;
pub use write::{format_tree, format_words};
pub use writer::TreeWriter;
