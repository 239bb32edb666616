//! A board's cells as ink on their backgrounds, whatever colour each background has.
//!
//! Places are shares of a cell, and a cell can be looked at with any of its sides on top.

use super::killer::model::from_side;
use super::seams::CellSeam;
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use crate::read::source::picture::colours::{ColourPicture, PixelColour};
use crate::read::source::picture::gray::PixelPoint;
use crate::read::source::picture::holes::Quad;
use crate::read::source::picture::lattice;
use crate::read::source::picture::statistics::median;

/// The samples that give a cell's background, and the rim that they keep clear of.
const SAMPLES: usize = 81;
/// The steps across and down that scatter them. In rows, many could fall on one outline.
const SCATTER: [f32; 2] = [0.754_878, 0.569_84];
const RIM: f32 = 0.1;
/// A cell whose background differs so much from the board's may have ink of the opposite kind.
const OTHER_BACKGROUND: f32 = 50.0;
/// The least room for ink between a background and black or white.
const LEAST_RANGE: f32 = 60.0;

pub(super) struct Surface<'a> {
    pub(super) picture: &'a ColourPicture,
    quads: Vec<Quad>,
    pub(super) backgrounds: Vec<PixelColour>,
    /// For each cell, the change of brightness that full ink makes. It is negative for dark ink.
    ranges: Vec<f32>,
}

fn within(quad: &Quad, (x, y): (f32, f32)) -> PixelPoint {
    quad[0].towards(quad[1], x).towards(quad[3].towards(quad[2], x), y)
}

/// A cell's background, and how much it has that is darker and that is lighter.
fn sample_cell(picture: &ColourPicture, quad: &Quad) -> (PixelColour, [f32; 2]) {
    let share = |k: usize, step: f32| RIM + (1.0 - 2.0 * RIM) * (0.5 + k as f32 * step).fract();
    let place = |k: usize| within(quad, (share(k, SCATTER[0]), share(k, SCATTER[1])));
    let samples: [f32; SAMPLES] = std::array::from_fn(|k| picture.gray.at(place(k)));
    let background = median(samples.iter().copied()).unwrap_or_default();
    let bare = (0..samples.len()).filter(|&k| (samples[k] - background).abs() < 4.0);
    let tints: Vec<PixelColour> = bare.step_by(5).map(|k| picture.at(place(k))).collect();
    let tint = |plane: usize| median(tints.iter().map(|tint| tint[plane])).unwrap_or_default();
    let energy =
        |sign: f32| samples.iter().map(|one| (sign * (one - background)).max(0.0).powi(2)).sum();
    ([background, tint(1), tint(2)], [energy(-1.0), energy(1.0)])
}

impl<'a> Surface<'a> {
    /// There must be at least one cell.
    pub(super) fn new(
        picture: &'a ColourPicture,
        quads: Vec<Quad>,
        allowance: &Allowance,
    ) -> Result<Self, Flaw> {
        let samples =
            quads.iter().map(|quad| allowance.check().map(|()| sample_cell(picture, quad)));
        let (backgrounds, inks): (Vec<PixelColour>, Vec<[f32; 2]>) =
            samples.collect::<Result<_, _>>()?;
        let usual = median(backgrounds.iter().map(|background| background[0])).unwrap_or_default();
        let [dark, light] = [0, 1].map(|kind| inks.iter().map(|ink| ink[kind]).sum::<f32>());
        let is_light_on_board = light > dark && usual < 200.0;
        let range = |(&[background, ..], &[dark, light]): (&PixelColour, &[f32; 2])| {
            let is_own = (background - usual).abs() > OTHER_BACKGROUND
                && dark.max(light) > 3.0 * dark.min(light);
            let is_light = if is_own { light > dark } else { is_light_on_board };
            if is_light {
                (255.0 - background).max(LEAST_RANGE)
            } else {
                -background.max(LEAST_RANGE)
            }
        };
        let ranges = backgrounds.iter().zip(&inks).map(range).collect();
        Ok(Self { picture, quads, backgrounds, ranges })
    }

    pub(super) fn cells(&self) -> usize {
        self.quads.len()
    }

    /// The pixels along a cell's side.
    pub(super) fn size(&self, cell: usize) -> f32 {
        lattice::size(&self.quads[cell])
    }

    /// From places in a cell with this side on top, to the picture's.
    pub(super) fn frame(
        &self,
        cell: usize,
        side: usize,
    ) -> impl Fn(f32, f32) -> PixelPoint + use<> {
        let corners = [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)];
        let quad = corners.map(|corner| within(&self.quads[cell], from_side(side, corner)));
        move |x, y| within(&quad, (x, y))
    }

    /// At each place of a cell with this side on top: 0 on its background, and 1 for full ink.
    pub(super) fn ink(&self, cell: usize, side: usize) -> impl Fn(f32, f32) -> f32 {
        let (frame, background, scale) =
            (self.frame(cell, side), self.backgrounds[cell][0], 1.0 / self.ranges[cell]);
        move |x, y| (self.picture.gray.at(frame(x, y)) - background) * scale
    }

    /// The width of a seam's line times the strength of its ink, up to `reach` either way.
    pub(super) fn line_weight(&self, seam: &CellSeam, reach: f32) -> f32 {
        let [cell, other] = seam.cells;
        let (a, b) = (self.backgrounds[cell][0], self.backgrounds[other][0]);
        let frame = self.frame(cell, seam.sides[0]);
        let steps = ((2.0 * reach * self.size(cell)) as usize).clamp(8, 40);
        let step = 2.0 * reach / steps as f32;
        let across = |along: f32| {
            let brightness =
                |k: usize| self.picture.gray.at(frame(along, (k as f32 + 0.5) * step - reach));
            // Noise cancels out, since darker and lighter count against each other.
            (0..steps)
                .map(brightness)
                .map(|one| one - one.clamp(a.min(b), a.max(b)))
                .sum::<f32>()
                .abs()
        };
        let range = self.ranges[cell].abs().max(self.ranges[other].abs());
        median([0.2, 0.35, 0.5, 0.65, 0.8].into_iter().map(across)).unwrap_or_default() * step
            / range
    }
}
