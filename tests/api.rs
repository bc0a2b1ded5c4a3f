//! The Rust API, where the model and the C programs do not reach.

use std::collections::HashMap;

use treegray::{
    BigUint, Error, Generator, MAX_VERTICES, Move, NO_VERTEX, Tracker, count, count_big, rank_big,
    samples, unrank_big,
};

#[test]
fn counts_follow_the_catalan_recurrence() {
    let mut catalan = BigUint::from(1u32);
    for n in 1..=MAX_VERTICES / 5 {
        if n < 300 || n % 5000 == 0 {
            assert_eq!(count_big(n).unwrap(), catalan);
            assert_eq!(count(n), u64::try_from(&catalan).or(Err(Error::Overflow)));
            assert!(catalan.to_string().len() < treegray::decimal_capacity(n).unwrap());
        }
        catalan = catalan * (4 * n - 2) / (n + 1);
    }
}

#[test]
fn iterators_do_not_read_ahead() {
    let mut generator = Generator::new(5).unwrap();
    assert_eq!(generator.moves().take(3).count(), 3);
    assert_eq!(generator.trees().nth(1).unwrap(), [0, 1, 1, 2, 3]);
    assert_eq!(generator.words().unwrap().take(2).collect::<Vec<_>>(), [184, 216]);
    assert_eq!(generator.rank(), Ok(5));

    assert_eq!(generator.set_shard(0, 20), Ok(false));
    assert_eq!(generator.trees().count(), 0);
    assert_eq!(treegray::words(1).unwrap().collect::<Vec<_>>(), [0]);
    assert_eq!(treegray::words(34).err(), Some(Error::NoWord));
}

#[test]
fn the_largest_size_steps_across_its_topmost_carry() {
    let mut generator = Generator::new(MAX_VERTICES).unwrap();
    assert_eq!(generator.prune(3), Ok(Some(2)));
    let after = generator.current_tree();
    assert_eq!(generator.prev_move(), Some(Move { from: 2, to: 1, from_depth: 2, to_depth: 1 }));
    assert_eq!(generator.current_tree()[..4], [0, 1, 1, 2]);
    generator.next_move();
    assert_eq!(generator.current_tree(), after);

    assert!(generator.seek_last());
    assert_eq!(generator.next_move(), None);
    assert_eq!(generator.seek_big(&count_big(MAX_VERTICES).unwrap()), Err(Error::Rank));
    assert_eq!(treegray::parse_rank(&vec![b'9'; 10_000_000]), Err(Error::Rank));
}

#[test]
fn deep_trees_rank_and_unrank() {
    let n = 2000;
    let shapes: [fn(u32) -> u32; 3] =
        [|i| i, |i| i.div_ceil(2), |i| if i < 900 { i } else { i - 600 }];
    for shape in shapes {
        let tree: Vec<u32> = (0..n).map(shape).collect();
        assert_eq!(unrank_big(n, &rank_big(&tree).unwrap()).unwrap(), tree);
    }
}

#[test]
fn samples_never_change() {
    let mut generator = Generator::new(12).unwrap();
    generator.seek_random(42).unwrap();
    let stream: Vec<_> = samples(12, 42).unwrap().take(2).map(Result::unwrap).collect();
    assert_eq!(generator.current_tree(), stream[0]);
    assert_eq!(
        stream,
        [[0, 1, 1, 2, 3, 4, 5, 5, 6, 5, 5, 1], [0, 1, 2, 3, 4, 2, 1, 2, 3, 1, 1, 2]]
    );

    let mut generator = Generator::new(50).unwrap();
    generator.set_shard(1, 3).unwrap();
    generator.seek_random(42).unwrap();
    assert_eq!(generator.rank_big().unwrap().to_string(), "192894113454372873792410370");
}

