//! Following vertices.

use std::mem::MaybeUninit;

use super::batch::batch;
use super::boundary::{array, boxed, buffer, guard, put, put_all, required};
use super::generator::treegray_generator;
use super::status::{TREEGRAY_OK, treegray_status};
use crate::tree::check_size;
use crate::{Move, Relink, Tracker};

/// Gives each vertex a stable id, and turns moves into changes to a pointer tree.
///
/// It holds its own copy of the tree, and lives until treegray_tracker_free, even if the
/// generator is freed first. Its thread safety is the same as a generator's.
pub struct treegray_tracker(Tracker);

/// Creates a tracker on the generator's current tree. Each vertex's id is its preorder position
/// in that tree. O(n).
///
/// Errors: MEMORY.
#[unsafe(no_mangle)]
pub extern "C" fn treegray_tracker_new(
    g: Option<&treegray_generator>,
    out: Option<&mut MaybeUninit<Box<treegray_tracker>>>,
) -> treegray_status {
    guard(|| {
        put(out, || boxed(treegray_tracker(Tracker::new(&required(g)?.0.try_current_tree()?)?)))
    })
}

/// Creates a tracker from what treegray_tracker_parents and treegray_tracker_preorder wrote, each
/// `vertices` long. Use it to copy or store one. O(n).
///
/// Errors: VERTICES, PARENT, MEMORY.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_tracker_restore(
    parents: *const u32,
    preorder: *const u32,
    vertices: usize,
    out: Option<&mut MaybeUninit<Box<treegray_tracker>>>,
) -> treegray_status {
    // SAFETY: the caller gives `vertices` ids in each.
    let (parents, preorder) = unsafe { (array(parents, vertices), array(preorder, vertices)) };
    guard(|| put(out, || boxed(treegray_tracker(Tracker::restore(parents?, preorder?)?))))
}

/// Frees a tracker. Does nothing with NULL. O(1).
#[unsafe(no_mangle)]
pub extern "C" fn treegray_tracker_free(t: Option<Box<treegray_tracker>>) {
    drop(t);
}

/// Writes the n - 1 attaches that grow the tracker's tree from its root, in preorder, and sets
/// `written` to their number. Each leaf becomes the last child of its parent. It does not allocate.
/// O(n).
///
/// Errors: BUFFER if `capacity` is less than n - 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_tracker_build(
    t: Option<&treegray_tracker>,
    out: *mut Relink,
    capacity: usize,
    written: Option<&mut MaybeUninit<usize>>,
) -> treegray_status {
    // SAFETY: the caller gives a buffer of `capacity` relinks.
    let out = unsafe { buffer(out, capacity) };
    guard(|| put(written, || Ok(required(t)?.0.fill_build(out?)?)))
}

/// Has the effect of treegray_next_moves and then treegray_tracker_apply_all, on both handles, and is
/// several times as fast. It mixes freely with them. Returns END, with 0 written, if no step was
/// left. O(n) a call, and O(1) a move on average. A batch of about 1,024 is the fastest, but it
/// should not be much shorter than n.
///
/// Both handles end up after the batch's last relink. If you stop before that, then for each relink
/// that you have not used, call treegray_prev_move and pass its move to treegray_tracker_apply.
///
/// Errors: BUFFER if `capacity` is 0; UNSYNCED if the tracker is not on the generator's tree.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_next_relinks(
    g: Option<&mut treegray_generator>,
    t: Option<&mut treegray_tracker>,
    out: *mut Relink,
    capacity: usize,
    written: Option<&mut MaybeUninit<usize>>,
) -> treegray_status {
    // SAFETY: the caller gives a buffer of `capacity` relinks.
    let out = unsafe { buffer(out, capacity) };
    batch(g, out.and_then(|out| Ok((required(t)?, out))), written, |g, (t, out)| {
        g.fill_relinks(&mut t.0, out)
    })
}

