//! Each vertex's parent: the last vertex before it that is one level up.

use super::Scheme;
use super::columns::Chunk;
use super::decoding::{Decoded, refuse};
use super::lanes::Lanes;
use crate::error::Error;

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
        depths.push(0);
        for (v, &parent) in parents.iter().enumerate().skip(1) {
            // No vertex is climbed past twice.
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

    #[inline(always)]
    fn columns(chunk: &mut Chunk<'_>, _: &[u32]) {
        let (frame, depths, one) = (chunk.frame, chunk.depths, Lanes::all(1));
        for (i, &depth) in depths.iter().enumerate() {
            let level = depth - Lanes::all(frame.floor);
            let found = frame.kernel.look_up(&frame.shallow, level.0);
            let (mut parent, known) = found.map_or((Lanes::all(0), 0), |found| (Lanes(found), 16));
            for (at, &open) in frame.open.iter().enumerate().skip(known) {
                parent = parent | (level.equals(Lanes::all(at)) & Lanes::all(open as usize));
            }
            let (mut position, wanted) = (Lanes::all(frame.window.start), depth - one);
            for earlier in &depths[..i] {
                parent = parent.max(earlier.equals(wanted) & position);
                position = position + one;
            }
            chunk.put(frame.window.start + i, parent);
        }
    }
}
