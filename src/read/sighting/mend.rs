//! Corrects misread clues by the rules.
//!
//! A Sudoku is a strong error-correcting code: where the likeliest reading is no unique puzzle, one
//! of the next likeliest few nearly always is.

use super::odds::Odds;
use crate::layout::{Cell, Digit};
use crate::puzzle::Puzzle;
use crate::solve::{Solver, Status};

/// How much less likely than the likeliest a reading of the board may be, as a logarithm.
const MOST_SURPRISE: f32 = 14.0;
/// Where clues may be missing, nearly any added one helps, so it must be likelier.
const MOST_SURPRISE_IF_SEVERAL: f32 = 7.0;
const MOST_CHANGES_WEIGHED: usize = 24;
const MOST_SEARCHES: usize = 200;

/// Makes the likeliest changes, up to three, that give a unique puzzle, and returns their cells.
pub(super) fn mend(
    puzzle: &mut Puzzle,
    status: Status,
    cells: &[(Cell, Odds)],
    solver: &mut Solver,
) -> Vec<Cell> {
    let most = match status {
        Status::None => MOST_SURPRISE,
        Status::Multiple => MOST_SURPRISE_IF_SEVERAL,
        _ => return Vec::new(),
    };
    let mut changes: Vec<(f32, Cell, u8)> = Vec::new();
    for &(cell, odds) in cells {
        let (best, top) = odds.best();
        let others = (0..)
            .zip(odds.0)
            .take(1 + puzzle.layout().side().min(9))
            .filter(|&(value, _)| value != best);
        changes.extend(
            others
                .map(|(value, own)| ((top / own).ln(), cell, value))
                .filter(|change| change.0 < most),
        );
    }
    changes.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut sets: Vec<(f32, Vec<(Cell, u8)>)> = vec![(0.0, Vec::new())];
    for &(surprise, cell, value) in changes.iter().take(MOST_CHANGES_WEIGHED) {
        let fits = |(sum, set): &&(f32, Vec<(Cell, u8)>)| {
            set.len() < 3 && sum + surprise < most && set.iter().all(|change| change.0 != cell)
        };
        let larger: Vec<_> = sets
            .iter()
            .filter(fits)
            .map(|(sum, set)| (sum + surprise, [&set[..], &[(cell, value)]].concat()))
            .collect();
        sets.extend(larger);
    }
    sets.sort_by(|a, b| a.0.total_cmp(&b.0));
    let changed = |(_, set): (f32, Vec<(Cell, u8)>)| {
        let mut changed = puzzle.clone();
        set.iter().try_for_each(|&(cell, value)| changed.set(cell, Digit::new(value))).ok()?;
        (changed.clash_count() == 0).then_some((changed, set))
    };
    let mut tries = sets.into_iter().skip(1).filter_map(changed).take(MOST_SEARCHES);
    let Some((mended, set)) =
        tries.find(|(changed, _)| solver.solve(changed).status == Status::Unique)
    else {
        return Vec::new();
    };
    *puzzle = mended;
    set.into_iter().map(|(cell, _)| cell).collect()
}
