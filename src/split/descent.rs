//! The one way down a forest: a part, then its outer part, then its inner.

use super::table::{Part, Table};

/// For [`descend`]: visit every part that is not empty, or only those with a choice of forests.
pub(super) const ALL: bool = true;
pub(super) const CHOICES: bool = false;

/// Calls `visit` on a part and a note about it. If that returns the outer and the inner part,
/// each with a note, does the same for all of the first and then for the second. Only a part with
/// a single forest may come out of turn.
///
/// That keeps the stack shallow. A nested call is for the smaller part, unless the list is tight
/// and its left has a choice, and only a degree bound below √n allows both.
#[inline]
pub(super) fn descend<const WHICH: bool, Note>(
    table: &Table,
    mut next: (Part, Note),
    visit: &mut impl FnMut(Part, Note) -> Option<[(Part, Note); 2]>,
) {
    let is_wanted =
        |part: Part| if WHICH == ALL { part.size > 0 } else { !table.cell(part).is_single() };
    while is_wanted(next.0)
        && let Some([outer, inner]) = visit(next.0, next.1)
    {
        next = if !is_wanted(outer.0) {
            inner
        } else if !is_wanted(inner.0) {
            outer
        } else if WHICH == ALL && inner.0.size < outer.0.size && table.cell(inner.0).is_single() {
            descend::<WHICH, _>(table, inner, visit);
            outer
        } else {
            descend::<WHICH, _>(table, outer, visit);
            inner
        };
    }
}
