//! The split order's [`Listing`]: its counts and ranks, in 64 bits where those are enough.

use std::cmp::Ordering;
use std::num::Wrapping;

use num_bigint::BigUint;
use triomphe::Arc;

use super::bounds::Bounds;
use super::once::Once;
use super::ranking::{Arithmetic, Big, Small, rank, unrank};
use super::table::Table;
use crate::block::Listing;
use crate::error::{Error, Result};
use crate::memory;
use crate::sample::Random;

/// A distance that stands for all larger ones: no walk takes so many steps.
const FAR: i128 = 1 << 120;

/// Copies share `table` and `big`. Unlike the standard `Arc`, this one can report that memory has
/// run out.
#[derive(Clone, Debug)]
pub(crate) struct SplitListing {
    pub bounds: Bounds,
    pub(super) table: Arc<Table>,
    /// The exact counts, which are built by whichever copy first needs them.
    big: Arc<Once<Big>>,
}

impl SplitListing {
    pub fn new(vertices: u32, bounds: Bounds) -> Result<Self> {
        let table = Arc::try_new(Table::new(vertices, bounds)?).or(Err(Error::Memory))?;
        Ok(Self { bounds, table, big: Arc::try_new(Once::new()).or(Err(Error::Memory))? })
    }

    /// Room for one tree.
    pub(super) fn blank_tree(&self) -> Result<Vec<u32>> {
        memory::filled(0, self.table.whole.size as usize + 1)
    }

    /// The steps from one tree to another, up to `FAR` either way.
    pub(super) fn distance(&self, from: &[u32], to: &[u32]) -> i128 {
        let Some(big) = self.big() else {
            return i128::from(self.small_rank(to)) - i128::from(self.small_rank(from));
        };
        let [from, to] = [from, to].map(|tree| rank(big, &self.table, self.table.whole, tree));
        let steps = |gap: BigUint| i128::try_from(gap).map_or(FAR, |gap| gap.min(FAR));
        if from <= to { steps(to - from) } else { -steps(from - to) }
    }

    /// The exact counts, if there are too many trees for the table's 64-bit ones.
    fn big(&self) -> Option<&Big> {
        let build = || Big::new(&self.table);
        self.table.cell(self.table.whole).huge.then(|| self.big.get_or_init(build))
    }

    fn small_rank(&self, tree: &[u32]) -> u64 {
        rank(&Small, &self.table, self.table.whole, tree).0
    }

    fn tree_at<C: Arithmetic>(&self, counts: &C, rank: C::Number) -> Result<Vec<u32>> {
        let mut tree = self.blank_tree()?;
        unrank(counts, &self.table, self.table.whole, rank, &mut tree);
        Ok(tree)
    }
}

impl Listing for SplitListing {
    fn check(&self, depths: &[u32]) -> Result<()> {
        self.bounds.breach(depths)?.map_or(Ok(()), |breach| Err(breach.kind()))
    }

    fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        self.distance(b, a).cmp(&0)
    }

    fn count(&self) -> Result<u64> {
        let whole = self.table.cell(self.table.whole);
        if whole.huge { Err(Error::Overflow) } else { Ok(whole.count) }
    }

    fn count_big(&self) -> Result<BigUint> {
        match self.big() {
            Some(big) => Ok(big.count(&self.table, self.table.whole).into_owned()),
            None => self.count().map(BigUint::from),
        }
    }

    fn rank(&self, depths: &[u32]) -> Result<u64> {
        match self.big() {
            Some(_) => self.rank_big(depths)?.try_into().or(Err(Error::Overflow)),
            None => Ok(self.small_rank(depths)),
        }
    }

    fn rank_big(&self, depths: &[u32]) -> Result<BigUint> {
        Ok(match self.big() {
            Some(big) => rank(big, &self.table, self.table.whole, depths),
            None => self.small_rank(depths).into(),
        })
    }

    fn unrank(&self, rank: u64) -> Result<Vec<u32>> {
        match self.count() {
            Ok(count) if rank >= count => Err(Error::Rank),
            Ok(_) => self.tree_at(&Small, Wrapping(rank)),
            Err(_) => self.unrank_big(&rank.into()),
        }
    }

    fn unrank_big(&self, rank: &BigUint) -> Result<Vec<u32>> {
        match self.big() {
            Some(_) if *rank >= self.count_big()? => Err(Error::Rank),
            Some(big) => self.tree_at(big, rank.clone()),
            None => self.unrank(rank.try_into().or(Err(Error::Rank))?),
        }
    }

    fn sample(&self, random: &mut Random) -> Result<Vec<u32>> {
        match self.count() {
            Ok(count) => self.unrank(random.below(count)),
            Err(_) => self.unrank_big(&random.below_big(&self.count_big()?)),
        }
    }
}
