//! Looks in the cells of a picture for the signs of a cage: dashes along its sides, and a small sum.

use super::cages::{self, CellSigns};
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use crate::read::source::picture::gray::GrayPicture;
use crate::read::source::picture::holes::Quad;
use crate::read::source::picture::lattice::{Lattice, LatticePlace};
use std::ops::Range;

/// The samples along a cell's side. Every place and length here is counted in them.
const SIDE: usize = 40;
/// How far inside a cell an outline may run, and the stretch of a side that is clear of the others.
const INSETS: Range<usize> = 2..8;
const STRETCH: Range<usize> = 6..SIDE - 6;
/// So far to either side of a dashed line, little is left of its dashes.
const BESIDE: usize = 3;
const FEWEST_DASHES: usize = 3;
/// Where a sum lies, down and across from its corner; and where only a large digit reaches.
const CORNER: Range<usize> = 6..11;
const MIDDLE: Range<usize> = 16..26;
/// The least ink of a dash, of a sum and of a digit, as shares of the paper's brightness.
const FAINTEST_DASH: f32 = 0.1;
const FAINTEST_SUM: f32 = 0.05;
const FAINTEST_DIGIT: f32 = 0.08;
const FAINTEST_DRAWING: f32 = 0.08;
/// A cell is on a dark screen if it is darker than this, and its ink so many times more light than dark.
const DARK_BACKGROUND: f32 = 100.0;
const LIGHT_INK: f32 = 3.0;

/// A part of a board with fewer cells says too little by its sums.
const FEWEST_CELLS: usize = 30;

#[derive(Clone, Copy, PartialEq)]
pub(in super::super) enum CageCertainty {
    Sure,
    /// By the sums in a part of a board, whose other lines the colours of its cages may hide.
    Likely,
}

/// Dashes are fine, so they are looked for in the picture at its full size.
pub(in super::super) struct SignFinder<'a> {
    pub(in super::super) picture: &'a GrayPicture,
    /// From the size that the cells were found in.
    pub(in super::super) scale: f32,
    pub(in super::super) allowance: &'a Allowance,
}

impl SignFinder<'_> {
    /// None if these cells, which make no whole board, show no cages.
    pub(in super::super) fn cage_certainty(
        &self,
        lattice: &Lattice,
        cells: &[(LatticePlace, Quad)],
    ) -> Result<Option<CageCertainty>, Flaw> {
        let mut signs = self.signs(cells.iter().map(|cell| cell.1))?;
        if cages::has_outlines(&signs) {
            return Ok(Some(CageCertainty::Sure));
        } else if cells.len() < FEWEST_CELLS || !cages::has_sums(&signs) {
            return Ok(None);
        }
        // What is missing from a crossword is its black blocks.
        signs.extend(self.signs(lattice.gaps().filter_map(|place| lattice.predict(place)))?);
        Ok(cages::has_sums(&signs).then_some(CageCertainty::Likely))
    }

    pub(super) fn signs(&self, cells: impl Iterator<Item = Quad>) -> Result<Vec<CellSigns>, Flaw> {
        let look = |quad: Quad| in_cell(self.picture, &quad.map(|at| at * self.scale));
        cells.map(|quad| self.allowance.check().map(|()| look(quad))).collect()
    }
}

struct CellInk {
    paper: f32,
    /// From 0 for the paper to 1 for black, or on a dark screen for white.
    rows: [[f32; SIDE]; SIDE],
}

fn in_cell(picture: &GrayPicture, quad: &Quad) -> CellSigns {
    let ink = CellInk::cut(picture, quad);
    let corners = [0, 1, 2, 3].map(|side| ink.mean(side, CORNER));
    let marks = [0, 1, 2, 3].map(|corner| {
        let others = (1..4).map(|k| corners[(corner + k) % 4]).fold(0.0, f32::max);
        corners[corner] > FAINTEST_SUM + 1.5 * others
    });
    CellSigns {
        dashes: [0, 1, 2, 3].map(|side| ink.is_dashed(side)),
        marks,
        has_digit: ink.mean(0, MIDDLE) > FAINTEST_DIGIT,
        is_crossed: (0..4).any(|side| ink.is_crossed(side)),
        has_diagonal: (0..2).any(|side| ink.leaves_corner(side) && ink.leaves_corner(side + 2)),
        paper: ink.paper,
    }
}

impl CellInk {
    fn cut(picture: &GrayPicture, quad: &Quad) -> Self {
        let share = |at: usize| (at as f32 + 0.5) / SIDE as f32;
        let rows: [[f32; SIDE]; SIDE] = std::array::from_fn(|y| {
            let [left, right] = [(0, 3), (1, 2)].map(|(a, b)| quad[a].towards(quad[b], share(y)));
            std::array::from_fn(|x| picture.at(left.towards(right, share(x))))
        });
        let mut some: Vec<f32> = rows.as_flattened().iter().step_by(7).copied().collect();
        let mut at_share = |share: f32| {
            let rank = (share * some.len() as f32) as usize;
            *some.select_nth_unstable_by(rank, f32::total_cmp).1
        };
        let [darkest, low, high, lightest] = [0.02, 0.33, 0.67, 0.98].map(&mut at_share);
        let (paper, range) =
            if high < DARK_BACKGROUND && lightest - high > LIGHT_INK * (low - darkest) {
                (low, 255.0 - low)
            } else {
                (high, -high.max(1.0))
            };
        Self { paper, rows: rows.map(|row| row.map(|brightness| (brightness - paper) / range)) }
    }

