//! `treegray rank` in the order of expressions. Each expression is ranked among those of its size.

use std::collections::HashMap;
use std::error::Error;

use treegray::{BigUint, Encoding, Expressions, encode};

use super::Signature;
use crate::args::Measure;

/// Listings up to this size are all kept, since a file may mix sizes. Each takes a few MB at most.
const SMALL: u32 = 64;

/// A signature's listings by size: the small ones that have been used, and the last large one.
pub struct Listings<'a> {
    signature: &'a Signature,
    kept: HashMap<u32, Expressions>,
}

impl<'a> Listings<'a> {
    pub fn new(signature: &'a Signature) -> Self {
        Self { signature, kept: HashMap::new() }
    }

    /// The listing that holds the expression whose symbols have these arities.
    fn holding(&mut self, arities: impl Iterator<Item = u32>) -> Result<&Expressions, String> {
        let is_counted = |&arity: &u32| match self.signature.by {
            Measure::Vertices => true,
            Measure::Leaves => arity == 0,
            Measure::Operators => arity > 0,
        };
        let n = arities.filter(is_counted).count() as u32;
        if !self.kept.contains_key(&n) {
            self.kept.retain(|&size, _| size <= SMALL);
            self.kept.insert(n, self.signature.listing(n)?);
        }
        Ok(&self.kept[&n])
    }

    /// The rank of what the reader has found: symbols in postfix, or without names a shape.
    pub fn rank(&mut self, numbers: &[u32]) -> Result<BigUint, Box<dyn Error>> {
        let signature = self.signature;
        if !signature.has_names() {
            return self.rank_shape(numbers);
        }
        let listing =
            self.holding(numbers.iter().map(|&symbol| signature.arities()[symbol as usize]))?;
        listing.rank_big(numbers).map_err(|error| error.cause().to_string().into())
    }

    /// The rank of a shape, which is given as its depths in preorder.
    fn rank_shape(&mut self, depths: &[u32]) -> Result<BigUint, Box<dyn Error>> {
        let (degrees, sizes) =
            (encode(depths, Encoding::Degrees)?, encode(depths, Encoding::Sizes)?);
        if let Some(v) = degrees.iter().position(|&degree| !self.signature.allows(degree)) {
            let cause = format!("has arity {}, which --arities does not allow", degrees[v]);
            return Err(format!("the vertex at position {v} {cause}").into());
        }
        let listing = self.holding(degrees.iter().copied())?;
        let mut symbols = vec![0; depths.len()];
        for (v, degree) in degrees.iter().enumerate() {
            // In postfix, a vertex comes after its descendants and before its ancestors.
            let position = v + sizes[v] as usize - 1 - depths[v] as usize;
            let symbol = listing.arities().binary_search(degree);
            symbols[position] = symbol.or(Err("wrong size: the tree has too many leaves"))? as u32;
        }
        listing.rank_big(&symbols).map_err(|error| error.cause().to_string().into())
    }
}
