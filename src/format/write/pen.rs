//! Writing a tree's text vertex by vertex. A vertex's text depends only on the vertices before it,
//! so a writer can keep the text of an unchanged prefix.

use crate::format::Format;

/// What is remembered of a vertex that has been written, for the text of later ones.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Written {
    /// The length of the text up to and including this vertex.
    pub end: usize,
    /// Its parent's position. This field and the next two are kept only by formats that use them.
    parent: usize,
    /// Which of its parent's children it is, from 1.
    nth: usize,
    children: usize,
}

/// How many spare bytes a [`Pen`] needs after the end of the text, for its wide stores.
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

    /// Writes the last of `vertices`, which is at `depth` and follows a vertex at depth `before`.
    /// It first closes the subtrees that end between the two: from depth 3 to depth 2, it writes
    /// `))(` in parens.
    #[inline(always)]
    pub fn open(&mut self, format: Format, vertices: &mut [Written], before: usize, depth: usize) {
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

    /// Ends the text: closes the last vertex, which is at `depth`, and all its ancestors.
    #[inline(always)]
    pub fn finish(&mut self, format: Format, vertices: &mut [Written], depth: usize) {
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
    fn degrees(&mut self, vertices: &mut [Written]) -> &mut Self {
        vertices[0].children = 0;
        for position in 1..vertices.len() {
            let Written { parent, nth, .. } = vertices[position];
            (vertices[parent].children, vertices[position].children) = (nth, 0);
        }
        for vertex in vertices {
            self.number(vertex.children).put(b" ");
        }
        self.at -= 1;
        self
    }

    /// For a bracketing, closes `closed` subtrees: that of the last of `vertices`, which is at
    /// `depth`, and those of its nearest ancestors. Each list of children ends in an operand,
    /// followed by one `)` for every child.
    fn operands(&mut self, vertices: &[Written], depth: usize, closed: usize) -> &mut Self {
        let (mut vertex, first) = (vertices.len() - 1, vertices.len() - 1 - depth);
        self.number(first);
        for operand in first + 1..first + closed {
            self.put(b",").number(operand).repeat(b')', vertices[vertex].nth);
            vertex = vertices[vertex].parent;
        }
        self
    }

    /// For numbered Newick, closes `closed` subtrees in the same way, each with its root's position
    /// as the label.
    fn labels(&mut self, vertices: &[Written], closed: usize) -> &mut Self {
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

    /// Writes `byte` so many times. A short run is one wide store, whose excess later text
    /// overwrites.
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

/// Records and returns the parent of the last of `vertices`, given that `closed` subtrees end just
/// before that vertex.
#[inline(always)]
fn adopt(vertices: &mut [Written], closed: usize) -> usize {
    let last = vertices.len() - 1;
    let climb = |(vertex, _): (usize, usize), _| (vertices[vertex].parent, vertices[vertex].nth);
    let (parent, older) = (0..closed).fold((last - 1, 0), climb);
    (vertices[last].parent, vertices[last].nth) = (parent, older + 1);
    parent
}
