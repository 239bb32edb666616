//! Puzzles: clues on a layout, and their text forms.

mod cage;
mod clash;
mod drawing;
mod join;
mod pieces;
mod plain;
mod ruling;
mod sketch;
mod stamp;
mod symbols;
mod walls;

pub(crate) use cage::{Area, Areas, combinations, sum_range};
pub use cage::{Cage, CageError};
pub use clash::Clash;
pub use drawing::Drawing;
pub(crate) use pieces::pieces;
pub use symbols::Symbols;
#[cfg(feature = "web-formats")]
pub(crate) use symbols::standard as standard_symbol;
pub(crate) use walls::{EMPTY_LINE, NO_CAGE, Wall};

use crate::layout::{Cell, CellId, Digit, DigitSet, Layout};
use cage::Cages;
use std::{fmt, sync::Arc};

/// Digits on a layout, and perhaps [cages](Self::cages). A solution is a puzzle too: one without
/// blanks or cages.
///
/// It prints in the plain form: a line per cage, then a line per grid, with `.` for a blank and `A`
/// to `G` for 10 to 16.
#[derive(PartialEq, Eq)]
pub struct Puzzle {
    layout: Layout,
    /// By cell number.
    pub(crate) digits: Vec<Option<Digit>>,
    /// Kept so that the clash can be named and the puzzle written back as it came.
    pub(crate) rival_clues: Box<[RivalClue]>,
    cages: Option<Arc<Cages>>,
}

/// A grid that gives a shared cell another clue than an earlier grid did.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct RivalClue {
    pub(crate) grid: usize,
    pub(crate) cell: CellId,
    pub(crate) digit: Digit,
}

/// Why a clue cannot be written into a puzzle.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ClueError {
    /// No grid covers the cell.
    #[error("{0} is off the board")]
    OffBoard(Cell),
    /// The layout's grids are too small for the digit.
    #[error("this layout has no digit {0}")]
    DigitTooHigh(Digit),
}

impl Puzzle {
    /// A puzzle without clues.
    pub fn empty(layout: &Layout) -> Self {
        Self::from_digits(layout, vec![None; layout.cells().len()])
    }

    /// It has no cages. To keep those of a puzzle, use [`with_digits`](Self::with_digits).
    pub(crate) fn from_digits(layout: &Layout, digits: Vec<Option<Digit>>) -> Self {
        Self { layout: layout.clone(), digits, rival_clues: Box::default(), cages: None }
    }

    /// Whether this is a full board that keeps every clue of `puzzle`, which is not full.
    pub(crate) fn completes(&self, puzzle: &Self) -> bool {
        let keeps = |(ours, theirs): (&Option<Digit>, &Option<Digit>)| {
            ours.is_some() & (theirs.is_none() | (ours == theirs))
        };
        self.layout == puzzle.layout
            && self.digits.iter().zip(&puzzle.digits).all(keeps)
            && self.digits != puzzle.digits
    }

    /// The layout that it lies on.
    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// The digit in a cell; none for a blank or a cell off the board.
    pub fn get(&self, cell: Cell) -> Option<Digit> {
        self.digits[self.layout.id_of(cell)?.index()]
    }

    /// Writes a clue, or with `None` clears the cell.
    ///
    /// # Errors
    ///
    /// If the layout has no such cell or digit.
    pub fn set(&mut self, cell: Cell, digit: Option<Digit>) -> Result<(), ClueError> {
        let id = self.layout.id_of(cell).ok_or(ClueError::OffBoard(cell))?;
        if let Some(digit) = digit.filter(|&digit| !self.layout.digits().contains(digit)) {
            return Err(ClueError::DigitTooHigh(digit));
        }
        self.put(id, digit);
        Ok(())
    }

    pub(crate) fn put(&mut self, cell: CellId, digit: Option<Digit>) {
        self.digits[cell.index()] = digit;
        if self.grids_disagree() {
            self.rival_clues =
                self.rival_clues.iter().copied().filter(|other| other.cell != cell).collect();
        }
    }

    /// The filled cells, in reading order.
    pub fn clues(&self) -> impl Iterator<Item = (Cell, Digit)> {
        self.clue_ids().map(|(cell, digit)| (self.layout.cell(cell), digit))
    }

    pub(crate) fn clue_ids(&self) -> impl Iterator<Item = (CellId, Digit)> {
        self.layout.cell_ids().zip(&self.digits).filter_map(|(cell, digit)| Some((cell, (*digit)?)))
    }

    /// Each blank cell, in reading order, with the digits that no clue in its units or its cage has.
    pub fn candidates(&self) -> impl Iterator<Item = (Cell, impl Iterator<Item = Digit>)> {
        let blanks = self.layout.cells().iter().zip(self.candidate_sets()).zip(&self.digits);
        blanks.filter(|(_, digit)| digit.is_none()).map(|((&cell, digits), _)| (cell, digits))
    }

    /// The same by cell number, with none for a clue.
    pub(crate) fn candidate_sets(&self) -> Vec<DigitSet> {
        let blank = |clue: &Option<Digit>| {
            if clue.is_none() { self.layout.digits() } else { DigitSet::EMPTY }
        };
        let mut candidates: Vec<_> = self.digits.iter().map(blank).collect();
        let units = self.layout.units().iter().map(|unit| &unit.cells[..]);
        for cells in units.chain(self.cages().iter().map(Cage::ids)) {
            let clues: DigitSet = cells.iter().filter_map(|c| self.digits[c.index()]).collect();
            cells.iter().for_each(|c| candidates[c.index()] = candidates[c.index()] - clues);
        }
        candidates
    }

    /// One grid's clues and the cages that lie wholly inside it, on the layout that
    /// `Layout::grid_alone` made of it.
    pub(crate) fn grid_alone(&self, grid: usize, alone: &Layout) -> Self {
        let cells = &self.layout.grids()[grid].cells;
        let digits = cells.iter().map(|cell| self.digits[cell.index()]).collect();
        let mut part = Self::from_digits(alone, digits);
        for cage in self.cages() {
            // A cage that reaches out of the grid is refused.
            _ = part.add_cage(cage.sum(), cage.cells().iter().copied());
        }
        part
    }
}

impl Clone for Puzzle {
    fn clone(&self) -> Self {
        Self { rival_clues: self.rival_clues.clone(), ..self.with_digits(self.digits.clone()) }
    }

    /// Keeps the allocation, which the derived one would not.
    fn clone_from(&mut self, other: &Self) {
        if self.layout != other.layout {
            self.layout = other.layout.clone();
        }
        self.digits.clone_from(&other.digits);
        self.rival_clues.clone_from(&other.rival_clues);
        self.cages.clone_from(&other.cages);
    }
}

impl fmt::Debug for Puzzle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "# layout: {}\n{self}", self.layout.name())
    }
}
