//! What a loop needs to know when its body may use the generator: whether the body has moved it,
//! and how. The tape's clock tells the time.

use super::Generator;

/// What a loop is to do about the latest jump.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Jump {
    /// Show the tree that it landed on.
    Landed,
    /// The same, unless that is the tree shown already: other calls came first, so the body may
    /// have looked elsewhere and come back.
    Returned,
    /// End: it skipped all the trees that were left.
    Spent,
}

/// The latest jump.
#[derive(Clone, Copy, Debug)]
pub(super) struct Trail {
    /// The time at which it began, and the last at which no step had followed it.
    began: u64,
    held: u64,
    found: bool,
    /// Whether [`Generator::take_jump`] has told of it.
    taken: bool,
}

impl Trail {
    /// cbindgen:ignore
    pub const NONE: Self = Self { began: 0, held: u64::MAX, found: true, taken: true };
}

impl Generator {
    /// Where the clock is in a generator.
    ///
    /// cbindgen:ignore
    pub(crate) const CLOCK: usize = std::mem::offset_of!(Self, tape.clock);

    /// The latest jump, if it came after `time` and no step has followed it.
    pub(crate) fn jump_since(&self, time: u64) -> Option<Jump> {
        let Trail { began, held, found, .. } = self.trail;
        (held == self.tape.clock && began >= time).then_some(match found {
            false => Jump::Spent,
            true if began == time => Jump::Landed,
            true => Jump::Returned,
        })
    }

    /// The latest jump since this was last called, whatever has followed it.
    pub(crate) fn take_jump(&mut self) -> Option<Jump> {
        let jump = if self.trail.found { Jump::Landed } else { Jump::Spent };
        (!std::mem::replace(&mut self.trail.taken, true)).then_some(jump)
    }

    /// Takes the place of a generator whose clock stopped at `time`. To its loops, that is a jump.
    pub(crate) fn succeed(&mut self, time: u64) {
        self.tape.set_clock(self.tape.clock.max(time), self.tape.next());
        self.land(time, !self.empty);
    }

    /// Notes a jump that began at time `began`, and returns `found`.
    #[inline]
    pub(super) fn land(&mut self, began: u64, found: bool) -> bool {
        self.tick();
        self.trail = Trail { began, held: self.tape.clock, found, taken: false };
        found
    }

    /// Notes a call that began at time `began`, and has left the generator on the same tree.
    #[inline]
    pub(super) fn stay(&mut self, began: u64) {
        self.tick();
        if self.trail.held == began {
            self.trail.held = self.tape.clock;
        }
    }

    /// With the whole listing open again, a jump that found nothing need not end a loop.
    pub(super) fn forget_spent_jump(&mut self) {
        if !self.trail.found {
            self.trail = Trail::NONE;
        }
    }

    #[inline]
    fn tick(&mut self) {
        self.tape.set_next(self.tape.next());
    }
}
