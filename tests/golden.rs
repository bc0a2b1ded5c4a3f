//! Known answers. They pin the order, which may never change.

use sha2::{Digest, Sha256};
use treegray::{
    BigUint, Expressions, Format, Generator, Move, Sizes, Stepper, format_tree, parse_tree,
};

fn rows(table: &str) -> impl Iterator<Item = (u32, Vec<&str>)> {
    assert!(table.lines().count() > 1);
    table.lines().skip(1).map(|line| {
        let mut cells = line.split('\t');
        (cells.next().unwrap().parse().unwrap(), cells.collect())
    })
}

fn move_text(step: Move) -> String {
    format!("{} {} {} {}", step.from, step.to, step.from_depth, step.to_depth)
}

fn digest(lines: impl Iterator<Item = String>) -> String {
    format!(
        "{:x}",
        lines.fold(Sha256::new(), |hash, line| hash.chain_update(line + "\n")).finalize()
    )
}

#[test]
fn listings() {
    let mut generator = Generator::new(1).unwrap();
    for (n, cells) in rows(include_str!("golden/listings.tsv")) {
        if cells[0] == "0" {
            generator = Generator::new(n).unwrap();
        }
        let tree = generator.current_tree();
        let got = [
            generator.rank().unwrap().to_string(),
            format_tree(&tree, Format::Depths).unwrap(),
            format_tree(&tree, Format::Parens).unwrap(),
            generator.current_word().unwrap().to_string(),
            generator.next_move().map_or("end".into(), move_text),
        ];
        assert_eq!(got.as_slice(), cells);
    }
}

#[test]
fn digests() {
    for (n, cells) in rows(include_str!("golden/digests.tsv")) {
        let trees =
            treegray::trees(n).unwrap().map(|tree| format_tree(&tree, Format::Depths).unwrap());
        let mut plain = Stepper::new(n).unwrap();
        assert_eq!(treegray::count(n).unwrap().to_string(), cells[0]);
        assert_eq!(digest(trees), cells[1]);
        assert_eq!(digest(treegray::moves(n).unwrap().map(move_text)), cells[2]);
        assert_eq!(digest(std::iter::from_fn(|| plain.next_move()).map(move_text)), cells[2]);
    }
}

#[test]
fn ranks() {
    for (n, cells) in rows(include_str!("golden/ranks.tsv")) {
        let rank: BigUint = cells[0].parse().unwrap();
        let tree = parse_tree(cells[1], Some(Format::Depths)).unwrap();
        assert_eq!(treegray::rank_big(&tree).unwrap(), rank);
        assert_eq!(treegray::unrank_big(n, &rank).unwrap(), tree);
        assert_eq!(treegray::rank(&tree).ok(), u64::try_from(&rank).ok());
    }
}

/// The rows of a table for the split order, each with a generator for its flags and size.
fn split_rows(table: &str) -> impl Iterator<Item = (Generator, Vec<&str>)> {
    assert!(table.lines().count() > 1);
    table.lines().skip(1).map(|line| {
        let cells: Vec<_> = line.split('\t').collect();
        let bound = |flag| {
            let value = cells[0].split(' ').skip_while(|&word| word != flag).nth(1);
            value.map_or(treegray::UNBOUNDED, |value| value.parse().unwrap())
        };
        let (n, height) = (cells[1].parse().unwrap(), bound("--max-height"));
        let generator = match cells[0].contains("--binary") {
            true => Generator::new_binary(n, height),
            false => Generator::new_bounded(n, height, bound("--max-degree")),
        };
        (generator.unwrap(), cells[2..].to_vec())
    })
}

#[test]
fn split_listings() {
    for (mut generator, cells) in split_rows(include_str!("golden/split_listings.tsv")) {
        let tree = generator.trees().nth(cells[0].parse().unwrap()).unwrap();
        for (format, text) in
            [Format::Depths, Format::Degrees, Format::Binary].into_iter().zip(&cells[1..])
        {
            assert_eq!(&format_tree(&tree, format).unwrap(), text);
            assert_eq!(parse_tree(text, Some(format)).unwrap(), tree);
        }
        assert_eq!(generator.next_move().map_or("end".into(), move_text), cells[4]);
    }
}

#[test]
fn split_ranks() {
    for (mut generator, cells) in split_rows(include_str!("golden/split_ranks.tsv")) {
        let rank: BigUint = cells[0].parse().unwrap();
        generator.seek_big(&rank).unwrap();
        assert_eq!(format_tree(&generator.current_tree(), Format::Depths).unwrap(), cells[1]);
        assert_eq!(generator.rank().ok(), u64::try_from(&rank).ok());
        assert_eq!(generator.rank_big(), Ok(rank));
    }
}

/// Each row's listing, and the cells after its count.
fn expression_rows(table: &str) -> impl Iterator<Item = (Expressions, Vec<&str>)> {
    assert!(table.lines().count() > 1);
    table.lines().skip(1).map(|line| {
        let cells: Vec<_> = line.split('\t').collect();
        let [vertices, leaves, operators] = [1, 2, 3].map(|i| cells[i].parse().ok());
        let sizes = Sizes { vertices, leaves, operators };
        let listing = Expressions::new(&numbers(cells[0]), sizes).unwrap();
        assert_eq!(listing.count_big().to_string(), cells[4]);
        (listing, cells[5..].to_vec())
    })
}

fn numbers(text: &str) -> Vec<u32> {
    text.split(' ').map(|number| number.parse().unwrap()).collect()
}

#[test]
fn expression_digests() {
    for (listing, cells) in expression_rows(include_str!("golden/expression_digests.tsv")) {
        let line =
            |symbols: &[u32]| symbols.iter().map(u32::to_string).collect::<Vec<_>>().join(" ");
        let mut search = listing.search(0, 1).unwrap();
        assert_eq!(digest(std::iter::from_fn(|| Some(line(search.next()?.symbols)))), cells[0]);
    }
}

#[test]
fn expression_ranks() {
    for (listing, cells) in expression_rows(include_str!("golden/expression_ranks.tsv")) {
        let (rank, expression): (BigUint, _) = (cells[0].parse().unwrap(), numbers(cells[1]));
        assert_eq!(listing.unrank_big(&rank).unwrap(), expression);
        assert_eq!(listing.rank_big(&expression).unwrap(), rank);
        let mut search = listing.search(0, 1).unwrap();
        search.seek_big(&rank).unwrap();
        assert_eq!(search.next().unwrap().symbols, expression);
    }
}
