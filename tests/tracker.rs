//! The tracker, against a pointer tree.

use treegray::{Error, Generator, Move, NO_VERTEX, Relink, Tracker};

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
fn catching_up_joins_every_pair_of_trees() {
    for (old, new) in treegray::trees(6)
        .unwrap()
        .flat_map(|old| treegray::trees(6).unwrap().map(move |new| (old.clone(), new)))
    {
        let (mut tracker, mut tree) = (Tracker::new(&old).unwrap(), PointerTree(vec![vec![]; 6]));
        let mut edits = tracker.build().unwrap().to_vec();
        assert_eq!(tracker.catch_up(&new[..5]), Err(Error::TreeSize));
        assert_eq!(tracker.catch_up(&[1, 1, 1, 1, 1, 1]), Err(Error::Root));
        assert_eq!(tracker.catch_up(&[0, 1, 1, 1, 1, 3]), Err(Error::Depth));
        edits.extend(tracker.catch_up(&new).unwrap());
        let shared = old.iter().zip(&new).take_while(|(a, b)| a == b).count();
        assert_eq!(edits.len(), 5 + 2 * (6 - shared));
        for Relink { leaf, old_parent, new_parent, left_sibling } in edits {
            if new_parent == NO_VERTEX {
                assert_eq!(tree.0[old_parent as usize].pop(), Some(leaf));
            } else {
                let siblings = &mut tree.0[new_parent as usize];
                assert_eq!(*siblings.last().unwrap_or(&NO_VERTEX), left_sibling);
                siblings.push(leaf);
            }
        }
        assert_eq!((tree.depths(), tree.0), (new, PointerTree::new(&tracker).0));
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
            let (mut batched, single) = (tracker.clone(), tracker.clone().apply(step));
            assert_eq!(batched.apply_all(&[step]).map(|relinks| relinks[0]), single);
            if valid {
                let mut tree = PointerTree::new(&tracker);
                tree.follow(&mut tracker, step);
                assert_eq!(tree.depths(), new);
            } else {
                assert_eq!(single, Err(Error::Move));
            }
            assert_eq!(
                (batched.parents(), batched.preorder()),
                (tracker.parents(), tracker.preorder())
            );
        }
    }
}

#[test]
fn batches_match_single_moves_and_fail_whole() {
    for n in [3, 4, 11, 60] {
        let mut generator = Generator::new(n).unwrap();
        generator.seek_random(1).unwrap();
        let mut single = Tracker::new(&generator.current_tree()).unwrap();
        let mut batched = single.clone();
        for round in 1..300 {
            let mut moves = vec![Move::default(); round];
            let fill = if round % 3 == 0 { Generator::prev_moves } else { Generator::next_moves };
            let written = fill(&mut generator, &mut moves).unwrap();
            moves.truncate(written);

            let mut spoilt = moves.clone();
            spoilt.insert(
                round * round % (written + 1),
                Move { from: n - 1, to: n - 1, from_depth: n, to_depth: 1 },
            );
            assert_eq!(batched.apply_all(&spoilt), Err(Error::Move));
            assert_eq!(
                (batched.parents(), batched.preorder()),
                (single.parents(), single.preorder())
            );

            let want: Vec<_> = moves.iter().map(|&step| single.apply(step).unwrap()).collect();
            assert_eq!(batched.apply_all(&moves).unwrap(), want);
        }
    }
}

#[test]
fn only_a_trackers_own_arrays_restore_one() {
    let mut tracker = Tracker::new(&[0, 1, 1, 1, 1, 1]).unwrap();
    for step in treegray::moves(6).unwrap() {
        let mut twin = Tracker::restore(tracker.parents(), tracker.preorder()).unwrap();
        assert_eq!(twin.apply(step), tracker.apply(step));
    }
    // Each of the 2 trees of 3 vertices has 2 ways to number them.
    let arrays =
        || (0..64).map(|code| [0, 2, 4].map(|shift| [0, 1, 2, NO_VERTEX][code >> shift & 3]));
    let pairs = arrays().flat_map(|parents| arrays().map(move |preorder| (parents, preorder)));
    assert_eq!(
        pairs.filter(|(parents, preorder)| Tracker::restore(parents, preorder).is_ok()).count(),
        4
    );
}

/// A table of relinks names each open vertex and each vertex of the window by one byte.
#[test]
fn relinks_are_right_where_the_depth_nears_what_a_byte_holds() {
    for n in 245..265 {
        let mut generator = Generator::new(n).unwrap();
        generator.seek_tree(&(0..n).collect::<Vec<_>>()).unwrap();
        generator.rewind(30_000);
        let mut tracker = Tracker::new(&generator.current_tree()).unwrap();
        let (mut plain, mut single) = (generator.clone(), tracker.clone());
        let mut relinks = vec![Relink::default(); 100_000];
        let written = generator.next_relinks(&mut tracker, &mut relinks).unwrap();
        let want = plain.moves().take(relinks.len()).map(|step| single.apply(step).unwrap());
        assert!(want.eq(relinks[..written].iter().copied()), "{n}");
    }
}
