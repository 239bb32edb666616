//! Finds diagonals, other boxes and whole grids among the loose units.

use super::{MOST_UNITS_PER_CELL, Square, Squares, transposed};
use crate::layout::{BoxSize, CellId, Layout, UnitId, UnitKind};
use std::collections::{BTreeMap, BTreeSet};

/// Bounds on the work for a layout with very many units. What is missed only costs speed.
const MOST_UNITS_IN_FRAME: usize = 4 * MOST_UNITS_PER_CELL;
const MOST_FIRST_LINES: usize = 4096;

/// A unit's cells, as rows and columns of a square.
type UnitPlaces = Vec<(usize, usize)>;

impl Squares {
    pub(super) fn add_implied(&mut self, layout: &Layout) {
        let mut loose: BTreeSet<UnitId> = self.loose.iter().copied().collect();
        let mut frames: Vec<_> = self.squares.iter().map(|square| square.cells.clone()).collect();
        frames.extend(hidden_frames(layout, &loose));
        for (index, frame) in frames.into_iter().enumerate() {
            let inside = units_inside(layout, &frame);
            if !inside.iter().any(|(unit, _)| loose.contains(unit)) {
                continue;
            }
            let has_boxes = index < layout.grids().len() && self.squares[index].has_boxes;
            if has_boxes
                && self.size.rows == self.size.columns
                && let Some(diagonals) = diagonals_among(&inside, layout.side())
            {
                self.squares[index].has_diagonals = true;
                loose.retain(|unit| !diagonals.contains(unit));
            }
            let blocks = inside.iter().filter(|(unit, _)| !has_boxes || loose.contains(unit));
            let blocks: Vec<_> = blocks.map(|(_, places)| places.clone()).collect();
            let turned =
                |places: &UnitPlaces| places.iter().map(|&(row, column)| (column, row)).collect();
            let across: Vec<UnitPlaces> = blocks.iter().map(turned).collect();
            let sorted = sorted_by_boxes(&frame, &blocks, self.size).or_else(|| {
                sorted_by_boxes(&transposed(&frame, layout.side()), &across, self.size)
            });
            if let Some(cells) = sorted {
                let square = Square { cells, has_boxes: true, has_diagonals: false };
                for (unit, _) in
                    inside.iter().filter(|own| square.has(layout.unit(own.0), self.size))
                {
                    loose.remove(unit);
                }
                self.squares.push(square);
            }
        }
        self.loose = loose.into_iter().collect();
    }
}

fn diagonals_among(units: &[(UnitId, UnitPlaces)], side: usize) -> Option<[UnitId; 2]> {
    let along = |is_on: &dyn Fn(&(usize, usize)) -> bool| {
        units.iter().find(|(_, places)| places.iter().all(is_on)).map(|&(unit, _)| unit)
    };
    Some([
        along(&|&(row, column)| row == column)?,
        along(&|&(row, column)| row + column + 1 == side)?,
    ])
}

/// The units that lie wholly in a square of cells, in order, each with its rows and columns there.
fn units_inside(layout: &Layout, frame: &[CellId]) -> Vec<(UnitId, UnitPlaces)> {
    let (mut places, side) = (BTreeMap::<UnitId, UnitPlaces>::new(), layout.side());
    for (at, &cell) in frame.iter().enumerate() {
        let units = layout.units_of(cell).iter().take(MOST_UNITS_IN_FRAME);
        units.for_each(|&unit| places.entry(unit).or_default().push((at / side, at % side)));
    }
    places.into_iter().filter(|(_, places)| places.len() == side).collect()
}

