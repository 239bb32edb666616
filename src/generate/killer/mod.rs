//! Makes killers: cuts a full board into cages at random, and works the puzzle by hand.
//!
//! Where the work gets stuck, a few cages are cut anew so that they say more. If the puzzle is too
//! easy, a few are cut anew so that they say less. Sound steps that fill the board prove it unique,
//! so only an extreme puzzle needs a search.

mod clues;
mod draft;
mod pattern;
mod recut;
mod setter;

use super::random::Random;
use super::{GenerateError, GenerateOptions, Generated, fill, interlocked_grids};
use crate::deduce::AreaList;
use crate::layout::Layout;
use crate::solve::Solver;
use clues::Clues;
use pattern::CagePattern;
use setter::Setter;

/// The options are taken to be out of reach once boards of so many cells in all have failed. There
/// are never fewer boards than the first of these numbers, nor more than the second.
const CELLS_TRIED: usize = 1500;
const BOARDS_TRIED: (usize, usize) = (3, 16);
/// Few puzzles need one given technique, so the search for one tries so many times as many.
const TRIES_FOR_A_TECHNIQUE: usize = 4;

pub(super) fn generate(
    solver: &mut Solver,
    layout: &Layout,
    options: &GenerateOptions,
    mut random: Random,
) -> Result<Generated, GenerateError> {
    if options.minimal {
        return Err(GenerateError::MinimalCages);
    }
    let orbits = options.orbits(layout)?;
    let for_clues = options.orbits_for_clues(layout)?;
    let mut lone_grids = interlocked_grids(layout, options)?;
    let mut budget = solver.budget();
    let areas = AreaList::new(layout, &budget);
    let boards = (CELLS_TRIED / layout.cells().len()).clamp(BOARDS_TRIED.0, BOARDS_TRIED.1);
    for _ in 0..boards * if options.technique.is_some() { TRIES_FOR_A_TECHNIQUE } else { 1 } {
        let solution = fill(solver, layout, &mut random, &mut budget)?;
        let clues = Clues::new(&solution, random.shuffled(for_clues.lists()), options.min_clues);
        let setter = Setter {
            solver,
            budget: &mut budget,
            random: &mut random,
            layout,
            areas: &areas,
            lone_grids: &mut lone_grids,
            options,
            pattern: CagePattern::new(&solution, &orbits),
            clues,
        };
        if let Some(draft) = setter.set()? {
            return Ok(Generated { level: draft.level(), puzzle: draft.puzzle, solution });
        }
    }
    Err(GenerateError::OutOfReach)
}
