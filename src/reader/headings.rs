//! Lines that are not items, such as titles. They are skipped if an item follows, and else refused.

use super::{Outcome, Sink, Stop, notice};

/// The most lines of titles and headers that are skipped above the first item.
/// cbindgen:ignore
pub const MAX_HEADINGS: usize = 20;

pub struct Heading<K> {
    pub line: u64,
    /// What to report if it is refused.
    pub fault: Stop,
    /// Whether it is an item with an extra column. Its fault then says more than its header's would.
    pub has_item: bool,
    pub kind: K,
}

impl<K> Heading<K> {
    pub fn skip<Item: ?Sized>(self, sink: &mut impl Sink<Item>) -> Outcome {
        notice(sink, self.line, "skipped as a title or header")
    }
}

/// Keeps a line until the first item shows it to be a title. Too many such lines are an error.
pub fn hold<K>(held: &mut Vec<Heading<K>>, title: Heading<K>) -> Outcome {
    held.push(title);
    if held.len() > MAX_HEADINGS { refuse(held) } else { Ok(()) }
}

/// Reports the kept lines as an error, if there are any, since no item follows them.
pub fn refuse<K>(held: &mut Vec<Heading<K>>) -> Outcome {
    let blamed = held.iter().position(|heading| heading.has_item).unwrap_or(0);
    held.drain(..).nth(blamed).map_or(Ok(()), |heading| Err(heading.fault))
}

/// The titles of a file that has one item a line. `None` once the first item has come.
pub struct Titles(Option<Vec<Heading<()>>>);

impl Titles {
    pub fn new() -> Self {
        Self(Some(Vec::new()))
    }

    /// Takes a line that is no item. Below the first item, that is an error.
    pub fn hold(&mut self, line: u64, fault: Stop, has_item: bool) -> Outcome {
        match &mut self.0 {
            Some(held) => hold(held, Heading { line, fault, has_item, kind: () }),
            None => Err(fault),
        }
    }

    /// Skips the lines that are held, since an item has come.
    pub fn skip<Item: ?Sized>(&mut self, sink: &mut impl Sink<Item>) -> Outcome {
        self.0.take().into_iter().flatten().try_for_each(|title| title.skip(sink))
    }

    /// Takes the end of the input.
    pub fn finish(&mut self) -> Outcome {
        self.0.as_mut().map_or(Ok(()), refuse)
    }
}
