//! After every kind of call, Rust's generator shows the tree that a list of all the trees has.
//! Unlike the C calls of `model`, these jumps leave the clock alone.

use treegray::{Bounds, Encoding, Generator, Move, Relink, Tracker, UNBOUNDED};

struct Model {
    g: Generator,
    trees: Vec<Vec<u32>>,
    rank: usize,
    ranks: std::ops::Range<usize>,
    state: u64,
}

impl Model {
    /// The list comes from the moves of a generator that has no cache.
    fn new(g: Generator) -> Self {
        let (mut plain, mut trees) = (g.clone(), vec![g.current_tree()]);
        plain.set_cache_limit(0);
        while let Some(step) = plain.next_move() {
            trees.push(trees[trees.len() - 1].clone());
            step.apply(trees.last_mut().unwrap());
        }
        Self { g, rank: 0, ranks: 0..trees.len(), trees, state: 1 }
    }

    fn below(&mut self, bound: usize) -> usize {
        self.state = self.state.wrapping_mul(6364136223846793005).wrapping_add(1);
        (self.state >> 33) as usize % bound
    }

    /// From 1 to 4,096, with small numbers as likely as large.
    fn some(&mut self) -> usize {
        let bits = self.below(13);
        1 + self.below(1 << bits)
    }

    fn compare(&self) {
        let mut written = vec![u32::MAX; self.trees[0].len()];
        self.g.write_tree(&mut written).unwrap();
        assert_eq!([&self.g.current_tree(), &written], [&self.trees[self.rank]; 2]);
    }

    fn steps(&mut self) {
        let forward = self.below(2) == 0;
        for _ in 0..self.some() {
            match forward {
                true => self.rank += usize::from(self.g.next_move().is_some()),
                false => self.rank -= usize::from(self.g.prev_move().is_some()),
            }
            self.compare();
        }
    }

    fn any_call(&mut self) -> treegray::Result<()> {
        let (k, n, count) = (self.some(), self.trees[0].len(), self.trees.len());
        let (within, anywhere) =
            (self.ranks.start + self.below(self.ranks.len()), self.below(count));
        let kind = self.below(24);
        let Self { g, rank, ranks, trees, .. } = self;
        let tracker = &mut Tracker::new(&trees[*rank])?;
        match kind {
            0 => *rank += g.next_moves(&mut vec![Move::default(); k])?,
            1 => *rank -= g.prev_moves(&mut vec![Move::default(); k])?,
            2 => *rank += g.next_words(&mut vec![0; k])?,
            3 => *rank -= g.prev_words(&mut vec![0; k])?,
            4 => *rank += g.next_trees(&mut vec![0; k * n])?,
            5 => *rank -= g.prev_trees(&mut vec![0; k * n])?,
            6 => *rank += g.next_columns(Encoding::Sizes, false, &mut vec![0; k * n], k)?,
            7 => *rank -= g.prev_columns(Encoding::Depths, false, &mut vec![0; k * n], k)?,
            8 => *rank += g.next_relinks(tracker, &mut vec![Relink::default(); k])?,
            9 => *rank += g.next_block().map_or(0, |block| block.count()),
            10 => *rank -= if g.rewind(k) { k } else { 0 },
            11 => *rank += g.moves().take(k).count(),
            12 => *rank += g.words()?.take(k).count() - 1,
            13 => *rank = g.seek(within as u64).map(|()| within)?,
            14 => *rank = g.seek_tree(&trees[within]).map(|()| within)?,
            15 => (_, *rank) = (g.seek_first(), ranks.start),
            16 => (_, *rank) = (g.seek_last(), ranks.end - 1),
            17 => {
                let mut twin = g.clone();
                twin.seek_random(k as u64).and(g.seek_random(k as u64))?;
                *rank = twin.rank()? as usize;
            }
            18 if g.bounds().is_none() => {
                let prefix = &trees[*rank][..n - k % 8];
                g.prune(prefix.len() as u32)?;
                *rank =
                    (*rank..ranks.end).find(|&r| !trees[r].starts_with(prefix)).unwrap_or(*rank);
            }
            19 => {
                (*rank, *ranks) = (anywhere, anywhere..count.min(anywhere + 4 * k));
                g.set_range(ranks.start as u64..ranks.end as u64)?;
            }
            20 => {
                (*rank, *ranks) = (k % 2 * count / 2, k % 2 * count / 2..(k % 2 + 1) * count / 2);
                g.set_shard(k as u64 % 2, 2)?;
            }
            21 => (_, *ranks) = (g.clear_range(), 0..count),
            22 => g.set_cache_limit(k << 12),
            _ => *g = g.clone(),
        }
        Ok(())
    }
}

#[test]
fn the_current_tree_follows_every_call() {
    let degree_2 = Bounds::Ordered { max_height: UNBOUNDED, max_degree: 2 };
    for g in [
        Generator::new(13),
        Generator::new_binary(13, UNBOUNDED),
        Generator::with_bounds(16, degree_2),
        Generator::new_bounded(18, 2, UNBOUNDED),
        Generator::new_binary(27, 5),
    ] {
        let mut model = Model::new(g.unwrap());
        for _ in 0..1500 {
            model.any_call().unwrap();
            model.compare();
            if model.below(3) > 0 {
                model.steps();
            }
        }
    }
}
