//! Whole trees in any encoding, in columns of bytes.

use super::Generator;
use crate::encoding::{Columns, Encoding, Run};
use crate::error::Result;
use crate::output::Output;
use crate::tree::Direction;

impl Generator {
    /// Steps over up to `stride` trees, and returns how many it wrote. Entry j of tree t goes to
    /// `out[j * stride + t]`, so a loop over the trees vectorises. Needs n ≤ 128. O(n) a tree.
    ///
    /// With `with_current`, the current tree comes first. Either way the generator ends on the last
    /// tree written. What is left in the rest of each column is unspecified.
    ///
    /// A stride of 1,088 is about the fastest: an odd multiple of 64 aligns the columns, where a
    /// power of two makes them compete for the same cache lines.
    ///
    /// ```
    /// use treegray::{Encoding, Generator};
    ///
    /// let (mut generator, mut degrees) = (Generator::new(10)?, [0; 10 * 1088]);
    /// let (mut first, mut leaves) = (true, 0);
    /// while let k @ 1.. = generator.next_columns(Encoding::Degrees, first, &mut degrees, 1088)? {
    ///     for column in degrees.chunks(1088) {
    ///         leaves += column[..k].iter().filter(|&&degree| degree == 0).count();
    ///     }
    ///     first = false;
    /// }
    /// assert_eq!(leaves, 24_310);
    /// # Ok::<(), treegray::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NoColumns`](crate::Error::NoColumns) above 128 vertices.
    /// [`Error::Buffer`](crate::Error::Buffer) if `stride` is 0, or `out` has no room for a column
    /// of that length for each entry.
    pub fn next_columns(
        &mut self,
        encoding: Encoding,
        with_current: bool,
        out: &mut [u8],
        stride: usize,
    ) -> Result<usize> {
        self.fill_columns(Direction::Forward, encoding, with_current, Output::of(out), stride)
    }

    /// Like [`next_columns`](Self::next_columns), backwards.
    ///
    /// # Errors
    /// As [`next_columns`](Self::next_columns).
    pub fn prev_columns(
        &mut self,
        encoding: Encoding,
        with_current: bool,
        out: &mut [u8],
        stride: usize,
    ) -> Result<usize> {
        self.fill_columns(Direction::Backward, encoding, with_current, Output::of(out), stride)
    }

    pub(crate) fn fill_columns(
        &mut self,
        direction: Direction,
        encoding: Encoding,
        with_current: bool,
        out: &mut Output<u8>,
        stride: usize,
    ) -> Result<usize> {
        let mut columns = Columns::new(self.vertices(), encoding, self.kernel, out, stride)?;
        if with_current && !self.empty {
            self.write_run(direction, stride, &mut columns);
        }
        while columns.len < stride
            && self.tape.step(direction).or_else(|| self.cross::<true>(direction)).is_some()
        {
            self.write_run(direction, stride - columns.len, &mut columns);
        }
        Ok(columns.len)
    }

    /// Writes the current tree and the later ones of its block, up to `most` trees, and stands on the
    /// last of them. If the block has no table, it writes only the current tree.
    #[inline(always)]
    fn write_run(&mut self, direction: Direction, most: usize, columns: &mut Columns<'_>) {
        self.order.write_tree(&self.tape, Output::of(&mut self.row));
        let (here, loaded) = (self.tape.next(), self.tape.block());
        let spare_bytes = self.order.spare_bytes(&self.tape);
        if let Some(window) = self.order.window(&self.tape, &self.row)
            && let Some(table) = columns.table(&mut self.tape.store, &window, spare_bytes)
        {
            let start = window.block.start;
            let count = most.min(match direction {
                Direction::Forward => loaded.end + 1 - here,
                Direction::Backward => here - loaded.start,
            });
            let first =
                if direction == Direction::Forward { here - 1 } else { here - count } - start;
            let run =
                Run { window: &window, trees: first..first + count, direction, first: &self.row };
            columns.push_run(&mut self.space, &run, table);
            self.tape.pass(direction, count - 1);
        } else {
            columns.push(&mut self.space, &self.row);
        }
    }
}
