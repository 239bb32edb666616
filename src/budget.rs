//! Counts the work on one puzzle and enforces its limits. One budget reaches every loop.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::Duration;
use web_time::Instant;

/// The patterns that a technique looks at for the price of a node: some tens of microseconds, so
/// that reading the clock as often costs nothing.
const EFFORT_PER_NODE: u64 = 10_000;

/// A breadth-first frontier can double with each depth, so it gets a limit that it stops at cleanly.
pub(crate) const FRONTIER_BYTES: usize = 256 << 20;

/// Why a search ended without a verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Cutoff {
    /// [`SolveOptions::max_nodes`](crate::SolveOptions::max_nodes) ran out.
    #[error("the node limit was reached")]
    Nodes,
    /// [`SolveOptions::timeout`](crate::SolveOptions::timeout) ran out.
    #[error("the time limit was reached")]
    Time,
    /// Breadth-first search had no room for more nodes.
    #[error("breadth-first search reached its memory limit of {} MiB", FRONTIER_BYTES >> 20)]
    Memory,
    /// Depth-limited search left deeper nodes unvisited.
    #[error("the depth limit was reached")]
    Depth,
    /// Inference alone did not fill the board.
    #[error("inference alone stalled")]
    Stalled,
    /// The caller's closure asked to stop.
    #[error("the search was stopped")]
    Stopped,
    /// [`SolveOptions::cancel`](crate::SolveOptions::cancel) was used.
    #[error("the work was cancelled")]
    Cancelled,
}

/// The work that a search did.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Stats {
    /// Values tried in cells. The start is not a node.
    pub nodes: u64,
    /// Nodes given up: for the default engine, dead ends met.
    pub backtracks: u64,
    /// The most guesses in force at once.
    pub max_depth: u64,
    /// Candidates that inference removed. Only the reference engine counts them.
    pub removed: u64,
    /// Times that a cell was tested against a peer or a unit. Reference engine only.
    pub checks: u64,
    /// The most nodes in memory at once. Reference engine only.
    pub max_held: u64,
    /// Time on the clock.
    pub elapsed: Duration,
}

/// Stops work from another thread. Clones share their state.
///
/// ```
/// let (cancel, mut options) = (msudoku::Cancel::default(), msudoku::SolveOptions::default());
/// options.cancel = Some(cancel.clone());
/// cancel.cancel();
/// let empty = msudoku::Puzzle::empty(&msudoku::Layout::builtin("sumo")?);
/// assert_eq!(msudoku::Solver::new(options).solve(&empty).cutoff, Some(msudoku::Cutoff::Cancelled));
/// # Ok::<(), msudoku::LayoutError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// Ends all work that was given this, now and later, with [`Cutoff::Cancelled`].
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) has been called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

pub(crate) struct Budget {
    pub(crate) stats: Stats,
    max_nodes: u64,
    started: Instant,
    timeout: Option<Duration>,
    cancel: Option<Cancel>,
    /// The work that is no search, and the most that the node limit allows of it.
    effort: Cell<u64>,
    max_effort: u64,
    /// Set once effort has met a limit, so that a technique can just return.
    spent: Cell<Option<Cutoff>>,
    task: Option<Arc<SharedLimits>>,
}

/// What several budgets in a row have used of one set of limits.
pub(crate) struct SharedLimits {
    started: Instant,
    nodes: AtomicU64,
}

impl SharedLimits {
    pub(crate) fn start() -> Self {
        Self { started: Instant::now(), nodes: AtomicU64::new(0) }
    }
}

impl Drop for Budget {
    fn drop(&mut self) {
        if let Some(task) = &self.task {
            task.nodes.fetch_add(self.stats.nodes, Ordering::Relaxed);
        }
    }
}

impl Budget {
    pub(crate) fn new(
        max_nodes: Option<u64>,
        timeout: Option<Duration>,
        cancel: Option<Cancel>,
    ) -> Self {
        let max_nodes = max_nodes.unwrap_or(u64::MAX);
        let max_effort = max_nodes.saturating_add(1).saturating_mul(EFFORT_PER_NODE);
        let (stats, effort, spent) = Default::default();
        Self {
            stats,
            max_nodes,
            started: Instant::now(),
            timeout,
            cancel,
            effort,
            max_effort,
            spent,
            task: None,
        }
    }

    /// The same, less what a task has used so far.
    pub(crate) fn within(mut self, task: &Arc<SharedLimits>) -> Self {
        self.max_nodes = self.max_nodes.saturating_sub(task.nodes.load(Ordering::Relaxed));
        self.timeout = self.timeout.map(|timeout| timeout.saturating_sub(task.started.elapsed()));
        self.task = Some(task.clone());
        self
    }

    /// Pays for a node at `depth`.
    #[inline]
    pub(crate) fn spend_node(&mut self, depth: usize) -> Result<(), Cutoff> {
        if self.stats.nodes >= self.max_nodes {
            return Err(Cutoff::Nodes);
        }
        self.check_clock()?;
        self.stats.nodes += 1;
        self.stats.max_depth = self.stats.max_depth.max(depth as u64);
        Ok(())
    }

    /// Pays for looking at so many patterns. False once a limit is met; `check_effort` says which.
    #[inline]
    pub(crate) fn spend_effort(&self, patterns: usize) -> bool {
        let before = self.effort.replace(self.effort.get() + patterns as u64);
        if before / EFFORT_PER_NODE != self.effort.get() / EFFORT_PER_NODE {
            let nodes = (self.effort.get() > self.max_effort).then_some(Cutoff::Nodes);
            self.spent.set(nodes.or(self.check_clock().err()));
        }
        self.spent.get().is_none()
    }

    #[inline]
    pub(crate) fn check_effort(&self) -> Result<(), Cutoff> {
        self.spent.get().map_or(Ok(()), Err)
    }

    /// Leaves effort to the clock alone, for a search whose nodes are the very thing measured.
    pub(crate) fn waive_effort(&mut self) {
        self.max_effort = u64::MAX;
    }

    #[inline]
    pub(crate) fn check_clock(&self) -> Result<(), Cutoff> {
        match (self.timeout, &self.cancel) {
            (Some(timeout), _) if self.started.elapsed() >= timeout => Err(Cutoff::Time),
            (_, Some(cancel)) if cancel.is_cancelled() => Err(Cutoff::Cancelled),
            _ => Ok(()),
        }
    }

    /// Runs `work` on at most `nodes` of what is left. `None` if that allowance alone ran out.
    pub(crate) fn ration<T>(
        &mut self,
        nodes: u64,
        work: impl FnOnce(&mut Self) -> Result<T, Cutoff>,
    ) -> Result<Option<T>, Cutoff> {
        let whole = self.max_nodes;
        self.max_nodes = whole.min(self.stats.nodes.saturating_add(nodes));
        let outcome = work(self);
        self.max_nodes = whole;
        match outcome {
            Err(Cutoff::Nodes) if self.stats.nodes < whole => Ok(None),
            other => other.map(Some),
        }
    }

    pub(crate) fn finish(self) -> Stats {
        Stats { elapsed: self.started.elapsed(), ..self.stats }
    }
}
