//! The text that each format gives to a vertex. It depends only on the vertices before it.

use super::kind::Format;

/// What the text of later vertices depends on.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Vertex {
    /// Where its text ends.
    pub end: usize,
    /// The rest is kept only for the formats that need it.
    parent: usize,
    /// Which of its parent's children it is, from 1.
    nth: usize,
    children: usize,
}

/// How far a [`Pen`] may write past the text that it keeps.
pub(super) const STRIDE: usize = 16;

pub(super) struct Pen<'a> {
    pub text: &'a mut [u8],
    pub at: usize,
}

impl Pen<'_> {
    /// Opens the root.
    pub fn start(&mut self, format: Format) {
        match format {
            Format::Depths | Format::Parents => self.put(b"0"),
            Format::Brackets => self.put(b"["),
            _ => self,
        };
    }

    /// Closes the subtrees that end before the last of `vertices`, and opens its own. It has this
    /// `depth`, and the one `before` it that.
    #[inline(always)]
    pub fn open(&mut self, format: Format, vertices: &mut [Vertex], before: usize, depth: usize) {
        let (previous, closed) = (vertices.len() - 2, before + 1 - depth);
        match format {
            Format::Depths => self.put(b" ").number(depth),
            Format::Parents => self.put(b" ").number(adopt(vertices, closed) + 1),
            Format::Parens => self.repeat(b')', closed).put(b"("),
            Format::Bits => self.repeat(b'0', closed).put(b"1"),
            Format::Brackets if closed == 0 => self.put(b"["),
            Format::Brackets => self.repeat(b']', closed).put(b", ["),
            Format::Newick if closed == 0 => self.put(b"("),
            Format::Newick => self.repeat(b')', closed - 1).put(b","),
            Format::Degrees | Format::Binary | Format::NewickNumbered => {
                adopt(vertices, closed);
                match format {
                    Format::Degrees => self,
                    _ if closed == 0 => self.put(b"("),
                    Format::Binary => {
                        self.operands(&vertices[..=previous], before, closed).put(b",(")
                    }
                    _ => self.labels(&vertices[..=previous], closed).put(b","),
                }
            }
        };
    }

    /// Closes the last vertex, of this depth, and all above it.
    #[inline(always)]
    pub fn finish(&mut self, format: Format, vertices: &mut [Vertex], depth: usize) {
        match format {
            Format::Depths | Format::Parents => self,
            Format::Parens => self.repeat(b')', depth),
            Format::Bits => self.repeat(b'0', depth),
            Format::Brackets => self.repeat(b']', depth + 1),
            Format::Newick => self.repeat(b')', depth).put(b";"),
            Format::Degrees => self.degrees(vertices),
            Format::Binary => self.operands(vertices, depth, depth + 1),
            Format::NewickNumbered => self.labels(vertices, depth + 1).put(b";"),
        };
    }

    /// A degree depends on later vertices, so the whole line is written at the end.
    fn degrees(&mut self, vertices: &mut [Vertex]) -> &mut Self {
        vertices[0].children = 0;
        for position in 1..vertices.len() {
            let Vertex { parent, nth, .. } = vertices[position];
            (vertices[parent].children, vertices[position].children) = (nth, 0);
        }
        for vertex in vertices {
            self.number(vertex.children).put(b" ");
        }
        self.at -= 1;
        self
    }

    /// Closes the last of `vertices`, of this depth, and its nearest ancestors, `closed` in all.
    /// Each list of children ends in an operand, which completes a pair for every child.
    fn operands(&mut self, vertices: &[Vertex], depth: usize, closed: usize) -> &mut Self {
        let (mut vertex, first) = (vertices.len() - 1, vertices.len() - 1 - depth);
        self.number(first);
        for operand in first + 1..first + closed {
            self.put(b",").number(operand).repeat(b')', vertices[vertex].nth);
            vertex = vertices[vertex].parent;
        }
        self
    }

    /// Like `operands`, but each vertex ends in its position.
    fn labels(&mut self, vertices: &[Vertex], closed: usize) -> &mut Self {
        let mut vertex = vertices.len() - 1;
        self.number(vertex);
        for _ in 1..closed {
            vertex = vertices[vertex].parent;
            self.put(b")").number(vertex);
        }
        self
    }

    #[inline(always)]
    fn put(&mut self, text: &[u8]) -> &mut Self {
        self.text[self.at..][..text.len()].copy_from_slice(text);
        self.at += text.len();
        self
    }

    /// One wide store is faster than an exact number of narrow ones.
    #[inline(always)]
    fn repeat(&mut self, byte: u8, times: usize) -> &mut Self {
        if times <= STRIDE {
            self.text[self.at..][..STRIDE].fill(byte);
        } else {
            self.text[self.at..][..times].fill(byte);
        }
        self.at += times;
        self
    }

    #[inline(always)]
    fn number(&mut self, mut value: usize) -> &mut Self {
        let digit = |value: usize| b'0' + (value % 10) as u8;
        match value {
            ..10 => self.put(&[digit(value)]),
            10..100 => self.put(&[digit(value / 10), digit(value)]),
            _ => {
                let len = value.ilog10() as usize + 1;
                for place in self.text[self.at..][..len].iter_mut().rev() {
                    (*place, value) = (digit(value), value / 10);
                }
                self.at += len;
                self
            }
        }
    }
}

/// Finds the parent of the last of `vertices`, before which `closed` subtrees end.
#[inline(always)]
fn adopt(vertices: &mut [Vertex], closed: usize) -> usize {
    let last = vertices.len() - 1;
    let climb = |(vertex, _): (usize, usize), _| (vertices[vertex].parent, vertices[vertex].nth);
    let (parent, older) = (0..closed).fold((last - 1, 0), climb);
    (vertices[last].parent, vertices[last].nth) = (parent, older + 1);
    parent
}
