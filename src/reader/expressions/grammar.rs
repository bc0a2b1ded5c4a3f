//! Putting a line's tokens in postfix.

use super::tokens::Token;
use super::{LineFault, Notation};
use crate::reader::front::code_points;
use crate::{Error, ExpressionError, Expressions};

fn refuse<T>(at: usize, cause: impl ToString) -> Result<T, LineFault> {
    Err(LineFault { at, cause: cause.to_string() })
}

/// The expression of any size that the tokens spell over the symbols of `signature`.
pub fn postfix(
    tokens: &[Token<'_>],
    notation: Notation,
    signature: &Expressions,
) -> Result<Vec<u32>, LineFault> {
    let (tokens, end) = (without_padding(tokens), tokens.last().map_or(0, Token::end));
    if notation == Notation::Calls {
        return calls(tokens, end, signature.arities());
    }
    let cells = cells(match tokens {
        [open, inside @ .., close]
            if ["()", "[]", "{}"].contains(&&*[open.text, close.text].concat())
                && open.mark.is_some() =>
        {
            without_padding(inside)
        }
        _ => tokens,
    })?;
    let symbols: Vec<_> = cells.iter().filter_map(|cell| cell.symbol).collect();
    let explain = |error: ExpressionError| match cells.get(error.position()) {
        Some(cell) => {
            LineFault { at: cell.at, cause: format!("'{}': {}", cell.text, error.cause()) }
        }
        None => LineFault { at: end, cause: error.cause().to_string() },
    };
    if notation == Notation::Postfix {
        return signature.count_leaves(&symbols).map(|_| symbols).map_err(explain);
    }
    signature.check_prefix(&symbols).map_err(explain)?;
    signature.postfix(&symbols).or_else(|error: Error| refuse(0, error))
}

/// The tokens without the empty cells that a spreadsheet adds to a short row.
fn without_padding<'a, 't>(tokens: &'a [Token<'t>]) -> &'a [Token<'t>] {
    let last = tokens.iter().rposition(|token| !token.is_separator());
    &tokens[..last.map_or(0, |last| last + 1)]
}

/// The symbol that a token must name.
fn symbol(token: &Token<'_>) -> Result<u32, LineFault> {
    match (token.symbol, token.mark) {
        (Some(symbol), _) => Ok(symbol),
        (_, Some(mark)) => refuse(token.at, format!("expected a name, but found {mark:?}")),
        _ => refuse(token.at, format!("unknown name {}", code_points(token.text))),
    }
}

/// The names of a row, each of which may have one separator after it.
fn cells<'t>(tokens: &[Token<'t>]) -> Result<Vec<Token<'t>>, LineFault> {
    let (mut cells, mut tokens) = (Vec::new(), tokens.iter().peekable());
    while let Some(token) = tokens.next() {
        cells.push(symbol(token).map(|_| *token)?);
        tokens.next_if(|token| token.is_separator());
    }
    Ok(cells)
}

/// Reads `+(sin(x), 1)`. A leaf may also be written `x()`.
fn calls(tokens: &[Token<'_>], end: usize, arities: &[u32]) -> Result<Vec<u32>, LineFault> {
    let (mut symbols, mut tokens) = (Vec::new(), tokens.iter().peekable());
    let mut end_call = |name: &Token<'_>, operands: u32| match symbol(name)? {
        symbol if arities[symbol as usize] == operands => {
            symbols.push(symbol);
            Ok(())
        }
        symbol => {
            let (text, arity) = (name.text, arities[symbol as usize]);
            refuse(
                name.at,
                format!("'{text}': this symbol takes {arity} operands, and is given {operands}"),
            )
        }
    };
    // Each call whose ')' is yet to come, with the number of its operands so far.
    let mut open: Vec<(&Token<'_>, u32)> = Vec::new();
    loop {
        let Some(name) = tokens.next() else { return refuse(end, "expected a name") };
        symbol(name)?;
        let mut take = |mark| tokens.next_if(|token| token.mark == Some(mark)).is_some();
        if take('(') && !take(')') {
            open.push((name, 1));
            continue;
        }
        end_call(name, 0)?;
        while let Some((name, operands)) = open.pop_if(|_| take(')')) {
            end_call(name, operands)?;
        }
        match (open.last_mut(), tokens.next()) {
            (None, None) => return Ok(symbols),
            (Some((_, operands)), Some(Token { mark: Some(','), .. })) => *operands += 1,
            (None, Some(token)) => {
                return refuse(token.at, "expected nothing after the expression");
            }
            (Some(_), token) => {
                return refuse(token.map_or(end, |token| token.at), "expected ',' or ')'");
            }
        }
    }
}
