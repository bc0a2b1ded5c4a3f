//! The split order, for binary trees and trees of bounded height or degree. `docs/split.md`
//! explains it.

mod bounds;
mod class;
mod descent;
mod fences;
mod fill;
mod listing;
mod lists;
mod once;
mod ranking;
mod rule;
mod stepper;
mod table;
mod walk;

pub use bounds::{Bounds, Breach, MAX_SPLIT_VERTICES, UNBOUNDED};
pub(crate) use walk::SplitWalk;
