//! The one traversal of a forest's parts: a part, then its outer side, then its inner side. The
//! outer side is the one that changes more slowly in the listing.

use super::table::{Part, Table};

/// For [`descend`]: visit every part that is not empty, or only those with a choice of forests.
pub(super) const ALL: bool = true;
pub(super) const CHOICES: bool = false;

/// Calls `visit` on a part and a note, which is any value that the caller passes down. If `visit`
/// returns the outer and the inner side, each with a note, this descends through all of the outer
/// and then through the inner. Only a side that has a single forest may be visited out of that
/// order.
///
/// That exception keeps the stack shallow. Only one side takes a recursive call, and it is the
/// smaller, unless a bound keeps the left side from taking the whole part and that side still has a
/// choice of forests. Only a degree bound below √n allows both at once.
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
