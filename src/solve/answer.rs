//! What a search reports.

use crate::budget::{Cutoff, Stats};
use crate::named::named_enum;
use crate::puzzle::Puzzle;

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

/// The result of [`Solver::solve`](crate::Solver::solve).
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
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
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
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

impl Count {
    /// What the count shows of the puzzle.
    pub fn status(&self) -> Status {
        match (self.solutions, self.complete) {
            _ if self.cutoff.is_some() => Status::Unknown,
            (0, _) => Status::None,
            (1, true) => Status::Unique,
            (1, false) => Status::Solved,
            _ => Status::Multiple,
        }
    }
}
