//! Expressions: ordered trees whose vertices carry symbols of given arities, written in postfix.
//!
//! Read from the left, a postfix expression keeps a stack of operands. How a prefix can be finished
//! depends only on its *state*: the height of that stack, and the sizes that are left.
//!
//! - `counts` holds the number of ways to finish from each state.
//! - `ranking` adds those numbers up, for ranks and samples.
//! - `endings` spells out the ways to finish from the states that are near the end.
//! - `search` steps through the prefixes, and copies the endings.
//! - `evaluate` keeps the values of a search's prefixes.
//! - `check` and `shape` read one given expression.

mod check;
mod counts;
mod endings;
mod evaluate;
mod ranking;
mod search;
mod shape;

use num_bigint::BigUint;
use once_cell::race::OnceBox;
use triomphe::Arc;

pub use check::ExpressionError;
pub use counts::Excess;
pub use search::{Expression, MAX_COLUMN_SYMBOLS, NO_SYMBOL, Search};

use crate::error::{Error, Result};
use counts::Counts;
use endings::Endings;

/// The most symbols that a signature may have.
pub const MAX_SYMBOLS: u32 = 65_535;

/// The sizes that a listing of expressions fixes. At least one must be given.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Sizes {
    /// The number of symbols in an expression.
    pub vertices: Option<u32>,
    /// How many of them have arity 0.
    pub leaves: Option<u32>,
    /// How many of them have a higher arity.
    pub operators: Option<u32>,
}

/// Every expression of some sizes over a signature, in lexicographic order of the symbol numbers
/// in postfix. It is immutable, and clones share it.
///
/// Its counts are big integers, so a call that runs out of memory may abort.
///
/// ```
/// use treegray::{Expressions, Sizes};
///
/// // Symbol 0 is a leaf, 1 is unary and 2 is binary.
/// let listing = Expressions::new(&[0, 1, 2], Sizes { operators: Some(2), ..Sizes::default() })?;
/// assert_eq!(listing.count(), Ok(6));
/// assert_eq!(listing.unrank(3)?, [0, 0, 2, 1]);
/// assert_eq!(listing.rank(&[0, 1, 1])?, 5);
/// assert_eq!(listing.tree(&[0, 0, 2, 1])?, [0, 1, 2, 2]);
/// # Ok::<(), treegray::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Expressions(Arc<Listing>);

#[derive(Debug)]
struct Listing {
    sizes: Sizes,
    counts: Counts,
    /// The first search builds these. Threads that race each build them, so none ever waits.
    endings: OnceBox<Arc<Endings>>,
}

impl Expressions {
    /// The listing over symbols with these arities. It may be empty.
    ///
    /// This builds a table with a cell for each height of the stack and each amount of the sizes.
    /// With n symbols in the longest expression, it is [`Error::TableSize`] if there would be more
    /// than 2,000,000 cells, or if cells × n × ⌈log₂ symbols⌉ is above 4,000,000,000.
    ///
    /// # Errors
    /// [`Error::NoSize`] if no size is given, [`Error::Infinite`] if the sizes allow infinitely
    /// many expressions, and [`Error::TableSize`] as above, or for more than [`MAX_SYMBOLS`]
    /// symbols.
    pub fn new(arities: &[u32], sizes: Sizes) -> Result<Self> {
        let (counts, endings) = (Counts::new(arities, sizes)?, OnceBox::new());
        Arc::try_new(Listing { sizes, counts, endings }).map(Self).or(Err(Error::Memory))
    }

    /// If [`new`](Self::new) gives [`Error::TableSize`], the size that the listing would need.
    ///
    /// ```
    /// use treegray::{Expressions, Sizes};
    ///
    /// let excess = Expressions::excess(&[0, 2], Sizes { leaves: Some(1999), ..Sizes::default() });
    /// assert!(excess.unwrap().to_string().contains("4000000 cells of counts, and the limit is 2000000"));
    /// ```
    pub fn excess(arities: &[u32], sizes: Sizes) -> Option<Excess> {
        Counts::excess(arities, sizes)
    }

    /// Each symbol's arity.
    pub fn arities(&self) -> &[u32] {
        &self.0.counts.arities
    }

    /// The sizes that it was made with.
    pub fn sizes(&self) -> Sizes {
        self.0.sizes
    }

    /// The number of expressions, if it fits in 64 bits. O(1).
    ///
    /// # Errors
    /// [`Error::Overflow`] if the count passes 64 bits.
    pub fn count(&self) -> Result<u64> {
        self.count_big().try_into().or(Err(Error::Overflow))
    }

    /// The number of expressions. O(1).
    pub fn count_big(&self) -> &BigUint {
        self.0.counts.count(self.0.counts.start)
    }

    /// The length of the longest expression, or 0 if there is none. O(1).
    pub fn longest(&self) -> usize {
        self.0.counts.longest(self.0.counts.start)
    }

    /// The symbols that may follow `prefix`, which must start some expression of the listing.
    pub(crate) fn choices(&self, prefix: &[u32]) -> Result<impl Iterator<Item = u32> + Clone> {
        let counts = &self.0.counts;
        let state = prefix.iter().try_fold(counts.start, |state, &symbol| {
            counts.arities.get(symbol as usize).and_then(|_| counts.after(state, symbol))
        });
        Ok(counts.choices(state.ok_or(Error::NotAnExpression)?).map(|choice| choice.0))
    }
}
