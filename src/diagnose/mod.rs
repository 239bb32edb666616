//! Says what is wrong with a puzzle, by asking the solver many nearly equal questions.

mod alone;
mod cages;
mod impossible;
mod mend;
mod progress;
mod solvable;
mod unsolvable;

pub(crate) use alone::LoneGrid;
pub use mend::Mend;
pub use progress::{Progress, ProgressError};

use crate::layout::{Cell, CellId, Digit};
use crate::puzzle::{Cage, Puzzle};
use crate::solve::{Budget, Cutoff, Solver, Stats, Status};

/// The result of [`Solver::check`]. Cells are in reading order.
///
/// If a limit stops the work, the status is [`Status::Unknown`] and every list is empty.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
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
    /// With no solution: the first cells of the cages whose sum alone stands in the way of one.
    pub suspect_cages: Vec<Cell>,
    /// Each other sum for one of those cages that makes the puzzle unique, with its first cell.
    pub sums: Vec<(Cell, u32)>,
    /// With no solution and no suspect of either kind: the first cells of a few cages that cannot
    /// all hold together with the clues in `conflict`.
    pub conflicting_cages: Vec<Cell>,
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
            suspect_cages: Vec::new(),
            sums: Vec::new(),
            conflicting_cages: Vec::new(),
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
    /// Finds the clues or cages to blame for no solution, the cells that several leave open, or the
    /// clues that a unique puzzle can spare. The limits in the options hold for all of that together.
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
    let (status, solution) = solver.prove(puzzle, budget)?;
    let mut found = Diagnosis::new(status, None);
    match (status, &solution) {
        (Status::Unique, Some(solution)) => {
            found.redundant = named(puzzle, solvable::redundant(solver, puzzle, solution, budget)?);
        }
        (_, Some(solution)) => {
            found.ambiguous = named(puzzle, solvable::ambiguous(solver, puzzle, solution, budget)?);
        }
        (_, None) => blame(solver, puzzle, &mut found, budget)?,
    }
    for (index, grid) in layout.grids().iter().enumerate() {
        if LoneGrid::new(layout, index).is_unique(puzzle, budget)? {
            found.solvable_alone.push(grid.name().to_owned());
        }
    }
    Ok(found)
}

/// The findings on a puzzle without a solution.
fn blame(
    solver: &mut Solver,
    puzzle: &Puzzle,
    found: &mut Diagnosis,
    budget: &mut Budget,
) -> Result<(), Cutoff> {
    let first_cells = |cages: &[Cage]| cages.iter().map(|cage| cage.cells()[0]).collect();
    let suspects = unsolvable::suspects(solver, puzzle, budget)?;
    let suspect_cages = cages::suspects(solver, puzzle, budget)?;
    let is_tangled = suspects.is_empty() && suspect_cages.is_empty();
    if is_tangled {
        match impossible::can_be_filled(solver, puzzle.layout(), budget)? {
            Some(true) => {}
            Some(false) => found.impossible = impossible::culprits(puzzle.layout(), budget)?,
            None => found.undecided = true,
        }
    }
    if found.undecided || !found.impossible.is_empty() {
        return Ok(());
    }
    let core = cages::conflict(solver, puzzle, budget)?;
    if is_tangled {
        found.conflict = named(puzzle, unsolvable::conflict(solver, &core, budget)?);
        found.conflicting_cages = first_cells(core.cages());
    }
    found.corrections = unsolvable::corrections(solver, puzzle, &suspects, budget)?;
    found.sums = cages::sums(solver, puzzle, &suspect_cages, budget)?;
    (found.suspects, found.suspect_cages) = (named(puzzle, suspects), first_cells(&suspect_cages));
    let slips = cages::slips(solver, puzzle, core.cages(), budget)?;
    found.mends = [
        cages::by_likelihood(puzzle, &found.sums),
        slips,
        mend::mends(solver, puzzle, found, budget)?,
    ]
    .concat();
    Ok(())
}

fn named(puzzle: &Puzzle, cells: Vec<CellId>) -> Vec<Cell> {
    cells.into_iter().map(|cell| puzzle.layout().cell(cell)).collect()
}
