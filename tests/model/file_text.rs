//! What must hold for any text given to `treegray rank`. The property tests and the fuzzer share it.

use treegray::reader::{Outcome, Reader, Sink, Stop};
use treegray::{Format, format_tree, parse_notice, parse_tree};

struct Trees(Vec<Vec<u32>>);

impl Sink for Trees {
    fn item(&mut self, _: u64, depths: &[u32]) -> Outcome {
        self.0.push(depths.to_vec());
        Ok(())
    }

    fn notice(&mut self, _: u64, _: &str) -> Outcome {
        Ok(())
    }
}

pub fn read(text: &str, format: Option<Format>) -> Result<Vec<Vec<u32>>, String> {
    let mut trees = Trees(Vec::new());
    let mut reader = Reader::new(format, &mut trees);
    match text
        .split('\n')
        .try_for_each(|line| reader.feed(line, true))
        .and_then(|()| reader.finish())
    {
        Ok(()) => Ok(trees.0),
        Err(Stop::Refused(message)) => Err(message),
        Err(other) => panic!("{other:?}"),
    }
}

/// A text is refused at one of its lines, or gives trees that survive any layout of Newick. Where
/// each line is a tree, and none could be the end of the one before, those are the trees.
pub fn check(text: &str) {
    let lines: Vec<_> = text.split('\n').collect();
    for format in [
        None,
        Some(Format::Newick),
        Some(Format::Binary),
        Some(Format::Depths),
        Some(Format::Brackets),
    ] {
        let read_whole = read(text, format);
        let by_line: Result<Vec<_>, _> =
            lines.iter().map(|line| parse_tree(line, format)).collect();
        let stands_alone = |line: &&str| {
            let line = line.trim();
            // Next to Newick, a bracketing such as `[a b, c]` is a comment, with a notice.
            let may_be_comment = line.starts_with('[')
                && format == Some(Format::Binary)
                && parse_notice(line, Format::Binary).is_some()
                && text.contains(['(', ';']);
            // Alone, `[(a,b)[x](a,b)` is a comment and a tree. In a file it opens a list of trees.
            let is_unclosed_list =
                line.starts_with("[(") && line.matches('[').count() > line.matches(']').count();
            line.contains(['(', '0', '1', '['])
                && !may_be_comment
                && !is_unclosed_list
                && !line.contains('#')
                && (line.starts_with('(') || !line.ends_with(';'))
        };
        // These faults lie in the file as a whole, and in no single line.
        let is_foreign = read_whole.as_ref().is_err_and(|message| {
            message.contains(" file; export") || message.contains("one tree in a column")
        });
        if let Ok(trees) = by_line
            && lines.iter().all(stands_alone)
            && !is_foreign
        {
            assert_eq!(read_whole, Ok(trees), "{format:?}: {text:?}");
        }
        match read_whole {
            Err(message) => {
                let line = message.strip_prefix("line ").and_then(|rest| rest.split(',').next());
                assert!((1..=lines.len()).contains(&line.unwrap().parse().unwrap()), "{message}");
            }
            Ok(trees) => check_layouts(&trees, 1 + text.len() % 7),
        }
    }
}

fn check_layouts(trees: &[Vec<u32>], width: usize) {
    for format in [Format::Newick, Format::NewickNumbered] {
        let joined: String = trees
            .iter()
            .filter(|tree| tree.len() > 1)
            .map(|tree| format_tree(tree, format).unwrap())
            .collect();
        let pieces = joined.as_bytes().chunks(width).map(|piece| str::from_utf8(piece).unwrap());
        let folded = pieces.collect::<Vec<_>>().join("\n");
        let want: Vec<_> = trees.iter().filter(|tree| tree.len() > 1).cloned().collect();
        assert_eq!(read(&folded, Some(Format::Newick)), Ok(want), "{folded}");
    }
}
