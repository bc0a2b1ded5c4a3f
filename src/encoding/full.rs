//! The bracketing's depths, as a tree of its own.
//!
//! Its preorder is the parenthesis word and one more `)`: each `(` is a pair, and each `)` an
//! operand. A vertex's two parts follow its two parentheses, and their depth is its *level*: one
//! more than that of its previous sibling, or else of its parent.

use std::ops::Range;

use super::Scheme;
use super::columns::{Chunk, Frame};
use super::decoding::{Decoded, refuse, room};
use super::lanes::Lanes;
use super::sizes;
use crate::block::WINDOW;
use crate::error::Error;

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
        let (mut rights, mut next) = (room(values.len())?, Some(0));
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

    #[inline(always)]
    fn own_entries(frame: &Frame<'_>) -> Range<usize> {
        left_part(frame, frame.window.start - 1) + 1..2 * frame.window.end - frame.floor
    }

    #[inline(always)]
    fn columns(chunk: &mut Chunk<'_>, values: &[u32]) {
        let (frame, one) = (chunk.frame, Lanes::all(1));
        let mut levels = [one; WINDOW];
        let level =
            |levels: &[Lanes], position: usize| match position.checked_sub(frame.window.start) {
                Some(i) => levels[i],
                None => Lanes::all(values[left_part(frame, position)] as usize),
            };
        for (i, &depth) in chunk.depths.iter().enumerate() {
            let mut before = one;
            for u in chunk.vertices(frame.floor - 1).take(frame.open.len() + i) {
                before = u.depth.exceeds(depth).select(before, level(&levels, u.position));
            }
            levels[i] = before + one;
        }

        // Each vertex sends its level to two entries, which differ from tree to tree.
        let entries = Self::own_entries(frame);
        for start in entries.clone().step_by(GROUP) {
            let mut group = [one; GROUP];
            let group = &mut group[..GROUP.min(entries.end - start)];
            for (entry, &value) in group.iter_mut().zip(&values[start..]) {
                *entry = Lanes::all(value as usize);
            }
            for v in chunk.vertices(frame.floor) {
                let (end, level) = (sizes::end(frame, v), level(&levels, v.position));
                let left = Lanes::all(2 * v.position) - v.depth;
                let (right, mut at) = (end + end - v.depth - one, Lanes::all(start));
                for entry in &mut *group {
                    *entry = (at.equals(left) | at.equals(right)).select(level, *entry);
                    at = at + one;
                }
            }
            for (i, &entry) in group.iter().enumerate() {
                chunk.put(start + i, entry);
            }
        }
    }
}

/// The entry after the `(` of a vertex that comes before the window.
#[inline(always)]
fn left_part(frame: &Frame<'_>, v: usize) -> usize {
    2 * v - frame.tree[v] as usize
}

/// How many entries are gathered at once.
const GROUP: usize = 24;
