//! `treegray rank`.

use std::error::Error;
use std::io::Write;
use std::path::Path;

use treegray::reader::{Reader, Sink, Stop};
use treegray::{BigUint, Encoding, Generator, decode, parse_tree, rank_big};

use crate::args::{BoundFlags, RankArgs, View};
use crate::expression::{Listings, Signature};
use crate::failure::{CliResult, refuse};
use crate::lines;
use crate::notices::Answers;
use crate::progress::count_first;

pub fn run(args: &RankArgs, out: &mut impl Write) -> CliResult {
    let RankArgs { tree: words, view, bounds, signature, .. } = args;
    let signature = Signature::new(signature, bounds)?;
    let named = signature.as_ref().filter(|signature| signature.has_names());
    let (listings, is_full) = (signature.as_ref().map(Listings::new), view.is_full());
    let answers = Answers::new(out);
    let mut ranker = Ranker { bounds, listings, is_full, generator: None, trees: 0, answers };
    let outcome = match words.is_empty() {
        true => from_input(reader(named, *view, &mut ranker)?),
        false => from_arguments(words, named, *view, &mut ranker),
    };
    ranker.answers.release(u64::MAX)?;
    outcome
}

fn from_arguments<W: Write>(
    words: &[String],
    named: Option<&Signature>,
    view: View,
    ranker: &mut Ranker<'_, W>,
) -> CliResult {
    let mut reader = reader(named, view, ranker)?;
    let text = words.join(" ");
    let outcome =
        text.lines().try_for_each(|line| reader.feed(line, true)).and_then(|()| reader.finish());
    let is_name = named.is_some_and(|signature| signature.names().contains(&words[0]));
    match outcome {
        Ok(()) if ranker.trees == 0 && named.is_some() => {
            refuse("line 1, column 1: the expression is empty")
        }
        // An argument is never just a blank line. It may be the empty word of one vertex.
        Ok(()) if ranker.trees == 0 => {
            let tree = parse_tree(text.split('#').next().unwrap_or_default(), view.tree_format()?);
            Ok(ranker.item(1, &tree.map_err(|error| Stop::Refused(format!("line 1, {error}")))?)?)
        }
        Err(Stop::Refused(_)) if ranker.trees == 0 && !is_name && is_file_name(&words[0]) => {
            let item = if named.is_some() { "an expression" } else { "a tree" };
            refuse(format!(
                "{0} looks like a file, not {item}; to read it, run: treegray rank < {0}",
                words[0]
            ))
        }
        outcome => Ok(outcome?),
    }
}

/// A reader of expressions if the signature is `named`, and otherwise of trees.
fn reader<'a, S: Sink>(
    named: Option<&'a Signature>,
    view: View,
    sink: &'a mut S,
) -> CliResult<Reader<'a, S>> {
    let Some(signature) = named else { return Ok(Reader::new(view.tree_format()?, sink)) };
    let notation = signature.notation(view)?;
    Ok(Reader::of_expressions(signature.names(), signature.arities(), notation, sink)?)
}

fn is_file_name(word: &str) -> bool {
    let (path, has_brackets) = (Path::new(word), word.contains(['(', '[', ';']));
    let extension = path.extension().and_then(|extension| extension.to_str());
    let named_like_one = extension.is_some_and(|text| text.chars().all(char::is_alphabetic));
    (path.exists() && word.parse::<f64>().is_err()) || (named_like_one && !has_brackets)
}

fn from_input<W: Write>(mut reader: Reader<'_, Ranker<'_, W>>) -> CliResult {
    let mut lines = lines::of_input()?;
    // Flushing before each read gives whoever is typing their answer at once.
    while let Some((text, ends_line)) = lines.next(|| Ok(reader.sink().answers.flush()?))? {
        reader.feed(text, ends_line)?;
        let unsettled = reader.unsettled_line();
        reader.sink().answers.release(unsettled)?;
    }
    Ok(reader.finish()?)
}

struct Ranker<'a, W: Write> {
    bounds: &'a BoundFlags,
    /// For the order of expressions.
    listings: Option<Listings<'a>>,
    is_full: bool,
    /// For the split order, at the size of the last tree.
    generator: Option<Generator>,
    trees: u64,
    answers: Answers<W>,
}

impl<W: Write> Ranker<'_, W> {
    fn rank(&mut self, tree: &[u32]) -> Result<BigUint, Box<dyn Error>> {
        if let Some(listings) = &mut self.listings {
            return listings.rank(tree);
        }
        let Some(bounds) = self.bounds.bounds() else { return Ok(rank_big(tree)?) };
        if let Some(breach) = bounds.breach(tree)? {
            return Err(breach.to_string().into());
        }
        let n = tree.len() as u32;
        let generator = match self.generator.take().filter(|generator| generator.vertices() == n) {
            Some(generator) => generator,
            None => count_first(Generator::with_bounds(n, bounds)?),
        };
        let generator = self.generator.insert(generator);
        generator.seek_tree(tree)?;
        Ok(generator.rank_big()?)
    }
}

impl<W: Write> Sink for Ranker<'_, W> {
    fn item(&mut self, line: u64, tree: &[u32]) -> Result<(), Stop> {
        self.trees += 1;
        let forest = self.is_full.then(|| decode(tree, Encoding::Full)).transpose();
        let forest = forest.map_err(|error| Stop::Refused(format!("line {line}, {error}")))?;
        let rank = self.rank(forest.as_deref().unwrap_or(tree));
        let rank = rank.map_err(|error| Stop::Refused(format!("line {line}: {error}")))?;
        self.answers.push(line, format!("{rank}\n").into())
    }

    fn notice(&mut self, line: u64, message: &str) -> Result<(), Stop> {
        self.answers.notice(line, message)
    }
}
