//! One grid of a puzzle, taken without its neighbours.

use crate::layout::Layout;
use crate::puzzle::Puzzle;
use crate::solve::{Budget, Cutoff, Solver, Status};

pub(crate) struct LoneGrid {
    index: usize,
    layout: Layout,
    /// Its own, so that the board's solver keeps its tables.
    solver: Solver,
}

impl LoneGrid {
    pub(crate) fn new(layout: &Layout, index: usize) -> Self {
        Self { index, layout: layout.grid_alone(index), solver: Solver::default() }
    }

    /// Whether the puzzle's clues in this grid leave the grid exactly one solution.
    pub(crate) fn is_unique(
        &mut self,
        puzzle: &Puzzle,
        budget: &mut Budget,
    ) -> Result<bool, Cutoff> {
        let (status, _) =
            self.solver.prove(&puzzle.grid_alone(self.index, &self.layout), budget)?;
        Ok(status == Status::Unique)
    }
}