/// Applies a move to the tracker's tree, and says which vertices it involves. Pass every move,
/// in order, whether it came from a single step, a step back or a batch. O(1) on average.
///
/// Errors: MOVE.
#[unsafe(no_mangle)]
pub extern "C" fn treegray_tracker_apply(
    t: Option<&mut treegray_tracker>,
    step: Option<&Move>,
    out: Option<&mut MaybeUninit<Relink>>,
) -> treegray_status {
    guard(|| put(out, || Ok(required(t)?.0.apply(*required(step)?)?)))
}

/// Applies `count` moves in order, and writes a relink for each. With batches of about 1,024, this
/// is several times as fast as single calls. The tracker keeps a buffer of the largest `count`.
///
/// Errors: MOVE, MEMORY. None of the moves is then applied.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_tracker_apply_all(
    t: Option<&mut treegray_tracker>,
    moves: *const Move,
    count: usize,
    out: *mut Relink,
) -> treegray_status {
    // SAFETY: the caller gives `count` moves, and a buffer of as many relinks.
    let (moves, out) = unsafe { (array(moves, count), buffer(out, count)) };
    guard(|| put_all(out?, required(t)?.0.apply_all(moves?)?))
}

/// Moves the tracker to the generator's tree after a seek, a prune or a new shard, and writes the
/// edits that make your own nodes follow. Sets `written` to their number, which is 0 if the trees
/// are equal. Each preorder position keeps its id. It does not allocate. O(n).
///
/// If p is the first position at which the two trees' depths differ, it writes n - p detaches, from
/// the last position down to p, and then n - p attaches, from p up. The vertex is always a leaf, and
/// the last child of its parent. So each tree in between keeps any bound on height or degree.
///
/// Your nodes must be on the tracker's tree, with every relink of the last batch applied.
///
/// Errors: BUFFER if `capacity` is less than 2(n - 1), whatever p is; TREE_SIZE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_tracker_catch_up(
    t: Option<&mut treegray_tracker>,
    g: Option<&treegray_generator>,
    out: *mut Relink,
    capacity: usize,
    written: Option<&mut MaybeUninit<usize>>,
) -> treegray_status {
    // SAFETY: the caller gives a buffer of `capacity` relinks.
    let out = unsafe { buffer(out, capacity) };
    guard(|| {
        put(written, || {
            let (t, g, out) = (&mut required(t)?.0, &required(g)?.0, out?);
            check_size(t.depths(), g.vertices() as usize)?;
            Ok(t.fill_catch_up(|tree| g.fill_tree(tree).expect("room for one tree"), out)?)
        })
    })
}

/// As treegray_tracker_catch_up, but it writes no edits. O(n).
///
/// If you keep nodes of your own, they must follow too, or they silently stop matching the ids. So
/// use treegray_tracker_catch_up instead, or rebuild them with treegray_tracker_build.
///
/// Errors: TREE_SIZE, MEMORY.
#[unsafe(no_mangle)]
pub extern "C" fn treegray_tracker_sync(
    t: Option<&mut treegray_tracker>,
    g: Option<&treegray_generator>,
) -> treegray_status {
    guard(|| Ok(required(t)?.0.sync(&required(g)?.0.try_current_tree()?).map(|()| TREEGRAY_OK)?))
}

/// Writes each vertex's parent, indexed by id. The root, id 0, has TREEGRAY_NO_VERTEX. O(n).
///
/// Errors: BUFFER if `capacity` is less than n.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_tracker_parents(
    t: Option<&treegray_tracker>,
    parents: *mut u32,
    capacity: usize,
) -> treegray_status {
    // SAFETY: the caller gives a buffer of `capacity` ids.
    let parents = unsafe { buffer(parents, capacity) };
    guard(|| put_all(parents?, required(t)?.0.parents()))
}

/// Writes the ids in preorder. O(n).
///
/// Errors: BUFFER if `capacity` is less than n.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn treegray_tracker_preorder(
    t: Option<&treegray_tracker>,
    ids: *mut u32,
    capacity: usize,
) -> treegray_status {
    // SAFETY: the caller gives a buffer of `capacity` ids.
    let ids = unsafe { buffer(ids, capacity) };
    guard(|| put_all(ids?, required(t)?.0.preorder()))
}
