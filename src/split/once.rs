//! A value that the first thread to need it builds, and that survives a fork.
//!
//! `OnceLock` would not: if the process forks while one thread is building, the child waits for
//! ever on a thread that it does not have.

use std::sync::atomic::{AtomicU32, Ordering};
use std::thread;
use std::time::Duration;

use once_cell::race::OnceBox;

/// Stands for no builder. No process has this id.
const NOBODY: u32 = u32::MAX;

#[derive(Debug)]
pub(super) struct Once<T> {
    value: OnceBox<T>,
    /// The id of the process in which a thread is building the value.
    builder: AtomicU32,
}

impl<T> Once<T> {
    pub fn new() -> Self {
        Self { value: OnceBox::new(), builder: AtomicU32::new(NOBODY) }
    }

    /// Waits only for a builder in this process. It polls, since a child could inherit any lock in
    /// the locked state.
    pub fn get_or_init(&self, build: impl FnOnce() -> T) -> &T {
        loop {
            if let Some(value) = self.value.get() {
                return value;
            }
            let process = if cfg!(unix) { std::process::id() } else { 0 };
            if self.builder.swap(process, Ordering::AcqRel) != process {
                let _clear = ClearBuilder(&self.builder);
                return self.value.get_or_init(|| Box::new(build()));
            }
            thread::sleep(Duration::from_micros(200));
        }
    }
}

/// Clears `builder` when the build ends, even if it panics.
struct ClearBuilder<'a>(&'a AtomicU32);

impl Drop for ClearBuilder<'_> {
    fn drop(&mut self) {
        self.0.store(NOBODY, Ordering::Release);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn threads_build_once() {
        let (once, builds) = (Once::new(), AtomicU32::new(0));
        let build = || {
            thread::sleep(Duration::from_millis(20));
            builds.fetch_add(1, Ordering::Relaxed)
        };
        thread::scope(|scope| {
            for _ in 0..4 {
                scope.spawn(|| assert_eq!(*once.get_or_init(build), 0));
            }
        });
        assert_eq!(builds.into_inner(), 1);
    }
}
