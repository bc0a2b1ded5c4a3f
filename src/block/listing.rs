//! What an order knows of its trees, wherever a walk stands.

use std::cmp::Ordering;

use num_bigint::BigUint;

use crate::error::Result;
use crate::sample::Random;

/// All the trees of one size, in one order. Every tree passed to it must have that size. Except in
/// `check`, it must also be one of the listing's trees.
pub(crate) trait Listing {
    /// Refuses what is not one of the listing's trees.
    fn check(&self, depths: &[u32]) -> Result<()>;

    /// Which of two trees is listed first.
    fn compare(&self, a: &[u32], b: &[u32]) -> Ordering;

    fn count(&self) -> Result<u64>;
    fn count_big(&self) -> Result<BigUint>;
    fn rank(&self, depths: &[u32]) -> Result<u64>;
    fn rank_big(&self, depths: &[u32]) -> Result<BigUint>;
    fn unrank(&self, rank: u64) -> Result<Vec<u32>>;
    fn unrank_big(&self, rank: &BigUint) -> Result<Vec<u32>>;

    /// A uniformly random tree of the whole listing. Users store seeds, so this may never change.
    fn sample(&self, random: &mut Random) -> Result<Vec<u32>>;
}
