//! The commands' work in the order of expressions.

mod doubts;
mod rank;
mod signature;
mod speller;

use std::io::Write;
use std::ops::Range;

use treegray::{BigUint, Error};

pub use rank::Listings;
pub use signature::Signature;
pub use speller::Speller;

use crate::args::ListArgs;
use crate::failure::{CliResult, Failure, refuse};
use crate::list::CHUNK;
use crate::progress::Progress;
use crate::span;

pub fn list(signature: &Signature, args: &ListArgs, out: &mut impl Write) -> CliResult {
    if args.reverse {
        return refuse("--reverse has no meaning here: the lexicographic order only runs forwards");
    }
    let mut speller = Speller::new(signature, args.view)?;
    let (listing, (index, shards)) =
        (signature.listing(args.stretch.size.n)?, args.shard.unwrap_or((0, 1)));
    let mut search = listing.search(index, shards)?;
    match args.stretch.start.as_ref().map(|start| search.seek_big(start)) {
        Some(Err(Error::OutsideRange)) => return Err(span::outside(search.shard())),
        Some(Err(error)) => return Err(Failure::seek(error, listing.count(), "expressions")),
        _ => {}
    }
    let Range { start, end } = search.shard().clone();
    let left = span::left_after(&args.skip, &end - args.stretch.start.as_ref().unwrap_or(&start))?;
    if left == BigUint::ZERO {
        return Ok(());
    } else if args.skip != BigUint::ZERO {
        search.seek_big(&(end - &left))?;
    }
    let mut progress =
        Progress::new(|| u64::try_from(left).ok().into_iter().chain(args.stretch.count).min());
    let (mut text, mut lines) = (Vec::new(), 0);
    for _ in 0..args.stretch.count.unwrap_or(u64::MAX) {
        let Some(expression) = search.next() else { break };
        text.extend_from_slice(speller.line(&listing, expression.symbols, expression.changed)?);
        lines += 1;
        if text.len() >= CHUNK {
            out.write_all(&text)?;
            text.clear();
            progress.advance(std::mem::take(&mut lines));
        }
    }
    Ok(out.write_all(&text)?)
}
