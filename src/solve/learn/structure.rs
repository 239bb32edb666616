//! A layout's units, cut into segments.
//!
//! A segment is where a box meets a row or a column: a triad, in a 9×9 grid. "This digit is in this
//! segment" as a variable gives pointing and claiming by plain propagation, and shorter clauses.

use crate::layout::{CellId, Layout};
use crate::table::Table;
use std::collections::{HashMap, HashSet};

pub(in crate::solve) struct Structure {
    pub(super) side: usize,
    pub(super) segments: Table<CellId>,
    /// Units as lists of segments. A box appears twice, cut each way; a unit that meets no box
    /// in a useful way is cut into single cells.
    pub(super) partitions: Table<u32>,
}

impl Structure {
    pub(in crate::solve) fn new(layout: &Layout) -> Self {
        let (side, size) = (layout.side(), layout.box_size());
        let mut structure = Self { side, segments: Table::default(), partitions: Table::default() };
        let (mut numbers, mut known) = (HashMap::new(), HashSet::new());
        let mut add = |parts: &mut dyn Iterator<Item = &[CellId]>| {
            let number = |cells: &[CellId]| {
                *numbers.entry(cells.to_vec()).or_insert_with(|| {
                    structure.segments.push(cells.iter().copied());
                    structure.segments.len() as u32 - 1
                })
            };
            let partition: Vec<u32> = parts.map(number).collect();
            if known.insert(partition.clone()) {
                structure.partitions.push(partition);
            }
        };
        for grid in layout.grids().iter().filter(|grid| !grid.options.without_boxes) {
            let turned: Vec<_> =
                (0..side * side).map(|k| grid.cells[k % side * side + k / side]).collect();
            for (cells, length) in [(&grid.cells, size.columns), (&turned, size.rows)] {
                let per_line = side / length;
                for line in cells.chunks(side) {
                    add(&mut line.chunks(length));
                }
                for band in cells.chunks(side * per_line) {
                    for place in 0..per_line {
                        add(&mut band.chunks(length).skip(place).step_by(per_line));
                    }
                }
            }
        }
        for unit in layout.units() {
            let has_boxes = |grid: usize| !layout.grids()[grid].options.without_boxes;
            if !(unit.kind.is_plain() && unit.grid.is_some_and(has_boxes)) {
                add(&mut unit.cells.chunks(1));
            }
        }
        structure
    }
}
