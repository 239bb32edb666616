//! Makes puzzles: fills a board at random, then removes clues for as long as the options allow.
//! For a killer, `killer` cuts the board into cages instead.

mod dig;
mod error;
mod killer;
mod options;
mod random;
mod symmetry;

pub use error::GenerateError;
pub use options::GenerateOptions;
pub use symmetry::Symmetry;

use crate::deduce::Level;
use crate::diagnose::LoneGrid;
use crate::explain::{hardest_technique, level_of};
use crate::layout::{Digit, Layout, UnitId};
use crate::puzzle::Puzzle;
use crate::solve::{Budget, Question, Solver};
use dig::Digger;
use random::Random;

/// Nodes for each cell of the board, in one try at filling it.
const FILLING_NODES_PER_CELL: u64 = 1000;
const MOST_FILLING_NODES: u64 = 300_000;
const FILLING_TRIES: usize = 3;
/// How often a puzzle that misses the options is reworked before another board is filled.
const REWORKINGS: usize = 60;

/// Each grid by itself if the puzzle is to be interlocked, and otherwise none.
fn interlocked_grids(
    layout: &Layout,
    options: &GenerateOptions,
) -> Result<Vec<LoneGrid>, GenerateError> {
    let mut lone_grids = Vec::new();
    for (index, grid) in layout.grids().iter().enumerate().filter(|_| options.interlocked) {
        let leaves =
            |&unit: &UnitId| layout.unit(unit).cells.iter().any(|c| !grid.cells.contains(c));
        if !grid.cells.iter().flat_map(|&cell| layout.units_of(cell)).any(leaves) {
            return Err(GenerateError::LoneGrid(grid.name().to_owned()));
        }
        lone_grids.push(LoneGrid::new(layout, index));
    }
    Ok(lone_grids)
}

/// A new puzzle, proved to be unique.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Generated {
    /// The clues, and the cages if it is a killer.
    pub puzzle: Puzzle,
    /// Their one solution.
    pub solution: Puzzle,
    /// What [`Solver::rate`] gives it.
    pub level: Level,
}

impl Solver {
    /// Makes puzzle number `index` of the series that the options' seed stands for.
    ///
    /// # Errors
    ///
    /// If the options cannot be met on this layout, or a limit stops the work.
    pub fn generate(
        &mut self,
        layout: &Layout,
        options: &GenerateOptions,
        index: u64,
    ) -> Result<Generated, GenerateError> {
        let options = &options.spelt_out(layout);
        let random = Random::new(options.seed, index);
        if options.cages {
            return killer::generate(self, layout, options, random);
        }
        let mut digger = Digger::new(self, layout, options, random)?;
        while digger.has_patience() {
            let solution = fill(digger.solver, layout, &mut digger.random, &mut digger.budget)?;
            let Some(mut draft) = digger.first_draft(&solution)? else { continue };
            for _ in 0..REWORKINGS {
                if draft.faults.is_empty() {
                    return Ok(Generated {
                        level: level_of(hardest_technique(&draft.puzzle, None, &digger.budget)?),
                        puzzle: draft.puzzle,
                        solution,
                    });
                } else if !digger.has_patience() {
                    break;
                }
                let reworked = digger.rework(&draft, &solution)?;
                draft =
                    reworked.filter(|new| new.faults.len() <= draft.faults.len()).unwrap_or(draft);
            }
        }
        Err(GenerateError::OutOfReach)
    }
}

/// A random solution of the empty board.
fn fill(
    solver: &mut Solver,
    layout: &Layout,
    random: &mut Random,
    budget: &mut Budget,
) -> Result<Puzzle, GenerateError> {
    let empty = Puzzle::empty(layout);
    let nodes = (FILLING_NODES_PER_CELL * layout.cells().len() as u64).min(MOST_FILLING_NODES);
    for _ in 0..FILLING_TRIES {
        let wishes =
            layout.cell_ids().map(|_| Digit::up_to_16(1 + random.below(layout.side()) as u8));
        let wishes = Puzzle::from_digits(layout, wishes.collect());
        let question = Question::new(&empty).near(&wishes);
        if let Some(found) = budget.ration(nodes, |budget| solver.find(question, budget))? {
            let mut solution = found.ok_or(GenerateError::Unfillable)?;
            // The search leans towards low digits where a wish cannot be met.
            let names = random.shuffled(layout.digits());
            solution.digits.iter_mut().flatten().for_each(|digit| *digit = names[digit.index()]);
            return Ok(solution);
        }
    }
    Err(GenerateError::NotFilled)
}
