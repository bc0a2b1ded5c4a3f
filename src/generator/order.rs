//! The choice of order.

use std::ops::{Deref, DerefMut};

use crate::block::{Listing, Tape, Walk};
use crate::error::Result;
use crate::nakano::Replay;
use crate::split::SplitWalk;

/// A generator's order. It derefs to a `dyn` [`Walk`], but the hottest calls match on it instead,
/// so that they are inlined.
#[derive(Debug)]
pub(super) enum Order {
    Nakano(Replay),
    Split(SplitWalk),
}

impl Order {
    #[inline]
    pub fn listing(&self) -> &dyn Listing {
        match self {
            Self::Nakano(walk) => walk,
            Self::Split(walk) => &walk.listing,
        }
    }

    /// A copy on the same tree, with an empty cache.
    pub fn try_clone(&self, tape: &Tape) -> Result<Self> {
        match self {
            Self::Nakano(walk) => walk.try_clone(tape).map(Self::Nakano),
            Self::Split(walk) => walk.try_clone(tape).map(Self::Split),
        }
    }
}

impl Deref for Order {
    type Target = dyn Walk;

    #[inline]
    fn deref(&self) -> &Self::Target {
        match self {
            Self::Nakano(walk) => walk,
            Self::Split(walk) => walk,
        }
    }
}

impl DerefMut for Order {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        match self {
            Self::Nakano(walk) => walk,
            Self::Split(walk) => walk,
        }
    }
}
