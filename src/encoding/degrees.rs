//! Each vertex's number of children.

use super::Scheme;
use super::columns::Site;
use super::decoding::{Decoded, refuse, reserved};
use super::table::{Chunk, Outline};
use crate::error::Error;
use crate::simd::Lanes;

pub(super) struct Degrees;

impl Scheme for Degrees {
    #[inline(always)]
    fn encode(depths: &[u32], siblings_at: &mut [u32], out: &mut [u32]) {
        for (&depth, out) in depths.iter().zip(out).rev() {
            *out = std::mem::take(&mut siblings_at[depth as usize + 1]);
            siblings_at[depth as usize] += 1;
        }
    }

    fn decode(degrees: &[u32], depths: &mut Vec<u32>) -> Decoded {
        // How many children the last vertex and its ancestors still lack.
        let mut awaited: Vec<u32> = reserved(degrees.len())?;
        for (v, &degree) in degrees.iter().enumerate() {
            match awaited.last_mut() {
                Some(lacking) => *lacking -= 1,
                None if v == 0 => {}
                None => {
                    return refuse(Error::NotATree, v, "the tree is complete before this vertex");
                }
            }
            depths.push(awaited.len() as u32);
            awaited.push(degree);
            while awaited.pop_if(|lacking| *lacking == 0).is_some() {}
        }
        if awaited.is_empty() {
            return Ok(());
        }
        refuse(Error::NotATree, degrees.len(), "the degrees promise more vertices than there are")
    }

    #[inline(always)]
    fn width(outline: Outline) -> usize {
        outline.open + outline.len
    }

    /// The table counts the children that are in the window.
    #[inline(always)]
    fn tabulate(chunk: &mut Chunk<'_>) {
        for v in chunk.vertices() {
            // `below` is a child's depth, until the subtree ends and it becomes 0.
            let (mut degree, mut below) = (Lanes::all(0), v.depth + Lanes::all(1));
            for &depth in v.later {
                degree = degree - depth.equals(below);
                below = below & depth.exceeds(v.depth);
            }
            chunk.put(v.index, degree);
        }
    }

    #[inline(always)]
    fn entry(site: &Site<'_>, column: usize) -> usize {
        site.position(column)
    }
}
