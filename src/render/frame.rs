//! From cells to points on the page.

use crate::canvas::{Canvas, Colour, Point};
use crate::layout::Cell;

/// Where a board lies on its page.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    /// The cell whose top-left corner is at `origin`.
    pub(super) first: Cell,
    pub(super) origin: Point,
    /// A cell's width and height.
    pub(super) cell: f32,
}

impl Frame {
    /// The point that lies so many cells from a cell's top-left corner.
    pub(super) fn point(self, cell: Cell, right: f32, down: f32) -> Point {
        let x = f32::from(cell.column() - self.first.column()) + right;
        let y = f32::from(cell.row() - self.first.row()) + down;
        (self.origin.0 + x * self.cell, self.origin.1 + y * self.cell)
    }

    pub(super) fn fill(self, page: &mut Canvas, cell: Cell, colour: Colour) {
        page.rectangle(self.point(cell, 0.0, 0.0), (self.cell, self.cell), colour);
    }
}
