//! Lists every ordered tree with n vertices, so that each follows from the last by moving one
//! leaf. The order is Shin-ichi Nakano's, from "A Gray Code of Ordered Trees" (arXiv 2207.01129).
//!
//! A tree is the sequence of its vertices' depths in preorder, with the root at 0. Sizes count
//! vertices. Ranks, shard numbers and positions count from 0.
//!
//! ```
//! // Keep the sum of all depths up to date from the moves alone.
//! let (mut sum, mut total) = (9, 9); // the first tree is the star
//! for step in treegray::moves(10)? {
//!     sum = sum + step.to_depth - step.from_depth;
//!     total += sum;
//! }
//! assert_eq!(total, 106_762);
//! # Ok::<(), treegray::Error>(())
//! ```
//!
//! [`Generator`] also steps backwards, fills batches, seeks, prunes and takes shards.
//! [`Generator::with_bounds`] lists binary trees, or trees of bounded height or degree, in a
//! second order. A binary tree is held as depths too: a vertex's first child is its left child,
//! and its next sibling its right.
//!
//! ```
//! use treegray::{Encoding, Format, Generator, UNBOUNDED, encode, format_tree};
//!
//! let trees: Vec<_> = Generator::new_binary(3, UNBOUNDED)?.into_trees().collect();
//! assert_eq!(trees, [[0, 1, 1], [0, 1, 2]]);
//! assert_eq!(format_tree(&trees[1], Format::Binary)?, "((0,1),2)");
//! // Node 3 joins operands 0 and 1. The root then joins node 3 and operand 2.
//! assert_eq!(encode(&trees[1], Encoding::Pairs)?, [0, 1, 3, 2]);
//! # Ok::<(), treegray::Error>(())
//! ```
//!
//! [`Tracker`] gives vertices stable ids, with which [`Generator::next_relinks`]
//! says how to edit a linked tree at each step, and [`Tracker::catch_up`] after a jump.
//! [`Generator::next_columns`] hands over whole trees in any [`Encoding`], for vectorised loops.
//! [`Expressions`] lists, ranks and samples labelled trees of any arities, in lexicographic order,
//! and [`Search::evaluate`] gives their values.
//! [`format_tree`] and [`parse_tree`] convert text.
//!
//! Besides the errors that it lists, any call that allocates may give [`Error::Memory`]. Some abort
//! instead, as the standard library does: those that use [`BigUint`] or return a bare `Vec`,
//! [`Search::evaluate`], [`Generator::into_moves`] and [`Generator::tree_cursor`]. A `clone` panics
//! or aborts, where `try_clone` would report it.
//!
//! [`BigUint`] is re-exported from num-bigint 0.5, so the Rust API is tied to that major version.
//! Name it as `treegray::BigUint`, and convert through decimal text if you use another version.

mod block;
mod decimal;
mod encoding;
mod error;
mod expression;
mod ffi;
mod format;
mod generator;
mod memory;
mod nakano;
mod output;
// Public only so that the command line can use it. It is no part of the stable API.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod reader;
mod sample;
mod shard;
mod simd;
mod split;
mod tracker;
mod tree;

pub use num_bigint::BigUint;

pub use block::Block;
pub use decimal::{decimal_capacity, parse_rank};
pub use encoding::{DecodeError, Encoding, MAX_COLUMN_VERTICES, decode, encode};
pub use error::{Error, Result};
pub use expression::{
    Excess, Expression, ExpressionError, Expressions, MAX_COLUMN_SYMBOLS, MAX_SYMBOLS, NO_SYMBOL,
    Search, Sizes,
};
pub use format::{
    Format, ParseError, TreeWriter, format_tree, format_words, parse_notice, parse_tree,
};
pub use generator::{Generator, TreeCursor, moves, trees, words};
pub use nakano::{Stepper, count, count_big, rank, rank_big, unrank, unrank_big};
pub use sample::samples;
pub use split::{Bounds, Breach, MAX_SPLIT_VERTICES, UNBOUNDED};
pub use tracker::{NO_VERTEX, Relink, Tracker};
pub use tree::{MAX_VERTICES, MAX_WORD_VERTICES, Move};

#[cfg(doctest)]
#[doc = include_str!("README.md")]
struct Readme;
