//! The number of vertices in each subtree.

use super::Scheme;
use super::columns::{Chunk, Frame, Vertex};
use super::decoding::{Decoded, refuse, room};
use super::lanes::Lanes;
use crate::error::Error;

pub(super) struct Sizes;

impl Scheme for Sizes {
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
        let mut ends: Vec<usize> = room(sizes.len())?;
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

    #[inline(always)]
    fn columns(chunk: &mut Chunk<'_>, _: &[u32]) {
        for v in chunk.vertices(chunk.frame.floor - 1) {
            chunk.put(v.position, end(chunk.frame, v) - Lanes::all(v.position));
        }
    }
}

/// The size at the next vertex in reverse preorder. `later_at` holds, for each depth, the total
/// size of the siblings that have been passed.
#[inline(always)]
pub(super) fn size(depth: usize, later_at: &mut [u32]) -> u32 {
    let size = 1 + std::mem::take(&mut later_at[depth + 1]);
    later_at[depth] += size;
    size
}

/// The position after a vertex's subtree.
#[inline(always)]
pub(super) fn end(frame: &Frame<'_>, v: Vertex<'_>) -> Lanes {
    let (mut end, mut inside) = (Lanes::all(frame.window.end - v.later.len()), Lanes::TRUE);
    for &depth in v.later {
        inside = inside & depth.exceeds(v.depth);
        end = end - inside;
    }
    end
}
