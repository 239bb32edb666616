//! Marks the units that the lines of the grids do not show, in ways that survive a grey print.

use super::frame::Frame;
use super::outline;
use crate::canvas::{Align, Canvas, Colour, Point, TextStyle, Weight};
use crate::layout::{Cell, CellId, Grid, Layout, Unit, UnitKind};
use crate::puzzle::Puzzle;
use crate::text;
use std::collections::BTreeMap;

const TINT: Colour = Colour(0xFFF1C9);
const INK: Colour = Colour(0xD9A441);
/// How far a window's frame lies inside its cells.
const INSET: f32 = 0.1;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum UnitMark {
    Diagonal,
    Window,
    /// A piece of a jigsaw, outlined as a box would be.
    Region,
    Letter,
}

impl UnitMark {
    fn is_tinted(self) -> bool {
        matches!(self, Self::Window | Self::Letter)
    }
}

/// None for a row, a column or a box.
pub(super) fn mark(layout: &Layout, unit: &Unit) -> Option<UnitMark> {
    match unit.kind {
        UnitKind::Diagonal => Some(UnitMark::Diagonal),
        UnitKind::Window => Some(UnitMark::Window),
        UnitKind::Extra if is_region(layout, unit) => Some(UnitMark::Region),
        UnitKind::Extra => Some(UnitMark::Letter),
        UnitKind::Box | UnitKind::Row | UnitKind::Column => None,
    }
}

/// Whether a unit is in one piece, inside a grid without boxes, and crosses no other like it.
fn is_region(layout: &Layout, unit: &Unit) -> bool {
    let is_inside = |grid: &Grid| {
        grid.options.without_boxes && unit.cells.iter().all(|cell| grid.cells.contains(cell))
    };
    let extras = |&cell: &CellId| {
        layout.units_of(cell).iter().filter(|&&u| layout.unit(u).kind == UnitKind::Extra).count()
    };
    let cells: Vec<_> = unit.cells.iter().map(|&cell| layout.cell(cell)).collect();
    outline::pieces(&cells).len() == 1
        && unit.cells.iter().all(|cell| extras(cell) == 1)
        && layout.grids().iter().any(is_inside)
}

/// The edges of these cells that no two of them share.
fn edges(frame: Frame, cells: &[Cell]) -> Vec<[Point; 2]> {
    let mut edges = BTreeMap::<_, usize>::new();
    for cell in cells {
        for edge in [((0, 0), (0, 1)), ((1, 0), (1, 1)), ((0, 0), (1, 0)), ((0, 1), (1, 1))] {
            *edges
                .entry([edge.0, edge.1].map(|(down, right)| cell.offset(down, right)))
                .or_default() += 1;
        }
    }
    let outer = edges.into_iter().filter(|&(_, cells)| cells == 1);
    outer.map(|(ends, _)| ends.map(|corner| frame.point(corner, 0.0, 0.0))).collect()
}

/// The colour of a cell that lies in one grid.
pub(super) fn ground(layout: &Layout, cell: CellId) -> Colour {
    let mut marks = layout.units_of(cell).iter().filter_map(|&id| mark(layout, layout.unit(id)));
    if marks.any(UnitMark::is_tinted) { TINT } else { Colour::WHITE }
}

/// Returns the outlines of the regions, to be drawn with those of the boxes.
pub(super) fn draw(page: &mut Canvas, frame: Frame, puzzle: &Puzzle) -> Vec<[Point; 2]> {
    let layout = puzzle.layout();
    // Cages take the place of a window's frame, and their sums that of the letters.
    let (inset, pen, (left, down)) =
        if puzzle.has_cages() { (0.0, 0.07, (0.16, 0.77)) } else { (INSET, 0.05, (0.07, 0.14)) };
    let (mut lines, mut outlines, mut letters) =
        (Vec::new(), Vec::new(), BTreeMap::<_, Vec<_>>::new());
    let grids_per_cell = layout.grids_per_cell();
    for unit in layout.units() {
        let Some(mark) = mark(layout, unit) else { continue };
        let cells: Vec<_> = unit.cells.iter().map(|&cell| layout.cell(cell)).collect();
        let (first, last) = (cells[0], cells[cells.len() - 1]);
        if mark.is_tinted() {
            // A shared cell keeps its shade.
            let unshared = unit.cells.iter().filter(|cell| grids_per_cell[cell.index()] == 1);
            unshared.for_each(|&cell| frame.fill(page, layout.cell(cell), TINT));
        }
        match mark {
            UnitMark::Diagonal => {
                let start = if first.column() < last.column() { 0.0 } else { 1.0 };
                lines.push([frame.point(first, start, 0.0), frame.point(last, 1.0 - start, 1.0)]);
            }
            UnitMark::Window => {
                let (left, top) = frame.point(first, inset, inset);
                let (right, bottom) = frame.point(last, 1.0 - inset, 1.0 - inset);
                let corners = [(left, top), (right, top), (right, bottom), (left, bottom)];
                lines.extend((0..4).map(|k| [corners[k], corners[(k + 1) % 4]]));
            }
            UnitMark::Region => outlines.extend(edges(frame, &cells)),
            UnitMark::Letter => {
                for cell in cells {
                    letters
                        .entry(cell)
                        .or_default()
                        .push(text::letters(unit.number, text::SMALL_LETTERS));
                }
            }
        }
    }
    page.lines(lines, pen * frame.cell, INK);
    let style = TextStyle::new(0.2 * frame.cell, Weight::Regular, Colour::GREY, Align::Start);
    for (cell, labels) in letters {
        let text = labels.join(" ");
        let style = style.fitting(&text, (1.0 - 2.0 * left) * frame.cell);
        page.text(frame.point(cell, left, down), &text, style);
    }
    outlines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_connected_unit_in_a_grid_without_boxes_is_outlined() {
        let last_mark = |option: &str, cells: &str| {
            let text = format!("box 2x2\ngrid a at r1c1 {option}\nunit {cells}");
            let layout: Layout = text.parse().unwrap();
            mark(&layout, layout.units().last().unwrap())
        };
        assert!(last_mark("without boxes", "r1c1 r1c2 r1c3 r2c1") == Some(UnitMark::Region));
        assert!(last_mark("without boxes", "r1c1 r1c2 r1c3 r2c4") == Some(UnitMark::Letter));
        assert!(last_mark("", "r1c1 r1c2 r1c3 r2c1") == Some(UnitMark::Letter));
    }
}
