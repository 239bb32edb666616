//! What a layout's units imply, as squares with Sudoku's own structure, and what those leave over.
//!
//! Each grid is a square. So is a grid with its rows and columns sorted by its windows, since four
//! windows imply five more units; and so is a further grid that `unit` lines spell out. Both engines
//! reason far better about a square than about its units one by one.

use crate::layout::{BoxSize, CellId, Layout, Unit, UnitId, UnitKind};
use std::collections::{BTreeMap, BTreeSet};

/// Of the units in a cell, no more are crossed with each other: the work would grow as the square.
const MOST_UNITS_CROSSED: usize = 12;

/// Measured: between squares, smaller crossings hardly ever remove what their sweeps do not.
const FEWEST_COMMON: usize = 4;
/// A loose unit has no other pointing or claiming.
const FEWEST_COMMON_IRREGULAR: usize = 2;

/// Cells whose rows and columns are units.
#[derive(Clone)]
pub(super) struct Square {
    /// Row by row, turned so that its boxes are no taller than wide.
    pub(super) cells: Vec<CellId>,
    pub(super) has_boxes: bool,
    /// Only with square boxes, which the diagonals cross from corner to corner.
    pub(super) has_diagonals: bool,
}

/// Two units with two cells or more in common. Their other cells hold the same digits.
pub(super) struct Crossing {
    pub(super) common: Vec<CellId>,
    pub(super) rests: [Vec<CellId>; 2],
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
            found.find_more(layout);
        }
        found.find_crossings(layout);
        found
    }

    /// Looks for diagonals, other boxes and whole grids among the loose units.
    fn find_more(&mut self, layout: &Layout) {
        let mut loose: BTreeSet<UnitId> = self.loose.iter().copied().collect();
        let frames = self
            .squares
            .iter()
            .map(|square| square.cells.clone())
            .chain(hidden_frames(layout, &loose));
        for (index, frame) in frames.collect::<Vec<_>>().into_iter().enumerate() {
            let inside = units_inside(layout, &frame);
            if !inside.iter().any(|(unit, _)| loose.contains(unit)) {
                continue;
            }
            let is_grid = index < layout.grids().len();
            let has_boxes = is_grid && self.squares[index].has_boxes;
            let side = layout.side();
            let diagonal = |place: fn(usize, usize) -> usize| {
                inside
                    .iter()
                    .find(|(_, places)| {
                        places.iter().all(|&(row, column)| column == place(row, side))
                    })
                    .map(|found| found.0)
            };
            if let (true, Some(falling), Some(rising)) = (
                has_boxes && self.size.rows == self.size.columns,
                diagonal(|row, _| row),
                diagonal(|row, side| side - 1 - row),
            ) {
                self.squares[index].has_diagonals = true;
                loose.retain(|&unit| unit != falling && unit != rising);
            }
            let blocks = inside.iter().filter(|(unit, _)| !has_boxes || loose.contains(unit));
            let blocks: Vec<_> = blocks.map(|(_, places)| places.clone()).collect();
            let across: Vec<Vec<_>> = blocks
                .iter()
                .map(|places| places.iter().map(|&(row, column)| (column, row)).collect())
                .collect();
            let sorted = sorted_by_boxes(&frame, &blocks, self.size)
                .or_else(|| sorted_by_boxes(&transposed(&frame, side), &across, self.size));
            if let Some(cells) = sorted {
                let square = Square { cells, has_boxes: true, has_diagonals: false };
                loose.retain(|&unit| {
                    inside.binary_search_by_key(&unit, |own| own.0).is_err()
                        || !square.has(layout.unit(unit), self.size)
                });
                self.squares.push(square);
            }
        }
        self.loose = loose.into_iter().collect();
    }

    fn find_crossings(&mut self, layout: &Layout) {
        let (grids, size) = (layout.grids(), layout.box_size());
        let lattice = |grid: usize| {
            let corner = grids[grid].corner();
            (usize::from(corner.row()) % size.rows, usize::from(corner.column()) % size.columns)
        };
        let is_aligned = (0..grids.len()).all(|grid| lattice(grid) == lattice(0));
        let mut squares_of = vec![
            Vec::new();
            if is_aligned && layout.units().iter().all(|unit| unit.kind.is_plain()) {
                return;
            } else {
                layout.cells().len()
            }
        ];
        for square in self.squares.iter().filter(|square| square.has_boxes) {
            square.cells.iter().for_each(|cell| squares_of[cell.index()].push(square));
        }
        let mut known = BTreeSet::new();
        for (id, unit) in layout
            .unit_ids()
            .zip(layout.units())
            .filter(|(_, unit)| !is_aligned || !unit.kind.is_plain())
        {
            let mut commons = BTreeMap::<UnitId, Vec<CellId>>::new();
            for &cell in &unit.cells {
                let first = layout.units_of(cell).iter().take(MOST_UNITS_CROSSED);
                if first.clone().any(|&own| own == id) {
                    first
                        .filter(|&&other| other < id)
                        .for_each(|&other| commons.entry(other).or_default().push(cell));
                }
            }
            for (other, common) in commons.into_iter() {
                let other = layout.unit(other);
                let is_irregular = self.loose.binary_search(&id).is_ok();
                if common.len()
                    < if is_irregular {
                        FEWEST_COMMON_IRREGULAR
                    } else {
                        FEWEST_COMMON.min(size.side() / 2)
                    }
                {
                    continue;
                }
                let is_in_step = other.kind.is_plain()
                    && unit.kind.is_plain()
                    && other.grid.map(lattice) == unit.grid.map(lattice);
                let has_both =
                    |square: &&Square| square.has(unit, self.size) && square.has(other, self.size);
                if is_in_step || squares_of[common[0].index()].iter().any(has_both) {
                    continue;
                }
                let rest = |ours: &Unit, theirs: &Unit| {
                    ours.cells.iter().filter(|cell| !theirs.cells.contains(cell)).copied().collect()
                };
                let common: Vec<_> =
                    unit.cells.iter().filter(|cell| other.cells.contains(cell)).copied().collect();
                // A box comes before the row or column with the same common cells, and a square joins those.
                if known.insert((id, common.clone()))
                    || !other.kind.is_plain()
                    || unit.kind.is_plain()
                {
                    self.crossings
                        .push(Crossing { common, rests: [rest(unit, other), rest(other, unit)] });
                }
            }
        }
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

type Places = Vec<(usize, usize)>;

fn transposed(cells: &[CellId], side: usize) -> Vec<CellId> {
    (0..side * side).map(|k| cells[k % side * side + k / side]).collect()
}

/// The units that lie wholly in a square of cells, in order, each with its rows and columns there.
fn units_inside(layout: &Layout, frame: &[CellId]) -> Vec<(UnitId, Places)> {
    let (mut places, side) = (BTreeMap::<UnitId, Places>::new(), layout.side());
    for (at, &cell) in frame.iter().enumerate() {
        let units = layout.units_of(cell).iter().take(4 * MOST_UNITS_CROSSED);
        units.for_each(|&unit| places.entry(unit).or_default().push((at / side, at % side)));
    }
    places.into_iter().filter(|(_, places)| places.len() == side).collect()
}

/// Squares of cells whose rows and columns are `unit` lines.
fn hidden_frames(layout: &Layout, loose: &BTreeSet<UnitId>) -> Vec<Vec<CellId>> {
    let is_written =
        |unit: &UnitId| loose.contains(unit) && layout.unit(*unit).kind == UnitKind::Extra;
    let written_in = |cell: CellId| {
        layout.units_of(cell).iter().copied().take(MOST_UNITS_CROSSED).filter(is_written)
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
    for &first in loose.iter().filter(|unit| is_written(unit)).take(4096) {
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
fn sorted_by_boxes(frame: &[CellId], units: &[Places], size: BoxSize) -> Option<Vec<CellId>> {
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
    // A line keeps its place within a box where it can, so that few lanes move between the sheets.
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
