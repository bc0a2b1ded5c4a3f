//! An expression in preorder, and back.

use super::Expressions;
use crate::error::Result;
use crate::memory;

/// These take an expression of any size over the listing's symbols. O(n).
impl Expressions {
    /// An expression's shape, as depths in preorder.
    ///
    /// # Errors
    /// [`Error::NotAnExpression`](crate::Error::NotAnExpression) if the symbols are not one
    /// expression, of any size.
    pub fn tree(&self, expression: &[u32]) -> Result<Vec<u32>> {
        self.in_preorder(expression, |_, depth| depth)
    }

    /// An expression's symbols in preorder, which is Polish notation.
    ///
    /// # Errors
    /// [`Error::NotAnExpression`](crate::Error::NotAnExpression) if the symbols are not one
    /// expression, of any size.
    pub fn prefix(&self, expression: &[u32]) -> Result<Vec<u32>> {
        self.in_preorder(expression, |symbol, _| symbol)
    }

    /// The inverse of [`prefix`](Self::prefix). [`check_prefix`](Self::check_prefix) says why it
    /// refuses some symbols.
    ///
    /// ```
    /// use treegray::{Expressions, Sizes};
    ///
    /// let listing = Expressions::new(&[0, 1, 2], Sizes { vertices: Some(4), ..Sizes::default() })?;
    /// assert_eq!(listing.postfix(&[2, 1, 0, 0])?, [0, 1, 0, 2]);
    /// # Ok::<(), treegray::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotAnExpression`](crate::Error::NotAnExpression) if the symbols are not one
    /// expression, of any size.
    pub fn postfix(&self, symbols: &[u32]) -> Result<Vec<u32>> {
        // Either notation, read backwards, is the other notation of the mirror image.
        let mut mirrored = memory::copied(symbols)?;
        mirrored.reverse();
        let mut postfix = self.prefix(&mirrored)?;
        postfix.reverse();
        Ok(postfix)
    }

    /// Lists `value(symbol, depth)` for each vertex.
    ///
    /// Read backwards, postfix meets a vertex before its children, and them from the right. So a
    /// vertex is finished once its leftmost child is, and they finish in reverse preorder.
    fn in_preorder(&self, expression: &[u32], value: impl Fn(u32, u32) -> u32) -> Result<Vec<u32>> {
        self.count_leaves(expression)?;
        let mut values = memory::with_capacity(expression.len())?;
        // The path from the root, with the number of children that each vertex still lacks.
        let mut path: Vec<(u32, u32)> = memory::with_capacity(expression.len())?;
        for &symbol in expression.iter().rev() {
            if let Some((_, lacking)) = path.last_mut() {
                *lacking -= 1;
            }
            path.push((symbol, self.arities()[symbol as usize]));
            while let Some((symbol, _)) = path.pop_if(|vertex| vertex.1 == 0) {
                values.push(value(symbol, path.len() as u32));
            }
        }
        values.reverse();
        Ok(values)
    }
}
