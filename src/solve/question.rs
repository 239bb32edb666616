//! What every engine is asked, and how it hands back solutions.

use super::Cutoff;
use crate::layout::{CellId, Digit};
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
}

impl<'a> Question<'a> {
    pub(crate) fn new(puzzle: &'a Puzzle) -> Self {
        Self { puzzle, forbidden: None, favourite: None }
    }

    pub(crate) fn forbidding(self, placement: Placement) -> Self {
        Self { forbidden: Some(placement), ..self }
    }

    pub(crate) fn near(self, favourite: &'a Puzzle) -> Self {
        Self { favourite: Some(favourite), ..self }
    }
}