    /// So far in from a side, and so far clockwise along it.
    fn at(&self, side: usize, depth: usize, along: usize) -> f32 {
        let (row, column) =
            (0..side).fold((depth, along), |(row, column), _| (column, SIDE - 1 - row));
        self.rows[row][column]
    }

    /// Of a square, from the corner where a side starts.
    fn mean(&self, side: usize, square: Range<usize>) -> f32 {
        let row = |depth| square.clone().map(move |along| self.at(side, depth, along));
        square.clone().flat_map(row).sum::<f32>() / square.len().pow(2) as f32
    }

    /// Whether ink runs towards the middle from the corner where a side starts.
    fn leaves_corner(&self, side: usize) -> bool {
        CORNER
            .into_iter()
            .all(|k| (k - 1..=k + 1).any(|along| self.at(side, k, along) > FAINTEST_SUM))
    }

    /// Whether ink runs in from the middle of a side or from its first corner, or a ring breaks its line.
    fn is_crossed(&self, side: usize) -> bool {
        let stands_out = |depth: usize, along: Range<usize>, beside: [usize; 2]| {
            let ink = along.map(|along| self.at(side, depth, along)).fold(f32::MIN, f32::max);
            beside.iter().all(|&along| ink > self.at(side, depth, along) + FAINTEST_DRAWING)
        };
        let (middle, ends) = (SIDE / 2 - 1..SIDE / 2 + 1, [SIDE / 6, SIDE - SIDE / 6]);
        let is_in_middle = |depth| stands_out(depth, middle.clone(), ends);
        let is_broken = ends
            .iter()
            .all(|&end| self.at(side, 0, end) > self.at(side, 0, SIDE / 2) + FAINTEST_DRAWING);
        (1..4).all(is_in_middle)
            || is_broken && (3..7).any(is_in_middle)
            || (2..8).all(|depth| stands_out(depth, depth..depth + 1, [SIDE / 2; 2]))
    }

    /// Writing and halftones swing between ink and paper too, but over more than a thin line.
    fn is_dashed(&self, side: usize) -> bool {
        let line = |depth: usize| STRETCH.map(move |along| self.at(side, depth, along));
        let swing = |depth: usize| {
            line(depth).zip(line(depth).skip(1)).map(|(a, b)| (a - b).abs()).sum::<f32>()
        };
        let mean = |depth: usize| line(depth).sum::<f32>() / STRETCH.len() as f32;
        // Paper shows between a dash and the cell's line, and not beside a jagged edge of that line.
        let stands_apart = |depth: usize| {
            let between = line(depth - 1).zip(line(depth - 2)).map(|(a, b)| a.min(b));
            let clear =
                line(depth).zip(between).filter(|(ink, gap)| ink - gap > FAINTEST_DASH / 2.0);
            clear.count() >= STRETCH.len() / 6
        };
        INSETS.into_iter().any(|depth| {
            let (outer, inner) = (depth.saturating_sub(BESIDE), depth + BESIDE);
            mean(depth) > mean(inner) + FAINTEST_DASH / 2.0
                && swing(depth) > (2.0 * swing(outer)).max(3.0 * swing(inner))
                && stands_apart(depth)
                && has_even_dashes(line(depth))
        })
    }
}

/// Whether ink and paper take turns all along a line, at an even pace.
fn has_even_dashes(line: impl Iterator<Item = f32> + Clone) -> bool {
    let (palest, darkest) =
        line.clone().fold((f32::MAX, f32::MIN), |(low, high), ink| (low.min(ink), high.max(ink)));
    let step = 0.4 * (darkest - palest);
    // The edge of a solid line wavers too, but shows no paper.
    if darkest - palest < FAINTEST_DASH.max(darkest / 2.0) {
        return false;
    }
    // Each turn is a step back from the furthest that the ink has gone since the last one.
    let (mut turns, mut last_turn, mut longest) = (0, 0, 0);
    let (mut low, mut high, mut is_rising) = (f32::MAX, f32::MIN, None);
    for (at, ink) in line.enumerate() {
        (low, high) = (low.min(ink), high.max(ink));
        let rises = ink > low + step && is_rising != Some(true);
        if rises || ink < high - step && is_rising != Some(false) {
            (low, high, is_rising) = (ink, ink, Some(rises));
            (turns, last_turn) = (turns + 1, at);
        }
        longest = longest.max(at - last_turn);
    }
    turns + 1 >= 2 * FEWEST_DASHES && longest <= STRETCH.len() / 4
}
