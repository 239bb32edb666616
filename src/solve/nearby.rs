//! The question that `check` and `generate` ask of every clue: could another digit stand there?
//!
//! On a board of many grids the answer nearly always lies near the cell. So the search starts there,
//! and the far grids keep the digits that the known solution gave them for as long as they can.

use super::question::Placement;
use super::{Budget, Cutoff, Question, Solver};
use crate::puzzle::Puzzle;

/// On fewer grids the whole board is as quick to search as a part.
const FEWEST_GRIDS: usize = 10;
/// Nodes for the whole board at first. Most clues that can go are shown to within these.
const NODES_AT_FIRST: u64 = 16;
/// Nodes for a part. Failing there proves nothing, so it is not worth more.
const NODES_PER_PART: u64 = 300;
/// How far from the cell each part reaches, in thirds of a grid.
const REACHES: [usize; 3] = [3, 5, 8];

impl Solver {
    /// Whether `puzzle` has a solution without a placement that `solution` has.
    pub(crate) fn can_differ(
        &mut self,
        puzzle: &Puzzle,
        solution: &Puzzle,
        place: Placement,
        budget: &mut Budget,
    ) -> Result<bool, Cutoff> {
        let layout = puzzle.layout();
        let mut ask = |puzzle: &Puzzle, nodes, budget: &mut Budget| {
            let question = Question::new(puzzle).forbidding(place).near(solution);
            budget.ration(nodes, |budget| Ok(self.find(question, budget)?.is_some()))
        };
        if layout.grids().len() >= FEWEST_GRIDS {
            if let Some(answer) = ask(puzzle, NODES_AT_FIRST, budget)? {
                return Ok(answer);
            }
            let (centre, mut part) = (layout.cell(place.0), solution.clone());
            for reach in REACHES.map(|thirds| thirds * layout.side() / 3) {
                for (at, cell) in layout.cells().iter().enumerate() {
                    if usize::from(
                        cell.row()
                            .abs_diff(centre.row())
                            .max(cell.column().abs_diff(centre.column())),
                    ) <= reach
                    {
                        part.digits[at] = puzzle.digits[at];
                    }
                }
                if ask(&part, NODES_PER_PART, budget)? == Some(true) {
                    return Ok(true);
                }
            }
        }
        ask(puzzle, u64::MAX, budget)?.ok_or(Cutoff::Nodes)
    }
}
