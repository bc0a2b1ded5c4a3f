//! A progress bar for long runs.

use std::io::{IsTerminal, stderr, stdout};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{HumanCount, ProgressBar, ProgressDrawTarget, ProgressState, ProgressStyle};
use treegray::Generator;

/// Short runs show nothing.
const DELAY: Duration = Duration::from_secs(1);

/// Counts a generator's trees now, if its ranks will need that, and says so if it takes long.
pub fn count_first(generator: Generator) -> Generator {
    if generator.bounds().is_some() && generator.count().is_err() && stderr().is_terminal() {
        let (done, is_done) = mpsc::channel::<()>();
        thread::scope(|scope| {
            scope.spawn(move || {
                let style = ProgressStyle::with_template("{spinner} counting the trees  {elapsed}");
                let bar = ProgressBar::new_spinner().with_style(style.expect("a valid template"));
                if is_done.recv_timeout(DELAY) == Err(RecvTimeoutError::Timeout) {
                    bar.enable_steady_tick(DELAY / 5);
                    _ = is_done.recv();
                    bar.finish_and_clear();
                }
            });
            _ = generator.count_big();
            drop(done);
        });
    }
    generator
}

pub struct Progress {
    bar: Option<ProgressBar>,
    show_at: Option<Instant>,
}

impl Progress {
    /// `lines` is the number to come. `u64::MAX` stands for that many or more.
    pub fn new(lines: u64) -> Self {
        let wanted = stderr().is_terminal() && !stdout().is_terminal();
        let bar = wanted.then(|| {
            let total = (lines < u64::MAX).then_some(lines);
            let template = match total {
                Some(_) => "{wide_bar} {percent:>3}%  {rate} lines/s  {eta} left",
                None => "{human_pos} lines  {rate} lines/s",
            };
            let rate = |state: &ProgressState, text: &mut dyn std::fmt::Write| {
                let _ = write!(text, "{}", HumanCount(state.per_sec() as u64));
            };
            let style = ProgressStyle::with_template(template).expect("a valid template");
            ProgressBar::with_draw_target(total, ProgressDrawTarget::hidden())
                .with_style(style.with_key("rate", rate))
        });
        Self { bar, show_at: Some(Instant::now() + DELAY) }
    }

    pub fn advance(&mut self, lines: u64) {
        let Some(bar) = &self.bar else { return };
        if self.show_at.take_if(|time| Instant::now() >= *time).is_some() {
            bar.set_draw_target(ProgressDrawTarget::stderr_with_hz(5));
        }
        bar.inc(lines);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.iter().for_each(ProgressBar::finish_and_clear);
    }
}
