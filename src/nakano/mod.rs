//! Nakano's order, for all the ordered trees of a size. `docs/algorithm.md` explains it.

mod cache;
mod count;
mod family;
mod fence;
mod ranking;
mod replay;
mod rule;
mod stepper;
mod walk;

pub use count::{count, count_big};
pub use ranking::{rank, rank_big, unrank, unrank_big};
pub(crate) use replay::Replay;
pub use stepper::Stepper;
