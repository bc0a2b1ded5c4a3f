//! The bracketing as a list of pairs, each of which joins two operands or earlier pairs.
//!
//! Vertex v is the pair numbered 2n − 1 − v. It joins its first child and its next sibling, or an
//! operand in place of either. Its first operand is number v − depth.

use super::Scheme;
use super::columns::Site;
use super::decoding::{Decoded, refuse, reserved};
use super::sizes;
use super::table::{Chunk, Outline};
use crate::error::Error;
use crate::simd::{Choice, Lanes};

pub(super) struct Pairs;

impl Scheme for Pairs {
    #[inline(always)]
    fn encode(depths: &[u32], later_at: &mut [u32], out: &mut [u32]) {
        let top = 2 * depths.len() as u32 - 1;
        for (v, pair) in (1..depths.len()).rev().zip(out.as_chunks_mut().0) {
            let (v, depth) = (v as u32, depths[v]);
            let has_sibling = later_at[depth as usize] > 0;
            let end = v + sizes::size(depth as usize, later_at);
            let left = if end > v + 1 { top - (v + 1) } else { v - depth };
            *pair = [left, if has_sibling { top - end } else { end - depth }];
        }
    }

    fn decode(values: &[u32], depths: &mut Vec<u32>) -> Decoded {
        let n = values.len() / 2 + 1;
        let mut is_used = reserved(values.len())?;
        is_used.resize(values.len(), false);
        for (i, &number) in values.iter().enumerate() {
            if number as usize >= n + i / 2 {
                return refuse(
                    Error::NotATree,
                    i,
                    "a pair may use only operands and earlier pairs",
                );
            } else if std::mem::replace(&mut is_used[number as usize], true) {
                return refuse(Error::NotATree, i, "this number has been used already");
            }
        }
        // Now every number but the last is used once. `rights` holds the right parts still to come.
        let (mut rights, mut next) = (reserved(n)?, Some(values.len()));
        depths.push(0);
        while let Some(number) = next {
            next = number.checked_sub(n).map(|pair| {
                rights.push(values[2 * pair + 1] as usize);
                depths.push(rights.len() as u32);
                values[2 * pair] as usize
            });
            next = next.or_else(|| rights.pop());
        }
        Ok(())
    }

    /// The table has both parts of each vertex but the shallowest open one, less the left parts that
    /// cannot change: those of the open vertices before the last.
    #[inline(always)]
    fn width(outline: Outline) -> usize {
        let vertices = outline.open - 1 + outline.len;
        vertices + vertices.min(outline.len + 1)
    }

    /// The right parts come first, and then the left parts from the last vertex back. With v counted
    /// from the window's start, vertex v's pair is `PAIR` − v, and its operand `open` + v − depth.
    #[inline(always)]
    fn tabulate(chunk: &mut Chunk<'_>) {
        let Outline { open, len } = chunk.outline;
        for v in chunk.vertices().skip(1) {
            let (end, next) = (chunk.end(v), Lanes::all(len - v.later.len()));
            let (pair, operand) = (Lanes::all(PAIR), Lanes::all(open) - v.depth);
            // The vertex at `end` is the next sibling if it has the same depth.
            let mut has_sibling = Lanes::all(0);
            for (i, &depth) in (len - v.later.len()..).zip(v.later) {
                has_sibling = has_sibling | (end.equals(Lanes::all(i)) & depth.equals(v.depth));
            }
            chunk.put(v.index - 1, has_sibling.select(pair - end, operand + end));
            if v.index + 1 >= open {
                let left = end.equals(next).select(operand + next - Lanes::all(1), pair - next);
                chunk.put(open - 1 + len + v.later.len(), left);
            }
        }
    }

    #[inline(always)]
    fn entry(site: &Site<'_>, column: usize) -> usize {
        let rights = site.outline.open - 1 + site.outline.len;
        let (index, side) =
            if column < rights { (column + 1, 1) } else { (2 * rights - column, 0) };
        2 * (site.vertices - 1 - site.position(index)) + side
    }

    #[inline(always)]
    fn offsets(site: &Site<'_>, _: &[u32], offsets: &mut [u8]) -> Option<Choice> {
        offsets[0] = (site.start + 1 - site.floor - site.outline.open) as u8;
        offsets[1] = (2 * site.vertices - 1 - site.start).wrapping_sub(PAIR) as u8;
        Some(Choice { shift: 7, len: 2 })
    }
}

/// In a table, pairs count down from here and operands up from 0, so the top bit tells them apart.
const PAIR: usize = 255;
