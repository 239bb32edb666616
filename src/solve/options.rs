//! How to search, and when to give up.

use super::fast::InstructionSet;
use super::reference::Strategy;
use crate::budget::Cancel;
use crate::named::UnknownName;
use std::{fmt, str::FromStr, time::Duration};

/// Which engine searches. It parses from `auto`, or from whatever a [`Strategy`] parses from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// The fast one: vector propagation and search, then clause learning if that thrashes.
    #[default]
    Auto,
    /// The textbook search.
    Reference(Strategy),
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Auto => f.write_str("auto"),
            Self::Reference(strategy) => strategy.fmt(f),
        }
    }
}

impl FromStr for Engine {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        if name.eq_ignore_ascii_case("auto") {
            Ok(Self::Auto)
        } else {
            name.parse().map(Self::Reference)
        }
    }
}

/// A [`Solver`](crate::Solver)'s settings. Start from the default and set the fields you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SolveOptions {
    /// The engine behind `solve`. Counting, checking and explaining always use the fast one.
    pub engine: Engine,
    /// Stop at the first solution, without proving that it is the only one.
    pub first_only: bool,
    /// Give up on a puzzle after this many nodes. Work that is no search, such as looking for a
    /// technique, has as much again, at about the same cost a node.
    pub max_nodes: Option<u64>,
    /// Give up on a puzzle after this long.
    pub timeout: Option<Duration>,
    /// Give up when another thread says so.
    pub cancel: Option<Cancel>,
    /// The widest vector instructions to use, if the processor has them. Results do not change.
    pub instruction_set: InstructionSet,
}
