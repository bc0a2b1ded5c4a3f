//! The readers' rule: a stray cell in a good file gives an error, a notice, or output that accounts
//! for it.

use treegray::reader::{Notation, Outcome, RankReader, Reader, Sink};
use treegray::{BigUint, Expressions, Format, Sizes, format_tree};

pub const STRAYS: &[&str] = &[
    "0", "1", "2", "10", "0.5", "-1", "x", "z", "+", "NA", "#NV", "#WERT!", "#N/A", "#1", "####",
    "()", "(a,b)", "[0]", "é", "?",
];

/// The size of each item, and the number of notices.
#[derive(Debug, Default)]
struct Found(Vec<usize>, usize);

impl Sink for Found {
    fn item(&mut self, _: u64, item: &[u32]) -> Outcome {
        self.0.push(item.len());
        Ok(())
    }

    fn notice(&mut self, _: u64, _: &str) -> Outcome {
        self.1 += 1;
        Ok(())
    }
}

impl Sink<BigUint> for Found {
    fn item(&mut self, line: u64, _: &BigUint) -> Outcome {
        Sink::<[u32]>::item(self, line, &[0])
    }

    fn notice(&mut self, line: u64, message: &str) -> Outcome {
        Sink::<[u32]>::notice(self, line, message)
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Content {
    /// Trees in a format, which the reader is told or must detect.
    Trees(Format, bool),
    Expressions(Notation),
    Ranks,
}

const ARITIES: [u32; 4] = [0, 0, 1, 2];

fn names() -> [String; 4] {
    ["x", "y", "sin", "+"].map(String::from)
}

impl Content {
    /// The cells of one good row.
    fn row(self, seed: u64) -> Vec<String> {
        let size = 4 + (seed % 3) as u32;
        match self {
            Self::Trees(format, _) => {
                let tree = treegray::samples(size, seed).unwrap().next().unwrap().unwrap();
                let text = format_tree(&tree, format).unwrap().replace(", ", ",");
                text.split(' ').map(String::from).collect()
            }
            Self::Expressions(notation) => {
                let sizes = Sizes { vertices: Some(size), ..Sizes::default() };
                let listing = Expressions::new(&ARITIES, sizes).unwrap();
                let mut symbols = listing.samples(seed).next().unwrap().unwrap();
                if notation == Notation::Prefix {
                    symbols = listing.prefix(&symbols).unwrap();
                }
                symbols.iter().map(|&symbol| names()[symbol as usize].clone()).collect()
            }
            Self::Ranks => vec![seed.to_string()],
        }
    }

    fn read(self, text: &str) -> Outcome<Found> {
        let (mut found, names) = (Found::default(), names());
        let mut reader = match self {
            Self::Trees(format, is_told) => Reader::new(is_told.then_some(format), &mut found),
            Self::Expressions(notation) => {
                Reader::of_expressions(&names, &ARITIES, notation, &mut found).unwrap()
            }
            Self::Ranks => {
                let mut reader = RankReader::new(&mut found);
                text.lines().try_for_each(|line| reader.feed(line, true))?;
                return reader.finish().map(|()| found);
            }
        };
        text.lines().try_for_each(|line| reader.feed(line, true))?;
        reader.finish().map(|()| found)
    }
}

/// Puts `stray` into a file of three rows, at a row and a cell. Past a row's cells, it is a new row.
pub fn check(
    content: Content,
    seed: u64,
    layout: (&str, &str),
    stray: &str,
    place: (usize, usize),
) {
    let (separator, quote) = layout;
    let write = |rows: &[Vec<String>]| {
        let cell = |text: &String| format!("{quote}{text}{quote}");
        let line = |row: &Vec<String>| row.iter().map(cell).collect::<Vec<_>>().join(separator);
        rows.iter().map(line).collect::<Vec<_>>().join("\n")
    };
    let mut rows: Vec<_> = (seed..seed + 3).map(|seed| content.row(seed)).collect();
    let good = content.read(&write(&rows)).unwrap();
    let (row, cell) = (place.0 % 3, place.1 % (rows[place.0 % 3].len() + 2));
    let is_new_row = cell > rows[row].len();
    match is_new_row {
        true => rows.insert(row, vec![stray.into()]),
        false => rows[row].insert(cell, stray.into()),
    }
    let text = write(&rows);
    let Some(Found(mut sizes, _)) = content.read(&text).ok().filter(|found| found.1 == 0) else {
        return;
    };
    // A line of hashes is a plain comment. A bracketing's root may have a label, as in Newick, where
    // text in square brackets is a comment.
    let is_newick = matches!(content, Content::Trees(Format::Newick | Format::Binary, _));
    let is_label =
        matches!(content, Content::Trees(Format::Binary, _)) && (cell == 1 || separator == ";");
    let is_comment = (stray == "####" && (is_new_row || (cell, separator) == (0, " ")))
        || (is_newick && stray == "[0]");
    if is_comment || (is_label && sizes == good.0) {
        return;
    }
    if is_new_row
        || ((stray.starts_with(['(', '[']) || (is_newick && separator == ";")) && sizes.len() > 3)
    {
        // Two trees may share a line if a `;` ends the first. In Newick, any label is a tree.
        assert_eq!(sizes.len(), 4, "{content:?}: {text}");
    } else {
        assert!(sizes.len() == 3 && sizes[row] > good.0[row], "{content:?}: {text}");
        sizes[row] = good.0[row];
        assert_eq!(sizes, good.0, "{content:?}: {text}");
    }
}
