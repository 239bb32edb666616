//! Grids, and the units that they bring.

use super::{Cell, CellId};
use crate::named::named_enum;

/// The rows and columns of a box, which also fix the size of a grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct BoxSize {
    pub(crate) rows: usize,
    pub(crate) columns: usize,
}

impl BoxSize {
    pub(crate) const CLASSIC: Self = Self { rows: 3, columns: 3 };

    /// Every box, by its number of digits; the wide one before the tall.
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        let sizes = [(2, 2), (2, 3), (3, 2), (2, 4), (4, 2), (3, 3), (3, 4), (4, 3), (4, 4)];
        sizes.into_iter().map(|(rows, columns)| Self { rows, columns })
    }

    pub(crate) fn side(self) -> usize {
        self.rows * self.columns
    }
}

/// What the end of a `grid` line adds or takes away.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct GridOptions {
    pub(crate) diagonals: bool,
    pub(crate) windows: bool,
    pub(crate) without_boxes: bool,
}

/// One square sub-puzzle of a layout.
#[derive(Clone, Debug)]
pub struct Grid {
    pub(super) name: String,
    pub(super) corner: Cell,
    pub(crate) options: GridOptions,
    /// In the grid's reading order.
    pub(crate) cells: Vec<CellId>,
}

impl Grid {
    /// The name that the layout file gives it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its top-left cell.
    pub fn corner(&self) -> Cell {
        self.corner
    }

    /// Whether its `grid` line gives it units of this kind.
    pub fn has(&self, kind: UnitKind) -> bool {
        match kind {
            UnitKind::Row | UnitKind::Column => true,
            UnitKind::Box => !self.options.without_boxes,
            UnitKind::Diagonal => self.options.diagonals,
            UnitKind::Window => self.options.windows,
            UnitKind::Extra => false,
        }
    }

    /// The grid's units, each with its kind and its number (from 0) among that kind.
    pub(super) fn units(&self, size: BoxSize) -> Vec<(UnitKind, usize, Vec<CellId>)> {
        let side = size.side();
        let cells = |place: &dyn Fn(usize) -> (usize, usize)| {
            (0..side).map(place).map(|(row, column)| self.cells[row * side + column]).collect()
        };
        let block = |top, left| cells(&|k| (top + k / size.columns, left + k % size.columns));
        let mut units = Vec::with_capacity(3 * side);
        if self.has(UnitKind::Box) {
            let corner = |n| (n / size.rows * size.rows, n % size.rows * size.columns);
            units.extend((0..side).map(|n| (UnitKind::Box, n, block(corner(n).0, corner(n).1))));
        }
        units.extend((0..side).map(|n| (UnitKind::Row, n, cells(&|k| (n, k)))));
        units.extend((0..side).map(|n| (UnitKind::Column, n, cells(&|k| (k, n)))));
        if self.has(UnitKind::Diagonal) {
            units.push((UnitKind::Diagonal, 0, cells(&|k| (k, k))));
            units.push((UnitKind::Diagonal, 1, cells(&|k| (k, side - 1 - k))));
        }
        if self.has(UnitKind::Window) {
            // Box-sized blocks that keep one cell away from the edge and from each other.
            let starts = |length: usize| (1..side - length).step_by(length + 1);
            let corners = starts(size.rows)
                .flat_map(|top| starts(size.columns).map(move |left| (top, left)))
                .enumerate();
            units.extend(corners.map(|(n, (top, left))| (UnitKind::Window, n, block(top, left))));
        }
        units
    }
}

named_enum! {
    /// Where a unit comes from.
    #[derive(PartialOrd, Ord)]
    UnitKind {
        /// A box of a grid.
        Box = "box",
        /// A row of a grid.
        Row = "row",
        /// A column of a grid.
        Column = "column",
        /// From `with diagonals`.
        Diagonal = "diagonal",
        /// From `with windows`.
        Window = "window",
        /// From a `unit` line or a picture of regions.
        Extra = "extra",
    }
}

impl UnitKind {
    /// Whether this is one of the three kinds that every Sudoku has.
    pub(crate) fn is_plain(self) -> bool {
        self <= Self::Column
    }
}

/// Cells that must hold each digit once.
#[derive(Clone, Debug)]
pub(crate) struct Unit {
    pub(crate) kind: UnitKind,
    /// The first grid that has it; none for a `unit` line.
    pub(crate) grid: Option<usize>,
    /// Its number among its kind in that grid, from 0.
    pub(crate) number: usize,
    /// In reading order.
    pub(crate) cells: Vec<CellId>,
}

/// A unit's index in its layout.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct UnitId(u32);

impl UnitId {
    pub(crate) fn new(index: usize) -> Self {
        Self(index as u32)
    }

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}
