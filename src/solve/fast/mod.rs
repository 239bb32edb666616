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
use super::squares::Squares;
use super::{Budget, Cutoff};
use crate::layout::Layout;
use plan::Plan;
use search::{DepthFirst, End, Run};
use sheet::{Boxes, Size};
use std::marker::PhantomData;

pub(super) struct FastEngine {
    instruction_set: InstructionSet,
    squares: Squares,
    depth_first: DepthFirst,
    /// Compiled at the first hand-over, which most runs never reach.
    structure: Option<Structure>,
    /// The learnt clauses at which the first half is dropped.
    clutter: usize,
}

impl FastEngine {
    pub(super) fn new(layout: &Layout, instruction_set: InstructionSet) -> Self {
        let squares = Squares::new(layout);
        let depth_first = DepthFirst::new(Plan::new(layout, &squares));
        Self {
            instruction_set,
            squares,
            depth_first,
            structure: None,
            clutter: learn::FIRST_REDUCTION,
        }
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
        let run = match (self.squares.size.rows, self.squares.size.columns) {
            (2, 2) => Self::run::<Boxes<2, 2>>,
            (2, 3) => Self::run::<Boxes<2, 3>>,
            (2, _) => Self::run::<Boxes<2, 4>>,
            (3, 3) => Self::run::<Boxes<3, 3>>,
            (3, _) => Self::run::<Boxes<3, 4>>,
            _ => Self::run::<Boxes<4, 4>>,
        };
        match run(self, question, budget, on_solution)? {
            End::Finished => Ok(()),
            End::Thrashing => {
                let hand_over = self.depth_first.hand_over();
                let structure = self
                    .structure
                    .get_or_insert_with(|| Structure::new(question.puzzle.layout(), &self.squares));
                learn::search(
                    structure,
                    &hand_over,
                    question.favourite,
                    self.clutter,
                    budget,
                    on_solution,
                )
            }
        }
    }

    fn run<S: Size>(
        &mut self,
        question: Question,
        budget: &mut Budget,
        on_solution: OnSolution,
    ) -> Result<End, Cutoff> {
        let search = &mut self.depth_first;
        self.instruction_set.run(Run::<S> {
            search,
            question,
            budget,
            on_solution,
            size: PhantomData,
        })
    }
}
