//! Says what is wrong with a puzzle, by asking the solver many nearly equal questions.

mod alone;
mod impossible;
mod mend;
mod progress;
mod solvable;
mod unsolvable;

pub(crate) use alone::LoneGrid;
pub use mend::Mend;
pub use progress::{Progress, ProgressError};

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
    /// With no solution and no suspect: a small set of clues that cannot all hold. It is empty
    /// unless the layout is known to have a solution without clues.
    pub conflict: Vec<Cell>,
    /// With no solution: each change that makes the puzzle unique, the likeliest first.
    pub mends: Vec<Mend>,
    /// If no digits can fill the layout at all: in words, units that cannot all hold.
    pub impossible: Vec<String>,
    /// Whether a bounded search could not tell if the clues or the layout are to blame.
    pub undecided: bool,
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
            mends: Vec::new(),
            impossible: Vec::new(),
            undecided: false,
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
                match impossible::can_be_filled(solver, layout, budget)? {
                    Some(true) => {
                        found.conflict = named(unsolvable::conflict(solver, puzzle, budget)?)
                    }
                    Some(false) => found.impossible = impossible::culprits(layout, budget)?,
                    None => found.undecided = true,
                }
            }
            found.corrections = unsolvable::corrections(solver, puzzle, &suspects, budget)?;
            found.suspects = named(suspects);
            if found.impossible.is_empty() && !found.undecided {
                found.mends = mend::mends(solver, puzzle, &found, budget)?;
            }
        }
    }
    for (index, grid) in layout.grids().iter().enumerate() {
        if LoneGrid::new(layout, index).is_unique(puzzle, budget)? {
            found.solvable_alone.push(grid.name().to_owned());
        }
    }
    Ok(found)
}
