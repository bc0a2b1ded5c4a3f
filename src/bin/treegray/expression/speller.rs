//! Writing expressions as the arguments ask.

use treegray::reader::Notation;
use treegray::{Expressions, Format, Result, TreeWriter};

use super::Signature;
use crate::args::View;
use crate::failure::CliResult;

pub struct Speller<'a> {
    names: &'a [String],
    way: Way,
    /// The last line.
    text: Vec<u8>,
}

enum Way {
    /// Holds where each symbol of the last line ends, after its blank.
    Postfix(Vec<usize>),
    Prefix,
    Calls,
    /// Holds a writer for each size of tree that has occurred.
    Shape(Format, Vec<Option<TreeWriter>>),
}

impl<'a> Speller<'a> {
    pub fn new(signature: &'a Signature, view: View) -> CliResult<Self> {
        let way = match signature.has_names().then(|| signature.notation(view)).transpose()? {
            None => Way::Shape(view.tree_format()?.unwrap_or(Format::Depths), Vec::new()),
            Some(Notation::Postfix) => Way::Postfix(Vec::new()),
            Some(Notation::Prefix) => Way::Prefix,
            Some(Notation::Calls) => Way::Calls,
        };
        Ok(Self { names: signature.names(), way, text: Vec::new() })
    }

    /// An expression as a line. Its symbols before `changed` must be those of the last one given.
    pub fn line(
        &mut self,
        listing: &Expressions,
        symbols: &[u32],
        changed: usize,
    ) -> Result<&[u8]> {
        let Self { names, way, text } = self;
        let put = |text: &mut Vec<u8>, symbol: u32| {
            text.extend_from_slice(names[symbol as usize].as_bytes());
        };
        // Each way ends its text with one spare byte, which becomes the line break.
        match way {
            Way::Postfix(ends) => {
                ends.truncate(changed);
                text.truncate(ends.last().copied().unwrap_or(0));
                for &symbol in &symbols[changed..] {
                    put(text, symbol);
                    text.push(b' ');
                    ends.push(text.len());
                }
            }
            Way::Prefix => {
                text.clear();
                for symbol in listing.prefix(symbols)? {
                    put(text, symbol);
                    text.push(b' ');
                }
            }
            Way::Calls => {
                let depths = listing.tree(symbols)?;
                text.clear();
                for (v, symbol) in listing.prefix(symbols)?.into_iter().enumerate() {
                    put(text, symbol);
                    // The calls that end here are those from the next vertex's depth down.
                    let ended = depths[v].checked_sub(depths.get(v + 1).copied().unwrap_or(0));
                    text.extend((0..ended.unwrap_or(0)).map(|_| b')'));
                    text.push(if ended.is_some() { b',' } else { b'(' });
                }
            }
            Way::Shape(format, writers) => {
                writers.resize(writers.len().max(symbols.len()), None);
                let writer = match &mut writers[symbols.len() - 1] {
                    Some(writer) => writer,
                    none => none.insert(TreeWriter::new(symbols.len() as u32, *format)?),
                };
                text.clear();
                text.extend_from_slice(writer.write(&listing.tree(symbols)?)?);
                text.push(b' ');
            }
        }
        text.pop();
        text.push(b'\n');
        Ok(text)
    }
}
