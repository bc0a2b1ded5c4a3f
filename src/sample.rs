//! Uniformly random trees. Users store seeds, so nothing here may ever change its output.

use num_bigint::BigUint;

use crate::error::Result;
use crate::memory;
use crate::tree::check_vertices;

/// SplitMix64 (Steele, Lea and Flood), written out so that no dependency can alter a sample.
#[derive(Clone, Debug)]
pub(crate) struct Random(pub u64);

impl Random {
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ (z >> 31)
    }

    /// Exactly uniform: the draws that would favour small results are thrown away.
    pub fn below(&mut self, bound: u64) -> u64 {
        let excess = bound.wrapping_neg() % bound;
        loop {
            let draw = self.next();
            if draw >= excess {
                return draw % bound;
            }
        }
    }

    pub fn below_big(&mut self, bound: &BigUint) -> BigUint {
        let (bits, digits) = (bound.bits(), bound.bits().div_ceil(32));
        loop {
            let draw: Vec<u32> = (0..digits).map(|_| self.next() as u32).collect();
            let draw = BigUint::from_slice(&draw) >> (32 * digits - bits);
            if draw < *bound {
                return draw;
            }
        }
    }

    /// Writes the parenthesis word from left to right, closing with exactly the share of
    /// completions that close there (Arnold and Sleep).
    pub fn tree(&mut self, vertices: usize) -> Result<Vec<u32>> {
        let mut depths = memory::with_capacity(vertices)?;
        depths.push(0);
        let (mut open, mut left) = (0, 2 * (vertices as u64 - 1));
        while depths.len() < vertices {
            if self.below(2 * left * (open + 1)) < open * (left + open + 2) {
                open -= 1;
            } else {
                open += 1;
                depths.push(open as u32);
            }
            left -= 1;
        }
        Ok(depths)
    }
}

/// An endless stream of independent, uniformly random trees. O(n) a tree.
///
/// A seed gives the same stream on every platform and in every release. The first tree is the
/// one that [`Generator::seek_random`](crate::Generator::seek_random) finds.
///
/// # Errors
/// [`Error::Vertices`](crate::Error::Vertices) for a size of 0 or above 100,000.
pub fn samples(vertices: u32, seed: u64) -> Result<impl Iterator<Item = Result<Vec<u32>>>> {
    let (n, mut random) = (check_vertices(vertices as usize)?, Random(seed));
    Ok(std::iter::repeat_with(move || random.tree(n)))
}
