//! The steps that a person would take, the next one as a hint, and how hard they are.

mod minutes;
mod rating;

pub use rating::Rating;
pub(crate) use rating::{hardest_technique, level_of};

use crate::deduce::{self, Deduction, PencilBoard, Technique};
use crate::layout::{Cell, CellId, Digit, DigitSet, Layout};
use crate::puzzle::Puzzle;
use crate::solve::{Cutoff, Solver, Status};

/// One use of a technique.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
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
    /// The cells of its pattern, in reading order.
    pub cells: Vec<Cell>,
    /// What those cells could hold before the step.
    pub candidates: Vec<(Cell, Digit)>,
    /// The units that it reasons about, each as its cells.
    pub units: Vec<Vec<Cell>>,
    /// The links of a chain or a colouring; in a trial, from each digit to one that it forces.
    pub links: Vec<Link>,
}

/// Two candidates, of which one settles the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Link {
    /// The candidate that is settled first.
    pub from: (Cell, Digit),
    /// The one that follows.
    pub to: (Cell, Digit),
    /// Whether `to` follows as true. Otherwise it follows as false.
    #[cfg_attr(feature = "serde", serde(rename = "strong"))]
    pub is_strong: bool,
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
    /// The pencil marks that were given rule out this cell's own digit.
    #[error("the marks rule out {1} in {0}, where it belongs")]
    RuledOut(Cell, Digit),
    /// A limit stopped the work.
    #[error(transparent)]
    Cutoff(#[from] Cutoff),
}

#[derive(Clone, Copy, PartialEq)]
enum Extent<'a> {
    /// To the end, without words.
    Tally,
    Everything,
    /// From the candidates that are left without these.
    NextPlacement(&'a [(Cell, Digit)]),
}

impl Solver {
    /// The easiest step at each point, from the clues to the solution.
    ///
    /// # Errors
    ///
    /// If the puzzle is not unique, or a limit stops the work.
    pub fn explain(&mut self, puzzle: &Puzzle) -> Result<Vec<Step>, ExplainError> {
        let deductions = self.work_through(puzzle, Extent::Everything)?;
        Ok(deductions.into_iter().map(|step| Step::new(puzzle.layout(), step)).collect())
    }

    /// The next placement, after just those steps that it rests on. Empty for a full board.
    ///
    /// # Errors
    ///
    /// As for [`explain`](Self::explain).
    pub fn hint(&mut self, puzzle: &Puzzle) -> Result<Vec<Step>, ExplainError> {
        self.hint_without(puzzle, &[])
    }

    /// The [`hint`](Self::hint) for a player whose pencil marks have `ruled_out` these candidates.
    /// Those that are not on the board, or are in a cell that is filled in, are ignored.
    ///
    /// # Errors
    ///
    /// As for [`explain`](Self::explain), or if one of them is a digit of the solution.
    pub fn hint_without(
        &mut self,
        puzzle: &Puzzle,
        ruled_out: &[(Cell, Digit)],
    ) -> Result<Vec<Step>, ExplainError> {
        let mut needed: Vec<Deduction> = Vec::new();
        for step in self.work_through(puzzle, Extent::NextPlacement(ruled_out))?.into_iter().rev() {
            let supports = |later: &Deduction| {
                let (cells, digits) = (&later.argument.rests_on, later.argument.digits);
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

    /// The level, the time, and the techniques that [`explain`](Self::explain) would use.
    ///
    /// # Errors
    ///
    /// As for [`explain`](Self::explain).
    pub fn rate(&mut self, puzzle: &Puzzle) -> Result<Rating, ExplainError> {
        self.as_one_task(|solver| {
            let deductions = solver.work_through(puzzle, Extent::Tally)?;
            let minutes = minutes::estimate(puzzle, &deductions, &solver.budget())?;
            Ok(Rating::new(deductions.iter().map(|step| step.technique), minutes))
        })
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
        let board = PencilBoard::new(puzzle, &budget);
        let mut board = if extent == Extent::Tally { board } else { board.worded() };
        if let Extent::NextPlacement(ruled_out) = extent {
            for &(cell, digit) in ruled_out.iter().filter(|(cell, _)| puzzle.get(*cell).is_none()) {
                if solution.get(cell) == Some(digit) {
                    return Err(ExplainError::RuledOut(cell, digit));
                } else if let Some(cell) = puzzle.layout().id_of(cell) {
                    board.strike(cell, DigitSet::only(digit));
                }
            }
        }
        let mut steps = Vec::new();
        while let Some(step) = board.step(&solution)? {
            let is_last = matches!(extent, Extent::NextPlacement(_)) && step.place.is_some();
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
        let cells = |cells: &[CellId]| cells.iter().map(|&cell| layout.cell(cell)).collect();
        let link = |link: &deduce::ChainLink| Link {
            from: named(link.from),
            to: named(link.to),
            is_strong: link.is_strong,
        };
        let argument = deduction.argument;
        Self {
            technique: deduction.technique,
            cells: cells(&argument.cells),
            candidates: argument.candidates.into_iter().map(named).collect(),
            units: argument.units.iter().map(|&unit| cells(&layout.unit(unit).cells)).collect(),
            links: argument.links.iter().map(link).collect(),
            text: argument.text,
            place: deduction.place.into_iter().map(named).collect(),
            remove: deduction.remove.into_iter().map(named).collect(),
        }
    }
}
