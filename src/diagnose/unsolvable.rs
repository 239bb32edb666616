//! Findings on a puzzle that has no solution.

use crate::layout::{Cell, CellId, Digit};
use crate::puzzle::Puzzle;
use crate::solve::{Budget, Cutoff, Question, Solver, Status};

/// Among more, a list of corrections would be too long to help, and slow to make.
const MOST_SUSPECTS_CORRECTED: usize = 32;
/// Nodes for a question whose answer is only a short cut.
const NODES_PER_SHORT_CUT: u64 = 2000;

/// The clues whose removal alone gives a solution.
pub(super) fn suspects(
    solver: &mut Solver,
    puzzle: &Puzzle,
    budget: &mut Budget,
) -> Result<Vec<CellId>, Cutoff> {
    to_blame(solver, puzzle, &clue_cells(puzzle), |group| without(puzzle, group), budget)
}

/// Those of a puzzle's `parts` whose removal alone gives a solution.
///
/// If a whole group can go without one appearing, none of the group is to blame. So a plain typo
/// among hundreds of clues takes a few dozen questions.
pub(super) fn to_blame<T: Copy>(
    solver: &mut Solver,
    puzzle: &Puzzle,
    parts: &[T],
    without: impl Fn(&[T]) -> Puzzle,
    budget: &mut Budget,
) -> Result<Vec<T>, Cutoff> {
    let (mut groups, mut suspects, mut last_solution) = (vec![parts], Vec::new(), None);
    while let Some(group) = groups.pop().filter(|group| !group.is_empty()) {
        let fewer = without(group);
        let question = Question::new(&fewer).near(last_solution.as_ref().unwrap_or(puzzle));
        let nodes = if group.len() > 1 { NODES_PER_SHORT_CUT } else { u64::MAX };
        match (budget.ration(nodes, |budget| solver.find(question, budget))?, group) {
            (Some(None), _) => {}
            (solution, &[suspect]) => {
                suspects.push(suspect);
                last_solution = solution.flatten();
            }
            _ => groups.extend([&group[group.len() / 2..], &group[..group.len() / 2]]),
        }
    }
    Ok(suspects)
}

/// Each other digit for a suspect that makes the puzzle unique.
pub(super) fn corrections(
    solver: &mut Solver,
    puzzle: &Puzzle,
    suspects: &[CellId],
    budget: &mut Budget,
) -> Result<Vec<(Cell, Digit)>, Cutoff> {
    let mut corrections = Vec::new();
    for &cell in suspects.iter().filter(|_| suspects.len() <= MOST_SUSPECTS_CORRECTED) {
        let mut changed = puzzle.clone();
        for digit in puzzle.layout().digits() {
            changed.put(cell, Some(digit));
            if solver.prove(&changed, budget)?.0 == Status::Unique {
                corrections.push((puzzle.layout().cell(cell), digit));
            }
        }
    }
    Ok(corrections)
}

/// Clues that cannot all hold. Drops a grid's clues at a time, then ever smaller groups, for as
/// long as it is quick to show that the rest still have no solution.
pub(super) fn conflict(
    solver: &mut Solver,
    puzzle: &Puzzle,
    budget: &mut Budget,
) -> Result<Vec<CellId>, Cutoff> {
    let mut drop_if_spare = |rest: &mut Puzzle, group: &[CellId]| {
        let fewer = without(rest, group);
        if is_quickly_refuted(solver, &fewer, budget)? {
            *rest = fewer;
        }
        Ok(())
    };
    let (layout, mut rest) = (puzzle.layout(), puzzle.clone());
    let grids_per_cell = layout.grids_per_cell();
    for grid in layout.grids() {
        let own = grid.cells.iter().copied().filter(|cell| grids_per_cell[cell.index()] == 1);
        drop_if_spare(&mut rest, &own.collect::<Vec<_>>())?;
    }
    for size in [64, 16, 4, 1] {
        for group in clue_cells(&rest).chunks(size) {
            drop_if_spare(&mut rest, group)?;
        }
    }
    Ok(clue_cells(&rest))
}

/// Whether a short search shows that there is no solution.
pub(super) fn is_quickly_refuted(
    solver: &mut Solver,
    puzzle: &Puzzle,
    budget: &mut Budget,
) -> Result<bool, Cutoff> {
    let search = |budget: &mut Budget| solver.find(Question::new(puzzle), budget);
    Ok(matches!(budget.ration(NODES_PER_SHORT_CUT, search)?, Some(None)))
}

fn clue_cells(puzzle: &Puzzle) -> Vec<CellId> {
    puzzle.clue_ids().map(|(cell, _)| cell).collect()
}

fn without(puzzle: &Puzzle, cells: &[CellId]) -> Puzzle {
    let mut fewer = puzzle.clone();
    cells.iter().for_each(|&cell| fewer.put(cell, None));
    fewer
}
