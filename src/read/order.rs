//! Samurai files disagree on where the centre grid goes, and only solving can tell.

use super::Entry;
use super::shape::Shape;
use crate::puzzle::Puzzle;
use crate::solve::{Solver, Status};

const GRIDS: usize = 5;

/// Whether a layout's puzzles might be written in another order, so that it is worth keeping one.
pub(super) fn may_differ(shape: &Shape) -> bool {
    shape.places.len() == GRIDS
}

/// The values of a star of five grids, had its centre been written first, and had it been last.
pub(super) fn others(shape: &Shape, values: &[u8]) -> Vec<(&'static str, Vec<u8>)> {
    let area = shape.side.pow(2);
    if !may_differ(shape) || values.len() != GRIDS * area || shape.overlaps().count() != GRIDS - 1 {
        return Vec::new();
    }
    let is_centre = |&grid: &usize| shape.overlaps().all(|(a, b)| a == grid || b == grid);
    let Some(centre) = (0..GRIDS).find(is_centre) else { return Vec::new() };
    let reordered = |(name, place)| {
        let mut grids: Vec<&[u8]> = values.chunks(area).collect();
        let moved = grids.remove(place);
        grids.insert(centre, moved);
        (name, grids.concat())
    };
    let places = [("first", 0), ("last", GRIDS - 1)].into_iter();
    places.filter(|&(_, place)| place != centre).map(reordered).collect()
}

impl Solver {
    /// Puts right a five-grid puzzle that was written with its centre grid first or last.
    ///
    /// The entry changes, and gains a note, only if its stated order has no solution and just one
    /// of those two has a unique one. Returns whether it changed.
    pub fn settle_grid_order(&mut self, entry: &mut Entry) -> bool {
        let layout = entry.puzzle.layout().clone();
        let puzzle = |values: &[u8]| Puzzle::from_grids(&layout, values).0;
        let mut others: Vec<_> = others(&Shape::named(&layout), &entry.written)
            .into_iter()
            .map(|(place, values)| (place, puzzle(&values)))
            .filter(|(_, puzzle)| !puzzle.grids_disagree())
            .collect();
        // The caller may have put another puzzle in the entry.
        if others.is_empty() || puzzle(&entry.written) != entry.puzzle {
            return false;
        }
        let mut budget = self.budget();
        let mut status =
            |puzzle| self.prove(puzzle, &mut budget).map_or(Status::Unknown, |(status, _)| status);
        if status(&entry.puzzle) != Status::None {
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
