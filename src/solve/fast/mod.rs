//! The default engine: depth-first search on vectors; if that thrashes, probing and the same again;
//! and if it still does, clause learning.
//!
//! Depth-first search is by far the cheaper per node, but on a hard board of many grids it refutes
//! one grid again for every guess made in another. Each stage ends after a count of dead ends, not
//! a time, so that results repeat.

mod branch;
mod digits;
mod lines;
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
use crate::layout::{Digit, Layout};
use plan::Plan;
use propagate::Propagate;
use search::{DepthFirst, End, Run, Stage};
use sheet::{Boxes, Size};
use std::marker::PhantomData;
use vector::BackEnd;

pub(super) struct FastEngine {
    back_end: BackEnd,
    squares: Squares,
    depth_first: DepthFirst,
    /// Compiled at the first hand-over, which most runs never reach.
    structure: Option<Structure>,
    /// The learnt clauses at which the first half is dropped.
    clutter: usize,
    found: Found,
}

/// The solutions so far, as far as a search that starts again must know them.
#[derive(Default)]
struct Found {
    count: u64,
    first: Vec<Option<Digit>>,
}

impl Found {
    fn pass_on(&mut self, digits: Vec<Option<Digit>>, to: OnSolution) -> Result<(), Cutoff> {
        if self.count == 0 {
            self.first.clone_from(&digits);
        } else if self.first == digits {
            return Ok(());
        }
        self.count += 1;
        to(digits)
    }
}

impl FastEngine {
    pub(super) fn new(layout: &Layout, instruction_set: InstructionSet) -> Self {
        let squares = Squares::new(layout);
        let depth_first = DepthFirst::new(Plan::new(layout, &squares));
        Self {
            back_end: BackEnd::Chosen(instruction_set),
            squares,
            depth_first,
            structure: None,
            clutter: learn::FIRST_REDUCTION,
            found: Found::default(),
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
        run(self, question, budget, on_solution)
    }

    fn run<S: Size>(
        &mut self,
        question: Question,
        budget: &mut Budget,
        on_solution: OnSolution,
    ) -> Result<(), Cutoff> {
        let (search, found, size) = (&mut self.depth_first, &mut self.found, PhantomData::<S>);
        found.count = 0;
        for stage in [Stage::BeforeProbing, Stage::AfterProbing] {
            let on_solution = &mut |digits| found.pass_on(digits, on_solution);
            let run = Run { search, stage, question, budget, on_solution, size };
            if let End::Finished = self.back_end.run(run)? {
                return Ok(());
            } else if stage == Stage::AfterProbing || found.count > 1 {
                break;
            }
            let DepthFirst { plan, state, .. } = search;
            let settle = |state: &mut _| self.back_end.run(Propagate(plan, state, size)).is_ok();
            if !probe::probe(plan, state, &settle, budget)? {
                return Ok(());
            }
        }
        let structure = self
            .structure
            .get_or_insert_with(|| Structure::new(&search.plan.layout, &self.squares));
        let on_solution = &mut |digits| found.pass_on(digits, on_solution);
        let hand_over = search.hand_over();
        learn::search(structure, &hand_over, question.favourite, self.clutter, budget, on_solution)
    }
}
