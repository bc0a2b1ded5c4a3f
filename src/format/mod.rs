//! Trees as text: the formats' names, a folder that parses them, and one that writes them.

mod kind;
pub(crate) mod parse;
mod write;

pub use kind::Format;
pub use parse::{ParseError, parse_notice, parse_tree};
pub use write::{TreeWriter, format_tree, format_words};
