//! The default engine: depth-first search on vectors; if that thrashes, probing and the same again;
//! and if it still does, clause learning.
//!
//! Depth-first search is by far the cheaper per node, but on a hard board of many grids it refutes
//! one grid again for every guess made in another. Each stage ends after a count of dead ends, not
//! a time, so that results repeat.
//!
//! A killer goes the same way. It gets its derived sums just before probing.

mod agenda;
mod branch;
mod cages;
mod cell_by_cell;
mod digits;
mod lines;
mod loose_rule;
mod packing;
mod patience;
mod plan;
mod probe;
mod propagate;
mod search;
mod state;
mod sweep;
#[cfg(test)]
mod tests;
mod vector;

pub(super) use search::End;
pub use vector::InstructionSet;

use super::learn::{self, CagesAndSums, Segmentation, WarmLearner};
use super::question::{OnSolution, Question};
use super::squares::Squares;
use super::sums::{self, Sum};
use super::tuning::learning::FIRST_REDUCTION;
use super::{Budget, Cutoff};
use crate::layout::{BoxSize, Digit, DigitSet, Layout};
use crate::puzzle::{Areas, Puzzle};
use cages::CageRules;
use packing::{Boxes, Size};
use patience::Stage;
use plan::Plan;
use propagate::Settle;
use search::{DepthFirst, Run};
use state::PackedBoard;
use std::marker::PhantomData;
use vector::BackEnd;

pub(super) struct FastEngine {
    back_end: BackEnd,
    kernels: Kernels,
    squares: Squares,
    depth_first: DepthFirst,
    /// Compiled at the first hand-over, which most runs never reach.
    segmentation: Option<Segmentation>,
    /// Listed for the first killer that is not easy.
    areas: Option<Areas>,
    /// What the rule of 45 has added to the current puzzle.
    derived: Vec<Sum>,
    /// The learnt clauses at which the first half is dropped.
    most_learnt: usize,
    found: Found,
}

/// The vector code, as compiled for the layout's size of box.
#[derive(Clone, Copy)]
struct Kernels {
    search: fn(BackEnd, Run) -> Result<End, Cutoff>,
    /// False if the board has no solution.
    propagate: fn(BackEnd, &Plan, &mut PackedBoard, &mut CageRules) -> bool,
}

impl Kernels {
    fn of(size: BoxSize) -> Self {
        match (size.rows, size.columns) {
            (2, 2) => Self::new::<Boxes<2, 2>>(),
            (2, 3) => Self::new::<Boxes<2, 3>>(),
            (2, _) => Self::new::<Boxes<2, 4>>(),
            (3, 3) => Self::new::<Boxes<3, 3>>(),
            (3, _) => Self::new::<Boxes<3, 4>>(),
            _ => Self::new::<Boxes<4, 4>>(),
        }
    }

    fn new<S: Size>() -> Self {
        Self {
            search: |back_end, run| back_end.run((run, PhantomData::<S>)),
            propagate: |back_end, plan, state, cages| {
                back_end.run(Settle(plan, state, cages, PhantomData::<S>)).is_ok()
            },
        }
    }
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
            kernels: Kernels::of(squares.size),
            squares,
            depth_first,
            segmentation: None,
            areas: None,
            derived: Vec::new(),
            most_learnt: FIRST_REDUCTION,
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
        if let End::Finished = self.search_depth_first(question, budget, on_solution)? {
            return Ok(());
        }
        let hand_over = self.depth_first.hand_over();
        let segmentation = self
            .segmentation
            .get_or_insert_with(|| Segmentation::new(&self.depth_first.plan.layout, &self.squares));
        let on_solution = &mut |digits| self.found.pass_on(digits, on_solution);
        let cages_and_sums = CagesAndSums { puzzle: question.puzzle, derived: &self.derived };
        learn::search(
            segmentation,
            cages_and_sums,
            &hand_over,
            question.favourite,
            self.most_learnt,
            budget,
            on_solution,
        )
    }

    /// The stages before clause learning.
    pub(super) fn search_depth_first(
        &mut self,
        question: Question,
        budget: &mut Budget,
        on_solution: OnSolution,
    ) -> Result<End, Cutoff> {
        self.found.count = 0;
        self.derived.clear();
        for stage in [Stage::BeforeProbing, Stage::AfterProbing] {
            let search = &mut self.depth_first;
            let patience = search.patience.dead_ends(stage, question, &search.cages);
            let on_solution = &mut |digits| self.found.pass_on(digits, on_solution);
            let run = Run { search, stage, patience, question, budget, on_solution };
            if let End::Finished = (self.kernels.search)(self.back_end, run)? {
                return Ok(End::Finished);
            } else if stage == Stage::AfterProbing || self.found.count > 1 {
                break;
            } else if !self.probe(question, budget)? {
                return Ok(End::Finished);
            }
        }
        Ok(End::Thrashing)
    }

    /// False if there is no solution.
    fn probe(&mut self, question: Question, budget: &mut Budget) -> Result<bool, Cutoff> {
        if question.puzzle.has_cages() && !self.derive_sums(question.puzzle, budget)? {
            return Ok(false);
        }
        let DepthFirst { plan, state, cages, .. } = &mut self.depth_first;
        let settle =
            &mut |state: &mut _| (self.kernels.propagate)(self.back_end, plan, state, cages);
        Ok(settle(state) && probe::probe(plan, state, question.probed, settle, budget)?)
    }

    /// False if the rule of 45 shows that there is no solution.
    fn derive_sums(&mut self, puzzle: &Puzzle, budget: &Budget) -> Result<bool, Cutoff> {
        let areas = self.areas.get_or_insert_with(|| Areas::new(puzzle.layout()));
        let Some(derived) = sums::derive(puzzle, areas, &self.depth_first.candidates(), budget)?
        else {
            return Ok(false);
        };
        self.depth_first.cages.add_sums(&derived, &self.depth_first.plan);
        self.derived = derived;
        Ok(true)
    }

    /// By cell, what propagation and probing leave of a puzzle that has a solution.
    pub(super) fn probed_candidates(
        &mut self,
        puzzle: &Puzzle,
        budget: &mut Budget,
    ) -> Result<Vec<DigitSet>, Cutoff> {
        let (search, stage, question) =
            (&mut self.depth_first, Stage::BeforeProbing, Question::new(puzzle));
        let run =
            Run { search, stage, patience: 0, question, budget, on_solution: &mut |_| Ok(()) };
        (self.kernels.search)(self.back_end, run)?;
        self.derived.clear();
        self.probe(question, budget)?;
        Ok(self.depth_first.candidates())
    }

    /// A learner for questions about puzzles that have at least these clues, which `solution` keeps.
    /// None if the board is too large for one.
    pub(super) fn warm_learner(
        &mut self,
        puzzle: &Puzzle,
        solution: &Puzzle,
        budget: &mut Budget,
    ) -> Result<Option<WarmLearner>, Cutoff> {
        if self.depth_first.patience.is_endless {
            return Ok(None);
        }
        let candidates = self.probed_candidates(puzzle, budget)?;
        if !self.depth_first.patience.allows_learning(&self.depth_first.cages) {
            return Ok(None);
        }
        let segmentation = self
            .segmentation
            .get_or_insert_with(|| Segmentation::new(&self.depth_first.plan.layout, &self.squares));
        let cages_and_sums = CagesAndSums { puzzle, derived: &self.derived };
        Ok(Some(WarmLearner::new(
            segmentation,
            cages_and_sums,
            &candidates,
            solution,
            self.most_learnt,
        )))
    }
}
