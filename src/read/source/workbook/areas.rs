//! Cuts a band of a sheet's rows into the boards that its empty rows and columns show for certain.

use super::sheet::{CellKind, Sheet, SheetCell};
use crate::read::entry::Flaw;
use std::ops::Range;

/// A square of clues with one of these sides is a whole board: a classic one, or a Samurai.
pub(super) const WHOLE_SIDES: [u32; 2] = [9, 21];
/// A puzzle with one solution has no more empty rows or columns side by side.
const MOST_EMPTY_LINES: u32 = 2;
const SMALLEST_SIDE: usize = 4;
/// Fewer numbers, close together, are a cover's date or number.
pub(super) const FEWEST_CLUES: usize = 4;

/// The rectangle around some cells.
#[derive(Clone, Default)]
pub(super) struct CellArea {
    pub(super) rows: Range<u32>,
    pub(super) columns: Range<u32>,
}

impl CellArea {
    pub(super) fn around<'a>(cells: impl Iterator<Item = &'a SheetCell>) -> Option<Self> {
        let of = |c: &SheetCell| Self { rows: c.row..c.row + 1, columns: c.column..c.column + 1 };
        let both = |a: Range<u32>, b: Range<u32>| a.start.min(b.start)..a.end.max(b.end);
        cells
            .map(of)
            .reduce(|a, b| Self { rows: both(a.rows, b.rows), columns: both(a.columns, b.columns) })
    }

    fn has(&self, cell: &SheetCell) -> bool {
        self.rows.contains(&cell.row) && self.columns.contains(&cell.column)
    }

    fn is_whole_board(&self) -> bool {
        self.rows.len() == self.columns.len() && WHOLE_SIDES.contains(&(self.rows.len() as u32))
    }

    pub(super) fn is_large_enough(&self) -> bool {
        self.rows.len().min(self.columns.len()) >= SMALLEST_SIDE
    }
}

fn lines<'a>(cells: impl Iterator<Item = &'a SheetCell>, axis: fn(&SheetCell) -> u32) -> Vec<u32> {
    let mut lines: Vec<u32> = cells.map(axis).collect();
    lines.sort_unstable();
    lines.dedup();
    lines
}

/// The rows and the columns of boards that stand side by side, if each has clues up to its edges.
pub(super) fn side_by_side(band: &[SheetCell]) -> Option<[Vec<Range<u32>>; 2]> {
    let marks = || band.iter().filter(|cell| cell.is_mark());
    let (rows, columns) = (lines(marks(), |cell| cell.row), lines(marks(), |cell| cell.column));
    let tiles = |mut lines: &[u32], side: u32| {
        let mut tiles = Vec::new();
        while let Some(&start) = lines.first() {
            let (inside, rest) = lines.split_at(lines.partition_point(|&at| at < start + side));
            if inside.last() != Some(&(start + side - 1)) || rest.first() == Some(&(start + side)) {
                return None;
            }
            tiles.push(start..start + side);
            lines = rest;
        }
        Some(tiles)
    };
    WHOLE_SIDES.into_iter().find_map(|side| {
        Some([tiles(&rows, side)?, tiles(&columns, side).filter(|tiles| tiles.len() > 1)?])
    })
}

/// Takes the boards that have a cell of unknown value out of a band, and returns their faults.
/// Afterwards none of the band's cells is unknown: those that are left out count as remarks.
pub(super) fn take_damaged(sheet: &mut Sheet, band: Range<usize>) -> Vec<Flaw> {
    let is_unknown = |cell: &SheetCell| matches!(cell.kind, CellKind::Unknown(_));
    let mut flaws = Vec::new();
    if !sheet.cells[band.clone()].iter().any(is_unknown) {
        return flaws;
    }
    let counts = |&at: &usize| sheet.cells[at].is_mark() || is_unknown(&sheet.cells[at]);
    let mut indexes: Vec<usize> = band.filter(counts).collect();
    for stripe in cut(&mut indexes, &sheet.cells, |cell| cell.row) {
        for area in cut(stripe, &sheet.cells, |cell| cell.column) {
            area.sort_unstable();
            let cells = || area.iter().map(|&at| &sheet.cells[at]);
            let marks = || cells().filter(|cell| cell.is_mark());
            let whole = CellArea::around(marks()).filter(CellArea::is_whole_board);
            let is_board = marks().count() >= FEWEST_CLUES
                || CellArea::around(cells()).is_some_and(|area| area.is_large_enough());
            let mut inside =
                cells().filter(|c| is_board && whole.as_ref().is_none_or(|w| w.has(c)));
            let flaw = inside.find_map(|cell| match cell.kind {
                CellKind::Unknown(doubt) => Some(sheet.flaw(cell, doubt)),
                _ => None,
            });
            for &at in area.iter() {
                let cell = &mut sheet.cells[at];
                if flaw.is_some() || is_unknown(cell) {
                    cell.kind = CellKind::Taken;
                }
            }
            flaws.extend(flaw);
        }
    }
    flaws
}

/// Cuts the cells apart at empty rows or columns. It cuts where there are too many of those for one
/// board, or where a whole board fits on each side.
fn cut<'a>(
    mut indexes: &'a mut [usize],
    cells: &[SheetCell],
    axis: fn(&SheetCell) -> u32,
) -> Vec<&'a mut [usize]> {
    indexes.sort_unstable_by_key(|&at| axis(&cells[at]));
    let mut pieces = Vec::new();
    while !indexes.is_empty() {
        let line = |k: usize| axis(&cells[indexes[k]]);
        let (first, last) = (line(0), line(indexes.len() - 1));
        let is_cut = |&k: &usize| {
            let shorter = (line(k - 1) - first).min(last - line(k)) + 1;
            let most = if shorter >= WHOLE_SIDES[0] { 0 } else { MOST_EMPTY_LINES };
            line(k) - line(k - 1) > most + 1
        };
        let end = (1..indexes.len()).find(is_cut).unwrap_or(indexes.len());
        let (piece, rest) = std::mem::take(&mut indexes).split_at_mut(end);
        pieces.push(piece);
        indexes = rest;
    }
    pieces
}
