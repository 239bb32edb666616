//! Cells, by place and by number.

use std::fmt;

/// A place on the board, counted from 1. It prints as `r7c13` and sorts in reading order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cell {
    row: u16,
    column: u16,
}

impl Cell {
    /// The cell in this row and column. Whether a board has it is up to the layout.
    pub const fn new(row: u16, column: u16) -> Self {
        Self { row, column }
    }

    /// The row, from 1 at the top.
    pub const fn row(self) -> u16 {
        self.row
    }

    /// The column, from 1 at the left.
    pub const fn column(self) -> u16 {
        self.column
    }

    pub(crate) fn offset(self, down: usize, right: usize) -> Self {
        Self::new(self.row + down as u16, self.column + right as u16)
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "r{}c{}", self.row, self.column)
    }
}

/// A cell's number in its board's reading order: the index into every per-cell table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct CellId(u32);

impl CellId {
    pub(crate) fn new(index: usize) -> Self {
        Self(index as u32)
    }

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}
