//! Conversion between a tree and its rank, by counting the descendants of earlier siblings.

use std::ops::{AddAssign, SubAssign};

use num_bigint::BigUint;

use super::count::{BigDescendants, DESCENDANTS, SMALL_HEIGHT, count_big, descendants};
use super::family::{FIRST_CHOICE, Node};
use super::rule::Children;
use crate::error::{Error, Result};
use crate::memory;
use crate::tree::{check_tree, check_vertices};

/// The position of a tree in the listing, if it fits in 64 bits. O(n).
///
/// ```
/// assert_eq!(treegray::rank(&[0, 1, 2, 2, 1]), Ok(7));
/// ```
///
/// # Errors
/// [`Error::Vertices`], [`Error::Root`] or [`Error::Depth`] if the depths are no tree, and
/// [`Error::Overflow`] if its rank passes 64 bits.
pub fn rank(depths: &[u32]) -> Result<u64> {
    check_tree(depths)?;
    let (star, rest) = depths.split_at(star_len(depths.len()));
    if star.iter().any(|&depth| depth > 1) {
        return Err(Error::Overflow);
    }
    let rank =
        rank_within(&mut SmallCounter, Node::star(star.len()), descendants(rest.len(), 1), rest);
    rank.try_into().map_err(|_| Error::Overflow)
}

/// The tree at a position in the listing. O(n).
///
/// ```
/// assert_eq!(treegray::unrank(5, 7).unwrap(), [0, 1, 2, 2, 1]);
/// ```
///
/// # Errors
/// [`Error::Vertices`] for a size of 0 or above 100,000, and [`Error::Rank`] if the rank is not
/// below the count.
pub fn unrank(vertices: u32, rank: u64) -> Result<Vec<u32>> {
    let n = check_vertices(vertices as usize)?;
    let count = descendants(n - star_len(n), 1);
    if u128::from(rank) >= count {
        return Err(Error::Rank);
    }
    let mut depths = memory::filled(1, n)?;
    depths[0] = 0;
    let (star, rest) = depths.split_at_mut(star_len(n));
    unrank_within(&mut SmallCounter, Node::star(star.len()), count, &rank.into(), rest);
    Ok(depths)
}

/// [`rank`] for every size. O(n²).
///
/// # Errors
/// [`Error::Vertices`], [`Error::Root`] or [`Error::Depth`] if the depths are no tree.
pub fn rank_big(depths: &[u32]) -> Result<BigUint> {
    match rank(depths) {
        Err(Error::Overflow) => {}
        small => return small.map(BigUint::from),
    }
    let count = count_big(depths.len() as u32)?;
    let mut counter = Ratios::new(depths.len(), &count);
    Ok(rank_within(&mut counter, Node::two_vertices(), count, &depths[FIRST_CHOICE..]))
}

/// [`unrank`] for every rank. O(n²).
///
/// # Errors
/// As [`unrank`].
pub fn unrank_big(vertices: u32, rank: &BigUint) -> Result<Vec<u32>> {
    if let Ok(rank) = u64::try_from(rank) {
        return unrank(vertices, rank);
    }
    let count = count_big(vertices)?;
    if *rank >= count {
        return Err(Error::Rank);
    }
    let mut depths = unrank(vertices, 0)?;
    let mut counter = Ratios::new(depths.len(), &count);
    unrank_within(&mut counter, Node::two_vertices(), count, rank, &mut depths[FIRST_CHOICE..]);
    Ok(depths)
}

/// How many leading entries all the trees with a 64-bit rank share with the star.
fn star_len(vertices: usize) -> usize {
    vertices.saturating_sub(SMALL_HEIGHT).max(FIRST_CHOICE).min(vertices)
}

/// The rank, among the `count` descendants of `node`, of the one that adds `entries`.
fn rank_within<C: Counter>(
    counter: &mut C,
    mut node: Node,
    count: C::Number,
    entries: &[u32],
) -> C::Number {
    let mut span = Span { start: C::Number::default(), end: count };
    for (below, &entry) in entries.iter().rev().enumerate().rev() {
        span.narrow(counter, node.children, below, |child, _| child == entry);
        node = node.child_with(entry);
    }
    span.start
}

