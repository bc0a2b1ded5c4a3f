//! Writing trees as the arguments ask.

use treegray::{Encoding, Format, Result, TreeWriter, encode};

use crate::args::View;
use crate::failure::CliResult;

pub struct Printer {
    writer: TreeWriter,
    vertices: usize,
    is_full: bool,
}

impl Printer {
    pub fn new(vertices: u32, view: View) -> CliResult<Self> {
        let (format, is_full) = (view.tree_format()?.unwrap_or(Format::Depths), view.is_full());
        let writer = TreeWriter::new(if is_full { 2 * vertices - 1 } else { vertices }, format)?;
        Ok(Self { writer, vertices: vertices as usize, is_full })
    }

    /// Appends a line for each of the trees, which lie end to end.
    pub fn append(&mut self, trees: &[u32], text: &mut Vec<u8>) -> Result<()> {
        if !self.is_full {
            return self.writer.write_lines(trees, text);
        }
        let mut trees = trees.chunks(self.vertices);
        trees.try_for_each(|tree| self.writer.write_lines(&encode(tree, Encoding::Full)?, text))
    }

    pub fn line(&mut self, tree: &[u32]) -> Result<Vec<u8>> {
        let mut text = Vec::new();
        self.append(tree, &mut text).map(|()| text)
    }
}
