//! Saying where and why some symbols are not an expression.

use std::fmt;

use super::{Expressions, Sizes};
use crate::error::Error;

/// Where and why some symbols are not an expression of a listing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ExpressionError {
    position: usize,
    cause: Fault,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Fault {
    Unknown { symbol: u32, symbols: usize },
    FewOperands { arity: u32, operands: usize },
    LeftOver { operands: usize },
    AfterTheEnd,
    Unfinished { operands: u64 },
    Size { what: &'static str, found: usize, wanted: u32 },
}

impl ExpressionError {
    /// The index at which the fault shows. It is the length if the fault lies in the whole.
    pub fn position(&self) -> usize {
        self.position
    }

    /// The message without its position.
    pub fn cause(&self) -> impl fmt::Display + use<> {
        self.cause
    }
}

impl Expressions {
    /// Refuses all but the listing's own expressions. O(n).
    ///
    /// # Errors
    /// Says where and why the symbols are not one of the listing's expressions.
    pub fn check(&self, expression: &[u32]) -> Result<(), ExpressionError> {
        let (vertices, leaves) = (expression.len(), self.count_leaves(expression)?);
        let Sizes { vertices: all, leaves: bare, operators } = self.sizes();
        for (what, found, wanted) in [
            ("vertices", vertices, all),
            ("leaves", leaves, bare),
            ("operators", vertices - leaves, operators),
        ] {
            if let Some(wanted) = wanted.filter(|&wanted| wanted as usize != found) {
                let cause = Fault::Size { what, found, wanted };
                return Err(ExpressionError { position: vertices, cause });
            }
        }
        Ok(())
    }

    /// The number of leaves in an expression of any size over these symbols. O(n).
    pub(crate) fn count_leaves(&self, expression: &[u32]) -> Result<usize, ExpressionError> {
        let (arities, mut operands, mut leaves) = (self.arities(), 0, 0);
        for (position, &symbol) in expression.iter().enumerate() {
            let refuse = |cause| Err(ExpressionError { position, cause });
            match arities.get(symbol as usize) {
                None => return refuse(Fault::Unknown { symbol, symbols: arities.len() }),
                Some(&arity) if arity as usize > operands => {
                    return refuse(Fault::FewOperands { arity, operands });
                }
                Some(&arity) => {
                    operands = operands - arity as usize + 1;
                    leaves += usize::from(arity == 0);
                }
            }
        }
        let left_over =
            ExpressionError { position: expression.len(), cause: Fault::LeftOver { operands } };
        if operands == 1 { Ok(leaves) } else { Err(left_over) }
    }

    /// Refuses all but an expression in prefix notation, of any size, over these symbols. O(n).
    ///
    /// # Errors
    /// Says where and why the symbols are not one expression.
    pub fn check_prefix(&self, symbols: &[u32]) -> Result<(), ExpressionError> {
        let (arities, mut awaited) = (self.arities(), 1u64);
        for (position, &symbol) in symbols.iter().enumerate() {
            let refuse = |cause| Err(ExpressionError { position, cause });
            match arities.get(symbol as usize) {
                None => return refuse(Fault::Unknown { symbol, symbols: arities.len() }),
                Some(_) if awaited == 0 => return refuse(Fault::AfterTheEnd),
                Some(&arity) => awaited = (awaited - 1).saturating_add(arity.into()),
            }
        }
        let cause = match symbols {
            [] => Fault::LeftOver { operands: 0 },
            _ => Fault::Unfinished { operands: awaited },
        };
        if awaited == 0 { Ok(()) } else { Err(ExpressionError { position: symbols.len(), cause }) }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Unknown { symbol, symbols } => {
                write!(f, "unknown symbol {symbol}: the signature has {symbols}, numbered from 0")
            }
            Self::FewOperands { arity, operands } => {
                write!(f, "too few operands: this symbol takes {arity}, and finds {operands}")
            }
            Self::LeftOver { operands: 0 } => write!(f, "the expression is empty"),
            Self::LeftOver { operands } => {
                write!(f, "an operator is missing: {operands} operands are left over")
            }
            Self::AfterTheEnd => write!(f, "the expression is whole before this symbol"),
            Self::Unfinished { operands } => {
                write!(f, "too few operands: {operands} more must follow")
            }
            Self::Size { what, found, wanted } => {
                write!(f, "wrong size: the number of {what} is {found}, and must be {wanted}")
            }
        }
    }
}

impl fmt::Display for ExpressionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "position {}: {}", self.position, self.cause)
    }
}

impl std::error::Error for ExpressionError {}

impl From<ExpressionError> for Error {
    fn from(_: ExpressionError) -> Self {
        Self::NotAnExpression
    }
}
