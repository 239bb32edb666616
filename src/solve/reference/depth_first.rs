//! Depth-first search, and its two relatives with a depth limit.

use super::state::State;
use super::{Searcher, TraceEvent};
use crate::layout::{CellId, Digit};
use crate::solve::Cutoff;

/// A cell that is being guessed in. These form an explicit stack, since a large board can be
/// thousands of guesses deep.
struct Branch {
    cell: CellId,
    untried: std::vec::IntoIter<Digit>,
    trying: Option<Digit>,
    /// How many changes the state had before the guess.
    mark: usize,
}

impl Searcher<'_, '_, '_> {
    /// Visits every node down to `limit`, and reports the solutions from depth `news_from` on.
    /// Leaves `state` as it was, unless something other than the limit cuts it off.
    pub(super) fn depth_first(
        &mut self,
        state: &mut State,
        limit: usize,
        news_from: usize,
    ) -> Result<(), Cutoff> {
        let mut stack: Vec<Branch> = Vec::new();
        let mut outcome = Ok(());
        loop {
            match self.branch(state) {
                None if stack.len() >= news_from => self.report_solution(state, stack.len())?,
                None => {}
                Some(_) if stack.len() == limit => outcome = Err(Cutoff::Depth),
                Some((cell, digits)) => {
                    let mark = state.changes.len();
                    stack.push(Branch { cell, untried: digits.into_iter(), trying: None, mark });
                    self.hold(stack.len());
                }
            }
            if !self.advance(state, &mut stack)? {
                return outcome;
            }
        }
    }

    /// Moves to the next node that inference does not refute, backtracking as far as needed.
    fn advance(&mut self, state: &mut State, stack: &mut Vec<Branch>) -> Result<bool, Cutoff> {
        while let (depth, Some(frame)) = (stack.len(), stack.last_mut()) {
            if let Some(digit) = frame.trying {
                state.undo_to(frame.mark);
                self.backtrack(state, frame.cell, digit, depth)?;
            }
            frame.trying = frame.untried.next();
            match frame.trying {
                Some(digit) if self.guess(state, frame.cell, digit, depth)? => return Ok(true),
                Some(_) => {}
                None => drop(stack.pop()),
            }
        }
        Ok(false)
    }

    /// Each round meets the solutions of the earlier ones again, so only its deepest are news.
    pub(super) fn iterative_deepening(&mut self, state: &mut State) -> Result<(), Cutoff> {
        let mut depth = 0;
        loop {
            match self.depth_first(state, depth, depth) {
                Err(Cutoff::Depth) => depth += 1,
                outcome => return outcome,
            }
            self.show(|| TraceEvent::Deepen { depth })?;
        }
    }
}
