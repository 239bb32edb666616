//! A killer in the making, and how far the techniques of its level get with it.

use crate::deduce::{AreaList, Level, PencilBoard, Technique};
use crate::explain::level_of;
use crate::layout::{CellId, DigitSet};
use crate::puzzle::Puzzle;
use crate::solve::{Budget, Cutoff};

/// At most one cage in so many is a single cell.
const CAGES_PER_SINGLE: usize = 10;

pub(super) struct KillerDraft {
    pub(super) puzzle: Puzzle,
    /// By cell; empty for one that was filled in.
    pub(super) candidates: Vec<DigitSet>,
    /// That of the hardest step taken.
    pub(super) hardest: Option<Technique>,
}

impl KillerDraft {
    pub(super) fn worked(
        puzzle: Puzzle,
        ceiling: Technique,
        areas: &AreaList,
        budget: &Budget,
    ) -> Result<Self, Cutoff> {
        let (mut board, mut hardest) = (PencilBoard::of_killer(&puzzle, areas, budget), None);
        while !board.is_full()
            && let Some(step) = board.step_within(ceiling)?
        {
            hardest = hardest.max(Some(step.technique));
        }
        Ok(Self { candidates: board.into_candidates(), puzzle, hardest })
    }

    pub(super) fn level(&self) -> Level {
        level_of(self.hardest)
    }

    /// The candidates that are left in these cells.
    pub(super) fn left_in(&self, cells: &[CellId]) -> usize {
        cells.iter().map(|cell| self.candidates[cell.index()].size()).sum()
    }

    pub(super) fn left(&self) -> usize {
        self.candidates.iter().map(|digits| digits.size()).sum()
    }

    /// Whether it is known to be, by hand or by the search that rates it extreme.
    pub(super) fn is_unique(&self) -> bool {
        self.level() == Level::Extreme || self.left() == 0
    }

    /// The cells that are cages of their own.
    pub(super) fn singles(&self) -> Vec<CellId> {
        let singles = self.puzzle.cages().iter().filter(|cage| cage.ids().len() == 1);
        singles.map(|cage| cage.ids()[0]).collect()
    }

    /// How many more of those there may be. None if there are too many.
    pub(super) fn singles_to_spare(&self) -> Option<usize> {
        (self.puzzle.cages().len() / CAGES_PER_SINGLE).checked_sub(self.singles().len())
    }
}
