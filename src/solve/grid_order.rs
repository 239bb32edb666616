//! Samurai files disagree on where the centre grid goes, and only solving can tell.

use super::{Solver, Status};
use crate::puzzle::Entry;

impl Solver {
    /// Puts right a five-grid puzzle that was written with its centre grid first or last.
    ///
    /// The entry changes, and gains a note, only if its stated order has no solution and just one
    /// of those two has a unique one. Returns whether it changed.
    pub fn settle_grid_order(&mut self, entry: &mut Entry) -> bool {
        let mut others = entry.other_orders();
        others.retain(|(_, puzzle)| !puzzle.grids_disagree());
        let mut status = |puzzle| {
            self.prove(puzzle, &mut self.budget()).map_or(Status::Unknown, |(status, _)| status)
        };
        if others.is_empty() || status(&entry.puzzle) != Status::None {
            return false;
        }
        let verdicts: Vec<_> = others.iter().map(|(_, puzzle)| status(puzzle)).collect();
        let unique: Vec<_> = (0..others.len()).filter(|&k| verdicts[k] == Status::Unique).collect();
        let (&[chosen], false) = (&unique[..], verdicts.contains(&Status::Unknown)) else {
            return false;
        };
        let (place, puzzle) = others.swap_remove(chosen);
        entry.puzzle = puzzle;
        entry.notes.push(format!(
            "read with the centre grid {place}: in the usual order it has no solution"
        ));
        true
    }
}
