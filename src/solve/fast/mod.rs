//! The default engine: depth-first search on vectors, handing over to clause learning.
//!
//! Depth-first search is by far the cheaper per node, but on a hard board of many grids it refutes
//! one grid again for every guess made in another. The hand-over comes after a count of dead ends,
//! not a time, so that results repeat.

mod branch;
mod loose;
mod plan;
mod probe;
mod propagate;
mod search;
mod sheet;
mod state;
mod sweep;
#[cfg(test)]
mod tests;
mod vector;

pub use vector::InstructionSet;

use super::learn::{self, Structure};
use super::question::{OnSolution, Question};
use super::{Budget, Cutoff};
use crate::layout::Layout;
use plan::Plan;
use search::{DepthFirst, End, Run};

pub(super) struct FastEngine {
    instruction_set: InstructionSet,
    depth_first: DepthFirst,
    /// Compiled at the first hand-over, which most runs never reach.
    structure: Option<Structure>,
}

impl FastEngine {
    pub(super) fn new(layout: &Layout, instruction_set: InstructionSet) -> Self {
        Self { instruction_set, depth_first: DepthFirst::new(Plan::new(layout)), structure: None }
    }

    pub(super) fn layout(&self) -> &Layout {
        &self.depth_first.plan.layout
    }

    pub(super) fn search(
        &mut self,
        question: Question,
        budget: &mut Budget,
        on_solution: OnSolution,
    ) -> Result<(), Cutoff> {
        let run = Run { search: &mut self.depth_first, question, budget, on_solution };
        match self.instruction_set.run(run)? {
            End::Finished => Ok(()),
            End::Thrashing => {
                let (candidates, exhausted) = self.depth_first.hand_over();
                let structure =
                    self.structure.get_or_insert_with(|| Structure::new(question.puzzle.layout()));
                learn::search(
                    structure,
                    &candidates,
                    &exhausted,
                    question.hint,
                    budget,
                    on_solution,
                )
            }
        }
    }
}
