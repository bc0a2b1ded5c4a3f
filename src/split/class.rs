//! A *class* is the set of forests within some bounds. A part of a tree has the class of the
//! height and degree that its place still allows.

use super::bounds::{Bounds, MAX_SPLIT_VERTICES};
use crate::error::{Error, Result};
use crate::memory;
use crate::tree::check_vertices;

/// The limit on h · d · n², to which the time to count the forests is proportional.
const MAX_WORK: u64 = 200_000_000;

#[derive(Clone, Copy, Debug)]
pub(super) struct Class {
    /// The classes of a forest's left and right part, as indices.
    pub sides: [u32; 2],
    /// The size of its largest forest, capped at the size of the listing's.
    pub capacity: u32,
    /// The largest size at which it occurs in the listing.
    pub reach: u32,
}

/// Every class that the trees with `vertices` vertices need. The last is that of the whole forest.
pub(super) fn classes(vertices: u32, bounds: Bounds) -> Result<Vec<Class>> {
    let size = check_vertices(vertices as usize)? as u32 - 1;
    // A bound that no forest reaches gives the same order as none.
    let finite = |bound: u32| (bound < size).then_some(bound);
    let (height, degree, binary) = match bounds {
        Bounds::Ordered { max_height, max_degree } => {
            (finite(max_height), finite(max_degree), false)
        }
        Bounds::Binary { max_height } => (finite(max_height), None, true),
    };
    let capacity = |w: Option<u32>, h: Option<u32>| match (w.zip(degree), h) {
        _ if w == Some(0) || h == Some(0) => 0,
        (_, Some(h)) if binary => full(2, h, size),
        (Some((w, d)), Some(h)) => w.saturating_mul(full(d, h, size)).min(size),
        _ => size,
    };
    if capacity(degree, height) < size {
        return Err(Error::NoTree);
    }
    let [levels, widths] = [height, degree].map(|bound| bound.unwrap_or(0) + 1);
    let work = [height, degree].map(|bound| u64::from(bound.unwrap_or(1)));
    if vertices > MAX_SPLIT_VERTICES || work[0] * work[1] * u64::from(vertices).pow(2) > MAX_WORK {
        return Err(Error::TooLarge);
    }

    let mut classes = memory::with_capacity((levels * widths) as usize)?;
    for (h, w) in (0..levels).flat_map(|h| (0..widths).map(move |w| (h, w))) {
        // h and w are the height and the number of roots that are left. Without a bound, each has
        // the one value 0, which never falls.
        let (lower, narrower) = (h.saturating_sub(1), w.saturating_sub(1));
        let left = lower * widths + widths - 1;
        let right = if binary { left } else { h * widths + narrower };
        let capacity = capacity(degree.and(Some(w)), height.and(Some(h)));
        let passed = (levels - 1 - h) + (widths - 1 - w);
        classes.push(Class {
            sides: [left, right],
            capacity,
            reach: capacity.min(size.saturating_sub(passed)),
        });
    }
    Ok(classes)
}

/// The vertices of the full tree of this degree with so many levels, or `most` if that is less.
fn full(degree: u32, levels: u32, most: u32) -> u32 {
    (0..levels).fold(0u32, |below, _| below.saturating_mul(degree).saturating_add(1).min(most))
}
