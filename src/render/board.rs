//! One board: its shading, its lines and its digits.

use super::extra_units;
use super::frame::Frame;
use crate::layout::Layout;
use crate::picture::{Align, Colour, Picture, Point, TextStyle, Weight};
use crate::puzzle::Puzzle;

/// For cells in two grids, in three, and in more.
const SHADES: [Colour; 3] = [Colour(0xE6E6E6), Colour(0xD6D6D6), Colour(0xC6C6C6)];
const SOLVED: Colour = Colour(0x1F4FA8);

pub(super) fn draw(page: &mut Picture, frame: Frame, puzzle: &Puzzle, solution: Option<&Puzzle>) {
    let layout = puzzle.layout();
    for (&cell, grids) in layout.cells().iter().zip(layout.grids_per_cell()) {
        if grids > 1 {
            frame.fill(page, cell, SHADES[grids.min(4) - 2]);
        }
    }
    let regions = extra_units::draw(page, frame, layout);
    draw_lines(page, frame, layout, regions);

    let clue = TextStyle::new(
        if layout.side() > 9 { 0.52 } else { 0.62 } * frame.cell,
        Weight::Bold,
        Colour::BLACK,
        Align::Middle,
    );
    let solved = TextStyle { weight: Weight::Regular, colour: SOLVED, ..clue };
    for &cell in layout.cells() {
        let style = if puzzle.get(cell).is_some() { clue } else { solved };
        if let Some(digit) = puzzle.get(cell).or_else(|| solution?.get(cell)) {
            page.text(frame.point(cell, 0.5, 0.5), &digit.to_string(), style);
        }
    }
}

/// Thin lines between cells, heavy ones around boxes and regions, and the heaviest around each grid.
fn draw_lines(page: &mut Picture, frame: Frame, layout: &Layout, regions: Vec<[Point; 2]>) {
    let (side, size) = (layout.side(), layout.box_size());
    let mut by_weight = [Vec::new(), regions, Vec::new()];
    for grid in layout.grids() {
        let point =
            |right: usize, down: usize| frame.point(grid.corner(), right as f32, down as f32);
        for at in 0..=side {
            let weight = |step: usize| {
                let is_between_boxes = at.is_multiple_of(step) && !grid.options.without_boxes;
                if at.is_multiple_of(side) { 2 } else { usize::from(is_between_boxes) }
            };
            by_weight[weight(size.rows)].push([point(0, at), point(side, at)]);
            by_weight[weight(size.columns)].push([point(at, 0), point(at, side)]);
        }
    }
    let pens = [(0.018, Colour::GREY), (0.055, Colour::BLACK), (0.095, Colour::BLACK)];
    for (ends, (width, colour)) in by_weight.into_iter().zip(pens) {
        page.lines(ends, width * frame.cell, colour);
    }
}
