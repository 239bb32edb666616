//! The reference engine: the textbook search, written to be read.
//!
//! A search picks a cell, orders its digits, tries each and infers what follows. The four choices
//! are independent, and every combination counts its work in the same way.

mod breadth_first;
mod depth_first;
mod heuristics;
mod inference;
mod state;
mod strategy;
mod trace;

pub use strategy::{Inference, Order, Search, Select, Strategy};
pub use trace::TraceEvent;

use super::question::OnSolution;
use super::{Budget, Cutoff};
use crate::layout::{Cell, CellId, Digit};
use crate::puzzle::Puzzle;
use state::State;
use std::ops::ControlFlow;

pub(super) type Observer<'a> = &'a mut dyn FnMut(&TraceEvent) -> ControlFlow<()>;

/// Hands over every solution. If inference alone stalls, `partial` gets what it filled in.
pub(super) fn search(
    puzzle: &Puzzle,
    strategy: Strategy,
    budget: &mut Budget,
    on_solution: OnSolution,
    observer: Option<Observer>,
    partial: &mut Option<Puzzle>,
) -> Result<(), Cutoff> {
    budget.waive_effort();
    let mut searcher = Searcher { strategy, budget, on_solution, observer };
    let Some(mut state) = searcher.start(puzzle)? else { return Ok(()) };
    match strategy.search {
        Search::DepthFirst => searcher.depth_first(&mut state, usize::MAX, 0),
        Search::BreadthFirst => searcher.breadth_first(state),
        Search::DepthLimited => {
            let blanks = puzzle.digits.len() - puzzle.clues().count();
            searcher.depth_first(&mut state, strategy.depth.unwrap_or(blanks), 0)
        }
        Search::IterativeDeepening => searcher.iterative_deepening(&mut state),
        Search::None if searcher.branch(&state).is_none() => searcher.report_solution(&state, 0),
        Search::None => {
            *partial = Some(puzzle.with_digits(state.digits()));
            Err(Cutoff::Stalled)
        }
    }
}

/// The steps that all searches share.
struct Searcher<'b, 's, 'o> {
    strategy: Strategy,
    budget: &'b mut Budget,
    on_solution: OnSolution<'s>,
    observer: Option<Observer<'o>>,
}

impl Searcher<'_, '_, '_> {
    /// The clues and what follows from them; none if that is a contradiction.
    fn start<'a>(&mut self, puzzle: &'a Puzzle) -> Result<Option<State<'a>>, Cutoff> {
        let mut state = State::new(puzzle, inference::settles_singles(self.strategy.inference));
        for (cell, digit) in puzzle.clue_ids() {
            state.assign(cell, digit);
        }
        let clues = state.changes.len();
        let holds = !puzzle.grids_disagree()
            && inference::start(self.strategy.inference, &mut state, self.budget).is_ok();
        self.budget.check_effort()?;
        self.show(|| TraceEvent::Start { forced: forced(&state, clues), dead_end: !holds })?;
        Ok(holds.then(|| state.snapshot()))
    }

    /// The cell to guess in and its digits in order; none if the board is full.
    fn branch(&self, state: &State) -> Option<(CellId, Vec<Digit>)> {
        let cell = heuristics::select_cell(self.strategy.select, state)?;
        Some((cell, heuristics::order_digits(self.strategy.order, state, cell)))
    }

    /// One node. False if it is a dead end.
    fn guess(
        &mut self,
        state: &mut State,
        cell: CellId,
        digit: Digit,
        depth: usize,
    ) -> Result<bool, Cutoff> {
        self.budget.spend_node(depth)?;
        let (mark, removed_before) = (state.changes.len(), self.budget.stats.removed);
        state.assign(cell, digit);
        let holds = inference::infer(self.strategy.inference, state, mark, self.budget).is_ok();
        self.budget.check_effort()?;
        let (cell, removed) = (state.layout.cell(cell), self.budget.stats.removed - removed_before);
        self.show(|| TraceEvent::Guess {
            depth,
            cell,
            digit,
            forced: forced(state, mark + 1),
            removed,
            dead_end: !holds,
        })?;
        Ok(holds)
    }

    fn backtrack(
        &mut self,
        state: &State,
        cell: CellId,
        digit: Digit,
        depth: usize,
    ) -> Result<(), Cutoff> {
        self.budget.stats.backtracks += 1;
        self.show(|| TraceEvent::Backtrack { depth, cell: state.layout.cell(cell), digit })
    }

    fn hold(&mut self, nodes: usize) {
        self.budget.stats.max_held = self.budget.stats.max_held.max(nodes as u64);
    }

    fn report_solution(&mut self, state: &State, depth: usize) -> Result<(), Cutoff> {
        self.show(|| TraceEvent::Solution { depth })?;
        (self.on_solution)(state.digits())
    }

    fn show(&mut self, event: impl FnOnce() -> TraceEvent) -> Result<(), Cutoff> {
        let is_stopped = self.observer.as_mut().is_some_and(|observe| observe(&event()).is_break());
        if is_stopped { Err(Cutoff::Stopped) } else { Ok(()) }
    }
}

/// The cells settled by the changes from `since` on.
fn forced(state: &State, since: usize) -> Vec<(Cell, Digit)> {
    let settled = state.changes[since..].iter().filter(|change| change.settles);
    settled
        .filter_map(|change| Some((state.layout.cell(change.cell), state.digit(change.cell)?)))
        .collect()
}
