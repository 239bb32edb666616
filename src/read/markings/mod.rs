//! What a picture shows of a board besides its digits: cages, regions and signs of other rules.

mod refusals;

pub(super) use refusals::unread_killer;

use crate::layout::Cell;

/// The highest digit that is read from a picture, and so the most cells of a cage or a region.
pub(super) const MOST_DIGITS: usize = 9;

/// Its cells count from r1c1 at the top left of the board.
#[derive(Default)]
pub(super) struct Markings {
    pub(super) cages: Vec<SeenCage>,
    /// None unless lines or colours clearly part most of the board.
    pub(super) regions: Option<SeenRegions>,
    pub(super) suspicion: Option<Suspicion>,
}

pub(super) struct SeenCage {
    /// In reading order.
    pub(super) cells: Vec<Cell>,
    /// What its sum may be, with the odds, the likeliest first. Empty if it has none.
    pub(super) sums: Vec<(u32, f32)>,
}

/// Boxes, or the pieces of a jigsaw.
pub(super) struct SeenRegions {
    /// The cells of each, in reading order. They are all of one size, and there is at least one.
    pub(super) cells: Vec<Vec<Cell>>,
    /// The side of the board, if it is a full square.
    pub(super) square: Option<usize>,
}

/// A rule that the picture may have. It counts against a puzzle that is not unique without it.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Suspicion {
    Cages,
    Regions,
    /// One grid with so many digits.
    LargeGrid(usize),
    /// Thermometers, arrows, diagonals or dots, which cross the lines between cells.
    Drawings,
}

/// The rows and columns of some cells in reading order, if they fill a rectangle.
pub(super) fn rectangle(cells: &[Cell]) -> Option<(usize, usize)> {
    let (first, last) = (cells.first()?, cells.last()?);
    let rows = usize::from(last.row() - first.row()) + 1;
    let columns = usize::from(last.column().checked_sub(first.column())?) + 1;
    let is_inside = |cell: &Cell| (first.column()..=last.column()).contains(&cell.column());
    (rows * columns == cells.len() && cells.iter().all(is_inside)).then_some((rows, columns))
}

impl SeenRegions {
    pub(super) fn size(&self) -> usize {
        self.cells[0].len()
    }

    /// The rows and columns of each, if they are all boxes alike.
    pub(super) fn box_shape(&self) -> Option<(usize, usize)> {
        let shape = rectangle(&self.cells[0])?;
        self.cells.iter().all(|cells| rectangle(cells) == Some(shape)).then_some(shape)
    }
}
