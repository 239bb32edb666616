//! Depth-first search over the squares, for as long as that is cheap.

use super::branch::Brancher;
use super::cages::CageRules;
use super::packing::{Size, Slot};
use super::patience::{Patience, Stage};
use super::plan::Plan;
use super::propagate::settle;
use super::state::{Guesses, PackedBoard};
use super::vector::{Kernel, Vector};
use crate::layout::{Digit, DigitSet};
use crate::solve::learn::HandOver;
use crate::solve::question::{OnSolution, Question};
use crate::solve::tuning::patience::DEPTH_OF_PROGRESS;
use crate::solve::{Budget, Cutoff};
use std::marker::PhantomData;

/// A choice on the way to the current board.
#[derive(Clone, Copy)]
struct Choice {
    slot: Slot,
    digit: Digit,
    /// False while the digit is a guess; true once it has been tried out and is excluded.
    is_exhausted: bool,
}

pub(in crate::solve) enum End {
    /// Every solution has been handed over.
    Finished,
    /// Too many dead ends in a row. The guesses are taken back.
    Thrashing,
}

pub(super) struct DepthFirst {
    pub(super) plan: Plan,
    pub(super) state: PackedBoard,
    pub(super) cages: CageRules,
    brancher: Brancher,
    path: Vec<Choice>,
    pub(super) patience: Patience,
}

/// One run of the search, to be compiled for each instruction set and size of box.
pub(super) struct Run<'a, 'b> {
    pub(super) search: &'a mut DepthFirst,
    pub(super) stage: Stage,
    /// The dead ends to put up with between two solutions.
    pub(super) patience: u64,
    pub(super) question: Question<'a>,
    pub(super) budget: &'a mut Budget,
    pub(super) on_solution: OnSolution<'b>,
}

impl<S: Size> Kernel for (Run<'_, '_>, PhantomData<S>) {
    type Output = Result<End, Cutoff>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Self::Output {
        let Run { search, stage, patience, question, budget, on_solution } = self.0;
        search.path.clear();
        let mut is_rest_waiting = stage == Stage::BeforeProbing && search.start::<V, S>(question);
        let (mut dead_ends, mut deepest) = (0, 0);
        loop {
            let causes = match settle::<V, S>(&search.plan, &mut search.state, &mut search.cages) {
                Ok(()) if std::mem::take(&mut is_rest_waiting) => {
                    search.state.wake_all(&search.plan);
                    continue;
                }
                Ok(()) if dead_ends >= patience => {
                    search.state.undo_to(0, S::SIDE);
                    return Ok(End::Thrashing);
                }
                Ok(()) => {
                    if let Some(slot) = search.choose::<V, S>() {
                        budget.spend_node(search.state.depth() + 1)?;
                        search.guess(slot, question, S::SIDE);
                        if search.state.depth() > deepest + DEPTH_OF_PROGRESS {
                            (dead_ends, deepest) = (0, search.state.depth());
                        }
                        continue;
                    }
                    on_solution(search.state.solution::<V, S>(&search.plan))?;
                    dead_ends = 0;
                    Guesses::ALL
                }
                Err(dead_end) => {
                    let Some(last) = search.path.last() else { return Ok(End::Finished) };
                    search.brancher.blame::<V>(&dead_end, last.slot, S::SIDE);
                    if !search.cages.is_empty() {
                        search.cages.weights.blame_guess(last.slot, &search.plan);
                    }
                    dead_ends += 1;
                    budget.stats.backtracks += u64::from(search.state.depth() > 0);
                    dead_end.causes
                }
            };
            if !search.retreat(causes, S::SIDE) {
                return Ok(End::Finished);
            }
        }
    }
}

impl DepthFirst {
    pub(super) fn new(plan: Plan) -> Self {
        Self {
            state: PackedBoard::new(&plan),
            cages: CageRules::default(),
            brancher: Brancher::default(),
            path: Vec::new(),
            patience: Patience::new(&plan.layout),
            plan,
        }
    }

