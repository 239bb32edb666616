//! Depth-first search over the sheets, for as long as that is cheap.

use super::branch::Brancher;
use super::plan::Plan;
use super::probe::probe;
use super::propagate::propagate;
use super::sheet::Slot;
use super::state::{Guesses, State};
use super::vector::{Kernel, Vector};
use crate::layout::{CellId, Digit, DigitSet};
use crate::solve::question::{OnSolution, Placement, Question};
use crate::solve::{Budget, Cutoff};

/// The more grids, the less likely a search that has thrashed is to recover. The figures are measured.
fn patience(grids: usize) -> u64 {
    (20_000 / grids as u64).clamp(400, 4000)
}

/// A choice on the way to the current board.
#[derive(Clone, Copy)]
struct Choice {
    slot: Slot,
    digit: Digit,
    /// False while the digit is a guess; true once it has been tried out and is excluded.
    is_exhausted: bool,
}

pub(super) enum End {
    /// Every solution has been handed over.
    Finished,
    /// Too many dead ends in a row.
    Thrashing,
}

pub(super) struct DepthFirst {
    pub(super) plan: Plan,
    state: State,
    brancher: Brancher,
    path: Vec<Choice>,
    /// Dead ends to put up with between two solutions.
    pub(super) patience: u64,
}

/// One run of the search, to be compiled for each instruction set.
pub(super) struct Run<'a, 'b> {
    pub(super) search: &'a mut DepthFirst,
    pub(super) question: Question<'a>,
    pub(super) budget: &'a mut Budget,
    pub(super) on_solution: OnSolution<'b>,
}

impl Kernel for Run<'_, '_> {
    type Output = Result<End, Cutoff>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Self::Output {
        let Self { search, question, budget, on_solution } = self;
        search.start::<V>(question);
        let mut dead_ends = 0;
        loop {
            let causes = match propagate::<V>(&search.plan, &mut search.state) {
                Ok(()) if dead_ends >= search.patience => {
                    search.state.undo_to(0);
                    let is_alive = probe::<V>(&search.plan, &mut search.state, budget)?;
                    return Ok(if is_alive { End::Thrashing } else { End::Finished });
                }
                Ok(()) => {
                    if let Some(slot) = search.brancher.choose::<V>(&search.plan, &mut search.state)
                    {
                        budget.spend_node(search.state.depth() + 1)?;
                        search.guess(slot, question);
                        continue;
                    }
                    on_solution(search.solution())?;
                    dead_ends = 0;
                    Guesses::ALL
                }
                Err(dead_end) => {
                    search.brancher.blame(dead_end.sheet);
                    dead_ends += 1;
                    budget.stats.backtracks += u64::from(search.state.depth() > 0);
                    dead_end.causes
                }
            };
            if !search.retreat(causes) {
                return Ok(End::Finished);
            }
        }
    }
}

impl DepthFirst {
    pub(super) fn new(plan: Plan) -> Self {
        Self {
            state: State::new(plan.sheet_count(), plan.loose_units.len()),
            brancher: Brancher::default(),
            path: Vec::new(),
            patience: patience(plan.sheet_count()),
            plan,
        }
    }

    #[inline(always)]
    fn start<V: Vector>(&mut self, question: Question) {
        self.state.enter::<V>(question.puzzle, &self.plan.blank);
        self.brancher.reset(self.plan.sheet_count());
        self.path.clear();
        if let Some((cell, digit)) = question.forbidden {
            self.exclude(self.plan.homes[cell.index()], digit, Guesses::default());
        }
    }

    #[inline(always)]
    fn guess(&mut self, slot: Slot, question: Question) {
        let candidates = self.state.candidates(slot);
        let hinted = question.hint.and_then(|hint| hint.digits[self.cell_at(slot).index()]);
        let from_hint =
            hinted.map_or(DigitSet::EMPTY, |digit| candidates - DigitSet::up_to(digit.index()));
        if let Some(digit) = from_hint.lowest().or(candidates.lowest()) {
            self.path.push(Choice { slot, digit, is_exhausted: false });
            self.state.deepen();
            self.state.narrow(slot, DigitSet::only(digit), Guesses::at(self.state.depth()));
        }
    }

    #[inline(always)]
    fn exclude(&mut self, slot: Slot, digit: Digit, causes: Guesses) {
        self.state.narrow(slot, self.state.candidates(slot) - DigitSet::only(digit), causes);
    }

    /// Jumps back to the deepest of `causes` and excludes its digit. Deeper guesses had no part
    /// in the dead end, so trying their other digits would only meet it again. False if no guess
    /// is to blame.
    #[inline(always)]
    fn retreat(&mut self, causes: Guesses) -> bool {
        let mut depth = self.state.depth();
        let culprit = causes.deepest(depth);
        while let Some(choice) = self.path.pop().filter(|_| culprit > 0) {
            if !choice.is_exhausted && depth == culprit {
                self.state.undo_to(depth - 1);
                self.exclude(choice.slot, choice.digit, causes.above(depth));
                self.path.push(Choice { is_exhausted: true, ..choice });
                return true;
            }
            depth -= usize::from(!choice.is_exhausted);
        }
        false
    }

    #[inline(always)]
    fn solution(&self) -> Vec<Option<Digit>> {
        // A plain loop, so that it is compiled for the wider instructions too.
        let mut digits = vec![None; self.plan.homes.len()];
        for (digit, &slot) in digits.iter_mut().zip(&self.plan.homes) {
            *digit = self.state.candidates(slot).lowest();
        }
        digits
    }

    fn cell_at(&self, slot: Slot) -> CellId {
        let (layout, (row, column)) = (&self.plan.layout, slot.spot.row_and_column());
        layout.grids()[usize::from(slot.sheet)].cells[row * layout.side() + column]
    }

    /// After thrashing: the candidates before any guess, and the combinations of placements that
    /// have been tried out, so that another engine can carry on without repeating a solution.
    pub(super) fn hand_over(&mut self) -> (Vec<DigitSet>, Vec<Vec<Placement>>) {
        let (mut guesses, mut exhausted) = (Vec::new(), Vec::new());
        for choice in &self.path {
            guesses.push((self.cell_at(choice.slot), choice.digit));
            if choice.is_exhausted {
                exhausted.push(guesses.clone());
                guesses.pop();
            }
        }
        (self.plan.homes.iter().map(|&slot| self.state.candidates(slot)).collect(), exhausted)
    }
}
