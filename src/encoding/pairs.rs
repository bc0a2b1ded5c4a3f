//! The bracketing as a program.
//!
//! Vertex v is the pair numbered 2n − 1 − v. It joins its first child and its next sibling, or an
//! operand in place of either. Its first operand is number v − depth.

use std::ops::Range;

use super::Scheme;
use super::columns::{Chunk, Frame};
use super::decoding::{Decoded, refuse, room};
use super::lanes::Lanes;
use super::sizes;
use crate::error::Error;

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
        let mut is_used = room(values.len())?;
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
        // So every number but the last is used once. This holds the right parts still to come.
        let (mut rights, mut next) = (room(n)?, Some(values.len()));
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

    #[inline(always)]
    fn own_entries(frame: &Frame<'_>) -> Range<usize> {
        2 * (frame.tree.len() - frame.window.end)..2 * (frame.tree.len() - frame.window.start)
    }

    #[inline(always)]
    fn columns(chunk: &mut Chunk<'_>, _: &[u32]) {
        let (frame, n) = (chunk.frame, chunk.frame.tree.len());
        for v in chunk.vertices(frame.floor) {
            let (mut end, mut inside) = (Lanes::all(frame.window.end - v.later.len()), Lanes::TRUE);
            let mut has_sibling = Lanes::all(0);
            for &depth in v.later {
                has_sibling = has_sibling | (inside & depth.equals(v.depth));
                inside = inside & depth.exceeds(v.depth);
                end = end - inside;
            }
            let (entry, top, position) =
                (2 * (n - 1 - v.position), Lanes::all(2 * n - 1), Lanes::all(v.position));
            let next = position + Lanes::all(1);
            chunk.put(entry, end.equals(next).select(position - v.depth, top - next));
            chunk.put(entry + 1, has_sibling.select(top - end, end - v.depth));
        }
    }
}
