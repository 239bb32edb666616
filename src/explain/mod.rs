//! The steps that a person would take, the next one as a hint, and how hard they are.

mod rating;

pub use rating::Rating;
pub(crate) use rating::level_of;

use crate::deduce::{Deduction, Technique, Worksheet};
use crate::layout::{Cell, CellId, Digit, Layout};
use crate::puzzle::Puzzle;
use crate::solve::{Cutoff, Solver, Status};

/// One use of a technique.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The technique.
    pub technique: Technique,
    /// The reasoning and its result, in words.
    pub text: String,
    /// The digits written in. That they leave the peers of their cells goes without saying.
    pub place: Vec<(Cell, Digit)>,
    /// The candidates struck out.
    pub remove: Vec<(Cell, Digit)>,
}

/// Why a puzzle cannot be explained or rated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ExplainError {
    /// The puzzle has no solution.
    #[error("the puzzle has no solution")]
    NoSolution,
    /// The puzzle has several solutions.
    #[error("the puzzle has several solutions")]
    SeveralSolutions,
    /// A limit stopped the work.
    #[error(transparent)]
    Cutoff(#[from] Cutoff),
}

#[derive(Clone, Copy, PartialEq)]
enum Extent {
    /// To the end, without words.
    Tally,
    Everything,
    NextPlacement,
}

impl Solver {
    /// The easiest step at each point, from the clues to the solution.
    pub fn explain(&mut self, puzzle: &Puzzle) -> Result<Vec<Step>, ExplainError> {
        let deductions = self.work_through(puzzle, Extent::Everything)?;
        Ok(deductions.into_iter().map(|step| Step::new(puzzle.layout(), step)).collect())
    }

    /// The next placement, after just those steps that it rests on. Empty for a full board.
    pub fn hint(&mut self, puzzle: &Puzzle) -> Result<Vec<Step>, ExplainError> {
        let mut needed: Vec<Deduction> = Vec::new();
        for step in self.work_through(puzzle, Extent::NextPlacement)?.into_iter().rev() {
            let supports = |later: &Deduction| {
                let (cells, digits) = (&later.argument.cells, later.argument.digits);
                step.remove
                    .iter()
                    .any(|(cell, digit)| digits.contains(*digit) && cells.contains(cell))
            };
            if needed.is_empty() || needed.iter().any(supports) {
                needed.push(step);
            }
        }
        Ok(needed.into_iter().rev().map(|step| Step::new(puzzle.layout(), step)).collect())
    }

    /// The level, and the techniques that [`explain`](Self::explain) would use.
    pub fn rate(&mut self, puzzle: &Puzzle) -> Result<Rating, ExplainError> {
        let deductions = self.work_through(puzzle, Extent::Tally)?;
        Ok(Rating::new(deductions.iter().map(|step| step.technique)))
    }

    fn work_through(
        &mut self,
        puzzle: &Puzzle,
        extent: Extent,
    ) -> Result<Vec<Deduction>, ExplainError> {
        let mut budget = self.budget();
        let solution = match self.prove(puzzle, &mut budget)? {
            (Status::Unique, Some(solution)) => solution,
            (_, Some(_)) => return Err(ExplainError::SeveralSolutions),
            (_, None) => return Err(ExplainError::NoSolution),
        };
        let sheet = Worksheet::new(puzzle);
        let mut sheet = if extent == Extent::Tally { sheet } else { sheet.worded() };
        let mut steps = Vec::new();
        while let Some(step) = sheet.step(&solution) {
            budget.check_clock()?;
            let is_last = extent == Extent::NextPlacement && step.place.is_some();
            steps.push(step);
            if is_last {
                break;
            }
        }
        Ok(steps)
    }
}

impl Step {
    fn new(layout: &Layout, deduction: Deduction) -> Self {
        let named = |(cell, digit): (CellId, Digit)| (layout.cell(cell), digit);
        Self {
            technique: deduction.technique,
            text: deduction.argument.text,
            place: deduction.place.into_iter().map(named).collect(),
            remove: deduction.remove.into_iter().map(named).collect(),
        }
    }
}
