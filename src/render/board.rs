//! One board: its shading, its lines, its cages and its digits.

use super::frame::Frame;
use super::{cages, extra_units};
use crate::canvas::{Align, Canvas, Colour, Point, TextStyle, Weight};
use crate::layout::{CellId, Grid, Layout};
use crate::puzzle::Puzzle;
use std::collections::BTreeMap;

/// For cells in two grids, in three, and in more.
const SHADES: [Colour; 3] = [Colour(0xE6E6E6), Colour(0xD6D6D6), Colour(0xC6C6C6)];
/// For grids whose boxes do not line up with the first one's.
const OTHER_INKS: [Colour; 3] = [Colour(0xC0392B), Colour(0x00695C), Colour(0x6A1B9A)];
const SOLVED: Colour = Colour(0x1F4FA8);
/// How far down its cell the middle of a killer's digit lies.
const BELOW_A_SUM: f32 = 0.56;

pub(super) fn draw(page: &mut Canvas, frame: Frame, puzzle: &Puzzle, solution: Option<&Puzzle>) {
    let layout = puzzle.layout();
    let shade = |grids: usize| Some(SHADES[grids.min(4).checked_sub(2)?]);
    let shades: Vec<_> = layout.grids_per_cell().into_iter().map(shade).collect();
    for (&cell, &shade) in layout.cells().iter().zip(&shades) {
        if let Some(shade) = shade {
            frame.fill(page, cell, shade);
        }
    }
    let regions = extra_units::draw(page, frame, puzzle);
    cages::draw(page, frame, puzzle, |cell| {
        let ground = |id: CellId| shades[id.index()].unwrap_or(extra_units::ground(layout, id));
        layout.id_of(cell).map_or(Colour::WHITE, ground)
    });
    draw_lines(page, frame, layout, regions);

    let clue =
        TextStyle::new(digit_size(puzzle, frame.cell), Weight::Bold, Colour::BLACK, Align::Middle);
    let solved = TextStyle { weight: Weight::Regular, colour: SOLVED, ..clue };
    let middle = if puzzle.has_cages() { BELOW_A_SUM } else { 0.5 };
    for &cell in layout.cells() {
        let style = if puzzle.get(cell).is_some() { clue } else { solved };
        if let Some(digit) = puzzle.get(cell).or_else(|| solution?.get(cell)) {
            page.text(frame.point(cell, 0.5, middle), &digit.to_string(), style);
        }
    }
}

/// Two figures need more of a cell's width than one, and cages leave less room.
pub(super) fn digit_size(puzzle: &Puzzle, cell: f32) -> f32 {
    let [one, two] = if puzzle.has_cages() { [0.54, 0.46] } else { [0.62, 0.52] };
    cell * if puzzle.layout().side() > 9 { two } else { one }
}

/// For each grid, a number that it shares with those whose boxes line up with its own; all 0 unless
/// two grids overlap off their box borders.
pub(super) fn lattices(layout: &Layout) -> Vec<usize> {
    let (size, grids, mut known) = (layout.box_size(), layout.grids(), Vec::new());
    let number = |grid: &Grid| {
        let offset = (
            usize::from(grid.corner().row()) % size.rows,
            usize::from(grid.corner().column()) % size.columns,
        );
        known.extend((!known.contains(&offset)).then_some(offset));
        known.iter().position(|&other| other == offset).unwrap_or(0)
    };
    let numbers: Vec<_> = grids.iter().map(number).collect();
    let is_deep = |a: usize, b: usize| {
        let (a, b) = (grids[a].corner(), grids[b].corner());
        usize::from(a.row().abs_diff(b.row()).max(a.column().abs_diff(b.column()))) + 1
            < layout.side()
    };
    let is_mixed =
        (0..grids.len()).any(|a| (0..a).any(|b| numbers[a] != numbers[b] && is_deep(a, b)));
    if is_mixed { numbers } else { vec![0; grids.len()] }
}

/// Thin lines between cells, heavy ones around boxes and regions, and the heaviest around each grid.
fn draw_lines(page: &mut Canvas, frame: Frame, layout: &Layout, regions: Vec<[Point; 2]>) {
    let (side, size) = (layout.side(), layout.box_size());
    let mut by_pen = BTreeMap::from([((0, 1), regions)]);
    for (grid, lattice) in layout.grids().iter().zip(lattices(layout)) {
        let point = |right: f32, down: f32| frame.point(grid.corner(), right, down);
        for at in 0..=side {
            for (step, is_level) in [(size.rows, true), (size.columns, false)] {
                let is_between_boxes = at.is_multiple_of(step) && !grid.options.without_boxes;
                let weight =
                    if at.is_multiple_of(side) { 2 } else { usize::from(is_between_boxes) };
                let along =
                    |k: f32| if is_level { point(k, at as f32) } else { point(at as f32, k) };
                let is_dashed = lattice > 0 && weight > 0;
                by_pen
                    .entry((0, if is_dashed { 0 } else { weight }))
                    .or_default()
                    .push([along(0.0), along(side as f32)]);
                let dashes = (0..=side * 2).map(|k| {
                    [k as f32 / 2.0 - 0.11, k as f32 / 2.0 + 0.11]
                        .map(|k| along(k.clamp(0.0, side as f32)))
                });
                if is_dashed {
                    by_pen
                        .entry((1 + (lattice - 1) % OTHER_INKS.len(), weight))
                        .or_default()
                        .extend(dashes);
                }
            }
        }
    }
    for ((ink, weight), ends) in by_pen {
        let colour = ink
            .checked_sub(1)
            .map_or(if weight == 0 { Colour::GREY } else { Colour::BLACK }, |ink| OTHER_INKS[ink]);
        page.lines(ends, [0.018, 0.055, 0.095][weight] * frame.cell, colour);
    }
}