    /// True if only the square of a forbidden digit is on the agenda. What follows from that comes
    /// first, since a contradiction often lies near it.
    #[inline(always)]
    fn start<V: Vector, S: Size>(&mut self, question: Question) -> bool {
        self.state.enter::<V, S>(question.puzzle, &self.plan);
        if let Some(probed) = question.probed {
            self.state.restrict(probed, &self.plan);
        }
        self.brancher.reset(&self.plan);
        self.cages.enter(question.puzzle, &self.plan, &mut self.state);
        if let Some((cell, digit)) = question.forbidden {
            let slot = self.plan.homes[cell.index()];
            self.exclude(slot, digit, Guesses::default(), S::SIDE);
            self.brancher.focus(&self.plan, slot.square.into());
        }
        let is_rest_waiting = question.forbidden.is_some() && self.cages.is_empty();
        if !is_rest_waiting {
            self.state.wake_all(&self.plan);
        }
        is_rest_waiting
    }

    /// None if every cell is settled.
    #[inline(always)]
    fn choose<V: Vector, S: Size>(&mut self) -> Option<Slot> {
        if self.cages.weights.is_in_use {
            self.cages.weights.choose(&self.plan, &self.state)
        } else {
            self.brancher.choose::<V, S>(&self.plan, &mut self.state)
        }
    }

    #[inline(always)]
    fn guess(&mut self, slot: Slot, question: Question, side: usize) {
        let candidates = self.state.candidates(slot);
        let favoured = question
            .favourite
            .and_then(|favourite| favourite.digits[self.plan.cell_at(slot).index()]);
        // The favourite digit, or else the next above it.
        let from_favourite =
            favoured.map_or(DigitSet::EMPTY, |digit| candidates - DigitSet::up_to(digit.index()));
        if let Some(digit) = from_favourite.lowest().or(candidates.lowest()) {
            self.path.push(Choice { slot, digit, is_exhausted: false });
            self.state.deepen();
            self.state.narrow(slot, DigitSet::only(digit), Guesses::at(self.state.depth()), side);
        }
    }

    #[inline(always)]
    fn exclude(&mut self, slot: Slot, digit: Digit, causes: Guesses, side: usize) {
        self.state.narrow(slot, self.state.candidates(slot) - DigitSet::only(digit), causes, side);
    }

    /// Jumps back to the deepest of `causes` and excludes its digit. Deeper guesses had no part
    /// in the dead end, so trying their other digits would only meet it again. False if no guess
    /// is to blame.
    #[inline(always)]
    fn retreat(&mut self, causes: Guesses, side: usize) -> bool {
        let culprit = causes.deepest(self.state.depth());
        if culprit == 0 {
            return false;
        }
        let mut guesses_to_drop = self.state.depth() + 1 - culprit;
        while let Some(choice) = self.path.pop() {
            guesses_to_drop -= usize::from(!choice.is_exhausted);
            if guesses_to_drop == 0 {
                self.state.undo_to(culprit - 1, side);
                self.exclude(choice.slot, choice.digit, causes.before(culprit), side);
                self.path.push(Choice { is_exhausted: true, ..choice });
                break;
            }
        }
        true
    }

    /// By cell.
    pub(super) fn candidates(&self) -> Vec<DigitSet> {
        self.plan.homes.iter().map(|&slot| self.state.candidates(slot)).collect()
    }

    /// After thrashing: all that another engine needs to carry on.
    pub(super) fn hand_over(&self) -> HandOver {
        let (mut guesses, mut exhausted) = (Vec::new(), Vec::new());
        for choice in &self.path {
            guesses.push((self.plan.cell_at(choice.slot), choice.digit));
            if choice.is_exhausted {
                exhausted.push(guesses.clone());
                guesses.pop();
            }
        }
        let trouble = self.plan.homes.iter().map(|&slot| self.brancher.trouble(slot)).collect();
        HandOver { candidates: self.candidates(), exhausted, trouble }
    }
}
