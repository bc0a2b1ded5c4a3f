//! The commands' work in the order of expressions.

mod doubts;
mod rank;
mod signature;
mod speller;

use std::io::Write;

pub use rank::Listings;
pub use signature::Signature;
pub use speller::Speller;

use crate::args::ListArgs;
use crate::failure::{CliResult, refuse};
use crate::list::CHUNK;
use crate::progress::Progress;
use crate::span;

pub fn list(signature: &Signature, args: &ListArgs, out: &mut impl Write) -> CliResult {
    if args.reverse {
        return refuse("--reverse has no meaning here: the lexicographic order only runs forwards");
    }
    let mut speller = Speller::new(signature, args.view)?;
    let listing = signature.listing(args.stretch.size.n)?;
    let Some((first, steps)) = span::to_list(args, listing.count_big(), "expressions")? else {
        return Ok(());
    };
    let mut search = listing.search(0, 1)?;
    search.seek_big(&first)?;
    let total = steps.saturating_add(1).min(args.stretch.count.unwrap_or(u64::MAX));
    let (mut progress, mut text, mut lines) = (Progress::new(total), Vec::new(), 0);
    for _ in 0..total {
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
