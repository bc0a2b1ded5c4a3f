//! The commands' work in the order of expressions.

mod doubts;
mod rank;
mod signature;
mod speller;

use std::io::Write;

use treegray::BigUint;

pub use rank::Listings;
pub use signature::Signature;
pub use speller::Speller;

use crate::args::ListArgs;
use crate::failure::{CliResult, Failure, refuse};
use crate::list::CHUNK;
use crate::progress::Progress;

pub fn list(signature: &Signature, args: &ListArgs, out: &mut impl Write) -> CliResult {
    if args.reverse {
        return refuse("--reverse has no meaning here: the lexicographic order only runs forwards");
    }
    let mut speller = Speller::new(signature, args.view)?;
    let (listing, (index, shards)) =
        (signature.listing(args.stretch.size.n)?, args.shard.unwrap_or((0, 1)));
    let mut search = listing.search(index, shards)?;
    if let Some(start) = &args.stretch.start {
        search
            .seek_big(start)
            .map_err(|error| Failure::seek(error, listing.count(), "expressions"))?;
    }
    let mut progress = Progress::new(|| {
        let rest: BigUint = search.shard().end.clone() - search.rank_big()?;
        u64::try_from(rest).ok().into_iter().chain(args.stretch.count).min()
    });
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
