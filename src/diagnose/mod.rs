//! Says what is wrong with a puzzle, by asking the solver many nearly equal questions.

mod alone;
mod solvable;
mod unsolvable;

pub(crate) use alone::LoneGrid;

use crate::layout::{Cell, CellId, Digit};
use crate::puzzle::Puzzle;
use crate::solve::{Budget, Cutoff, Solver, Stats, Status};

/// The result of [`Solver::check`]. Cells are in reading order.
///
/// If a limit stops the work, the status is [`Status::Unknown`] and every list is empty.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diagnosis {
    /// The verdict.
    pub status: Status,
    /// Why the status is [`Status::Unknown`], if it is.
    pub cutoff: Option<Cutoff>,
    /// With no solution: the clues whose removal alone gives one.
    pub suspects: Vec<Cell>,
    /// Each change of one suspect's digit that makes the puzzle unique. Not looked for among more
    /// than 32 suspects.
    pub corrections: Vec<(Cell, Digit)>,
    /// With no solution and no suspect: a small set of clues that cannot all hold. It is empty if
    /// no digits can fill the layout at all.
    pub conflict: Vec<Cell>,
    /// With several solutions: the cells that differ between any two.
    pub ambiguous: Vec<Cell>,
    /// With one solution: the clues that can go, each taken alone.
    pub redundant: Vec<Cell>,
    /// The names of the grids that have a unique solution without their neighbours.
    pub solvable_alone: Vec<String>,
    /// The work done, for all questions together.
    pub stats: Stats,
}

impl Diagnosis {
    fn new(status: Status, cutoff: Option<Cutoff>) -> Self {
        let (suspects, corrections, conflict, ambiguous, redundant, solvable_alone, stats) =
            Default::default();
        Self {
            status,
            cutoff,
            suspects,
            corrections,
            conflict,
            ambiguous,
            redundant,
            solvable_alone,
            stats,
        }
    }
}

impl Solver {
    /// Finds the clues to blame for no solution, the cells that several leave open, or the clues
    /// that a unique puzzle can spare. The limits in the options hold for all of that together.
    pub fn check(&mut self, puzzle: &Puzzle) -> Diagnosis {
        let mut budget = self.budget();
        let found = diagnose(self, puzzle, &mut budget);
        let found = found.unwrap_or_else(|cutoff| Diagnosis::new(Status::Unknown, Some(cutoff)));
        Diagnosis { stats: budget.finish(), ..found }
    }
}

fn diagnose(
    solver: &mut Solver,
    puzzle: &Puzzle,
    budget: &mut Budget,
) -> Result<Diagnosis, Cutoff> {
    let layout = puzzle.layout();
    let named = |cells: Vec<CellId>| cells.into_iter().map(|cell| layout.cell(cell)).collect();
    let (status, solution) = solver.prove(puzzle, budget)?;
    let mut found = Diagnosis::new(status, None);
    match (status, &solution) {
        (Status::Unique, Some(solution)) => {
            found.redundant = named(solvable::redundant(solver, puzzle, solution, budget)?);
        }
        (_, Some(solution)) => {
            found.ambiguous = named(solvable::ambiguous(solver, puzzle, solution, budget)?);
        }
        (_, None) => {
            let suspects = unsolvable::suspects(solver, puzzle, budget)?;
            if suspects.is_empty() {
                found.conflict = named(unsolvable::conflict(solver, puzzle, budget)?);
            }
            found.corrections = unsolvable::corrections(solver, puzzle, &suspects, budget)?;
            found.suspects = named(suspects);
        }
    }
    for (index, grid) in layout.grids().iter().enumerate() {
        if LoneGrid::new(layout, index).is_unique(puzzle, budget)? {
            found.solvable_alone.push(grid.name().to_owned());
        }
    }
    Ok(found)
}
