//! `treegray rank` in the order of expressions. Each expression is ranked among those of its size.

use std::collections::HashMap;
use std::error::Error;
use std::io::{BufReader, Write};

use treegray::{BigUint, Encoding, Expressions, encode};

use super::Signature;
use crate::args::{Measure, Notation, RankArgs, Style};
use crate::failure::{CliResult, Failure, refuse};
use crate::lines::Lines;
use crate::streams;

/// Listings up to this size are all kept, since a file may mix sizes. Each takes a few MB at most.
const SMALL: u32 = 64;

/// A signature's listings by size: the small ones that have been used, and the last large one.
pub struct Listings {
    signature: Signature,
    kept: HashMap<u32, Expressions>,
}

impl Listings {
    pub fn new(signature: Signature) -> Self {
        Self { signature, kept: HashMap::new() }
    }

    /// The listing that holds the expression whose symbols have these arities.
    fn holding(&mut self, arities: impl Iterator<Item = u32>) -> Result<&Expressions, String> {
        let is_counted = |&arity: &u32| match self.signature.by {
            Measure::Vertices => true,
            Measure::Leaves => arity == 0,
            Measure::Operators => arity > 0,
        };
        let n = arities.filter(is_counted).count() as u32;
        if !self.kept.contains_key(&n) {
            self.kept.retain(|&size, _| size <= SMALL);
            self.kept.insert(n, self.signature.listing(n)?);
        }
        Ok(&self.kept[&n])
    }

    /// The rank of a shape, which is given as its depths in preorder.
    pub fn rank_tree(&mut self, depths: &[u32]) -> Result<BigUint, Box<dyn Error>> {
        let (degrees, sizes) =
            (encode(depths, Encoding::Degrees)?, encode(depths, Encoding::Sizes)?);
        if let Some(v) = degrees.iter().position(|&degree| !self.signature.allows(degree)) {
            let cause = format!("has arity {}, which --arities does not allow", degrees[v]);
            return Err(format!("the vertex at position {v} {cause}").into());
        }
        let listing = self.holding(degrees.iter().copied())?;
        let mut symbols = vec![0; depths.len()];
        for (v, degree) in degrees.iter().enumerate() {
            // In postfix, a vertex comes after its descendants and before its ancestors.
            let position = v + sizes[v] as usize - 1 - depths[v] as usize;
            let symbol = listing.arities().binary_search(degree);
            symbols[position] = symbol.or(Err("wrong size: the tree has too many leaves"))? as u32;
        }
        listing.rank_big(&symbols).map_err(|error| error.cause().to_string().into())
    }
}

/// Ranks each line of names in postfix, from the arguments or else from standard input.
pub fn rank(signature: Signature, args: &RankArgs, out: &mut impl Write) -> CliResult {
    if args.view.format.is_some_and(|style| style != Style::Expression(Notation::Postfix)) {
        return refuse("with --symbols, rank reads only --format postfix");
    }
    let numbers = signature.names().iter().cloned().zip(0..).collect();
    let mut ranker = LineRanker { numbers, listings: Listings::new(signature), line: 0 };
    if !args.tree.is_empty() {
        let text = args.tree.join(" ");
        let ranks: Vec<_> = text.lines().filter_map(|line| ranker.rank(line).transpose()).collect();
        if ranks.is_empty() {
            return refuse("line 1, column 1: the expression is empty");
        }
        return ranks.into_iter().try_for_each(|rank| Ok(writeln!(out, "{}", rank?)?));
    }
    let mut lines = Lines::new(BufReader::new(streams::input().map_err(Failure::Read)?));
    // Flushing before each read gives whoever is typing their answer at once.
    while let Some((text, is_whole)) = lines.next(|| Ok(out.flush()?))? {
        if !is_whole {
            return refuse(format!("line {}: the line is longer than 16 MiB", ranker.line + 1));
        } else if let Some(rank) = ranker.rank(text)? {
            writeln!(out, "{rank}")?;
        }
    }
    Ok(())
}

struct LineRanker {
    /// Each name's symbol number.
    numbers: HashMap<String, u32>,
    listings: Listings,
    /// The number of the last line read.
    line: u64,
}

impl LineRanker {
    /// The rank of the next line's expression, unless the line is blank or a comment.
    fn rank(&mut self, text: &str) -> CliResult<Option<BigUint>> {
        self.line += 1;
        let line = self.line;
        // `word` is a part of `text`, so their addresses give its column.
        let refuse_at = |word: &str, cause: String| {
            let column = text[..word.as_ptr().addr() - text.as_ptr().addr()].chars().count() + 1;
            Failure::Refused(format!("line {line}, column {column}: {cause}"))
        };
        // Files that were joined have byte-order marks in the middle.
        let words: Vec<_> = text
            .split(|c: char| c.is_whitespace() || c == '\u{feff}')
            .filter(|word| !word.is_empty())
            .take_while(|&word| !word.starts_with('#') || self.numbers.contains_key(word))
            .collect();
        let Some(last) = words.last() else { return Ok(None) };
        let number = |&word: &&str| {
            let unknown =
                || format!("unknown name '{word}'; write postfix, with blanks between names");
            self.numbers.get(word).copied().ok_or_else(|| refuse_at(word, unknown()))
        };
        let symbols: Vec<_> = words.iter().map(number).collect::<CliResult<_>>()?;
        let arities = self.listings.signature.arities();
        let arities: Vec<_> = symbols.iter().map(|&symbol| arities[symbol as usize]).collect();
        let listing = self.listings.holding(arities.into_iter());
        let rank = listing.map_err(|cause| refuse_at(words[0], cause))?.rank_big(&symbols);
        rank.map(Some).map_err(|error| match words.get(error.position()) {
            Some(word) => refuse_at(word, format!("'{word}': {}", error.cause())),
            None => refuse_at(&last[last.len()..], error.cause().to_string()),
        })
    }
}
