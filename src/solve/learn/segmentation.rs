//! A layout's units, cut into segments.
//!
//! A segment is where a box meets a row or a column: a triad, in a 9×9 grid. "This digit is in this
//! segment" as a variable gives pointing and claiming by plain propagation, and shorter clauses.

use crate::layout::{CellId, Layout};
use crate::solve::squares::Squares;
use crate::table::Table;
use std::collections::{HashMap, HashSet};

pub(in crate::solve) struct Segmentation {
    pub(super) side: usize,
    pub(super) segments: Table<CellId>,
    /// Units as lists of segments. A box appears twice, cut each way; a unit that meets no box
    /// in a useful way is cut into single cells.
    pub(super) partitions: Table<u32>,
}

impl Segmentation {
    pub(in crate::solve) fn new(layout: &Layout, found: &Squares) -> Self {
        let (side, size) = (layout.side(), found.size);
        let mut segmentation =
            Self { side, segments: Table::default(), partitions: Table::default() };
        let (mut numbers, mut known) = (HashMap::new(), HashSet::new());
        let mut add = |parts: &mut dyn Iterator<Item = &[CellId]>| {
            let number = |cells: &[CellId]| {
                let mut cells = cells.to_vec();
                cells.sort_unstable();
                *numbers.entry(cells).or_insert_with_key(|cells| {
                    segmentation.segments.push(cells.iter().copied());
                    segmentation.segments.len() as u32 - 1
                })
            };
            let mut partition: Vec<u32> = parts.map(number).collect();
            partition.sort_unstable();
            if known.insert(partition.clone()) {
                segmentation.partitions.push(partition);
            }
        };
        for square in found.squares.iter().filter(|square| square.has_boxes) {
            let turned: Vec<_> =
                (0..side * side).map(|k| square.cells[k % side * side + k / side]).collect();
            for (cells, length) in [(&square.cells, size.columns), (&turned, size.rows)] {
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
            for (start, step) in
                [(0, side + 1), (side - 1, side - 1)].into_iter().filter(|_| square.has_diagonals)
            {
                add(&mut square.cells[start..].chunks(1).step_by(step).take(side));
            }
        }
        for &unit in &found.loose {
            add(&mut layout.unit(unit).cells.chunks(1));
        }
        for crossing in &found.crossings {
            for rest in &crossing.rests {
                add(&mut rest.chunks(1).chain([&crossing.common[..]]));
            }
        }
        segmentation
    }
}
