//! What `--symbols`, `--arities`, `--by` and `--leaves` ask for.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use treegray::reader::{Notation, is_blank_character};
use treegray::{Expressions, MAX_SYMBOLS, Sizes};

use super::doubts;
use crate::args::{BoundFlags, Measure, SignatureFlags, Size, Style, View};
use crate::failure::{CliResult, refuse};
use crate::notices::notice;

pub struct Signature {
    symbols: Symbols,
    pub by: Measure,
    leaves: Option<u32>,
}

enum Symbols {
    /// Each symbol's name and arity.
    Named(Vec<String>, Vec<u32>),
    /// One nameless symbol for 0 and for each arity in these ranges. `2-` ends at `u32::MAX`.
    Shapes(Vec<RangeInclusive<u32>>),
}

impl Signature {
    /// As [`Signature::new`], for a command that has a size.
    pub fn of(size: &Size) -> CliResult<Option<Self>> {
        let signature = Self::new(&size.signature, &size.bounds)?;
        if signature.is_some() && size.n == 0 && size.signature.by == Measure::Vertices {
            return refuse("the number of vertices must be at least 1");
        }
        Ok(signature)
    }

    /// `None` means that the flags ask for one of the Gray orders.
    pub fn new(flags: &SignatureFlags, bounds: &BoundFlags) -> CliResult<Option<Self>> {
        let &SignatureFlags { ref symbols, ref arities, by, leaves } = flags;
        let symbols = match (symbols, arities) {
            (Some(_), Some(_)) => {
                return refuse("give --symbols or --arities: each is a signature");
            }
            (Some(text), None) => parse_symbols(text)?,
            (None, Some(text)) => parse_arities(text)?,
            (None, None) if by == Measure::Vertices && leaves.is_none() => return Ok(None),
            (None, None) => Symbols::Shapes(vec![1..=u32::MAX]),
        };
        if bounds.binary {
            refuse("--binary has no meaning here: it picks the split order; use --arities 2")
        } else if bounds.max_degree.is_some() {
            refuse("--max-degree has no meaning here: it picks the split order; use --arities 1-D")
        } else if bounds.max_height.is_some() {
            refuse("--max-height has no meaning here: only the split order bounds the height")
        } else if by == Measure::Leaves && leaves.is_some() {
            refuse("--leaves has no meaning with --by leaves: N is the number of leaves already")
        } else {
            Ok(Some(Self { symbols, by, leaves }))
        }
    }

    pub fn has_names(&self) -> bool {
        !self.names().is_empty()
    }

    /// By symbol number. Shapes have none.
    pub fn names(&self) -> &[String] {
        if let Symbols::Named(names, _) = &self.symbols { names } else { &[] }
    }

    /// The arities of the [`names`](Self::names).
    pub fn arities(&self) -> &[u32] {
        if let Symbols::Named(_, arities) = &self.symbols { arities } else { &[] }
    }

    /// The notation that the arguments ask for. The signature must have names.
    pub fn notation(&self, view: View) -> CliResult<Notation> {
        let notation = match view.format {
            Some(Style::Expression(notation)) => notation,
            _ => match view.tree_format()? {
                None => Notation::Postfix,
                Some(format) => {
                    let cause =
                        "would drop the names; with --symbols, use postfix, prefix or calls";
                    return refuse(format!("--format {format} {cause}"));
                }
            },
        };
        if notation == Notation::Calls {
            doubts::about_calls(self.names()).into_iter().try_for_each(|doubt| notice(&doubt))?;
        }
        Ok(notation)
    }

