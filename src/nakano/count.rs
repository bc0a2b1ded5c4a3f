//! How many trees there are, and how many descend from a given one in the family tree.

use num_bigint::BigUint;

use crate::error::{Error, Result};
use crate::tree::check_vertices;

/// A tree whose rank is below 2^64 differs from the first tree, the star, only in this many last
/// entries.
pub(crate) const SMALL_HEIGHT: usize = 36;

const SIDE: usize = SMALL_HEIGHT + 2;

/// [`descendants`] by height and entry, found by summing over each tree's children.
pub(crate) static DESCENDANTS: [[u128; SIDE]; SIDE] = {
    let mut table = [[1; SIDE]; SIDE];
    let mut height = 1;
    while height < SIDE {
        let (mut entry, mut sum) = (0, 0);
        while height + entry < SIDE {
            sum += table[height - 1][entry + 1];
            table[height][entry] = sum;
            entry += 1;
        }
        height += 1;
    }
    table
};

/// The number of ways to add `height` entries to a tree whose last depth is `entry`. The two must
/// sum to at most `SMALL_HEIGHT + 1`.
#[inline]
pub(crate) fn descendants(height: usize, entry: u32) -> u128 {
    debug_assert!(height + (entry as usize) < SIDE);
    DESCENDANTS[height][entry as usize]
}

/// [`descendants`] for the cache, which also asks for heights up to 4 below entries up to 255.
#[inline]
pub(crate) fn few_descendants(height: usize, entry: u32) -> usize {
    if height + (entry as usize) < SIDE {
        return descendants(height, entry).try_into().unwrap_or(usize::MAX);
    }
    let (k, r) = (height as u64, u64::from(entry));
    let binomial = (1..=k).fold(1, |product, i| product * (k + r + i) / i);
    (binomial * (r + 1) / (k + r + 1)) as usize
}

/// The number of ordered trees with `vertices` vertices, which fits up to 37 vertices. O(1).
///
/// ```
/// assert_eq!(treegray::count(18), Ok(129_644_790));
/// ```
///
/// # Errors
/// [`Error::Vertices`] for a size of 0 or above 100,000, and [`Error::Overflow`] above 37 vertices.
pub fn count(vertices: u32) -> Result<u64> {
    let height = check_vertices(vertices as usize)? - 1;
    let count = (height < SIDE).then(|| descendants(height, 0));
    count.and_then(|count| count.try_into().ok()).ok_or(Error::Overflow)
}

/// The number of ordered trees with `vertices` vertices, for every size. O(n²).
///
/// # Errors
/// [`Error::Vertices`] for a size of 0 or above 100,000.
pub fn count_big(vertices: u32) -> Result<BigUint> {
    // The Catalan number (2m)! / (m! (m + 1)!), built from its primes to avoid all division.
    let m = check_vertices(vertices as usize)? - 1;
    let mut composite = vec![false; 2 * m + 1];
    let mut count = BigUint::from(1u32);
    for prime in 2..=2 * m {
        if composite[prime] {
            continue;
        }
        composite.iter_mut().step_by(prime).for_each(|flag| *flag = true);
        let in_factorial = |k: usize| -> usize {
            std::iter::successors(Some(k / prime), |&q| (q > 0).then_some(q / prime)).sum()
        };
        for _ in 0..in_factorial(2 * m) - in_factorial(m) - in_factorial(m + 1) {
            count *= prime as u64;
        }
    }
    Ok(count)
}

/// [`descendants`] at any size, for arguments that change little from call to call.
#[derive(Clone, Debug)]
pub(crate) struct BigDescendants {
    height: u64,
    entry: u64,
    value: BigUint,
}

impl BigDescendants {
    /// Starts from the two-vertex tree, whose descendants are all the trees of a size.
    pub fn new(vertices: usize, count: BigUint) -> Self {
        Self { height: vertices as u64 - 2, entry: 1, value: count }
    }

    /// How many multiplications it takes to reach these arguments.
    pub fn distance(&self, height: usize, entry: u32) -> u64 {
        self.height.abs_diff(height as u64) + self.entry.abs_diff(entry.into())
    }

    /// Moves to these arguments, by the ratios of (r+1)/(k+r+1) · binomial(2k+r, k) at
    /// neighbouring heights k and entries r. The height may only fall.
    pub fn get(&mut self, height: usize, entry: u32) -> &BigUint {
        let (height, entry) = (height as u64, u64::from(entry));
        loop {
            let (k, r) = (self.height, self.entry);
            let (times, over);
            ((self.height, self.entry), times, over) = match () {
                _ if k > height && r < entry => {
                    ((k - 1, r + 1), k * (r + 2), (2 * k + r) * (r + 1))
                }
                _ if k > height => ((k - 1, r), k * (k + r + 1), (2 * k + r) * (2 * k + r - 1)),
                _ if r < entry => ((k, r + 1), (r + 2) * (2 * k + r + 1), (r + 1) * (k + r + 2)),
                _ if r > entry => ((k, r - 1), r * (k + r + 1), (r + 1) * (2 * k + r)),
                _ => return &self.value,
            };
            self.value *= times;
            self.value /= over;
        }
    }
}
