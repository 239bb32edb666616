//! A solver's own entries, held against the solution. The clues are never blamed for them.

use crate::layout::{Cell, Digit};
use crate::puzzle::Puzzle;

/// The result of [`Puzzle::progress`].
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Progress {
    /// The entries that differ from the solution, in reading order.
    pub wrong: Vec<Cell>,
    /// The clues, and the other entries.
    pub right: Puzzle,
}

/// Why a board is no progress on a puzzle.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ProgressError {
    /// It lies on another board, which this cell is not in both of.
    #[error("it is in another layout than the puzzle: only one of them has {0}")]
    OtherLayout(Cell),
    /// It keeps too few of the clues. This is the first that it does not.
    #[error("it belongs to another puzzle: it lacks or changes many clues, the first in {0}")]
    OtherPuzzle(Cell),
    /// It has the first digit where the second is a clue.
    #[error("it changes a clue: {0} is {1} there, but {2} in the puzzle")]
    ChangedClue(Cell, Digit, Digit),
}

impl Puzzle {
    /// Sorts the entries of `board`, which may leave out the clues, by this puzzle's `solution`.
    ///
    /// # Errors
    ///
    /// If `board` has other cells than the puzzle, or other clues.
    pub fn progress(&self, board: &Self, solution: &Self) -> Result<Progress, ProgressError> {
        let (ours, theirs) = (self.layout(), board.layout());
        let lone = |&&cell: &&Cell| ours.id_of(cell).is_none() || theirs.id_of(cell).is_none();
        if let Some(&cell) = ours.cells().iter().chain(theirs.cells()).find(lone) {
            return Err(ProgressError::OtherLayout(cell));
        }
        // A shared cell may have been entered in one way for each of its grids.
        let others = board.rival_clues.iter().map(|other| (theirs.cell(other.cell), other.digit));
        let mut entries: Vec<_> = board.clues().chain(others).collect();
        entries.sort_unstable();
        let changed: Vec<_> = entries
            .iter()
            .filter_map(|&(cell, digit)| {
                Some((cell, digit, self.get(cell).filter(|&clue| clue != digit)?))
            })
            .collect();
        match changed[..] {
            [] => {}
            [(cell, ..), _, _, _, ..] => return Err(ProgressError::OtherPuzzle(cell)),
            [(cell, digit, clue), ..] => return Err(ProgressError::ChangedClue(cell, digit, clue)),
        }
        let (right, wrong): (Vec<_>, Vec<_>) =
            entries.into_iter().partition(|&(cell, digit)| solution.get(cell) == Some(digit));
        let mut progress = Progress {
            wrong: wrong.into_iter().map(|(cell, _)| cell).collect(),
            right: self.clone(),
        };
        progress.wrong.dedup();
        for (cell, digit) in
            right.into_iter().filter(|(cell, _)| progress.wrong.binary_search(cell).is_err())
        {
            ours.id_of(cell).into_iter().for_each(|cell| progress.right.put(cell, Some(digit)));
        }
        Ok(progress)
    }
}
