//! Many steps at once, as changes to a linked tree.

use super::Generator;
use crate::block::Store;
use crate::error::{Error, Result};
use crate::output::Output;
use crate::simd::Kernel;
use crate::tracker::{Relink, SHORTEST_RUN, Site, Slots, Tracker};
use crate::tree::Direction::Forward;

/// The use under which `Tables` keeps relinks. The encodings number theirs from 0.
const USE: u8 = u8::MAX;

impl Generator {
    /// Has the effect of [`next_moves`](Self::next_moves) and then [`Tracker::apply_all`], several
    /// times as fast. It is [`Error::Unsynced`] if the tracker is not on this generator's tree.
    /// O(n) a call, and O(1) a move on average.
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
    pub fn next_relinks(&mut self, tracker: &mut Tracker, out: &mut [Relink]) -> Result<usize> {
        self.fill_relinks(tracker, Output::of(out))
    }

    pub(crate) fn fill_relinks(
        &mut self,
        tracker: &mut Tracker,
        out: &mut Output<Relink>,
    ) -> Result<usize> {
        if out.len() == 0 {
            return Err(Error::Buffer);
        }
        self.order.write_tree(&self.tape, Output::of(&mut self.row));
        if self.row != tracker.depths() {
            return Err(Error::Unsynced);
        }
        let (mut slots, mut written) = (Slots::new(), 0);
        Ok(self.kernel.vectorise(
            #[inline(always)]
            |kernel| {
                while written < out.len() {
                    let most = (out.len() - written).min(self.tape.block.end - self.tape.next());
                    let rest = &mut out[written..];
                    if most >= SHORTEST_RUN
                        && self
                            .write_relinks(kernel, tracker, &mut slots, &mut rest[..most])
                            .is_some()
                    {
                        self.tape.pass(Forward, most);
                        written += most;
                        continue;
                    }
                    // With no table, these are the rest of the block, or else the step out of it.
                    for index in 0..most.max(1) {
                        let Some(step) = self.next_move() else { return written };
                        rest.set(index, tracker.apply(step).expect("a move of the tracker's tree"));
                        written += 1;
                    }
                }
                written
            },
        ))
    }

    /// Takes the tracker over the loaded block's next trees, unless the block has no table.
    #[inline(always)]
    fn write_relinks(
        &mut self,
        kernel: Kernel,
        tracker: &mut Tracker,
        slots: &mut Slots,
        out: &mut Output<Relink>,
    ) -> Option<()> {
        let window = self.order.window(&self.tape, tracker.depths())?;
        let (block, shallowest) = (window.block, window.floor - 1);
        let site = Site { window: window.entries, open: shallowest..shallowest + window.open };
        let (here, base) = (self.tape.next() - 1, self.tape.base);
        let (len, spare_bytes) = (site.table_len(block.len())?, self.order.spare_bytes(&self.tape));

        let Store { moves, codes, tables } = &mut self.tape.store;
        let depths_of = |tree: usize| {
            let code = codes[tree];
            move |depths: &mut [u32]| window.code.decode(code, Output::of(depths))
        };
        let table = tables.get((block.start, USE), len, spare_bytes, |table| {
            let moves = moves[block.start + 1..block.end].iter().map(|step| step.widen(base));
            site.build(depths_of(block.start), moves, table)
        })?;
        tracker.play(
            kernel,
            slots,
            &site,
            table,
            here - block.start,
            depths_of(here + out.len()),
            out,
        );
        Some(())
    }
}
