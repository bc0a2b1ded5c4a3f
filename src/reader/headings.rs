//! Text that is no item of the file. The next item decides whether it is skipped or refused.

use super::{Outcome, Sink, Stop, notice};

/// The most lines of titles and headers that are skipped above the first item.
/// cbindgen:ignore
pub const MAX_HEADINGS: usize = 20;

pub struct Heading<Kind> {
    pub line: u64,
    /// What to report if it is refused.
    pub fault: Stop,
    /// Whether it is an item with an extra column. Its fault then says more than its header's would.
    pub has_item: bool,
    pub kind: Kind,
}

impl<Kind> Heading<Kind> {
    pub fn skip<Item: ?Sized>(self, sink: &mut impl Sink<Item>) -> Outcome {
        notice(sink, self.line, "skipped as a title or header")
    }
}

/// Holds one more title. Too many are no titles, and so they are refused.
pub fn hold<Kind>(held: &mut Vec<Heading<Kind>>, title: Heading<Kind>) -> Outcome {
    held.push(title);
    if held.len() > MAX_HEADINGS { refuse(held) } else { Ok(()) }
}

/// Refuses any text that is still held, since no item will follow it.
pub fn refuse<Kind>(held: &mut Vec<Heading<Kind>>) -> Outcome {
    let blamed = held.iter().position(|heading| heading.has_item).unwrap_or(0);
    held.drain(..).nth(blamed).map_or(Ok(()), |heading| Err(heading.fault))
}
