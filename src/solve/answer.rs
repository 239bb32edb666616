//! What a search reports.

use crate::named::named_enum;
use crate::puzzle::Puzzle;
use std::time::Duration;

named_enum! {
    /// What is known about a puzzle's solutions.
    Status {
        /// There is exactly one.
        Unique = "unique",
        /// There are several.
        Multiple = "multiple",
        /// There is none.
        None = "none",
        /// There is one, and nobody looked for another.
        Solved = "solved",
        /// The search was cut short.
        Unknown = "unknown",
    }
}

/// A breadth-first frontier can double with each depth, so it gets a limit that it stops at cleanly.
pub(super) const FRONTIER_BYTES: usize = 256 << 20;

/// Why a search ended without a verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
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
}

/// The work that a search did.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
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

/// The result of [`Solver::solve`](crate::Solver::solve).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Answer {
    /// The verdict.
    pub status: Status,
    /// The first solution found. A search that was cut short during its proof has one too.
    pub solution: Option<Puzzle>,
    /// Why the status is [`Status::Unknown`], if it is.
    pub cutoff: Option<Cutoff>,
    /// When inference alone stalls: the clues, and the cells that it did fill.
    pub partial: Option<Puzzle>,
    /// The work done.
    pub stats: Stats,
}

/// The result of [`Solver::count`](crate::Solver::count).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Count {
    /// How many solutions were found.
    pub solutions: u64,
    /// Whether those are known to be all. False once the limit is reached.
    pub complete: bool,
    /// What ended the count, if neither the limit nor the last solution did.
    pub cutoff: Option<Cutoff>,
    /// The work done.
    pub stats: Stats,
}
