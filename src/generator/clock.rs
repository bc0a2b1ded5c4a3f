//! The clock, by which a loop outside the library learns what its body did to the generator.
//!
//! **The invariant.** The clock never goes down, and:
//!
//! 1. A step forward within the loaded block adds exactly 1. So a loop can take that step itself,
//!    by adding 1.
//! 2. Inside [`Generator`], every step adds to it and nothing else does.
//! 3. Every C call that takes the generator as not const adds at least 1, even if it fails or goes
//!    nowhere. So a loop that finds the clock unchanged knows that its block is still valid.
//!
//! C holds a generator only through [`Clocked`], which lends it mutably only inside the methods
//! that keep rule 3. A new C call cannot compile without going through one of them.

use std::mem::{offset_of, replace};
use std::ops::Deref;

use super::Generator;
use crate::tree::{Direction, Move};

/// What a loop is to do about the latest jump.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Jump {
    /// Show the tree that the jump landed on.
    Landed,
    /// The same, unless that is the tree shown already: other calls came before the jump, so the
    /// loop's body may have looked elsewhere and come back.
    Returned,
    /// End the loop: the jump skipped all the trees that were left.
    Spent,
}

/// The record of the latest jump.
#[derive(Clone, Copy, Debug)]
struct LastJump {
    /// The clock just before the jump.
    began: u64,
    /// The clock after the jump and after each later call that took no step. While the clock still
    /// shows this, the generator stands where the jump left it.
    stands_at: u64,
    /// Whether the jump found a tree.
    found: bool,
    /// Whether [`Clocked::take_jump`] has reported it.
    taken: bool,
}

impl LastJump {
    /// cbindgen:ignore
    const NONE: Self = Self { began: 0, stands_at: u64::MAX, found: true, taken: true };
}

/// A generator as C holds it. Calls that only read it go through `Deref`.
#[derive(Debug)]
pub(crate) struct Clocked {
    generator: Generator,
    last_jump: LastJump,
}

impl Clocked {
    /// The byte offset of the clock in this struct.
    ///
    /// cbindgen:ignore
    pub const CLOCK: usize = offset_of!(Self, generator.tape.clock);

    pub fn new(generator: Generator) -> Self {
        Self { generator, last_jump: LastJump::NONE }
    }

    /// Runs a call that is not a jump. It returns false or an error only if it has left the
    /// generator on the tree that it started from.
    #[inline(always)]
    pub fn call<E>(
        &mut self,
        call: impl FnOnce(&mut Generator) -> Result<bool, E>,
    ) -> Result<bool, E> {
        let began = self.now();
        let outcome = call(&mut self.generator);
        // A rewind that is too long steps back, and then forward again.
        if self.now() == began || !matches!(outcome, Ok(true)) {
            self.stay(began);
        }
        outcome
    }

    /// Runs a jump, which returns whether it found a tree. One that fails is no jump.
    #[inline(always)]
    pub fn jump<E>(
        &mut self,
        jump: impl FnOnce(&mut Generator) -> Result<bool, E>,
    ) -> Result<bool, E> {
        let began = self.now();
        let outcome = jump(&mut self.generator);
        match outcome {
            Ok(found) => self.land(began, found),
            Err(_) => self.stay(began),
        }
        outcome
    }

    /// A step within the loaded block, which cannot panic. On `None`, take a full step instead.
    #[inline(always)]
    pub fn cached_move(&mut self, direction: Direction) -> Option<Move> {
        self.generator.tape.step(direction)
    }

    /// With the whole listing open again, a jump that found no tree need not end a loop.
    pub fn clear_range(&mut self) {
        self.generator.clear_range();
        if !self.last_jump.found {
            self.last_jump = LastJump::NONE;
        }
        self.stay(self.now());
    }

    /// Takes the place of a generator whose clock stopped at `time`. To its loops, that is a jump.
    pub fn succeed(&mut self, time: u64) {
        self.generator.tape.set_clock(self.now().max(time));
        self.land(time, !self.is_empty());
    }

    /// The latest jump, if it came after `time` and no step has followed it.
    pub fn jump_since(&self, time: u64) -> Option<Jump> {
        let LastJump { began, stands_at, found, .. } = self.last_jump;
        (stands_at == self.now() && began >= time).then_some(match found {
            false => Jump::Spent,
            true if began == time => Jump::Landed,
            true => Jump::Returned,
        })
    }

    /// The latest jump since this was last called, whatever has followed it.
    pub fn take_jump(&mut self) -> Option<Jump> {
        let jump = if self.last_jump.found { Jump::Landed } else { Jump::Spent };
        self.stay(self.now());
        (!replace(&mut self.last_jump.taken, true)).then_some(jump)
    }

    /// Records a jump that began when the clock showed `began`.
    #[inline]
    fn land(&mut self, began: u64, found: bool) {
        self.tick();
        self.last_jump = LastJump { began, stands_at: self.now(), found, taken: false };
    }

    /// Records a call that began when the clock showed `began`, and ended on the same tree.
    #[inline]
    fn stay(&mut self, began: u64) {
        self.tick();
        if self.last_jump.stands_at == began {
            self.last_jump.stands_at = self.now();
        }
    }

    #[inline]
    fn now(&self) -> u64 {
        self.generator.tape.clock
    }

    #[inline]
    fn tick(&mut self) {
        self.generator.tape.set_clock(self.now() + 1);
    }
}

impl Deref for Clocked {
    type Target = Generator;

    #[inline(always)]
    fn deref(&self) -> &Generator {
        &self.generator
    }
}
