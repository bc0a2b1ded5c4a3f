//! Which trees to list, and why a tree is not one of them.

use std::fmt;

use crate::error::{Error, Result};
use crate::memory;
use crate::tree::check_tree;

/// A bound that excludes nothing.
pub const UNBOUNDED: u32 = 4_294_967_295_u32;

/// The most vertices in the split order. With height bound h and degree bound d, h * d * n * n may
/// also not exceed 200,000,000, where a bound that excludes nothing counts as 1. That allows 1,000
/// vertices with h up to 20 and d up to 10, and 100 vertices with any bounds.
pub const MAX_SPLIT_VERTICES: u32 = 1000;

/// The trees that the split order lists. Any bound may be [`UNBOUNDED`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Bounds {
    /// Ordered trees.
    Ordered {
        /// The greatest depth.
        max_height: u32,
        /// The most children that a vertex may have.
        max_degree: u32,
    },
    /// Binary trees with n − 1 nodes. Each vertex but the root is a node, whose left child is its
    /// first child and whose right child is its next sibling.
    Binary {
        /// The most levels of nodes, which is the deepest nesting of the bracketing.
        max_height: u32,
    },
}

impl Bounds {
    /// The first place where a tree of any size breaks a bound. O(n).
    ///
    /// ```
    /// let bounds = treegray::Bounds::Ordered { max_height: 5, max_degree: 2 };
    /// let breach = bounds.breach(&[0, 1, 2, 2, 2])?.unwrap();
    /// assert_eq!((breach.kind(), breach.position()), (treegray::Error::Degree, 4));
    /// # Ok::<(), treegray::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Vertices`], [`Error::Root`] or [`Error::Depth`] if the depths are no tree.
    pub fn breach(self, depths: &[u32]) -> Result<Option<Breach>> {
        check_tree(depths)?;
        // For the latest vertex at each depth: its children so far, and its level as a node.
        let mut path = memory::filled((0, 0), depths.len())?;
        for (position, &depth) in (0..).zip(depths).skip(1) {
            let (children, parent_level) = &mut path[depth as usize - 1];
            *children += 1;
            let (nth, level) = (*children, *parent_level + *children);
            path[depth as usize] = (0, level);
            let (kind, bound) = match self {
                Self::Binary { max_height } if level > max_height => (Error::Height, max_height),
                Self::Ordered { max_height, .. } if depth > max_height => {
                    (Error::Height, max_height)
                }
                Self::Ordered { max_degree, .. } if nth > max_degree => (Error::Degree, max_degree),
                _ => continue,
            };
            let binary = matches!(self, Self::Binary { .. });
            return Ok(Some(Breach { kind, position, bound, binary }));
        }
        Ok(None)
    }
}

/// Where a tree breaks which bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Breach {
    kind: Error,
    position: u32,
    bound: u32,
    binary: bool,
}

impl Breach {
    /// [`Error::Height`] or [`Error::Degree`].
    pub fn kind(&self) -> Error {
        self.kind
    }

    /// The preorder position of the first vertex that is too deep, or is one child too many.
    pub fn position(&self) -> u32 {
        self.position
    }
}

impl fmt::Display for Breach {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Self { position, bound, .. }, over) = (self, self.bound + 1);
        match self.kind {
            Error::Degree => write!(
                f,
                "the vertex at position {position} is child number {over} of its parent, but the degree bound is {bound}"
            ),
            _ if self.binary => write!(
                f,
                "the node at position {position} is nested {over} deep, but the height bound is {bound}"
            ),
            _ => write!(
                f,
                "the vertex at position {position} has depth {over}, but the height bound is {bound}"
            ),
        }
    }
}

impl std::error::Error for Breach {}
