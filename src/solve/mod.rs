//! Solving: one small entry point, with the engines behind it.
//!
//! `reference` is the textbook search. `fast` is the default, and hands hard cases to `learn`.
//! `tuning` has the constants of those two, each with its reason.

mod answer;
mod fast;
mod learn;
mod nearby;
mod options;
mod question;
mod reference;
mod solution;
mod spare;
mod squares;
mod sums;
mod tuning;

pub(crate) use crate::budget::{Budget, Cutoff, Stats};
pub use answer::{Answer, Count, Status};
pub use fast::InstructionSet;
pub(crate) use nearby::MissingClue;
pub use options::{Engine, SolveOptions};
pub(crate) use question::Question;
pub use reference::{Inference, Order, Search, Select, Strategy, TraceEvent};
pub use solution::SolutionError;
pub(crate) use spare::SpareQuestion;

use crate::budget::SharedLimits;
use crate::layout::Layout;
use crate::puzzle::Puzzle;
use fast::FastEngine;
use question::OnSolution;
use std::ops::ControlFlow;
use std::sync::Arc;

/// Solves, counts, checks and explains puzzles of any layout.
///
/// It keeps its tables and buffers between puzzles, so reuse one per thread. No result depends on
/// the puzzles that came before.
#[derive(Default)]
pub struct Solver {
    options: SolveOptions,
    /// Compiled for the layout of the last puzzle.
    fast: Option<FastEngine>,
    task: Option<Arc<SharedLimits>>,
}

impl Solver {
    /// A solver with these settings.
    pub fn new(options: SolveOptions) -> Self {
        Self { options, fast: None, task: None }
    }

    /// Runs `work` under one set of limits, where each call would otherwise have its own.
    pub fn as_one_task<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let is_limited = self.options.max_nodes.is_some() || self.options.timeout.is_some();
        let outer = self.task.clone();
        self.task = outer.clone().or_else(|| is_limited.then(|| SharedLimits::start().into()));
        let outcome = work(self);
        self.task = outer;
        outcome
    }

    /// Finds a solution and, unless the options say not to, proves that it is the only one.
    pub fn solve(&mut self, puzzle: &Puzzle) -> Answer {
        // A layout's tables are built once, so their cost is no part of this puzzle's time.
        match self.options.engine {
            Engine::Auto => _ = self.fast_engine(puzzle.layout()),
            Engine::Reference(_) => _ = puzzle.layout().peers(),
        }
        let mut budget = self.budget();
        let mut answer =
            self.answer(puzzle, self.options.engine, self.options.first_only, &mut budget, None);
        answer.stats = budget.finish();
        answer
    }

    /// Solves with the reference engine, and shows `observe` each guess and backtrack.
    ///
    /// If the options name no [`Strategy`], the default one is used.
    pub fn trace(
        &mut self,
        puzzle: &Puzzle,
        mut observe: impl FnMut(&TraceEvent) -> ControlFlow<()>,
    ) -> Answer {
        let engine = match self.options.engine {
            Engine::Auto => Engine::Reference(Strategy::default()),
            reference => reference,
        };
        let mut budget = self.budget();
        let mut answer =
            self.answer(puzzle, engine, self.options.first_only, &mut budget, Some(&mut observe));
        answer.stats = budget.finish();
        answer
    }

    /// Counts solutions, up to `limit`.
    pub fn count(&mut self, puzzle: &Puzzle, limit: u64) -> Count {
        self.for_each_solution(puzzle, limit, |_| ControlFlow::Continue(()))
    }

    /// Counts solutions, up to `limit`, and hands each to `visit`.
    pub fn for_each_solution(
        &mut self,
        puzzle: &Puzzle,
        limit: u64,
        mut visit: impl FnMut(Puzzle) -> ControlFlow<()>,
    ) -> Count {
        let (mut budget, mut solutions) = (self.budget(), 0);
        let mut tally = |digits| {
            solutions += 1;
            let goes_on = visit(Puzzle::from_digits(puzzle.layout(), digits)).is_continue();
            if goes_on && solutions < limit { Ok(()) } else { Err(Cutoff::Stopped) }
        };
        let end = match limit {
            0 => Err(Cutoff::Stopped),
            _ => {
                let question = Question { wants_many: limit > 2, ..Question::new(puzzle) };
                self.search(question, &mut budget, &mut tally)
            }
        };
        let cutoff = end.err().filter(|_| solutions < limit);
        Count { solutions, complete: end.is_ok(), cutoff, stats: budget.finish() }
    }

    pub(crate) fn budget(&self) -> Budget {
        let budget =
            Budget::new(self.options.max_nodes, self.options.timeout, self.options.cancel.clone());
        if let Some(task) = &self.task { budget.within(task) } else { budget }
    }

    /// The fast engine's verdict and first solution, paid from a budget that other work shares.
    pub(crate) fn prove(
        &mut self,
        puzzle: &Puzzle,
        budget: &mut Budget,
    ) -> Result<(Status, Option<Puzzle>), Cutoff> {
        let answer = self.answer(puzzle, Engine::Auto, false, budget, None);
        answer.cutoff.map_or(Ok((answer.status, answer.solution)), Err)
    }

    /// Any one solution, from the fast engine.
    pub(crate) fn find(
        &mut self,
        question: Question,
        budget: &mut Budget,
    ) -> Result<Option<Puzzle>, Cutoff> {
        question.pay(budget)?;
        let mut found = None;
        let end = self.search(question, budget, &mut |digits| {
            found = Some(Puzzle::from_digits(question.puzzle.layout(), digits));
            Err(Cutoff::Stopped)
        });
        if found.is_some() { Ok(found) } else { end.map(|()| None) }
    }

    fn answer(
        &mut self,
        puzzle: &Puzzle,
        engine: Engine,
        first_only: bool,
        budget: &mut Budget,
        observer: Option<reference::Observer>,
    ) -> Answer {
        let (mut solution, mut partial, mut status) = (None, None, None);
        let mut keep = |digits| {
            if solution.is_some() {
                status = Some(Status::Multiple);
            } else {
                solution = Some(Puzzle::from_digits(puzzle.layout(), digits));
                status = first_only.then_some(Status::Solved);
            }
            if status.is_some() { Err(Cutoff::Stopped) } else { Ok(()) }
        };
        let end = match engine {
            Engine::Auto => self.search(Question::new(puzzle), budget, &mut keep),
            Engine::Reference(strategy) => {
                reference::search(puzzle, strategy, budget, &mut keep, observer, &mut partial)
            }
        };
        let cutoff = end.err().filter(|_| status.is_none());
        let status = status.unwrap_or(match (end, &solution) {
            (Err(_), _) => Status::Unknown,
            (Ok(()), Some(_)) => Status::Unique,
            (Ok(()), None) => Status::None,
        });
        Answer { status, solution, cutoff, partial, stats: budget.stats }
    }

    /// `Ok` once every solution has been handed over.
    fn search(
        &mut self,
        question: Question,
        budget: &mut Budget,
        on_solution: OnSolution,
    ) -> Result<(), Cutoff> {
        if question.puzzle.grids_disagree() {
            return Ok(());
        }
        self.fast_engine(question.puzzle.layout()).search(question, budget, on_solution)
    }

    fn fast_engine(&mut self, layout: &Layout) -> &mut FastEngine {
        self.fast.take_if(|engine| engine.layout() != layout);
        self.fast.get_or_insert_with(|| FastEngine::new(layout, self.options.instruction_set))
    }
}

impl std::fmt::Debug for Solver {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Solver").field("options", &self.options).finish_non_exhaustive()
    }
}
