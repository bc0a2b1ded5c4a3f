//! Ranks and counts as decimal text.

use num_bigint::BigUint;

use crate::error::{Error, Result};
use crate::tree::{MAX_VERTICES, check_vertices};

/// A buffer size that holds the count, or any rank, in decimal with a closing NUL. O(1).
///
/// # Errors
/// [`Error::Vertices`] for a size of 0 or above 100,000.
pub fn decimal_capacity(vertices: u32) -> Result<usize> {
    // The count is below 4^n, and log10(4) < 0.61.
    Ok(check_vertices(vertices as usize)? * 61 / 100 + 2)
}

/// Reads a rank from decimal digits, with no sign, space or separator.
///
/// A number too long to be any tree's rank is refused before it is converted.
///
/// # Errors
/// [`Error::RankSyntax`] for any other text, and [`Error::Rank`] for such a long number.
pub fn parse_rank(text: &[u8]) -> Result<BigUint> {
    if text.is_empty() || !text.iter().all(u8::is_ascii_digit) {
        return Err(Error::RankSyntax);
    }
    let zeros = text[..text.len() - 1].iter().take_while(|&&digit| digit == b'0').count();
    if text.len() - zeros >= decimal_capacity(MAX_VERTICES)? {
        return Err(Error::Rank);
    }
    BigUint::parse_bytes(&text[zeros..], 10).ok_or(Error::RankSyntax)
}
