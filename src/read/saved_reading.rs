//! What one of msudoku's own JSON records keeps of a picture, beside its clues.

use super::entry::{Entry, Flaw};
use crate::layout::Cell;
use crate::puzzle::Puzzle;
use std::collections::HashSet;

pub(super) struct SavedReading {
    /// The solver's entries, as a line for each grid.
    pub(super) entries: Option<Vec<String>>,
    pub(super) doubtful: Vec<Cell>,
    /// Otherwise `entries` that are no grid lines are some other program's field, and no damage.
    pub(super) is_from_msudoku: bool,
}

impl SavedReading {
    pub(super) fn put_on(self, entry: &mut Entry) -> Result<(), Flaw> {
        let (puzzle, line) = (&entry.puzzle, entry.line);
        let damaged = |cause: &str| Flaw::damage(line, format!("`entries` is damaged: {cause}"));
        match self.entries.map(|lines| Puzzle::from_grid_lines(puzzle.layout(), &lines)) {
            Some(Ok(entries)) if entries.grids_disagree() => {
                return Err(damaged("two grids differ in a cell that they share"));
            }
            // `convert --entries` writes them into the puzzle too.
            Some(Ok(entries)) => {
                entry.entries =
                    entries.clues().filter(|&(cell, _)| puzzle.get(cell).is_none()).collect();
            }
            Some(Err(cause)) if self.is_from_msudoku => return Err(damaged(&cause)),
            _ => {}
        }
        let cells = puzzle.layout().cells().iter().copied();
        let doubtful: HashSet<_> = self.doubtful.into_iter().collect();
        entry.doubtful = cells.filter(|cell| doubtful.contains(cell)).collect();
        Ok(())
    }
}
