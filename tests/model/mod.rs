//! Checks any sequence of C calls against a simple model: the plain stepper, a rank that is
//! counted up and down, and a range. The property tests and the fuzzer share it.

mod api;
mod clock;
mod plain;

use std::ops::Range;

use api::{
    DEGREE, END, HEIGHT, Handle, NO_COLUMNS, NO_PRUNE, NO_WORD, OK, OUTSIDE_RANGE, OVERFLOW,
    PREFIX, RANGE, RANK, SHARD,
};
use clock::Jumps;
use plain::Plain;
use treegray::{
    BigUint, Bounds, Encoding, Error, Generator, Move, Tracker, UNBOUNDED, encode, unrank_big,
};

/// A kind of call, and two numbers from which its arguments are made. Any values will do.
pub type Call = (u8, u16, u16);

/// Bounds that some tree fits. Any values will do, and small ones leave a class nearly full.
pub fn bounds(vertices: u32, height: u8, degree: u8) -> Bounds {
    let bound = |value: u32| if value > 7 { UNBOUNDED } else { value };
    let with_height = |max_height| match u32::from(degree % 12) {
        10.. => Bounds::Binary { max_height },
        degree => Bounds::Ordered { max_height, max_degree: bound(degree + 1) },
    };
    let heights =
        (u32::from(height % 12)..).map(|height| if height > 9 { UNBOUNDED } else { height });
    heights
        .map(with_height)
        .find(|&bounds| Generator::with_bounds(vertices, bounds).is_ok())
        .unwrap()
}

pub fn check(vertices: u32, bounds: Option<Bounds>, calls: impl IntoIterator<Item = Call>) {
    let plain = Plain::new(vertices, bounds);
    let count = plain.count();
    let mut model = Model {
        real: Handle::new(vertices, bounds),
        is_split: bounds.is_some(),
        n: vertices,
        tracker: Tracker::new(plain.current_tree()).unwrap(),
        plain,
        rank: BigUint::ZERO,
        range: BigUint::ZERO..count.clone(),
        count,
        jumps: Jumps::default(),
    };
    for call in calls {
        model.jumps.before_call = model.real.clock();
        model.call(call);
        model.compare();
        model.compare_clock();
    }
}

struct Model {
    real: Handle,
    n: u32,
    is_split: bool,
    plain: Plain,
    /// Refuses any step that is not a leaf move, at sizes that the C checker cannot reach.
    tracker: Tracker,
    rank: BigUint,
    range: Range<BigUint>,
    count: BigUint,
    jumps: Jumps,
}

impl Model {
    fn call(&mut self, (kind, a, b): Call) {
        // From 1 to 4,096, with small sizes as likely as large.
        let size = 1 + ((usize::from(a) % 4096) >> (b % 12));
        let forward = b % 5 < 3;
        match kind % 32 {
            0..=2 => self.walk(true, size),
            3 | 4 => self.walk(false, size),
            5 | 6 => assert_eq!(
                self.real.moves(forward, size),
                self.batch(forward, size, |step, _| vec![step])
            ),
            7 if self.n > 33 => assert_eq!(self.real.words(forward, size), Err(NO_WORD)),
            7 => assert_eq!(
                self.real.words(forward, size),
                self.batch(forward, size, |_, tree| vec![word(tree)])
            ),
            8 | 20 => assert_eq!(
                self.real.trees(forward, size / 4 + 1),
                self.batch(forward, size / 4 + 1, |_, tree| tree.to_vec())
            ),
            9 => self.seek(&self.count * a / 65_000u32 + b % 4),
            10 if self.is_split && a % 2 == 0 => {
                let tree = self.plain.unrank(&(&self.count * b / 65_536u32));
                self.seek_tree(&tree);
            }
            10 => self.seek_tree(&self.deep_tree(a, b)),
            11 => self.prune(u32::from(a) % (self.n + 2)),
            12 => self.prune(self.n.saturating_sub(u32::from(a) % 12)),
            13 => {
                // Back across the carry just made, which may reach the top of the tree.
                self.prune(3 + u32::from(a) % 4);
                self.walk(false, 1 + usize::from(b % 64));
            }
            14 => return (self.real, self.jumps) = (self.real.clone(), Jumps::default()),
            15 => self.set_range(a, b),
            16 => self.set_shard(u64::from(a) % (u64::from(b) + 1), b.into()),
            17 if a % 2 == 0 => {
                self.real.set_cache_limit((usize::from(b) * usize::from(a % 8)) >> (a / 8 % 8))
            }
            17 => {
                self.real.clear_range();
                self.jumps.clear_range();
                self.range = BigUint::ZERO..self.count.clone();
            }
            18 => self.seek_end(a % 2 == 0),
            19 => self.seek_random(a.into()),
            21 => self.rewind(size - 1),
            22 => {
                let mut tracker = self.tracker.clone();
                let got = self.real.relinks(&tracker, size);
                let moves = self.batch(true, size, |step, _| vec![step]);
                assert_eq!(got, moves.map(|moves| tracker.apply_all(&moves).unwrap().to_vec()));
            }
            28 | 29 => self.peek(a % 2 == 0, size - 1),
            30 => self.succeed(),
            31 => self.take_jump(),
            24..=27 => self.columns(
                forward,
                usize::from(a / 2) % Encoding::ALL.len(),
                a % 2 == 0,
                size / 4 + 1,
            ),
            _ => self.borrow(a.into()),
        }
        assert!(self.real.clock() > self.jumps.before_call);
    }

