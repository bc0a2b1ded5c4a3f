//! `treegray list`.

use std::io::Write;

use treegray::{BigUint, Format, Generator, MAX_WORD_VERTICES, Move, Result, format_words};

use crate::args::{ListArgs, Style};
use crate::failure::{CliResult, refuse};
use crate::printer::Printer;
use crate::progress::{Progress, count_first};
use crate::span;

/// About how many bytes to gather for each write.
pub const CHUNK: usize = 1 << 17;

/// The bytes in a batch, which should stay in the level 1 cache until it is spelt.
const BATCH: usize = 1 << 13;

pub fn run(args: &ListArgs, out: &mut impl Write) -> CliResult {
    let n = args.stretch.size.n;
    let (is_full, wants_moves) = (args.view.is_full(), args.view.format == Some(Style::Moves));
    let format = match wants_moves {
        true if is_full => return refuse("--full needs a format of trees, not moves"),
        true => None,
        false => Some(args.view.tree_format()?.unwrap_or(Format::Depths)),
    };
    let Some((generator, steps)) = at_start(args)? else { return Ok(()) };
    let left = match args.stretch.count {
        Some(0) => return Ok(()),
        count => count.map_or(steps, |count| steps.min(count - 1)),
    };
    let progress = Progress::new(left);
    let first = generator.current_tree();
    let mut steps = Steps { generator, left, progress, out };
    let Some(format) = format else {
        let fill = if args.reverse { Generator::prev_moves } else { Generator::next_moves };
        let numbers = Numbers::up_to(n);
        return steps.run(1, fill, |moves, text, len| Ok(numbers.write(moves, text, len)));
    };
    let mut printer = Printer::new(n, args.view)?;
    steps.out.write_all(&printer.line(&first)?)?;
    if matches!(format, Format::Parens | Format::Bits) && n <= MAX_WORD_VERTICES && !is_full {
        let fill = if args.reverse { Generator::prev_words } else { Generator::next_words };
        steps.run(1, fill, |words, text, len| {
            let tail = tail(text, len, 2 * n as usize * words.len());
            Ok(len + format_words(words, n, format, tail)?.len())
        })
    } else {
        let fill = if args.reverse { Generator::prev_trees } else { Generator::next_trees };
        steps.run(n as usize, fill, |trees, text, len| {
            text.truncate(len);
            printer.append(trees, text).map(|()| text.len())
        })
    }
}

/// A generator on the first tree to list, or on the tree before the first move, with the number of
/// steps that follow, up to `u64::MAX`. `None` if there is no line to write.
fn at_start(args: &ListArgs) -> CliResult<Option<(Generator, u64)>> {
    let Some(mut generator) = args.stretch.size.generator()? else {
        return span::left_after(&args.skip, BigUint::ZERO).map(|_| None);
    };
    // A whole listing needs no exact count, which for bounded trees can take many seconds.
    if args.shard.is_none() && args.stretch.start.is_none() && args.skip == BigUint::ZERO {
        if args.reverse {
            generator.seek_last();
        }
        let steps = generator.count().map_or(u64::MAX, |count| count - 1);
        return Ok(Some((generator, steps)));
    }
    let mut generator = count_first(generator);
    let Some((first, steps)) = span::to_list(args, &generator.count_big()?, "trees")? else {
        return Ok(None);
    };
    generator.seek_big(&first)?;
    Ok(Some((generator, steps)))
}

/// The part of `text` after its first `len` bytes, grown to at least `more` bytes.
fn tail(text: &mut Vec<u8>, len: usize, more: usize) -> &mut [u8] {
    text.resize(text.len().max(len + more), 0);
    &mut text[len..]
}

/// The text of every number that a move can hold, with a space after it. The last of each number's
/// eight bytes is the length of that text.
struct Numbers(Vec<[u8; 8]>);

impl Numbers {
    fn up_to(end: u32) -> Self {
        let spell = |number| {
            let (text, mut cell) = (format!("{number} "), [0; 8]);
            cell[..text.len()].copy_from_slice(text.as_bytes());
            cell[7] = text.len() as u8;
            cell
        };
        Self((0..end).map(spell).collect())
    }

    fn write(&self, moves: &[Move], text: &mut Vec<u8>, start: usize) -> usize {
        let (text, mut len) = (tail(text, start, 32 * moves.len()), 0);
        for step in moves {
            let (line, mut at) = (&mut text[len..][..32], 0);
            for number in [step.from, step.to, step.from_depth, step.to_depth] {
                let cell = &self.0[number as usize];
                line[at..][..8].copy_from_slice(cell);
                at += usize::from(cell[7] % 8);
            }
            line[at - 1] = b'\n';
            len += at;
        }
        start + len
    }
}

/// The steps that are to be written, a line each.
struct Steps<'a, W> {
    generator: Generator,
    /// The most steps that may still be taken.
    left: u64,
    progress: Progress,
    out: &'a mut W,
}

impl<W: Write> Steps<'_, W> {
    /// Takes batches of rows that are `width` items long. `spell` adds a batch's lines to a text
    /// of the given length, and returns the new length.
    fn run<T: Clone + Default>(
        &mut self,
        width: usize,
        fill: fn(&mut Generator, &mut [T]) -> Result<usize>,
        mut spell: impl FnMut(&[T], &mut Vec<u8>, usize) -> Result<usize>,
    ) -> CliResult {
        let rows = (BATCH / size_of::<T>() / width).max(1);
        let (mut items, mut text) = (vec![T::default(); rows * width], Vec::new());
        while self.left > 0 {
            let (mut len, mut lines) = (0, 0);
            while self.left > 0 && len < CHUNK {
                let most = self.left.min(rows as u64) as usize;
                let filled = fill(&mut self.generator, &mut items[..most * width])?;
                len = spell(&items[..filled * width], &mut text, len)?;
                self.left = if filled < most { 0 } else { self.left - most as u64 };
                lines += filled as u64;
            }
            self.out.write_all(&text[..len])?;
            self.progress.advance(lines);
        }
        Ok(())
    }
}
