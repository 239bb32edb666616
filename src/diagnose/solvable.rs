//! Findings on a puzzle that has a solution.

use crate::layout::{CellId, Digit};
use crate::puzzle::Puzzle;
use crate::solve::{Budget, Cutoff, Question, Solver, SpareQuestion};

/// The clues that a unique puzzle can spare: those that no other digit could replace.
pub(super) fn redundant(
    solver: &mut Solver,
    puzzle: &Puzzle,
    solution: &Puzzle,
    budget: &mut Budget,
) -> Result<Vec<CellId>, Cutoff> {
    let clues: Vec<_> = puzzle.clue_ids().map(|(cell, _)| cell).collect();
    let sets = clues.chunks(1).collect();
    let question = SpareQuestion { puzzle, solution, sets, removes: false, most_nodes: u64::MAX };
    solver.spare_clues(question, budget)?.ok_or(Cutoff::Nodes)
}

/// The cells where some solution differs from this one.
pub(super) fn ambiguous(
    solver: &mut Solver,
    puzzle: &Puzzle,
    solution: &Puzzle,
    budget: &mut Budget,
) -> Result<Vec<CellId>, Cutoff> {
    let layout = puzzle.layout();
    // Steering away from the solution settles many cells with one answer.
    let next_digit = |digit: &Option<Digit>| {
        Digit::up_to_16(digit.map_or(0, Digit::get) % layout.side() as u8 + 1)
    };
    let afar = Puzzle::from_digits(layout, solution.digits.iter().map(next_digit).collect());
    let (mut known, mut varies) = (puzzle.clone(), vec![false; layout.cells().len()]);
    for (cell, digit) in solution.clue_ids() {
        if varies[cell.index()] || known.digits[cell.index()].is_some() {
            continue;
        }
        match solver.find(Question::new(&known).forbidding((cell, digit)).near(&afar), budget)? {
            Some(other) => {
                for (varies, (a, b)) in
                    varies.iter_mut().zip(solution.digits.iter().zip(&other.digits))
                {
                    *varies |= a != b;
                }
            }
            // What all solutions share makes the later questions easier.
            None => known.put(cell, Some(digit)),
        }
    }
    Ok(layout.cell_ids().filter(|cell| varies[cell.index()]).collect())
}
