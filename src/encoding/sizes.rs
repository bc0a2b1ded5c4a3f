//! The number of vertices in each subtree.

use super::Scheme;
use super::columns::Site;
use super::decoding::{Decoded, refuse, reserved};
use super::table::{Chunk, Outline};
use crate::error::Error;

pub(super) struct SubtreeSizes;

impl Scheme for SubtreeSizes {
    #[inline(always)]
    fn encode(depths: &[u32], later_at: &mut [u32], out: &mut [u32]) {
        for (&depth, out) in depths.iter().zip(out).rev() {
            *out = size(depth as usize, later_at);
        }
    }

    fn decode(sizes: &[u32], depths: &mut Vec<u32>) -> Decoded {
        if sizes[0] as usize != sizes.len() {
            return refuse(Error::NotATree, 0, "the root's size must be the number of vertices");
        }
        // Where the subtrees of the last vertex and its ancestors end.
        let mut ends: Vec<usize> = reserved(sizes.len())?;
        for (v, &size) in sizes.iter().enumerate() {
            while ends.pop_if(|end| *end == v).is_some() {}
            if size == 0 || ends.last().is_some_and(|&end| size as usize > end - v) {
                let cause = "a subtree must hold its root, and end within its parent's";
                return refuse(Error::NotATree, v, cause);
            }
            depths.push(ends.len() as u32);
            ends.push(v + size as usize);
        }
        Ok(())
    }

    /// The shallowest open vertex has no column, since the whole window lies below it.
    #[inline(always)]
    fn width(outline: Outline) -> usize {
        outline.open - 1 + outline.len
    }

    /// The table holds where each subtree ends.
    #[inline(always)]
    fn tabulate(chunk: &mut Chunk<'_>) {
        for v in chunk.vertices().skip(1) {
            chunk.put(v.index - 1, chunk.end(v));
        }
    }

    #[inline(always)]
    fn entry(site: &Site<'_>, column: usize) -> usize {
        site.position(column + 1)
    }
}

/// The size of a vertex's subtree, when the vertices are given in reverse preorder. `later_at` holds,
/// for each depth, the total size of the siblings that have been given so far.
#[inline(always)]
pub(super) fn size(depth: usize, later_at: &mut [u32]) -> u32 {
    let size = 1 + std::mem::take(&mut later_at[depth + 1]);
    later_at[depth] += size;
    size
}