    fn compare(&self) {
        let tree = self.plain.current_tree();
        assert_eq!(self.real.tree(), tree);
        assert_eq!(self.real.word(), if self.n > 33 { Err(NO_WORD) } else { Ok(word(tree)) });
        assert_eq!(self.real.has_trees(), self.ok_unless_empty());
        assert_eq!(self.real.rank(), self.rank);
        assert_eq!(self.real.small_rank(), u64::try_from(&self.rank).or(Err(OVERFLOW)));
    }

    fn step(&mut self, forward: bool) -> Result<Move, i32> {
        let step = if self.range.is_empty() {
            return Err(END);
        } else if forward && &self.rank + 1u32 < self.range.end {
            self.rank += 1u32;
            self.plain.step(true)
        } else if !forward && self.rank > self.range.start {
            self.rank -= 1u32;
            self.plain.step(false)
        } else {
            return Err(END);
        };
        self.tracker.apply(step).unwrap();
        self.jumps.standing = None;
        Ok(step)
    }

    fn walk(&mut self, forward: bool, steps: usize) {
        let mut tree = self.real.tree();
        for _ in 0..steps {
            let step = self.real.step(forward);
            assert_eq!(step, self.step(forward));
            step.iter().for_each(|step| step.apply(&mut tree));
            assert_eq!(self.real.tree(), tree);
        }
        assert_eq!(tree, self.plain.current_tree());
    }

    fn batch<T>(
        &mut self,
        forward: bool,
        most: usize,
        item: impl Fn(Move, &[u32]) -> Vec<T>,
    ) -> Result<Vec<T>, i32> {
        let mut items = item(self.step(forward)?, self.plain.current_tree());
        for _ in 1..most {
            let Ok(step) = self.step(forward) else { break };
            items.extend(item(step, self.plain.current_tree()));
        }
        Ok(items)
    }

    fn columns(&mut self, forward: bool, encoding: usize, with_current: bool, stride: usize) {
        let got = self.real.columns(forward, encoding, with_current, stride);
        if self.n > 128 {
            return assert_eq!(got, Err(NO_COLUMNS));
        }
        let item = |tree: &[u32]| encode(tree, Encoding::ALL[encoding]).unwrap();
        if !with_current || self.range.is_empty() {
            return assert_eq!(got, self.batch(forward, stride, |_, tree| item(tree)));
        }
        let mut want = item(self.plain.current_tree());
        if stride > 1 {
            want.extend(self.batch(forward, stride - 1, |_, tree| item(tree)).unwrap_or_default());
        }
        assert_eq!(got, Ok(want));
    }

    /// Reads the start of a lent block and gives the rest back, as a cursor does.
    fn borrow(&mut self, wanted: usize) {
        let block = match self.real.block() {
            Ok(block) => block,
            Err(status) => return assert_eq!(self.step(true), Err(status)),
        };
        let read = block.len() - wanted % 3 * wanted % block.len();
        for &(step, lent) in &block[..read] {
            assert_eq!(self.step(true), Ok(step));
            assert_eq!(lent, (self.n <= 33).then(|| word(self.plain.current_tree())));
        }
        assert_eq!(self.real.rewind(block.len() - read), OK);
    }

    fn rewind(&mut self, steps: usize) {
        let possible =
            steps == 0 || !self.range.is_empty() && &self.range.start + steps <= self.rank;
        assert_eq!(self.real.rewind(steps), if possible { OK } else { END });
        if possible && steps > 0 {
            self.go_to(&self.rank - steps);
            self.jumps.standing = None;
        }
    }

