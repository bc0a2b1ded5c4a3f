//! Parsing the value of one argument.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use treegray::reader::{Notation, bare_rank, read_rank};
use treegray::{BigUint, Error, Format, UNBOUNDED, parse_rank};

/// The value of `--format`.
#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Tree(Format),
    Moves,
    Expression(Notation),
}

/// Every command takes `moves`, so that it can say why it refuses it, but only some show it.
pub fn style(shows_moves: bool) -> impl TypedValueParser<Value = Style> {
    let names = Format::ALL.iter().map(|format| format.name());
    let values = names.chain(["moves", "postfix", "prefix", "calls"]).map(PossibleValue::new);
    let values = values.map(|value| {
        let is_hidden = value.get_name() == "moves" && !shows_moves;
        value.hide(is_hidden)
    });
    PossibleValuesParser::new(values).try_map(|name| match &*name.to_lowercase() {
        "moves" => Ok(Style::Moves),
        "postfix" => Ok(Style::Expression(Notation::Postfix)),
        "prefix" => Ok(Style::Expression(Notation::Prefix)),
        "calls" => Ok(Style::Expression(Notation::Calls)),
        name => name.parse().map(Style::Tree),
    })
}

/// Each kind of listing has its own limits, and checks them itself. `u32::MAX` is past them all.
pub fn size(text: &str) -> Result<u32, &'static str> {
    let size = count(bare_rank(text).strip_prefix('+').unwrap_or(text));
    let size = size.or(Err("a size must be written in the digits 0 to 9 alone"))?;
    Ok(size.try_into().unwrap_or(u32::MAX))
}

pub fn rank(text: &str) -> Result<BigUint, String> {
    read_rank(bare_rank(text))
}

pub fn lines(text: &str) -> Result<BigUint, &'static str> {
    parse_rank(bare_rank(text).as_bytes())
        .or(Err("a count must be written in the digits 0 to 9 alone"))
}

/// No run lasts 2^64 trees, so a larger count means the same.
pub fn count(text: &str) -> Result<u64, &'static str> {
    Ok(lines(text)?.try_into().unwrap_or(u64::MAX))
}

pub fn bound(text: &str) -> Result<u32, &'static str> {
    let bound = count(text).or(Err("a bound must be written in the digits 0 to 9 alone"))?;
    Ok(bound.try_into().unwrap_or(UNBOUNDED))
}

pub fn shard(text: &str) -> Result<(u64, u64), String> {
    let numbers =
        bare_rank(text).split_once('/').and_then(|(i, m)| i.parse().ok().zip(m.parse().ok()));
    let (index, shards) = numbers.ok_or("expected two whole numbers below 2^64, as in 0/4")?;
    if index < shards { Ok((index, shards)) } else { Err(Error::Shard.to_string()) }
}
