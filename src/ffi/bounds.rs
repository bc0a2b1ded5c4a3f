//! Binary and bounded trees.

use std::mem::MaybeUninit;

use super::boundary::{array, buffer, guard, put, put_message, required};
use super::c_char;
use super::generator::{handle, treegray_generator};
use super::status::treegray_status;
use crate::{Bounds, Generator, UNBOUNDED};

/// The generator came from treegray_new.
pub const TREEGRAY_LISTING_NAKANO: u32 = 0;
/// The generator came from treegray_new_bounded.
pub const TREEGRAY_LISTING_BOUNDED: u32 = 1;
/// The generator came from treegray_new_binary.
pub const TREEGRAY_LISTING_BINARY: u32 = 2;

/// The call and the arguments that made a generator, or the generator that it was cloned from.
#[repr(C)]
pub struct treegray_listing {
    /// One of the TREEGRAY_LISTING_ values.
    kind: u32,
    /// The number of vertices, or of operands.
    vertices: u32,
    /// TREEGRAY_UNBOUNDED if the call takes no height bound.
    max_height: u32,
    /// TREEGRAY_UNBOUNDED if the call takes no degree bound.
    max_degree: u32,
}

/// Creates a generator for the trees with no depth above `max_height` and no vertex with more
/// than `max_degree` children, in the split order. Either may be TREEGRAY_UNBOUNDED. With h and d
/// as for TREEGRAY_MAX_SPLIT_VERTICES, O(h d n^2) time and O(h d n) memory.
///
/// Every call on a generator works as in Nakano's order, except that:
/// - A jump, a rank, and the first step after a jump each take O(n^2) operations. Clones share
///   the tables that this call builds. There is no treegray_prune.
/// - Ranks and counts fit in 64 bits if treegray_generator_count succeeds. If it does not, big
///   integers are used by every call that takes or gives a rank, by treegray_seek_random and
///   treegray_sample, and by every jump within a range. The first such call on a generator or any
///   of its clones counts the trees exactly, in O(h d n^2) multiplications and up to 100 MB.
///   Creating and stepping never use them.
///
/// Errors: VERTICES, NO_TREE, TOO_LARGE, MEMORY.
#[unsafe(no_mangle)]
pub extern "C" fn treegray_new_bounded(
    vertices: u32,
    max_height: u32,
    max_degree: u32,
    out: Option<&mut MaybeUninit<Box<treegray_generator>>>,
) -> treegray_status {
    guard(|| put(out, || handle(Generator::new_bounded(vertices, max_height, max_degree)?)))
}

/// Like treegray_new_bounded, for the bracketings of `operands` operands that nest at most
/// `max_height` deep. Each is a binary tree with n - 1 nodes, and is given as n depths: position 0
/// is no node, a node's left child is its first child, and its right child is its next sibling.
#[unsafe(no_mangle)]
pub extern "C" fn treegray_new_binary(
    operands: u32,
    max_height: u32,
    out: Option<&mut MaybeUninit<Box<treegray_generator>>>,
) -> treegray_status {
    guard(|| put(out, || handle(Generator::new_binary(operands, max_height)?)))
}

/// Says which listing the generator walks. O(1).
#[unsafe(no_mangle)]
pub extern "C" fn treegray_current_listing(
    g: Option<&treegray_generator>,
    out: Option<&mut MaybeUninit<treegray_listing>>,
) -> treegray_status {
    let describe = |g: &Generator| {
        let (kind, max_height, max_degree) = match g.bounds() {
            None => (TREEGRAY_LISTING_NAKANO, UNBOUNDED, UNBOUNDED),
            Some(Bounds::Ordered { max_height, max_degree }) => {
                (TREEGRAY_LISTING_BOUNDED, max_height, max_degree)
            }
            Some(Bounds::Binary { max_height }) => (TREEGRAY_LISTING_BINARY, max_height, UNBOUNDED),
        };
        treegray_listing { kind, vertices: g.vertices(), max_height, max_degree }
    };
    guard(|| put(out, || Ok(describe(&required(g)?.0))))
}

/// Says which of the generator's bounds a tree of any size breaks, and where, as in "the vertex at
/// position 4 has depth 4, but the height bound is 3". The message is NUL-terminated, and empty if
/// the tree breaks none. O(vertices).
///
/// Errors: BUFFER; in the split order, VERTICES, ROOT, DEPTH and MEMORY.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_bounds_message(
    g: Option<&treegray_generator>,
    depths: *const u32,
    vertices: usize,
    message: *mut c_char,
    capacity: usize,
) -> treegray_status {
    // SAFETY: the caller gives `vertices` depths, and a buffer of `capacity` characters.
    let (depths, message) = unsafe { (array(depths, vertices), buffer(message.cast(), capacity)) };
    guard(|| {
        let (bounds, depths) = (required(g)?.0.bounds(), depths?);
        put_message(message?, bounds.map_or(Ok(None), |bounds| bounds.breach(depths))?)
    })
}
