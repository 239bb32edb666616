//! What the reference engine shows of its work.

use crate::layout::{Cell, Digit};
use std::fmt;

/// One step of a traced search. It prints as a line, indented by depth.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TraceEvent {
    /// Inference ran on the clues.
    #[non_exhaustive]
    Start {
        /// The cells that it settled.
        forced: Vec<(Cell, Digit)>,
        /// Whether it met a contradiction.
        dead_end: bool,
    },
    /// A node: a digit was tried, and inference ran.
    #[non_exhaustive]
    Guess {
        /// The guesses in force, this one included.
        depth: usize,
        /// Where.
        cell: Cell,
        /// What.
        digit: Digit,
        /// The other cells that it settled.
        forced: Vec<(Cell, Digit)>,
        /// How many candidates it removed.
        removed: u64,
        /// Whether it met a contradiction.
        dead_end: bool,
    },
    /// A guess was given up.
    #[non_exhaustive]
    Backtrack {
        /// The guess's depth.
        depth: usize,
        /// Where it was.
        cell: Cell,
        /// What it was.
        digit: Digit,
    },
    /// Iterative deepening starts again with a higher limit.
    #[non_exhaustive]
    Deepen {
        /// The new limit.
        depth: usize,
    },
    /// Every cell is settled.
    #[non_exhaustive]
    Solution {
        /// The guesses in force.
        depth: usize,
    },
}

impl fmt::Display for TraceEvent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const DEEPEST_INDENT: usize = 20;
        let indent = |depth: &usize| format!("{:1$}[{depth}]", "", *depth.min(&DEEPEST_INDENT));
        let (forced, dead_end) = match self {
            Self::Start { forced, dead_end } => {
                write!(f, "[0] start")?;
                (forced, dead_end)
            }
            Self::Guess { depth, cell, digit, forced, removed, dead_end } => {
                write!(f, "{} guess {cell}={digit}, removes {removed}", indent(depth))?;
                (forced, dead_end)
            }
            Self::Backtrack { depth, cell, digit } => {
                return write!(f, "{} backtrack from {cell}={digit}", indent(depth));
            }
            Self::Deepen { depth } => return write!(f, "[0] start again, to depth {depth}"),
            Self::Solution { depth } => return write!(f, "{} solution", indent(depth)),
        };
        for (k, (cell, digit)) in forced.iter().enumerate() {
            write!(f, "{} {cell}={digit}", if k == 0 { ", forces" } else { "" })?;
        }
        f.write_str(if *dead_end { ", dead end" } else { "" })
    }
}