    /// The listing whose size, by this signature's measure, is `n`.
    pub fn listing(&self, n: u32) -> Result<Expressions, String> {
        let size = |measure| (self.by == measure).then_some(n);
        let sizes = Sizes {
            vertices: size(Measure::Vertices),
            leaves: size(Measure::Leaves).or(self.leaves),
            operators: size(Measure::Operators),
        };
        // No vertex has more children than the tree has leaves or vertices.
        let widest = sizes.leaves.or(sizes.vertices).or((n == 0).then_some(0));
        let arities = match &self.symbols {
            Symbols::Named(_, arities) => arities,
            Symbols::Shapes(ranges) => &arities_up_to(ranges, widest)?,
        };
        Expressions::new(arities, sizes).map_err(|error| {
            Expressions::excess(arities, sizes)
                .map_or(error.to_string(), |excess| excess.to_string())
        })
    }

    /// Whether a shape may have a vertex with so many children.
    pub fn allows(&self, arity: u32) -> bool {
        matches!(&self.symbols, Symbols::Shapes(ranges)
            if arity == 0 || ranges.iter().any(|range| range.contains(&arity)))
    }
}

/// 0 and the arities in `ranges`, in rising order, up to the `widest` that a tree can use.
fn arities_up_to(ranges: &[RangeInclusive<u32>], widest: Option<u32>) -> Result<Vec<u32>, String> {
    if widest.is_none() && ranges.iter().any(|range| *range.end() == u32::MAX) {
        let cause = "there are infinitely many: an operator may have any number of operands";
        return Err(format!("{cause}, so give --leaves too, or a largest arity with --arities"));
    }
    let mut arities = vec![0];
    for range in ranges {
        let usable = range.clone().take_while(|&arity| widest.is_none_or(|most| arity <= most));
        // One more than the library takes is enough for it to refuse them.
        arities.extend(usable.take(MAX_SYMBOLS as usize + 1));
    }
    arities.sort_unstable();
    arities.dedup();
    Ok(arities)
}

/// Reads `x 1 sin/1 +/2`.
fn parse_symbols(text: &str) -> CliResult<Symbols> {
    let (mut names, mut arities, mut numbers) = (Vec::new(), Vec::new(), HashMap::new());
    let words: Vec<_> = text.split(is_blank_character).filter(|word| !word.is_empty()).collect();
    for (word, number) in words.iter().zip(1..) {
        let refuse = |cause: &str| refuse(format!("--symbols, word {number}, '{word}': {cause}"));
        let (name, arity) = word.rsplit_once('/').unwrap_or((word, "0"));
        if name.is_empty() {
            return refuse("the name is empty; the symbol / with two operands is written //2");
        }
        let Some(arity) = whole_number(arity) else {
            return refuse("the last / must be followed by an arity, as in sin/1");
        };
        if let Some(first) = numbers.insert(name, number) {
            return refuse(&format!("the name is repeated from word {first}"));
        }
        names.push(name.to_owned());
        arities.push(arity);
    }
    if names.is_empty() {
        return refuse("--symbols is empty; give names and arities, as in 'x 1 sin/1 +/2'");
    }
    doubts::about_signature(&words, &names, &arities)
        .into_iter()
        .try_for_each(|doubt| notice(&doubt))?;
    Ok(Symbols::Named(names, arities))
}

/// Reads `2,3`, `2-5` or `2-`, or several of them with commas between.
fn parse_arities(text: &str) -> CliResult<Symbols> {
    let range = |(part, number): (&str, u32)| {
        let (first, last) = part.split_once('-').unwrap_or((part, part));
        let last = if last.trim().is_empty() { Some(u32::MAX) } else { whole_number(last.trim()) };
        match whole_number(first.trim()).zip(last) {
            Some((first, last)) if first <= last => Ok(first..=last),
            _ => refuse(format!(
                "--arities, part {number}, '{part}': expected an arity or a rising range, \
                as in 2,3 or 2-5 or 2-"
            )),
        }
    };
    text.trim_matches(is_blank_character)
        .split(',')
        .zip(1..)
        .map(range)
        .collect::<CliResult<_>>()
        .map(Symbols::Shapes)
}

fn whole_number(text: &str) -> Option<u32> {
    text.parse().ok().filter(|_| !text.starts_with('+'))
}
