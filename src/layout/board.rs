//! The loader: from what a layout file says to numbered cells and distinct units.

use super::graph::Graph;
use super::source::Source;
use super::unit::{Unit, UnitId, UnitKind};
use super::{Cell, CellId};
use crate::table::Table;
use crate::text::Stencil;
use std::collections::HashSet;
use std::sync::OnceLock;

/// The board drawn without digits, in each way to set it that has been asked for.
pub(crate) type Frames = [OnceLock<Option<Stencil>>; 8];

pub(super) struct Board {
    pub(super) source: Source,
    /// In reading order, so a run of neighbours in a row has consecutive numbers.
    pub(super) cells: Vec<Cell>,
    /// By row of the board, up to the one after the last: how many cells come before it.
    pub(super) before_row: Vec<usize>,
    pub(super) row_starts: Vec<CellId>,
    /// Boxes first, then rows, columns and the rest.
    pub(super) units: Vec<Unit>,
    pub(super) units_of: Table<UnitId>,
    /// Built on first use: on a large board it costs more than solving an easy puzzle.
    pub(super) graph: OnceLock<Graph>,
    pub(super) frames: Frames,
}

impl Board {
    pub(super) fn new(mut source: Source) -> Self {
        let side = source.box_size.side();
        let places =
            |corner: Cell| (0..side * side).map(move |k| corner.offset(k / side, k % side));
        let mut cells: Vec<Cell> = source.grids.iter().flat_map(|g| places(g.corner)).collect();
        cells.sort();
        cells.dedup();
        let number = |cell: Cell| cells.partition_point(|&other| other < cell);

        let mut units = Vec::new();
        for (index, grid) in source.grids.iter_mut().enumerate() {
            let row_starts = (0..side).map(|row| number(grid.corner.offset(row, 0)));
            grid.cells =
                row_starts.flat_map(|start| start..start + side).map(CellId::new).collect();
            let unit = |(kind, number, cells)| Unit { kind, grid: Some(index), number, cells };
            units.extend(grid.units(source.box_size).into_iter().map(unit));
        }
        for (index, written) in source.extra_units.iter().enumerate() {
            let mut cells: Vec<_> = written.iter().map(|&cell| CellId::new(number(cell))).collect();
            cells.sort();
            units.push(Unit { kind: UnitKind::Extra, grid: None, number: index, cells });
        }
        units.sort_by_key(|unit| unit.kind);
        let mut seen = HashSet::with_capacity(units.len());
        units.retain(|unit| seen.insert(unit.cells.clone()));

        let memberships = units.iter().enumerate().flat_map(|(index, unit)| {
            unit.cells.iter().map(move |cell| (cell.index() as u32, UnitId::new(index)))
        });
        let units_of = Table::grouped(cells.len(), &memberships.collect::<Vec<_>>());
        let row_starts =
            source.grids.iter().flat_map(|grid| &grid.cells).step_by(side).copied().collect();
        let last_row = cells.last().map_or(0, |cell| cell.row());
        let before_row = (0..=last_row + 1).map(|row| number(Cell::new(row, 0))).collect();
        let (graph, frames) = Default::default();
        Self { source, cells, before_row, row_starts, units, units_of, graph, frames }
    }
}
