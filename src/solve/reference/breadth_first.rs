//! Breadth-first search: every node of one depth before any of the next.

use super::Searcher;
use super::state::State;
use crate::budget::{Cutoff, FRONTIER_BYTES};
use std::collections::VecDeque;

impl Searcher<'_, '_, '_> {
    pub(super) fn breadth_first(&mut self, start: State) -> Result<(), Cutoff> {
        let capacity = FRONTIER_BYTES / start.size_in_bytes();
        let mut frontier = VecDeque::from([(start, 0)]);
        while let Some((mut state, depth)) = frontier.pop_front() {
            let Some((cell, digits)) = self.branch(&state) else {
                self.report_solution(&state, depth)?;
                continue;
            };
            for digit in digits {
                if !self.guess(&mut state, cell, digit, depth + 1)? {
                    self.backtrack(&state, cell, digit, depth + 1)?;
                } else if frontier.len() < capacity {
                    frontier.push_back((state.snapshot(), depth + 1));
                    self.hold(frontier.len());
                } else {
                    return Err(Cutoff::Memory);
                }
                state.undo_to(0);
            }
        }
        Ok(())
    }
}
