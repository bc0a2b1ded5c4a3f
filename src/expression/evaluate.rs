//! The value of each expression of a search, with the work on a prefix shared by all that have it.

use std::mem;
use std::ops::ControlFlow;

use super::{Expression, Search};
use crate::error::Result;
use crate::memory;

/// The operand stack after a prefix. Stacks share their lower parts, so none is ever copied.
struct Stack<T> {
    top: Option<T>,
    /// The length of the shorter prefix whose stack is the rest of this one.
    under: usize,
}

/// If `join` panics, this gives back the expression that it was working on.
struct Unfinished<'a>(&'a mut Search);

impl Drop for Unfinished<'_> {
    fn drop(&mut self) {
        self.0.step_back();
    }
}

impl Search {
    /// Gives `visit` each remaining expression with its value. Returns false if `visit` stopped the
    /// walk. The search then stands before the next expression, and a second call goes on from there.
    ///
    /// `join` makes a subexpression's value from its symbol and its operands' values, or rejects it
    /// with `None`. An expression is left out exactly when one of its subexpressions, or the whole,
    /// is rejected. `join` is called about once for each prefix, and must depend only on its
    /// arguments. If it panics, the search stands before the expression that it was working on.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    /// use treegray::{Expressions, Sizes};
    ///
    /// // The symbols are 2, 3 and a subtraction that must not go below 0.
    /// let listing = Expressions::new(&[0, 0, 2], Sizes { leaves: Some(2), ..Sizes::default() })?;
    /// let mut values = Vec::new();
    /// listing.search(0, 1)?.evaluate(
    ///     |symbol, operands: &[&u32]| match operands {
    ///         [a, b] => a.checked_sub(**b),
    ///         _ => Some(2 + symbol),
    ///     },
    ///     |_, &value| ControlFlow::Continue(values.push(value)),
    /// )?;
    /// assert_eq!(values, [0, 1, 0]);
    /// # Ok::<(), treegray::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Memory`](crate::Error::Memory) if there is no room for the stacks of operands.
    pub fn evaluate<T>(
        &mut self,
        mut join: impl FnMut(u32, &[&T]) -> Option<T>,
        mut visit: impl FnMut(Expression<'_>, &T) -> ControlFlow<()>,
    ) -> Result<bool> {
        let listing = self.listing.clone();
        let (arities, longest) = (listing.arities(), listing.longest());
        let mut stacks = memory::with_capacity(longest)?;
        stacks.resize_with(longest, || Stack { top: None, under: 0 });
        let stacks = &mut stacks[..];

        // The number of leading symbols whose stacks are valid, and the number that are unchanged
        // since `visit` was last called.
        let (mut known, mut seen) = (0, 0);
        'expressions: while let Some(changed) = self.step_quickly().or_else(|| self.step()) {
            (known, seen) = (known.min(changed), seen.min(changed));
            let unfinished = Unfinished(self);
            let (symbols, length) = unfinished.0.lent();
            let symbols = &symbols[..length];
            while known + 1 < length {
                let next = push(stacks, known, symbols[known], arities, &mut join);
                if next.top.is_none() {
                    mem::forget(unfinished);
                    self.skip(known + 1)?;
                    continue 'expressions;
                }
                known += 1;
                stacks[known] = next;
            }
            // Most expressions differ from the one before only in the last symbol. That symbol has
            // a call to `push` outside the loop, so that the processor predicts its arity separately.
            let whole = push(stacks, known, symbols[known], arities, &mut join).top;
            mem::forget(unfinished);
            if let Some(value) = whole {
                let (symbols, changed) =
                    (&self.lent().0[..length], mem::replace(&mut seen, length));
                if visit(Expression { symbols, changed }, &value).is_break() {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}

/// The stack after one more symbol. Each common arity has a call of its own, so that a `join` that
/// is inlined knows the number of its operands.
#[inline(always)]
fn push<T>(
    stacks: &[Stack<T>],
    prefix: usize,
    symbol: u32,
    arities: &[u32],
    join: &mut impl FnMut(u32, &[&T]) -> Option<T>,
) -> Stack<T> {
    let mut under = prefix;
    let mut pop = || {
        let stack = &stacks[under];
        under = stack.under;
        stack.top.as_ref().expect("an operand")
    };
    let top = match arities[symbol as usize] {
        2 => {
            let right = pop();
            join(symbol, &[pop(), right])
        }
        1 => join(symbol, &[pop()]),
        0 => join(symbol, &[]),
        arity => {
            let mut operands: Vec<_> = (0..arity).map(|_| pop()).collect();
            operands.reverse();
            join(symbol, &operands)
        }
    };
    Stack { top, under }
}
