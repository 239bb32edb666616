//! What one of msudoku's own JSON records keeps of a picture, beside its clues.

use super::entry::{Entry, Flaw};
use crate::layout::Cell;
use crate::puzzle::Puzzle;

pub(super) struct SavedReading {
    /// The solver's entries, as a line for each grid.
    pub(super) entries: Option<Vec<String>>,
    pub(super) doubtful: Vec<Cell>,
}

impl SavedReading {
    pub(super) fn put_on(self, entry: &mut Entry) -> Result<(), Flaw> {
        let (puzzle, line) = (&entry.puzzle, entry.line);
        if let Some(lines) = self.entries {
            let damaged = |cause| Flaw::damage(line, format!("`entries` is damaged: {cause}"));
            let entries = Puzzle::from_grid_lines(puzzle.layout(), &lines).map_err(damaged)?;
            if entries.grids_disagree() {
                return Err(damaged("two grids differ in a cell that they share".into()));
            }
            // `convert --entries` writes them into the puzzle too.
            entry.entries =
                entries.clues().filter(|&(cell, _)| puzzle.get(cell).is_none()).collect();
        }
        let cells = puzzle.layout().cells().iter().copied();
        let doubtful: std::collections::HashSet<_> = self.doubtful.into_iter().collect();
        entry.doubtful = cells.filter(|cell| doubtful.contains(cell)).collect();
        Ok(())
    }
}