/// The inverse of [`rank_within`].
fn unrank_within<C: Counter>(
    counter: &mut C,
    mut node: Node,
    count: C::Number,
    rank: &C::Number,
    entries: &mut [u32],
) {
    let mut span = Span { start: C::Number::default(), end: count };
    for (below, entry) in entries.iter_mut().rev().enumerate().rev() {
        *entry = span.narrow(counter, node.children, below, |_, child| {
            child.start <= *rank && *rank < child.end
        });
        node = node.child_with(*entry);
    }
}

/// The ranks of a tree's descendants.
struct Span<N> {
    start: N,
    end: N,
}

impl<N: Number> Span<N> {
    /// Shrinks to the span of the child that `wanted` picks, and returns that child's entry.
    ///
    /// The children's spans are peeled off both ends, from the deepest entry up. Each child that is
    /// passed over then means that the tree is one level shallower there. So a whole tree passes
    /// over fewer than n children.
    #[inline]
    fn narrow<C: Counter<Number = N>>(
        &mut self,
        counter: &mut C,
        children: Children,
        below: usize,
        wanted: impl Fn(u32, &Self) -> bool,
    ) -> u32 {
        let Children { first, last, rising, .. } = children;
        // At the end of the span where the deepest entries lie, the first or last child lies
        // further out still. That `outer` child must be peeled off first.
        let (outer, opposite) = if rising { (last, first) } else { (first, last) };
        let deepest_first = (1..=children.last_index + 1).rev().filter(|&entry| entry != outer);
        for entry in std::iter::once(outer).chain(deepest_first) {
            let size = counter.descendants(below, entry, entry == outer);
            let child = self.peel(size, rising == (entry == opposite));
            if wanted(entry, &child) {
                *self = child;
                return entry;
            }
        }
        unreachable!("the children's spans cover their parent's")
    }

    #[inline]
    fn peel(&mut self, size: &N, from_start: bool) -> Self {
        if from_start {
            let start = self.start.clone();
            self.start += size;
            Self { start, end: self.start.clone() }
        } else {
            let end = self.end.clone();
            self.end -= size;
            Self { start: self.end.clone(), end }
        }
    }
}

trait Number:
    Clone + Default + Ord + for<'a> AddAssign<&'a Self> + for<'a> SubAssign<&'a Self>
{
}
impl Number for u128 {}
impl Number for BigUint {}

/// A source of descendant counts.
trait Counter {
    type Number: Number;

    /// `outer` hints that `entry` may be far from the entries asked for around it.
    fn descendants(&mut self, height: usize, entry: u32, outer: bool) -> &Self::Number;
}

struct SmallCounter;

impl Counter for SmallCounter {
    type Number = u128;

    #[inline]
    fn descendants(&mut self, height: usize, entry: u32, _: bool) -> &u128 {
        &DESCENDANTS[height][entry as usize]
    }
}

/// Counts descendants in big integers, each count from an earlier one by a few ratios. It keeps
/// two: one for outer children and one for the rest. An outer child can be shallow while its
/// siblings are deep, and one count that went to and fro between them would make ranking cubic.
struct Ratios([BigDescendants; 2]);

impl Ratios {
    fn new(vertices: usize, count: &BigUint) -> Self {
        Self([(); 2].map(|()| BigDescendants::new(vertices, count.clone())))
    }
}

impl Counter for Ratios {
    type Number = BigUint;

    fn descendants(&mut self, height: usize, entry: u32, outer: bool) -> &BigUint {
        let [a, b] = &mut self.0;
        let (own, other) = if outer { (a, b) } else { (b, a) };
        if other.distance(height, entry) < own.distance(height, entry) {
            own.clone_from(other);
        }
        own.get(height, entry)
    }
}
