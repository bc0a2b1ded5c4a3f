//! Many steps at once, as changes to a linked tree.

use std::ops::Range;

use super::Generator;
use super::batch::at_least_one;
use crate::block::{Store, Window};
use crate::error::{Error, Result};
use crate::output::Output;
use crate::simd::Kernel;
use crate::tracker::{PlayedBlock, Relink, SHORTEST_RUN, Slots, Tracker};
use crate::tree::{Direction::Forward, Move};

/// The key under which `Tables` keeps a block's relinks. The encodings have the keys from 0 up.
const USE: u8 = u8::MAX;

impl Generator {
    /// Has the effect of [`next_moves`](Self::next_moves) and then [`Tracker::apply_all`], several
    /// times as fast. O(n) a call, and O(1) a move on average.
    ///
    /// The generator and the tracker end up after the batch's last relink. If you stop before that,
    /// then for each relink that you have not used, pass a [`prev_move`](Self::prev_move) to
    /// [`Tracker::apply`].
    ///
    /// ```
    /// use treegray::{Generator, Relink, Tracker};
    ///
    /// let mut generator = Generator::new(9)?;
    /// let mut tracker = Tracker::new(&generator.current_tree())?;
    /// let (mut parents, mut relinks) = (tracker.parents().to_vec(), [Relink::default(); 1024]);
    /// while let count @ 1.. = generator.next_relinks(&mut tracker, &mut relinks)? {
    ///     for relink in &relinks[..count] {
    ///         parents[relink.leaf as usize] = relink.new_parent;
    ///     }
    /// }
    /// assert_eq!(parents, tracker.parents());
    /// # Ok::<(), treegray::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Unsynced`] if the tracker is not on this generator's tree, and [`Error::Buffer`] if
    /// `out` is empty.
    pub fn next_relinks(&mut self, tracker: &mut Tracker, out: &mut [Relink]) -> Result<usize> {
        self.fill_relinks(tracker, Output::of(out))
    }

    pub(crate) fn fill_relinks(
        &mut self,
        tracker: &mut Tracker,
        out: &mut Output<Relink>,
    ) -> Result<usize> {
        let rows = at_least_one(out.len())?;
        self.order.write_tree(&self.tape, Output::of(&mut self.row));
        if self.row != tracker.depths() {
            return Err(Error::Unsynced);
        }
        Ok(self.kernel.vectorise(
            #[inline(always)]
            |kernel| {
                self.play(
                    Forward,
                    rows,
                    &mut (tracker, Slots::new(), out),
                    #[inline(always)]
                    |this, moves, rows, (tracker, slots, out)| {
                        let out = &mut out[rows];
                        if this.play_relinks(kernel, moves.start, tracker, slots, out).is_none() {
                            this.follow_moves(moves, tracker, out);
                        }
                    },
                    #[inline(always)]
                    |_, step, row, (tracker, _, out)| {
                        out.set(row, tracker.apply(step).expect("a move of the tracker's tree"));
                    },
                )
            },
        ))
    }

    /// Fills `out` from the loaded block's table, unless there is none or the run is too short.
    /// `first` is the index in the store of the run's first move.
    #[inline(always)]
    fn play_relinks(
        &mut self,
        kernel: Kernel,
        first: usize,
        tracker: &mut Tracker,
        slots: &mut Slots,
        out: &mut Output<Relink>,
    ) -> Option<()> {
        if out.len() < SHORTEST_RUN {
            return None;
        }
        let Window { entries, floor, open, block, code } =
            self.order.window(&self.tape, tracker.depths())?;
        let (here, base) = (first - 1 - block.start, self.tape.base);
        let spare_bytes = self.order.spare_bytes(&self.tape);
        let Store { moves, codes, tables } = &mut self.tape.store;
        let played = PlayedBlock {
            trees: block.len(),
            window: entries,
            open: floor - 1..floor - 1 + open,
            decode: |tree, depths: &mut [u32]| {
                code.decode(codes[block.start + tree], Output::of(depths))
            },
        };
        let len = played.table_len()?;
        // A table costs more than following its moves once, so it is not worth dropping others for.
        let spare_bytes = if tables.has_space(len, spare_bytes) { spare_bytes } else { 0 };
        let table = tables.get((block.start, USE), len, spare_bytes, |table| {
            played.build(moves[block.clone()][1..].iter().map(|step| step.widen(base)), table)
        })?;
        played.play(kernel, table, tracker, slots, here, out);
        Some(())
    }

    /// Fills `out` from the moves that have these indices in the store.
    #[inline(never)]
    fn follow_moves(&self, run: Range<usize>, tracker: &mut Tracker, out: &mut Output<Relink>) {
        const AT_ONCE: usize = 64;
        let (mut moves, mut relinks) = ([Move::default(); AT_ONCE], [Relink::default(); AT_ONCE]);
        for (chunk, narrow) in self.tape.store.moves[run].chunks(AT_ONCE).enumerate() {
            let moves = &mut moves[..narrow.len()];
            self.kernel.moves(Forward, narrow, self.tape.base, Output::of(moves));
            assert_eq!(tracker.follow(moves, &mut relinks), moves.len());
            out[chunk * AT_ONCE..].set_all(relinks[..moves.len()].iter().copied());
        }
    }
}