    fn go_to(&mut self, rank: BigUint) {
        self.plain.seek(&rank);
        let [jump, build] = self.real.edits(&self.tracker);
        assert_eq!(jump, self.tracker.catch_up(self.plain.current_tree()).unwrap());
        assert_eq!(build, self.tracker.build().unwrap());
        self.rank = rank;
    }

    fn expect_seek(&mut self, status: i32, rank: BigUint) {
        if self.range.contains(&rank) {
            assert_eq!(status, OK);
            self.jumps.note(true);
            self.go_to(rank);
        } else {
            assert_eq!(status, if rank >= self.count { RANK } else { OUTSIDE_RANGE });
        }
    }

    fn seek(&mut self, rank: BigUint) {
        let status = self.real.seek(&rank);
        self.expect_seek(status, rank);
    }

    fn seek_tree(&mut self, tree: &[u32]) {
        let status = self.real.seek_tree(tree);
        match self.plain.rank(tree) {
            Ok(rank) => self.expect_seek(status, rank),
            Err(error) => assert_eq!(status, if error == Error::Height { HEIGHT } else { DEGREE }),
        }
    }

    /// A path that ends in a few arbitrary entries. Random ranks never give such deep trees.
    fn deep_tree(&self, a: u16, b: u16) -> Vec<u32> {
        let mut tree: Vec<u32> = (0..self.n).collect();
        for i in (tree.len().saturating_sub(usize::from(a % 6)).max(1))..tree.len() {
            tree[i] = 1 + (u32::from(b) + i as u32 * u32::from(a / 6)) % (tree[i - 1] + 1);
        }
        tree
    }

    fn seek_end(&mut self, last: bool) {
        assert_eq!(self.real.seek_end(last), self.ok_unless_empty());
        self.jumps.note(!self.range.is_empty());
        if !self.range.is_empty() {
            self.go_to(if last { &self.range.end - 1u32 } else { self.range.start.clone() });
        }
    }

    fn seek_random(&mut self, seed: u64) {
        let status = self.real.seek_random(seed);
        assert_eq!(status, if self.range.is_empty() { OUTSIDE_RANGE } else { OK });
        self.expect_seek(status, self.real.rank());
    }

    fn prune(&mut self, length: u32) {
        let result = self.real.prune(length);
        if self.is_split {
            return assert_eq!(result, Err(NO_PRUNE));
        } else if length > self.n {
            return assert_eq!(result, Err(PREFIX));
        }
        self.jumps.note(result.is_ok());
        let old = self.plain.current_tree().to_vec();
        let shares =
            |rank: BigUint| unrank_big(self.n, &rank).unwrap().starts_with(&old[..length as usize]);
        // Trees with one prefix are contiguous, so it is enough to look at the last one skipped.
        if self.range.is_empty() || shares(&self.range.end - 1u32) {
            return assert_eq!(result, Err(END));
        }
        let rank = self.real.rank();
        assert!(self.range.contains(&rank) && shares(&rank - 1u32) && !shares(rank.clone()));
        self.go_to(rank);
        let changed = old.iter().zip(self.plain.current_tree()).position(|(a, b)| a != b);
        assert_eq!(result, Ok(changed.unwrap() as u32));
    }

    fn expect_range(&mut self, status: i32, range: Range<BigUint>) {
        assert_eq!(status, if range.is_empty() { END } else { OK });
        self.jumps.note(!range.is_empty());
        if !range.is_empty() {
            self.go_to(range.start.clone());
        }
        self.range = range;
    }

    /// A short range near the current tree, so that walks run into its ends.
    fn set_range(&mut self, a: u16, b: u16) {
        let start = &self.rank - self.rank.clone().min(BigUint::from((a % 3000) >> (a % 8)));
        let end = &start + ((b % 6000) >> (b % 12));
        let status = self.real.set_range(&start, &end);
        if end > self.count {
            return assert_eq!(status, RANGE);
        }
        self.expect_range(status, start..end);
    }

    fn set_shard(&mut self, index: u64, shards: u64) {
        let status = self.real.set_shard(index, shards);
        if index >= shards {
            return assert_eq!(status, SHARD);
        }
        self.expect_range(status, &self.count * index / shards..&self.count * (index + 1) / shards);
    }
}

fn word(tree: &[u32]) -> u64 {
    let opened = tree.windows(2).fold(0, |word, pair| word << (pair[0] + 2 - pair[1]) | 1);
    opened << tree[tree.len() - 1]
}
