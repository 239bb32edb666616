//! What a layout's units imply, as squares with Sudoku's own structure, and what those leave over.
//!
//! Each grid is a square. So is a grid with its rows and columns sorted by its windows, since four
//! windows imply five more units; and so is a further grid that `unit` lines spell out. Both engines
//! reason far better about a square than about its units one by one.

mod crossing;
mod implied;

use crate::layout::{BoxSize, CellId, Layout, Unit, UnitId, UnitKind};
use crossing::Crossing;

/// Of the units in a cell, no more are compared with each other: the work would grow quadratically.
const MOST_UNITS_PER_CELL: usize = 12;

/// Cells whose rows and columns are units.
#[derive(Clone)]
pub(super) struct Square {
    /// Row by row, turned so that its boxes are no taller than wide.
    pub(super) cells: Vec<CellId>,
    pub(super) has_boxes: bool,
    /// Only with square boxes, which the diagonals cross from corner to corner.
    pub(super) has_diagonals: bool,
}

pub(super) struct Squares {
    /// The layout's box, lying flat.
    pub(super) size: BoxSize,
    /// The grids first, in their order.
    pub(super) squares: Vec<Square>,
    /// The units that are no part of a square with boxes.
    pub(super) loose: Vec<UnitId>,
    /// The crossings that no one square has.
    pub(super) crossings: Vec<Crossing>,
}

impl Squares {
    pub(super) fn new(layout: &Layout) -> Self {
        let (upright, side) = (layout.box_size(), layout.side());
        let size = BoxSize {
            rows: upright.rows.min(upright.columns),
            columns: upright.rows.max(upright.columns),
        };
        let square = |grid: &crate::layout::Grid| Square {
            cells: if size == upright { grid.cells.clone() } else { transposed(&grid.cells, side) },
            has_boxes: !grid.options.without_boxes,
            has_diagonals: grid.options.diagonals
                && !grid.options.without_boxes
                && size.rows == size.columns,
        };
        let squares = layout.grids().iter().map(square).collect();
        let mut found = Self { size, squares, loose: Vec::new(), crossings: Vec::new() };

        let is_swept = |unit: &Unit| {
            let square = unit.grid.map(|grid| &found.squares[grid]);
            square.is_some_and(|square| {
                unit.kind.is_plain() && square.has_boxes
                    || unit.kind == UnitKind::Diagonal && square.has_diagonals
            })
        };
        found.loose = layout.unit_ids().filter(|&unit| !is_swept(layout.unit(unit))).collect();
        if !found.loose.is_empty() {
            found.add_implied(layout);
        }
        found.crossings = crossing::find(layout, &found);
        found
    }
}

impl Square {
    /// Whether a unit is one of its rows, columns, boxes or diagonals.
    fn has(&self, unit: &Unit, size: BoxSize) -> bool {
        let side = size.side();
        let place =
            |cell| self.cells.iter().position(|own| own == cell).map(|at| (at / side, at % side));
        let Some(places) = unit.cells.iter().map(place).collect::<Option<Vec<_>>>() else {
            return false;
        };
        let is_same = |key: &dyn Fn(usize, usize) -> usize| {
            places.iter().all(|at| key(at.0, at.1) == key(places[0].0, places[0].1))
        };
        is_same(&|row, _| row)
            || is_same(&|_, column| column)
            || is_same(&|row, column| row / size.rows * side + column / size.columns)
            || self.has_diagonals
                && (is_same(&|row, column| row + column)
                    || is_same(&|row, column| row + side - column))
    }
}

fn transposed(cells: &[CellId], side: usize) -> Vec<CellId> {
    (0..side * side).map(|k| cells[k % side * side + k / side]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn counts(layout: &Layout) -> (usize, usize) {
        let found = Squares::new(layout);
        (found.squares.len(), found.loose.len())
    }

    #[test]
    fn windows_and_spelt_out_grids_are_squares_and_a_jigsaw_is_not() {
        for (name, squares) in [
            ("samurai", 5),
            ("samurai-x", 5),
            ("windoku", 2),
            ("clueless-special", 10),
            ("clueless-explosion", 10),
        ] {
            assert_eq!(counts(&Layout::builtin(name).unwrap()), (squares, 0), "{name}");
        }
        let parse = |text: &str| counts(&text.parse().unwrap());
        assert_eq!(parse("box 4x4\ngrid a at r1c1 with windows"), (2, 0));
        assert_eq!(
            parse("box 2x2\ngrid a at r1c1\nunit r1c1 r2c2 r3c3 r4c4\nunit r1c4 r2c3 r3c2 r4c1"),
            (1, 0)
        );
        assert_eq!(
            parse(
                "box 2x2\ngrid a at r1c1 without boxes\nregions at r1c1\n aaab\n acbb\n ccdb\n cddd"
            ),
            (1, 12)
        );
    }

    #[test]
    fn only_grids_off_each_others_box_borders_cross() {
        let crossings = |name| Squares::new(&Layout::builtin(name).unwrap()).crossings.len();
        assert_eq!((crossings("butterfly"), crossings("r1c1+r9c9")), (0, 0));
        assert!(crossings("r1c1+r6c6") >= 8);
    }
}
