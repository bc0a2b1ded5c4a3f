//! A list of rows, as JSON, Python and NumPy write one. Each row is a tree.

use super::guess::is_row;
use super::record::{Place, Record};
use crate::failure::Outcome;

/// What the rest of the list must do with a character.
pub enum Step {
    Gathered,
    /// The record is a whole row.
    Row,
    End,
}

/// If a record's latest character has closed the first row of a list, where that row starts.
pub fn first_row(record: &Record) -> Option<usize> {
    if record.has_content || record.brackets != 1 {
        return None;
    }
    let row = record.text.strip_prefix('[')?.trim_start();
    let inside = row.strip_prefix(['[', '('])?;
    let is_first = inside.find(['[', '(', ']', ')']) == inside.len().checked_sub(1);
    (is_first && is_row(inside)).then_some(record.text.len() - row.len())
}

pub fn step(record: &mut Record, c: char, place: Place) -> Outcome<Step> {
    if !record.text.is_empty() {
        record.text.push(c);
        return match c {
            ']' | ')' if !record.text.contains(char::is_alphanumeric) => {
                Err(record.start.refuse("this row is empty"))
            }
            ']' | ')' => Ok(Step::Row),
            _ => Ok(Step::Gathered),
        };
    }
    match c {
        '[' | '(' => (record.start, record.text) = (place, c.into()),
        ']' => return Ok(Step::End),
        '.' => {
            return Err(place
                .refuse("rows were left out when this was printed; save it with numpy.savetxt"));
        }
        _ if c == ',' || c.is_whitespace() => {}
        _ => return Err(place.refuse(format_args!("expected a row, but found {c:?}"))),
    }
    Ok(Step::Gathered)
}