#[test]
fn samples_are_uniform() {
    // Both draw from 42 trees. With 41 degrees of freedom, chi-square exceeds 75 once in 1,000.
    let mut bound = Generator::new(9).unwrap();
    bound.set_range(700..742).unwrap();
    for mut generator in [Generator::new(6).unwrap(), bound] {
        let mut seen = HashMap::new();
        for seed in 0..42_000 {
            generator.seek_random(seed).unwrap();
            *seen.entry(generator.current_tree()).or_insert(0.0) += 1.0;
        }
        let chi_square: f64 = seen.values().map(|times| (times - 1000.0f64).powi(2) / 1000.0).sum();
        assert!(seen.len() == 42 && chi_square < 75.0, "{chi_square}");
    }
}

/// Each vertex's children, by id.
struct PointerTree(Vec<Vec<u32>>);

impl PointerTree {
    fn new(tracker: &Tracker) -> Self {
        let mut children = vec![Vec::new(); tracker.parents().len()];
        for &id in &tracker.preorder()[1..] {
            children[tracker.parents()[id as usize] as usize].push(id);
        }
        Self(children)
    }

    fn follow(&mut self, tracker: &mut Tracker, step: Move) {
        let relink = tracker.apply(step).unwrap();
        assert!(self.0[relink.leaf as usize].is_empty());
        let old = &mut self.0[relink.old_parent as usize];
        old.remove(old.iter().position(|&id| id == relink.leaf).unwrap());
        let new = &mut self.0[relink.new_parent as usize];
        let left = (relink.left_sibling != NO_VERTEX)
            .then(|| new.iter().position(|&id| id == relink.left_sibling).unwrap());
        new.insert(left.map_or(0, |left| left + 1), relink.leaf);
        assert_eq!(self.0, Self::new(tracker).0);
    }

    fn depths(&self) -> Vec<u32> {
        let (mut depths, mut stack) = (Vec::new(), vec![(0, 0)]);
        while let Some((id, depth)) = stack.pop() {
            depths.push(depth);
            stack.extend(self.0[id as usize].iter().rev().map(|&child| (child, depth + 1)));
        }
        depths
    }
}

#[test]
fn tracker_keeps_a_pointer_tree_through_steps_and_prunes() {
    for start in [vec![0; 1], treegray::unrank(10, 0).unwrap(), (0..60).collect()] {
        let mut generator = Generator::new(start.len() as u32).unwrap();
        generator.seek_tree(&start).unwrap();
        let mut tracker = Tracker::new(&start).unwrap();
        let mut tree = PointerTree::new(&tracker);
        for i in 1..10_000 {
            if let Some(step) =
                if i % 5 == 0 { generator.prev_move() } else { generator.next_move() }
            {
                tree.follow(&mut tracker, step);
            }
            if i % 1000 == 0
                && let Ok(Some(changed)) = generator.prune(generator.vertices().saturating_sub(3))
            {
                let old = tracker.clone();
                tracker.sync(&generator.current_tree()).unwrap();
                assert_eq!(tracker.preorder(), old.preorder());
                let mut kept = old.preorder()[..changed as usize].iter().map(|&id| id as usize);
                assert!(kept.all(|id| tracker.parents()[id] == old.parents()[id]));
                tree = PointerTree::new(&tracker);
            }
            assert_eq!(tree.depths(), generator.current_tree());
        }
    }
}

#[test]
fn tracker_takes_every_leaf_move_and_no_other() {
    let is_leaf =
        |tree: &[u32], v: usize| v > 0 && tree.get(v + 1).is_none_or(|&next| next <= tree[v]);
    for old in treegray::trees(6).unwrap() {
        for code in 0..7u32.pow(4) {
            let [from, to, from_depth, to_depth] = [1, 7, 49, 343].map(|place| code / place % 7);
            let (step, mut new) = (Move { from, to, from_depth, to_depth }, old.clone());
            let valid = from < 6 && to < 6 && old[from as usize] == from_depth && {
                step.apply(&mut new);
                is_leaf(&old, from as usize)
                    && is_leaf(&new, to as usize)
                    && treegray::rank(&new).is_ok()
            };
            let mut tracker = Tracker::new(&old).unwrap();
            if valid {
                let mut tree = PointerTree::new(&tracker);
                tree.follow(&mut tracker, step);
                assert_eq!(tree.depths(), new);
            } else {
                assert_eq!(tracker.apply(step), Err(Error::Move));
            }
        }
    }
}
