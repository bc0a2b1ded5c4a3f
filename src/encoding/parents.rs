//! Each vertex's parent: the last vertex before it that is one level up.

use super::Scheme;
use super::columns::Site;
use super::decoding::{Decoded, refuse};
use super::table::Chunk;
use crate::error::Error;
use crate::simd::{Choice, Lanes};

pub(super) struct Parents;

impl Scheme for Parents {
    #[inline(always)]
    fn encode(depths: &[u32], parent_at: &mut [u32], out: &mut [u32]) {
        for ((v, &depth), out) in (0..).zip(depths).zip(out) {
            *out = parent_at[depth as usize];
            parent_at[depth as usize + 1] = v;
        }
    }

    fn decode(parents: &[u32], depths: &mut Vec<u32>) -> Decoded {
        if parents[0] != 0 {
            return refuse(Error::Root, 0, "the root's entry must be 0");
        }
        // The second vertex's parent is always the root, so it shows how the vertices are numbered.
        if parents.get(1) == Some(&1) {
            let cause = "these parents are numbered from 1, as in the text format; \
                the encoding numbers them from 0";
            return refuse(Error::Parent, 1, cause);
        }
        depths.push(0);
        for (v, &parent) in parents.iter().enumerate().skip(1) {
            // This climb is O(n) in all, since a vertex that is passed is never an ancestor again.
            let mut ancestor = v as u32 - 1;
            while ancestor > parent {
                ancestor = parents[ancestor as usize];
            }
            if ancestor != parent {
                let cause = "in preorder, a parent must be the vertex before or an ancestor of it";
                return refuse(Error::Parent, v, cause);
            }
            depths.push(depths[parent as usize] + 1);
        }
        Ok(())
    }

    /// The table holds each parent's index among the open vertices and the window's.
    #[inline(always)]
    fn tabulate(chunk: &mut Chunk<'_>) {
        let (depths, open) = (chunk.depths, chunk.outline.open);
        for (column, &depth) in depths.iter().enumerate() {
            // Without one in the window, it is the open vertex whose index is its depth.
            let wanted = depth - Lanes::all(1);
            let mut parent = wanted;
            for (i, earlier) in depths[..column].iter().enumerate() {
                parent = earlier.equals(wanted).select(Lanes::all(open + i), parent);
            }
            chunk.put(column, parent);
        }
    }

    #[inline(always)]
    fn offsets(site: &Site<'_>, _: &[u32], offsets: &mut [u8]) -> Option<Choice> {
        let len = site.outline.open + site.outline.len - 1;
        for (index, offset) in offsets[..len].iter_mut().enumerate() {
            *offset = (site.position(index) - index) as u8;
        }
        Some(Choice { shift: 0, len })
    }
}
