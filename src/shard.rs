//! The one rule for shards: with C items, shard i of m has the ranks from ⌊i·C/m⌋ up to, not
//! including, ⌊(i+1)·C/m⌋.
//!
//! The command line compiles this file too, so it may use only the library's public names.

use std::ops::Range;

use num_bigint::BigUint;

use crate::Error;

pub(crate) fn ranks(count: u64, index: u64, shards: u64) -> Result<Range<u64>, Error> {
    let edge = |i: u64| (u128::from(count) * u128::from(i) / u128::from(shards)) as u64;
    (index < shards).then(|| edge(index)..edge(index + 1)).ok_or(Error::Shard)
}

/// Big integers abort when memory runs out, so this multiplies them only if it must.
pub(crate) fn ranks_big(count: &BigUint, index: u64, shards: u64) -> Result<Range<BigUint>, Error> {
    if let Ok(count) = count.try_into() {
        return ranks(count, index, shards).map(|ranks| ranks.start.into()..ranks.end.into());
    }
    let edge = |i: u64| count * i / shards;
    (index < shards).then(|| edge(index)..edge(index + 1)).ok_or(Error::Shard)
}
