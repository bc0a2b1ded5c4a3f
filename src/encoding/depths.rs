//! Each vertex's depth.

use super::Scheme;
use super::decoding::{Decoded, refuse};
use super::table::Chunk;
use crate::error::Error;
use crate::tree::can_follow;

pub(super) struct Depths;

impl Scheme for Depths {
    const NEEDS_OPEN: bool = false;

    #[inline(always)]
    fn encode(depths: &[u32], _: &mut [u32], out: &mut [u32]) {
        out.copy_from_slice(depths);
    }

    fn decode(values: &[u32], depths: &mut Vec<u32>) -> Decoded {
        if values[0] != 0 {
            return refuse(Error::Root, 0, "the root's depth must be 0");
        } else if let Some(v) = (1..values.len()).find(|&v| !can_follow(values[v - 1], values[v])) {
            return refuse(Error::Depth, v, "a depth must be from 1 to the one before it plus 1");
        }
        depths.extend_from_slice(values);
        Ok(())
    }

    #[inline(always)]
    fn tabulate(chunk: &mut Chunk<'_>) {
        chunk.depths.iter().enumerate().for_each(|(column, &depth)| chunk.put(column, depth));
    }
}
