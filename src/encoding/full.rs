//! The depths of the bracketing itself: the binary tree whose leaves are the operands.
//!
//! In preorder, that tree is the parenthesis word with one more `)`: each `(` is a pair, and each
//! `)` an operand. So each vertex of the original tree is a pair, whose left part starts after its
//! `(` and whose right part after its `)`. Both parts have the same depth, the vertex's *level*.
//! That is one more than the level of its previous sibling, or if it has none, of its parent.

use super::Scheme;
use super::columns::Site;
use super::decoding::{Decoded, refuse, reserved};
use super::table::{Chunk, Outline};
use crate::block::WINDOW;
use crate::error::Error;
use crate::simd::{Choice, Lanes};

pub(super) struct Full;

impl Scheme for Full {
    #[inline(always)]
    fn encode(depths: &[u32], level_at: &mut [u32], out: &mut [u32]) {
        let (mut at, mut before) = (0, 0);
        let mut put = |level| {
            out[at] = level;
            at += 1;
        };
        put(0);
        for depth in depths[1..].iter().map(|&depth| depth as usize) {
            (depth..=before).rev().for_each(|closed| put(level_at[closed]));
            level_at[depth] += 1;
            (level_at[depth + 1], before) = (level_at[depth], depth);
            put(level_at[depth]);
        }
        (1..=before).rev().for_each(|closed| put(level_at[closed]));
    }

    fn decode(values: &[u32], depths: &mut Vec<u32>) -> Decoded {
        // The depths of the right parts still to come, and that of the next entry.
        let (mut rights, mut next) = (reserved(values.len())?, Some(0));
        depths.push(0);
        for (i, &level) in values.iter().enumerate() {
            if next != Some(level) {
                let kind = if i == 0 { Error::Root } else { Error::NotATree };
                return refuse(kind, i, "expected a tree in which each vertex has 0 or 2 children");
            } else if values.get(i + 1) != Some(&(level + 1)) {
                next = rights.pop();
            } else if depths.len() > values.len() / 2 {
                break; // more pairs than so many entries can close
            } else {
                next = Some(level + 1);
                rights.push(level + 1);
                depths.push(rights.len() as u32);
            }
        }
        next.map_or(Ok(()), |_| refuse(Error::NotATree, values.len(), "a second child is missing"))
    }

    /// Both parentheses of each vertex in the window, and the `)` of each open vertex but the first.
    #[inline(always)]
    fn width(outline: Outline) -> usize {
        2 * outline.len + outline.open - 1
    }

    /// The table holds a level as an open vertex's index in the high bits, and in the low bits how
    /// far the level lies below that vertex's.
    #[inline(always)]
    fn tabulate(chunk: &mut Chunk<'_>) {
        let (Outline { open, .. }, one) = (chunk.outline, Lanes::all(1));
        let (shift, mut levels) = (shift(chunk.outline), [one; WINDOW]);
        for v in chunk.vertices().skip(1) {
            let level = |levels: &[Lanes], u: usize| match u.checked_sub(open) {
                Some(i) => levels[i],
                None => Lanes::all(u << shift),
            };
            if let Some(i) = v.index.checked_sub(open) {
                // The previous sibling, or else the parent, is the last vertex that is no deeper.
                let mut before = one;
                for u in chunk.vertices().take(v.index) {
                    before = u.depth.exceeds(v.depth).select(before, level(&levels, u.index));
                }
                levels[i] = before + one;
            }
            // The columns of its two parentheses differ from tree to tree. An open vertex has only
            // the second.
            let (end, level) = (chunk.end(v), level(&levels, v.index));
            let right = end + end + Lanes::all(open - 1) - v.depth;
            let left =
                if v.index < open { right } else { Lanes::all(2 * v.index - open) - v.depth };
            for column in v.index.saturating_sub(open)..Self::width(chunk.outline) {
                let at = Lanes::all(column);
                chunk.put(
                    column,
                    (at.equals(left) | at.equals(right)).select(level, chunk.get(column)),
                );
            }
        }
    }

    #[inline(always)]
    fn entry(site: &Site<'_>, column: usize) -> usize {
        2 * site.start + 1 - site.floor - site.outline.open + column
    }

    #[inline(always)]
    fn offsets(site: &Site<'_>, values: &[u32], offsets: &mut [u8]) -> Option<Choice> {
        let shift = shift(site.outline);
        for (index, (&position, offset)) in site.open.iter().zip(offsets).enumerate() {
            let level = values[2 * position as usize + 1 - site.floor - index];
            *offset = (level as u8).wrapping_sub((index << shift) as u8);
        }
        // Below a single open vertex, all levels have one offset, even if a sibling precedes them.
        (site.open.len() > 1).then_some(Choice { shift, len: site.open.len() })
    }
}

/// How many low bits a table's levels take. Only a short window has many open vertices.
#[inline(always)]
fn shift(outline: Outline) -> u32 {
    let shift = outline.len.ilog2() + 1;
    debug_assert!(outline.open << shift <= 256);
    shift
}
