//! Ranks and samples. An expression's rank is the sum, over its positions, of the ways to finish
//! with a smaller symbol there.

use num_bigint::BigUint;

use super::counts::{Counts, PrefixState};
use super::{ExpressionError, Expressions};
use crate::error::{Error, Result};
use crate::memory;
use crate::sample::Random;

/// With n symbols in the expression and s in the signature, each of these takes O(n·s) additions.
impl Expressions {
    /// An expression's position in the listing, if that fits in 64 bits.
    ///
    /// # Errors
    /// [`Error::NotAnExpression`] if it is not in the listing, and [`Error::Overflow`] if its rank
    /// passes 64 bits.
    pub fn rank(&self, expression: &[u32]) -> Result<u64> {
        self.rank_big(expression)?.try_into().or(Err(Error::Overflow))
    }

    /// An expression's position in the listing.
    ///
    /// # Errors
    /// As [`check`](Self::check).
    pub fn rank_big(&self, expression: &[u32]) -> Result<BigUint, ExpressionError> {
        self.check(expression)?;
        Ok(self.0.counts.rank(expression))
    }

    /// The expression at this position.
    ///
    /// # Errors
    /// [`Error::Rank`] if the rank is not below the count.
    pub fn unrank(&self, rank: u64) -> Result<Vec<u32>> {
        self.unrank_big(&rank.into())
    }

    /// The expression at this position.
    ///
    /// # Errors
    /// [`Error::Rank`] if the rank is not below the count.
    pub fn unrank_big(&self, rank: &BigUint) -> Result<Vec<u32>> {
        if rank >= self.count_big() {
            return Err(Error::Rank);
        }
        let (counts, mut rank) = (&self.0.counts, rank.clone());
        let (mut expression, mut state) = (memory::with_capacity(self.longest())?, counts.start);
        while let Some((symbol, next)) = counts.choose(state, &mut rank) {
            expression.push(symbol);
            state = next;
        }
        Ok(expression)
    }

    /// An endless stream of independent, uniformly random expressions. A seed gives the same stream
    /// on every platform and in every release. An empty listing gives [`Error::NoExpression`].
    pub fn samples(&self, seed: u64) -> impl Iterator<Item = Result<Vec<u32>>> {
        let mut state = seed;
        std::iter::repeat_with(move || self.sample(&mut state))
    }

    /// The next of [`samples`](Self::samples), whose `state` starts as the seed.
    pub(crate) fn sample(&self, state: &mut u64) -> Result<Vec<u32>> {
        let mut random = Random(*state);
        let rank = match self.count() {
            Ok(0) => return Err(Error::NoExpression),
            Ok(count) => random.below(count).into(),
            Err(_) => random.below_big(self.count_big()),
        };
        self.unrank_big(&rank).inspect(|_| *state = random.0)
    }
}

impl Counts {
    /// The rank of the first expression that starts with `prefix`. There must be one.
    pub(super) fn rank(&self, prefix: &[u32]) -> BigUint {
        let (mut rank, mut state) = (BigUint::ZERO, self.start);
        for &symbol in prefix {
            for (_, next) in self.choices(state).take_while(|choice| choice.0 < symbol) {
                rank += self.count(next);
            }
            state = self.after(state, symbol).expect("a prefix of the listing");
        }
        rank
    }

    /// Takes a rank among the ways to finish from `state`. Returns the next symbol of that way and
    /// the state after it, and leaves the rank among the ways from there.
    pub(super) fn choose(
        &self,
        state: PrefixState,
        rank: &mut BigUint,
    ) -> Option<(u32, PrefixState)> {
        self.choices(state).find(|&(_, next)| {
            let is_here = *rank < *self.count(next);
            if !is_here {
                *rank -= self.count(next);
            }
            is_here
        })
    }
}
