//! A board's cells as ink on their grounds, whatever colour each ground has.
//!
//! Places are shares of a cell, and a cell can be looked at with any of its sides on top.

use super::killer::model::from_side;
use super::seams::Seam;
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use crate::read::source::picture::colours::{Colour, Colours};
use crate::read::source::picture::gray::Point;
use crate::read::source::picture::holes::Quad;
use crate::read::source::picture::lattice;
use crate::read::source::picture::statistics::median;

/// The samples that give a cell's ground, and the rim that they keep clear of.
const SAMPLES: usize = 81;
/// The steps across and down that scatter them. In rows, many could fall on one outline.
const SCATTER: [f32; 2] = [0.754_878, 0.569_84];
const RIM: f32 = 0.1;
/// A cell whose ground differs so much from the board's may have ink of the opposite kind.
const OTHER_GROUND: f32 = 50.0;
/// The least room for ink between a ground and black or white.
const LEAST_RANGE: f32 = 60.0;

pub(super) struct Surface<'a> {
    pub(super) picture: &'a Colours,
    quads: Vec<Quad>,
    pub(super) grounds: Vec<Colour>,
    /// For each cell, the change of brightness that full ink makes. It is negative for dark ink.
    ranges: Vec<f32>,
}

fn within(quad: &Quad, (x, y): (f32, f32)) -> Point {
    quad[0].towards(quad[1], x).towards(quad[3].towards(quad[2], x), y)
}

/// A cell's ground, and how much it has that is darker and that is lighter.
fn survey(picture: &Colours, quad: &Quad) -> (Colour, [f32; 2]) {
    let share = |k: usize, step: f32| RIM + (1.0 - 2.0 * RIM) * (0.5 + k as f32 * step).fract();
    let place = |k: usize| within(quad, (share(k, SCATTER[0]), share(k, SCATTER[1])));
    let samples: [f32; SAMPLES] = std::array::from_fn(|k| picture.gray.at(place(k)));
    let ground = median(samples.iter().copied()).unwrap_or_default();
    let bare = (0..samples.len()).filter(|&k| (samples[k] - ground).abs() < 4.0);
    let tints: Vec<Colour> = bare.step_by(5).map(|k| picture.at(place(k))).collect();
    let tint = |plane: usize| median(tints.iter().map(|tint| tint[plane])).unwrap_or_default();
    let energy =
        |sign: f32| samples.iter().map(|one| (sign * (one - ground)).max(0.0).powi(2)).sum();
    ([ground, tint(1), tint(2)], [energy(-1.0), energy(1.0)])
}

impl<'a> Surface<'a> {
    /// There must be at least one cell.
    pub(super) fn new(
        picture: &'a Colours,
        quads: Vec<Quad>,
        allowance: &Allowance,
    ) -> Result<Self, Flaw> {
        let surveys = quads.iter().map(|quad| allowance.check().map(|()| survey(picture, quad)));
        let (grounds, inks): (Vec<Colour>, Vec<[f32; 2]>) = surveys.collect::<Result<_, _>>()?;
        let usual = median(grounds.iter().map(|ground| ground[0])).unwrap_or_default();
        let [dark, light] = [0, 1].map(|kind| inks.iter().map(|ink| ink[kind]).sum::<f32>());
        let is_light_on_board = light > dark && usual < 200.0;
        let range = |(&[ground, ..], &[dark, light]): (&Colour, &[f32; 2])| {
            let is_own =
                (ground - usual).abs() > OTHER_GROUND && dark.max(light) > 3.0 * dark.min(light);
            let is_light = if is_own { light > dark } else { is_light_on_board };
            if is_light { (255.0 - ground).max(LEAST_RANGE) } else { -ground.max(LEAST_RANGE) }
        };
        let ranges = grounds.iter().zip(&inks).map(range).collect();
        Ok(Self { picture, quads, grounds, ranges })
    }

    pub(super) fn cells(&self) -> usize {
        self.quads.len()
    }

    /// The pixels along a cell's side.
    pub(super) fn size(&self, cell: usize) -> f32 {
        lattice::size(&self.quads[cell])
    }

    /// From places in a cell with this side on top, to the picture's.
    pub(super) fn frame(&self, cell: usize, side: usize) -> impl Fn(f32, f32) -> Point + use<> {
        let corners = [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)];
        let quad = corners.map(|corner| within(&self.quads[cell], from_side(side, corner)));
        move |x, y| within(&quad, (x, y))
    }

    /// At each place of a cell with this side on top: 0 on its ground, and 1 for full ink.
    pub(super) fn ink(&self, cell: usize, side: usize) -> impl Fn(f32, f32) -> f32 {
        let (frame, ground, scale) =
            (self.frame(cell, side), self.grounds[cell][0], 1.0 / self.ranges[cell]);
        move |x, y| (self.picture.gray.at(frame(x, y)) - ground) * scale
    }

    /// The width of a seam's line times the strength of its ink, up to `reach` either way.
    pub(super) fn line_weight(&self, seam: &Seam, reach: f32) -> f32 {
        let [cell, other] = seam.cells;
        let (a, b) = (self.grounds[cell][0], self.grounds[other][0]);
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
