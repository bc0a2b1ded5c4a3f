//! `treegray list`.

use std::io::Write;

use treegray::{Format, Generator, MAX_WORD_VERTICES, Move, TreeWriter, format_words};

use crate::args::{List, ListFormat};
use crate::failure::{Failure, Outcome};
use crate::progress::Progress;

/// About how many bytes to gather for each write.
const CHUNK: usize = 1 << 17;

pub fn run(args: &List, out: &mut impl Write) -> Outcome {
    let n = args.window.size.vertices;
    let mut generator = Generator::new(n)?;
    let has_trees =
        args.shard.map_or(Ok(true), |(index, shards)| generator.set_shard(index, shards))?;
    if let Some(start) = &args.window.start {
        generator.seek_big(start).map_err(|error| Failure::seek(error, n))?;
    } else if args.reverse {
        generator.seek_last();
    }
    if !has_trees || args.window.count == Some(0) {
        return Ok(());
    }

    let limit = args.window.count.map(|count| count - 1);
    let progress =
        Progress::new(|| steps_left(&generator, args.reverse).into_iter().chain(limit).min());
    let mut tree = generator.current_tree();
    let mut walk =
        Walk { generator, reverse: args.reverse, steps: limit.unwrap_or(u64::MAX), progress, out };
    match args.format {
        ListFormat::Moves => walk.each_step(write_move),
        ListFormat::Trees(format) => {
            let mut writer = TreeWriter::new(n, format)?;
            walk.out.write_all(&[writer.write(&tree)?, b"\n"].concat())?;
            match format {
                Format::Parens | Format::Bits if !args.reverse && n <= MAX_WORD_VERTICES => {
                    walk.each_word(format)
                }
                _ => walk.each_step(|step, text| {
                    step.apply(&mut tree);
                    text.extend_from_slice(writer.write(&tree).expect("a move gives a tree"));
                }),
            }
        }
    }
}

fn write_move(step: Move, text: &mut Vec<u8>) {
    for number in [step.from, step.to, step.from_depth, step.to_depth] {
        text.extend(itoa::Buffer::new().format(number).bytes().chain([b' ']));
    }
    text.pop();
}

/// How far the end is, if that is quick to find and near enough to count.
fn steps_left(generator: &Generator, reverse: bool) -> Option<u64> {
    if generator.vertices() > 2000 {
        return None;
    }
    let mut end = generator.clone();
    let _ = if reverse { end.seek_first() } else { end.seek_last() };
    let (here, end) = (generator.rank_big().ok()?, end.rank_big().ok()?);
    if reverse { here - end } else { end - here }.try_into().ok()
}

/// The steps that are to be written, a line each.
struct Walk<'a, W> {
    generator: Generator,
    reverse: bool,
    /// The most that may still be taken.
    steps: u64,
    progress: Progress,
    out: &'a mut W,
}

impl<W: Write> Walk<'_, W> {
    fn each_step(&mut self, mut line: impl FnMut(Move, &mut Vec<u8>)) -> Outcome {
        let mut text = Vec::new();
        loop {
            let mut lines = 0;
            while lines < self.steps && text.len() < CHUNK {
                let step = if self.reverse {
                    self.generator.prev_move()
                } else {
                    self.generator.next_move()
                };
                let Some(step) = step else { break };
                line(step, &mut text);
                text.push(b'\n');
                lines += 1;
            }
            if lines == 0 {
                return Ok(());
            }
            self.write(&text, lines)?;
            text.clear();
        }
    }

    fn each_word(&mut self, format: Format) -> Outcome {
        let n = self.generator.vertices();
        let (mut words, mut text) = (vec![0; CHUNK / (2 * n as usize)], vec![0; CHUNK]);
        while self.steps > 0 {
            let most = self.steps.min(words.len() as u64) as usize;
            match self.generator.next_words(&mut words[..most])? {
                0 => break,
                lines => {
                    self.write(format_words(&words[..lines], n, format, &mut text)?, lines as u64)?
                }
            }
        }
        Ok(())
    }

    fn write(&mut self, text: &[u8], lines: u64) -> Outcome {
        self.out.write_all(text)?;
        self.steps -= lines;
        self.progress.advance(lines);
        Ok(())
    }
}
