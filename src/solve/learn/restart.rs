//! When to drop all decisions and start again with what has been learnt.

use crate::solve::tuning::learning::SHORTEST_RUN;

/// Restarts after 1, 1, 2, 1, 1, 2, 4, … times a fixed number of conflicts: Luby's sequence.
pub(super) struct Restarts {
    conflicts: u64,
    /// Knuth's "reluctant doubling" pair, whose second member runs through the sequence.
    pair: (u64, u64),
}

impl Restarts {
    pub(super) fn new() -> Self {
        Self { conflicts: 0, pair: (1, 1) }
    }

    pub(super) fn count_conflict(&mut self) {
        self.conflicts += 1;
    }

    /// True once for each restart that is due.
    pub(super) fn is_due(&mut self) -> bool {
        let (round, length) = self.pair;
        let is_due = self.conflicts >= length * SHORTEST_RUN;
        if is_due {
            self.conflicts = 0;
            self.pair = if round & round.wrapping_neg() == length {
                (round + 1, 1)
            } else {
                (round, 2 * length)
            };
        }
        is_due
    }
}
