//! Copies a killer's cells without their outlines and sums, so that its digits read as any others.

use crate::layout::Cell;
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use crate::read::source::picture::colours::{ColourPicture, NEUTRAL, PixelColour, Tints};
use crate::read::source::picture::gray::{GrayPicture, PixelPoint};
use crate::read::source::picture::holes::Quad;
use crate::read::source::picture::lattice::{AROUND, LatticePlace};
use crate::read::source::picture::variants::surface::Surface;
use std::ops::Range;

/// The pixels along a cell's side in the copy, and its cells in a row.
const SIDE: usize = 48;
const COLUMNS: usize = 9;
/// In those pixels: what is clear of outlines, what a digit must touch, and where a sum starts.
const INSIDE: Range<usize> = 6..SIDE - 5;
const MIDDLE: [Range<usize>; 2] = [19..35, 16..32];
const SUM: [Range<usize>; 2] = [0..16, 0..14];
/// The rows in which only a diagonal has ink all along it, and how far it reaches to either side.
const BELOW_A_DIGIT: Range<usize> = 36..SIDE - 2;
const DIAGONAL_REACH: usize = 4;
/// What is lower than this is a pencil mark.
const LOWEST_DIGIT: usize = 12;
/// The faintest digit, and the share of its ink that still belongs to it.
const FAINTEST: f32 = 0.12;
const EDGE: f32 = 0.3;

/// The copy, upright, and where each cell lies in it. `top` is the side of a cell that is its top.
pub(in super::super) fn wiped(
    surface: &Surface,
    names: &[Cell],
    top: usize,
    allowance: &Allowance,
) -> Result<(ColourPicture, Vec<(LatticePlace, Quad)>), Flaw> {
    let (width, height) = (COLUMNS * SIDE, names.len().div_ceil(COLUMNS) * SIDE);
    let mut planes =
        [(); 3].map(|()| GrayPicture { width, height, pixels: vec![NEUTRAL; width * height] });
    let mut cells = Vec::new();
    for (cell, name) in names.iter().enumerate() {
        allowance.check()?;
        let (x, y) = (cell % COLUMNS * SIDE, cell / COLUMNS * SIDE);
        for (at, colour) in copy(surface, cell, top).into_iter().enumerate() {
            for ((plane, value), zero) in planes.iter_mut().zip(colour).zip([0, NEUTRAL, NEUTRAL]) {
                plane.pixels[(y + at / SIDE) * width + x + at % SIDE] =
                    (value + f32::from(zero)).round() as u8;
            }
        }
        let corners = [(x, y), (x + SIDE, y), (x + SIDE, y + SIDE), (x, y + SIDE)];
        cells.push((
            (name.row().into(), name.column().into()),
            corners.map(|(x, y)| PixelPoint(x as f32, y as f32)),
        ));
    }
    let [gray, blueness, redness] = planes;
    Ok((ColourPicture { gray, tints: Some(Tints { planes: [blueness, redness], step: 1 }) }, cells))
}

fn copy(surface: &Surface, cell: usize, top: usize) -> Vec<PixelColour> {
    let place = |at: usize| [at % SIDE, at / SIDE].map(|k| (k as f32 + 0.5) / SIDE as f32);
    let (ink, frame, background) =
        (surface.ink(cell, top), surface.frame(cell, top), surface.backgrounds[cell]);
    let mut inks: Vec<f32> = (0..SIDE * SIDE).map(place).map(|[x, y]| ink(x, y).abs()).collect();
    erase_diagonals(&mut inks);
    let mut pixels = vec![background; SIDE * SIDE];
    // The soft edge of a stroke belongs to it.
    for at in digit(&inks).into_iter().flat_map(|at| around(at).chain([at])) {
        let [x, y] = place(at);
        pixels[at] = surface.picture.at(frame(x, y));
    }
    // The classifier has learnt that a cell has lines around it.
    let is_outer = |k: usize| k == 0 || k == SIDE - 1;
    for at in (0..pixels.len()).filter(|at| is_outer(at % SIDE) || is_outer(at / SIDE)) {
        pixels[at][0] =
            if background[0] < 100.0 { background[0] + 80.0 } else { background[0] / 2.0 };
    }
    pixels
}

/// A diagonal unit is marked with a line, which is paler than a digit on it.
fn erase_diagonals(inks: &mut [f32]) {
    for column in [|row: usize| row, |row: usize| SIDE - 1 - row] {
        let on_line = |row: usize| row * SIDE + column(row);
        let line = BELOW_A_DIGIT.map(|row| inks[on_line(row)]).fold(f32::MAX, f32::min);
        for at in
            INSIDE.flat_map(|row| on_line(row) - DIAGONAL_REACH..=on_line(row) + DIAGONAL_REACH)
        {
            inks[at] = if inks[at] < 1.5 * line { 0.0 } else { inks[at] };
        }
    }
}

/// Of a pixel that is not on the edge.
fn around(at: usize) -> impl Iterator<Item = usize> {
    AROUND.into_iter().map(move |(down, right)| (at as i32 + down * SIDE as i32 + right) as usize)
}

/// The pixels of the strokes that reach the middle of the cell, if one is tall enough for a digit.
fn digit(inks: &[f32]) -> Vec<usize> {
    let is_in = |[rows, columns]: &[Range<usize>; 2], at: usize| {
        rows.contains(&(at / SIDE)) && columns.contains(&(at % SIDE))
    };
    let middle = || (0..inks.len()).filter(|&at| is_in(&MIDDLE, at));
    let strongest = middle().map(|at| inks[at]).fold(0.0, f32::max);
    let is_free =
        |at: usize| inks[at] > EDGE * strongest && is_in(&[INSIDE, INSIDE], at) && !is_in(&SUM, at);
    let mut is_open: Vec<bool> =
        (0..inks.len()).map(|at| strongest > FAINTEST && is_free(at)).collect();
    let (mut found, mut tallest) = (Vec::new(), 0);
    for start in middle() {
        let (first, mut waiting) = (found.len(), vec![start]);
        while let Some(at) = waiting.pop() {
            if std::mem::take(&mut is_open[at]) {
                found.push(at);
                waiting.extend(around(at));
            }
        }
        let rows = || found[first..].iter().map(|at| at / SIDE);
        tallest = rows()
            .max()
            .zip(rows().min())
            .map_or(tallest, |(low, high)| tallest.max(low + 1 - high));
    }
    if tallest < LOWEST_DIGIT { Vec::new() } else { found }
}
