//! The model of the clock: what a loop outside the library is told of each call.

use super::api::{END, OK};
use super::{Model, word};

const NONE: i32 = 0;
const LANDED: i32 = 1;
const SPENT: i32 = 2;
const RETURNED: i32 = 3;

#[derive(Default)]
pub struct Jumps {
    /// The clock before the call that is being checked.
    pub before_call: u64,
    /// The clock before the latest jump, and whether that found a tree, unless a step has followed.
    pub standing: Option<(u64, bool)>,
    /// Whether the latest jump found a tree, unless `take_jump` has reported it.
    untaken: Option<bool>,
}

impl Jumps {
    pub fn note(&mut self, found: bool) {
        (self.standing, self.untaken) = (Some((self.before_call, found)), Some(found));
    }

    /// Opening the whole listing forgets a jump that found no tree.
    pub fn clear_range(&mut self) {
        self.standing.take_if(|jump| !jump.1);
        self.untaken.take_if(|found| !*found);
    }
}

impl Model {
    pub(super) fn compare_clock(&self) {
        let began = self.jumps.standing.map_or(0, |jump| jump.0);
        for time in [0, began.saturating_sub(1), began, began + 1, self.jumps.before_call] {
            let want = match self.jumps.standing {
                Some((_, false)) if time <= began => SPENT,
                Some((_, true)) if time == began => LANDED,
                Some((_, true)) if time < began => RETURNED,
                _ => NONE,
            };
            assert_eq!(self.real.jump_since(time), want);
        }
    }

    /// Walks into a block by adding to the clock, as a C++ loop does.
    pub(super) fn peek(&mut self, step: bool, wanted: usize) {
        let block = self.real.peek_block(step);
        if step {
            assert_eq!(block.as_ref().map(|block| block[0].0).map_err(|e| *e), self.step(true));
        } else {
            assert_eq!(block.as_ref().map_or_else(|e| *e, |_| OK), self.ok_unless_empty());
        }
        for (i, &(step, lent)) in block.iter().flatten().enumerate().take(1 + wanted) {
            if i > 0 {
                self.real.tick();
                assert_eq!(self.step(true), Ok(step));
            }
            assert_eq!(lent, (self.n <= 33).then(|| word(self.plain.current_tree())));
        }
    }

    /// Puts a clone in the generator's place, as a C++ assignment does.
    pub(super) fn succeed(&mut self) {
        self.real = self.real.clone();
        self.real.succeed(self.jumps.before_call);
        self.jumps.note(!self.range.is_empty());
    }

    pub(super) fn take_jump(&mut self) {
        let want = self.jumps.untaken.take().map(|found| if found { LANDED } else { SPENT });
        assert_eq!(self.real.take_jump(), want.unwrap_or(NONE));
    }

    pub(super) fn ok_unless_empty(&self) -> i32 {
        if self.range.is_empty() { END } else { OK }
    }
}
