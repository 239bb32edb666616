//! Counts the work on one puzzle and enforces its limits.

use super::{Cutoff, Stats};
use std::time::{Duration, Instant};

/// Reading the clock costs a good part of a cheap node.
const NODES_PER_CLOCK_READING: u64 = 32;

pub(crate) struct Budget {
    pub(crate) stats: Stats,
    max_nodes: u64,
    started: Instant,
    timeout: Option<Duration>,
}

impl Budget {
    pub(crate) fn new(max_nodes: Option<u64>, timeout: Option<Duration>) -> Self {
        let max_nodes = max_nodes.unwrap_or(u64::MAX);
        Self { stats: Stats::default(), max_nodes, started: Instant::now(), timeout }
    }

    /// Pays for a node at `depth`.
    #[inline]
    pub(crate) fn spend_node(&mut self, depth: usize) -> Result<(), Cutoff> {
        if self.stats.nodes >= self.max_nodes {
            return Err(Cutoff::Nodes);
        } else if self.stats.nodes.is_multiple_of(NODES_PER_CLOCK_READING) {
            self.check_clock()?;
        }
        self.stats.nodes += 1;
        self.stats.max_depth = self.stats.max_depth.max(depth as u64);
        Ok(())
    }

    pub(crate) fn check_clock(&self) -> Result<(), Cutoff> {
        match self.timeout {
            Some(timeout) if self.started.elapsed() >= timeout => Err(Cutoff::Time),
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
