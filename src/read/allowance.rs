//! What the reading of one puzzle may spend. One allowance reaches every stage and every decoder.

use super::entry::{Flaw, ReadErrorKind};
use crate::budget::{Budget, Cutoff};
use crate::puzzle::Puzzle;
use crate::solve::{SolveOptions, Solver, Status};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use web_time::Instant;

/// A shorter limit is meant for the search, and must not refuse an ordinary file.
const SHORTEST_TIMEOUT: Duration = Duration::from_millis(100);

/// Enough for all but the hardest boards of many grids, and a few milliseconds on those.
const NODES_PER_VERDICT: u64 = 20_000;

/// A step is one look at one mark. So many take about a second.
const MOST_STEPS: usize = 150_000_000;

#[derive(Default)]
pub(super) struct Allowance {
    options: SolveOptions,
    /// Behind a lock, so that a source and whatever it feeds can share it.
    deadline: Mutex<Option<Instant>>,
    /// Once the time has run out, rows may have been left undecided. So the clock never restarts.
    has_run_out: AtomicBool,
    solver: Mutex<Solver>,
    /// The steps taken since the last puzzle. Unlike the clock, a count runs out at the same place
    /// on any machine.
    steps: AtomicUsize,
    /// The most threads that a source may start. Below two, it starts none.
    threads: AtomicUsize,
}

impl Allowance {
    pub(super) fn new(options: &SolveOptions) -> Self {
        let solver = Solver::new(options.clone()).into();
        Self { options: options.clone(), solver, ..Self::default() }
    }

    pub(super) fn threads(&self) -> usize {
        self.threads.load(Ordering::Relaxed)
    }

    pub(super) fn allow_threads(&self, count: usize) {
        self.threads.store(count, Ordering::Relaxed);
    }

    fn deadline(&self) -> MutexGuard<'_, Option<Instant>> {
        self.deadline.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Starts the clock for the next puzzle.
    pub(super) fn restart_clock(&self) {
        if let Some(timeout) =
            self.options.timeout.filter(|_| !self.has_run_out.load(Ordering::Relaxed))
        {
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

    /// Pays for work on finding a layout. False once no more may be done.
    pub(super) fn spend(&self, steps: usize) -> bool {
        self.steps.fetch_add(steps, Ordering::Relaxed) + steps <= MOST_STEPS && self.check().is_ok()
    }

    /// The refusal, if the steps have run out. They then count from nothing again.
    pub(super) fn take_step_limit_flaw(&self) -> Option<Flaw> {
        (self.steps.load(Ordering::Relaxed) > MOST_STEPS).then(|| {
            self.reset_steps();
            let message = format!(
                "found no layout for these rows within the limit of {} million steps",
                MOST_STEPS / 1_000_000
            );
            Flaw::new(ReadErrorKind::Limit, message)
        })
    }

    pub(super) fn reset_steps(&self) {
        self.steps.store(0, Ordering::Relaxed);
    }

    /// What a short search says of a puzzle.
    pub(super) fn verdict(&self, puzzle: &Puzzle) -> Status {
        self.search(puzzle, NODES_PER_VERDICT)
    }

    /// What a search of so many nodes says of a puzzle.
    pub(super) fn search(&self, puzzle: &Puzzle, nodes: u64) -> Status {
        if puzzle.clash_count() > 0 {
            return Status::None;
        }
        let left = self.deadline().map(|end| end.saturating_duration_since(Instant::now()));
        let mut budget = Budget::new(Some(nodes), left, self.options.cancel.clone());
        let mut solver = self.solver.lock().unwrap_or_else(PoisonError::into_inner);
        let status =
            solver.prove(puzzle, &mut budget).map_or(Status::Unknown, |(status, _)| status);
        self.spend(
            100 * (puzzle.digits.len() + budget.stats.nodes.min(NODES_PER_VERDICT) as usize),
        );
        status
    }

    /// Fails once the time is up or the work is cancelled.
    pub(super) fn check(&self) -> Result<(), Flaw> {
        let cutoff = match (*self.deadline(), &self.options.cancel) {
            (_, Some(cancel)) if cancel.is_cancelled() => Cutoff::Cancelled,
            (Some(deadline), _) if Instant::now() >= deadline => {
                self.has_run_out.store(true, Ordering::Relaxed);
                Cutoff::Time
            }
            _ => return Ok(()),
        };
        Err(Flaw::new(
            ReadErrorKind::Stopped,
            format!("{cutoff} while reading; the rest is unread"),
        ))
    }
}