/// Squares of cells whose rows and columns are `unit` lines.
fn hidden_frames(layout: &Layout, loose: &BTreeSet<UnitId>) -> Vec<Vec<CellId>> {
    let is_written =
        |unit: &UnitId| loose.contains(unit) && layout.unit(*unit).kind == UnitKind::Extra;
    let written_in = |cell: CellId| {
        layout.units_of(cell).iter().copied().take(MOST_UNITS_PER_CELL).filter(is_written)
    };
    let common = |a: UnitId, b: UnitId| {
        layout.unit(a).cells.iter().copied().filter(move |cell| layout.unit(b).cells.contains(cell))
    };
    // For each cell of a line, the one unit that meets the line there alone.
    let crossing = |line: UnitId| -> Option<Vec<UnitId>> {
        layout
            .unit(line)
            .cells
            .iter()
            .map(|&cell| written_in(cell).find(|&other| common(line, other).count() == 1))
            .collect()
    };
    let (mut frames, mut used) = (Vec::new(), BTreeSet::new());
    for &first in loose.iter().filter(|unit| is_written(unit)).take(MOST_FIRST_LINES) {
        let Some(columns) = Some(first).filter(|first| !used.contains(first)).and_then(crossing)
        else {
            continue;
        };
        let Some(rows) = crossing(columns[0]) else { continue };
        let meet = |row: UnitId, column: UnitId| {
            common(row, column).next().filter(|_| common(row, column).count() == 1)
        };
        let cells: Option<Vec<_>> = rows
            .iter()
            .flat_map(|&row| columns.iter().map(move |&column| meet(row, column)))
            .collect();
        if let Some(cells) = cells.filter(|cells| BTreeSet::from_iter(cells).len() == cells.len()) {
            used.extend(rows.into_iter().chain(columns));
            frames.push(cells);
        }
    }
    frames.truncate(layout.grids().len());
    frames
}

/// The square with its rows and columns sorted so that some of these units are its boxes, if the
/// others follow: a band or a stack with all boxes but one holds each digit once in that one too.
fn sorted_by_boxes(frame: &[CellId], units: &[UnitPlaces], size: BoxSize) -> Option<Vec<CellId>> {
    let side = size.side();
    let (mut bands, mut stacks, mut boxes) = (Vec::<u16>::new(), Vec::<u16>::new(), Vec::new());
    for places in units {
        let (rows, columns) =
            places.iter().fold((0_u16, 0_u16), |all, at| (all.0 | 1 << at.0, all.1 | 1 << at.1));
        let fits = |groups: &[u16], group: u16| {
            groups.iter().all(|&other| other == group || other & group == 0)
        };
        let is_block = (rows.count_ones() as usize, columns.count_ones() as usize)
            == (size.rows, size.columns);
        if is_block && fits(&bands, rows) && fits(&stacks, columns) {
            bands.extend(Some(rows).filter(|rows| !bands.contains(rows)));
            stacks.extend(Some(columns).filter(|columns| !stacks.contains(columns)));
            boxes.push((rows, columns));
        }
    }
    for (groups, count) in [(&mut bands, size.columns), (&mut stacks, size.rows)] {
        if groups.len() + 1 == count {
            groups.push(
                groups.iter().fold(((1_u32 << side) - 1) as u16, |rest, group| rest & !group),
            );
        }
    }
    let all = || bands.iter().flat_map(|&band| stacks.iter().map(move |&stack| (band, stack)));
    while let Some(implied) = all().find(|&(band, stack)| {
        let count =
            |is_in_line: &dyn Fn(&&(u16, u16)) -> bool| boxes.iter().filter(is_in_line).count() + 1;
        !boxes.contains(&(band, stack))
            && (count(&|b| b.0 == band) == size.rows || count(&|b| b.1 == stack) == size.columns)
    }) {
        boxes.push(implied);
    }
    // A line keeps its place within a box where it can, so that few lanes move between the squares.
    let order = |groups: &[u16], length: usize| -> Vec<usize> {
        let sorted = |&group: &u16| {
            let mut lines: Vec<_> = (0..side).filter(|line| group >> line & 1 == 1).collect();
            lines.sort_by_key(|line| line % length);
            lines
        };
        groups.iter().flat_map(sorted).collect()
    };
    let (rows, columns) = (order(&bands, size.rows), order(&stacks, size.columns));
    let cells =
        rows.iter().flat_map(|row| columns.iter().map(move |column| frame[row * side + column]));
    (boxes.len() == side && rows.len() == side && columns.len() == side).then(|| cells.collect())
}
