//! The ranks that `list` and `count` work on, for `--shard`, `--start` and `--skip`.

use std::ops::Range;

use treegray::{BigUint, Generator};

use crate::failure::{CliResult, Failure, refuse};

/// The ranks of a generator's shard, or of its whole listing.
pub fn of(generator: &Generator) -> CliResult<Range<BigUint>> {
    Ok(match generator.range()? {
        Some(ranks) => ranks,
        None => BigUint::ZERO..generator.count_big()?,
    })
}

/// The number of steps from one of these ranks to the last, or in `reverse` to the first.
pub fn steps_from(here: &BigUint, ranks: Range<BigUint>, reverse: bool) -> BigUint {
    if reverse { here - ranks.start } else { ranks.end - here - 1u32 }
}

/// How many of these `items` are left after `--skip`.
pub fn left_after(skip: &BigUint, items: BigUint) -> CliResult<BigUint> {
    if *skip > items {
        return refuse(format!("--skip must be at most the number of items, which is {items}"));
    }
    Ok(items - skip)
}

/// The refusal of a `--start` that lies outside the shard with these ranks.
pub fn outside(Range { start, end }: &Range<BigUint>) -> Failure {
    Failure::Refused(match start < end {
        true => {
            format!("--start lies outside the shard, whose ranks are {start} to {}", end - 1u32)
        }
        false => "--start lies outside the shard, which is empty".into(),
    })
}
