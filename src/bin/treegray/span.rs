//! The ranks that `list` and `count` work on, for `--shard`, `--start` and `--skip`.
//!
//! They are all arithmetic on the listing's count. Finding a large tree from its rank, or its rank
//! from the tree, takes far longer.

use std::ops::Range;

use treegray::{BigUint, Error};

use crate::args::{ListArgs, Style};
use crate::failure::{CliResult, Failure, refuse};
use crate::shard;

/// The ranks of a shard, or without one of the whole listing.
pub fn of(count: &BigUint, shard: Option<(u64, u64)>) -> CliResult<Range<BigUint>> {
    let (index, shards) = shard.unwrap_or((0, 1));
    Ok(shard::ranks_big(count, index, shards)?)
}

/// What `list` is asked for in a listing of `count` of these `items`, before `--count` applies: the
/// rank to begin on, and the number of steps to take from there. `None` if there is no line to write.
pub fn to_list(args: &ListArgs, count: &BigUint, items: &str) -> CliResult<Option<(BigUint, u64)>> {
    let mut ranks = of(count, args.shard)?;
    match &args.stretch.start {
        None => {}
        Some(start) if start >= count => {
            return Err(Failure::seek(Error::Rank, count.try_into().ok(), items));
        }
        Some(start) if !ranks.contains(start) => return outside(&ranks),
        Some(start) if args.reverse => ranks.end = start + 1u32,
        Some(start) => ranks.start = start.clone(),
    }
    let (len, skip) = (&ranks.end - &ranks.start, &args.skip);
    let has_one_fewer = args.view.format == Some(Style::Moves) && !ranks.is_empty();
    if left_after(skip, &len - u32::from(has_one_fewer))? == BigUint::ZERO {
        return Ok(None);
    }
    let first = if args.reverse { ranks.end - 1u32 - skip } else { ranks.start + skip };
    // No run lasts 2^64 steps, so a larger number means the same.
    Ok(Some((first, (len - skip - 1u32).try_into().unwrap_or(u64::MAX))))
}

/// How many of these `lines` are left after `--skip`.
pub fn left_after(skip: &BigUint, lines: BigUint) -> CliResult<BigUint> {
    if *skip > lines {
        return refuse(format!("--skip must be at most the number of items, which is {lines}"));
    }
    Ok(lines - skip)
}

/// Refuses a `--start` that lies outside the shard with these ranks.
fn outside<T>(Range { start, end }: &Range<BigUint>) -> CliResult<T> {
    refuse(match start < end {
        true => {
            format!("--start lies outside the shard, whose ranks are {start} to {}", end - 1u32)
        }
        false => "--start lies outside the shard, which is empty".into(),
    })
}
