//! `treegray draw`: which trees to show, and where on the page.

mod sketch;
mod svg;

use std::io::Write;

use treegray::{BigUint, Bounds, Error, Generator};

use crate::args::Stretch;
use crate::failure::{CliResult, Failure};
use sketch::Sketch;
use svg::{Mark, Picture};

const PAGE_WIDTH: f64 = 900.0;
const GAP: f64 = 26.0;

/// The most vertices in a picture that stays readable, and the most trees.
fn limits(family: bool, vertices: u32) -> (u32, u64) {
    if family { (12, 42) } else { (40, (1000 / u64::from(vertices.max(1))).min(132)) }
}

pub fn run(stretch: &Stretch, family: bool, out: &mut impl Write) -> CliResult {
    let n = stretch.size.n;
    let (most_vertices, most_trees) = limits(family, n);
    if n == 0 {
        return Err(Failure::Refused(format!("draw takes from 1 to {most_vertices} vertices")));
    } else if n > most_vertices {
        let advice = format!("draw at most {most_vertices} vertices, or read the trees with list");
        return Err(Failure::Refused(format!(
            "trees this large make an unreadable picture; {advice}"
        )));
    }
    let start = stretch.start.clone().unwrap_or_default();
    let mut generator = stretch.size.generator()?.ok_or(Error::NoTree)?;
    generator
        .seek_big(&start)
        .map_err(|error| Failure::seek(error, generator.count().ok(), "trees"))?;
    let count = stretch.count.unwrap_or(u64::MAX).min(most_trees + 1);
    let trees: Vec<_> = generator.clone().trees().take(count as usize).collect();
    if trees.is_empty() {
        return Err(Failure::Refused("--count 0 leaves nothing to draw".into()));
    } else if trees.len() as u64 > most_trees {
        let advice = format!("pick a window with --start RANK and --count {most_trees} or less");
        return Err(Failure::Refused(format!(
            "this many trees make an unreadable picture; {advice}"
        )));
    }
    let picture =
        if family { family_tree(&trees, start) } else { listing(&trees, start, generator) };
    Ok(out.write_all(picture.finish().as_bytes())?)
}

/// The trees in rows, to be read like text. `generator` stands on the first.
fn listing(trees: &[Vec<u32>], start: BigUint, mut generator: Generator) -> Picture {
    let is_binary = matches!(generator.bounds(), Some(Bounds::Binary { .. }));
    let sketch = if is_binary { Sketch::binary } else { Sketch::new };
    let sketches: Vec<_> = trees.iter().map(|tree| sketch(tree)).collect();
    let cell = cell_width(&sketches, &start);
    let rows = trees.len().div_ceil((PAGE_WIDTH / cell).max(1.0) as usize);
    let mut picture = Picture::new(match trees[0].len() {
        n if is_binary => format!("Binary trees with {n} operands"),
        n => format!("Ordered trees with {n} vertices"),
    });

    let mut arrived = generator.clone().prev_move().map(|back| back.from);
    let (mut rank, mut top) = (start, 0.0);
    for row in sketches.chunks(trees.len().div_ceil(rows)) {
        let height = row.iter().map(|sketch| sketch.height).fold(0.0, f64::max);
        for (column, sketch) in row.iter().enumerate() {
            let (x, step) = ((column as f64 + 0.5) * cell, generator.next_move());
            let marks = [(arrived, Mark::Filled), (step.map(|step| step.from), Mark::Ringed)];
            picture.tree(sketch, x, top, &marks);
            picture.caption(x, top + height + GAP, &rank.to_string());
            arrived = step.map(|step| step.to);
            rank += 1u32;
        }
        top += height + 2.2 * GAP;
    }
    picture.legend(
        top,
        &[(Mark::Filled, "the leaf that just moved"), (Mark::Ringed, "the leaf that moves next")],
    );
    picture
}

/// The trees in one row, under their prefixes of each size.
fn family_tree(trees: &[Vec<u32>], start: BigUint) -> Picture {
    let n = trees[0].len();
    let cell = cell_width(&trees.iter().map(|tree| Sketch::new(tree)).collect::<Vec<_>>(), &start);
    let mut picture =
        Picture::new(format!("The family tree of the ordered trees with {n} vertices"));

    // For each tree of the last row, where the bottom of its ancestor in the row above is.
    let mut above: Vec<(f64, f64)> = Vec::new();
    let mut top = 0.0;
    for len in 1..=n {
        let mut bottoms = Vec::new();
        for group in trees.chunk_by(|a, b| a[..len] == b[..len]) {
            let (first, sketch) = (bottoms.len(), Sketch::new(&group[0][..len]));
            let x = (first as f64 + group.len() as f64 / 2.0) * cell;
            picture.tree(&sketch, x, top, &[((len > 1).then_some(len as u32 - 1), Mark::Filled)]);
            let (box_top, box_bottom) = picture.frame(&sketch, x, top);
            above.get(first).iter().for_each(|&&from| picture.descent(from, (x, box_top)));
            bottoms.extend(group.iter().map(|_| (x, box_bottom)));
        }
        top = bottoms.iter().map(|bottom| bottom.1).fold(0.0, f64::max) + 2.0 * GAP;
        above = bottoms;
    }
    for (i, &(x, _)) in above.iter().enumerate() {
        picture.caption(x, top - 1.3 * GAP, &(&start + i).to_string());
    }
    picture.legend(top, &[(Mark::Filled, "the leaf added to the tree above")]);
    picture
}

/// Wide enough for each tree, and for its rank.
fn cell_width(sketches: &[Sketch], start: &BigUint) -> f64 {
    let caption = svg::text_width(&(start + sketches.len()).to_string());
    sketches.iter().map(|sketch| sketch.width).fold(caption, f64::max) + 1.5 * GAP
}
