//! Either order, a step at a time and with no cache.

use treegray::{BigUint, Bounds, Generator, Move, Stepper};

pub struct Plain {
    /// In Nakano's order, this takes the steps.
    stepper: Option<Stepper>,
    generator: Generator,
    /// Converts between trees and ranks. It takes no steps.
    oracle: Generator,
    tree: Vec<u32>,
}

impl Plain {
    pub fn new(vertices: u32, bounds: Option<Bounds>) -> Self {
        let mut generator = bounds
            .map_or(Generator::new(vertices), |bounds| Generator::with_bounds(vertices, bounds))
            .unwrap();
        generator.set_cache_limit(0);
        let stepper = bounds.is_none().then(|| Stepper::new(vertices).unwrap());
        Self { stepper, oracle: generator.clone(), tree: generator.current_tree(), generator }
    }

    pub fn current_tree(&self) -> &[u32] {
        self.stepper.as_ref().map_or(&self.tree, Stepper::current_tree)
    }

    pub fn step(&mut self, forward: bool) -> Move {
        let step = match (&mut self.stepper, forward) {
            (Some(stepper), true) => stepper.next_move(),
            (Some(stepper), false) => stepper.prev_move(),
            (None, true) => self.generator.next_move(),
            (None, false) => self.generator.prev_move(),
        };
        step.inspect(|step| step.apply(&mut self.tree)).unwrap()
    }

    pub fn seek(&mut self, rank: &BigUint) {
        self.tree = self.unrank(rank);
        self.generator.seek_tree(&self.tree).unwrap();
        self.stepper.iter_mut().for_each(|stepper| stepper.seek_tree(&self.tree).unwrap());
    }

    pub fn count(&self) -> BigUint {
        self.oracle.count_big().unwrap()
    }

    pub fn rank(&mut self, tree: &[u32]) -> treegray::Result<BigUint> {
        self.oracle.seek_tree(tree).and_then(|()| self.oracle.rank_big())
    }

    pub fn unrank(&mut self, rank: &BigUint) -> Vec<u32> {
        self.oracle.seek_big(rank).unwrap();
        self.oracle.current_tree()
    }
}
