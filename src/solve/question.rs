//! What every engine is asked, and how it hands back solutions.

use super::{Budget, Cutoff};
use crate::layout::{CellId, Digit, DigitSet};
use crate::puzzle::Puzzle;

/// A digit in a cell.
pub(crate) type Placement = (CellId, Digit);

/// Called with each solution, once. An error ends the search, which passes it on.
pub(super) type OnSolution<'a> = &'a mut dyn FnMut(Vec<Option<Digit>>) -> Result<(), Cutoff>;

/// The solutions of a puzzle, perhaps narrowed down and steered.
#[derive(Clone, Copy)]
pub(crate) struct Question<'a> {
    pub(crate) puzzle: &'a Puzzle,
    /// Only solutions without this placement count.
    pub(crate) forbidden: Option<Placement>,
    /// Digits to try first. A known solution leads quickly to those that differ little from it.
    pub(crate) favourite: Option<&'a Puzzle>,
    /// By cell, what probing has left of a puzzle with only some of these clues.
    pub(crate) probed: Option<&'a [DigitSet]>,
    /// Whether the search may go on past a second solution, after which it cannot start again.
    pub(crate) wants_many: bool,
}

impl<'a> Question<'a> {
    pub(crate) fn new(puzzle: &'a Puzzle) -> Self {
        Self { puzzle, forbidden: None, favourite: None, probed: None, wants_many: false }
    }

    pub(crate) fn forbidding(self, placement: Placement) -> Self {
        Self { forbidden: Some(placement), ..self }
    }

    pub(crate) fn near(self, favourite: &'a Puzzle) -> Self {
        Self { favourite: Some(favourite), ..self }
    }

    /// Pays for setting out the board, so that a run of questions without a node still ends.
    pub(super) fn pay(self, budget: &mut Budget) -> Result<(), Cutoff> {
        budget.check_clock()?;
        budget.spend_effort(self.puzzle.digits.len() * self.puzzle.layout().side());
        budget.check_effort()
    }
}
