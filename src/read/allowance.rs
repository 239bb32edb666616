//! What the reading of one puzzle may spend. One allowance reaches every stage and every decoder.

use super::entry::{Flaw, ReadErrorKind};
use crate::budget::Cutoff;
use crate::solve::SolveOptions;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// A shorter limit is meant for the search, and must not refuse an ordinary file.
const SHORTEST_TIMEOUT: Duration = Duration::from_millis(100);

#[derive(Default)]
pub(super) struct Allowance {
    options: SolveOptions,
    /// Behind a lock, so that a source and whatever it feeds can share it.
    deadline: Mutex<Option<Instant>>,
}

impl Allowance {
    pub(super) fn new(options: &SolveOptions) -> Self {
        Self { options: options.clone(), deadline: Mutex::default() }
    }

    fn deadline(&self) -> MutexGuard<'_, Option<Instant>> {
        self.deadline.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Starts the clock for the next puzzle.
    pub(super) fn renew(&self) {
        if let Some(timeout) = self.options.timeout {
            *self.deadline() = Instant::now().checked_add(timeout.max(SHORTEST_TIMEOUT));
        }
    }

    /// Stops the clock while input is awaited.
    pub(super) fn waiting<T>(&self, wait: impl FnOnce() -> T) -> T {
        let Some(deadline) = *self.deadline() else { return wait() };
        let (start, outcome) = (Instant::now(), wait());
        *self.deadline() = deadline.checked_add(start.elapsed());
        outcome
    }

    /// Fails once the time is up or the work is cancelled. It costs about 50 ns.
    pub(super) fn check(&self) -> Result<(), Flaw> {
        let cutoff = match (*self.deadline(), &self.options.cancel) {
            (_, Some(cancel)) if cancel.is_cancelled() => Cutoff::Cancelled,
            (Some(deadline), _) if Instant::now() >= deadline => Cutoff::Time,
            _ => return Ok(()),
        };
        Err(Flaw::new(
            ReadErrorKind::Stopped,
            format!("{cutoff} while reading; the rest is unread"),
        ))
    }
}
