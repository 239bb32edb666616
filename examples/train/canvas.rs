//! One cell, as ink from 0 to 1 at places from -0.5 to 0.5, and the ways to put ink on it.

use crate::glyphs::Glyph;
use crate::hands::Point;
use crate::random::Random;
use std::f32::consts::FRAC_PI_2;

/// The pixels along the cell's side.
pub(crate) const FINE: usize = 64;

pub(crate) struct Canvas(pub(crate) Vec<f32>);

/// Where a character goes, and how dark.
#[derive(Clone, Copy)]
pub(crate) struct Spot {
    pub(crate) middle: Point,
    pub(crate) height: f32,
    /// Quarters, clockwise.
    pub(crate) turns: usize,
    pub(crate) ink: f32,
}

/// So many quarters clockwise about the cell's middle.
pub(crate) fn turned(at: Point, turns: usize) -> Point {
    (0..turns).fold(at, |(x, y), _| (-y, x))
}

/// How much of a pixel a shape covers, if the pixel lies so far inside it.
fn cover(depth: f32) -> f32 {
    (0.5 + depth * FINE as f32).clamp(0.0, 1.0)
}

impl Canvas {
    pub(crate) fn new() -> Self {
        Self(vec![0.0; FINE * FINE])
    }

    /// Only within `reach` of `middle`, across and down.
    fn paint(&mut self, middle: Point, reach: Point, ink: impl Fn(f32, f32) -> f32) {
        let pixel = |at: f32| (((at + 0.5) * FINE as f32) as usize).min(FINE);
        let span =
            |middle: f32, reach: f32| pixel(middle - reach - 0.02)..pixel(middle + reach + 0.03);
        let place = |at: usize| (at as f32 + 0.5) / FINE as f32 - 0.5;
        for y in span(middle.1, reach.1) {
            for x in span(middle.0, reach.0) {
                let pixel = &mut self.0[y * FINE + x];
                *pixel = pixel.max(ink(place(x), place(y)));
            }
        }
    }

    pub(crate) fn print(&mut self, glyph: &Glyph, spot: Spot, random: &mut Random) {
        let Spot { middle, height, turns, ink } = spot;
        let (sine, cosine) = (turns as f32 * FRAC_PI_2 + random.around(0.07)).sin_cos();
        let (width, shear) = (height * (1.0 + random.around(0.3)), random.around(0.07));
        self.paint(middle, (0.65 * height, 0.65 * height), |x, y| {
            let (x, y) = (x - middle.0, y - middle.1);
            let (x, y) = (x * cosine + y * sine, y * cosine - x * sine);
            ink * glyph.at((x + shear * y) / width, y / height)
        });
    }

    /// With a pen whose pressure comes and goes.
    pub(crate) fn write(
        &mut self,
        lines: &[Vec<Point>],
        spot: Spot,
        nib: f32,
        random: &mut Random,
    ) {
        let place = |&at: &Point| {
            let (x, y) = turned(at, spot.turns);
            (spot.middle.0 + x * spot.height, spot.middle.1 + y * spot.height)
        };
        let unevenness = random.between(0.0, 0.3);
        for line in lines {
            let mut pressure = 1.0 - random.between(0.0, unevenness);
            for (from, to) in line.iter().map(place).zip(line.iter().skip(1).map(place)) {
                pressure = (pressure + random.around(unevenness)).clamp(0.55, 1.0);
                self.line(from, to, nib * (0.5 + 0.5 * pressure), spot.ink * pressure);
            }
        }
    }

    pub(crate) fn line(&mut self, from: Point, to: Point, width: f32, ink: f32) {
        let way = (to.0 - from.0, to.1 - from.1);
        let scale = 1.0 / (way.0 * way.0 + way.1 * way.1 + 1e-9);
        let middle = (from.0 + way.0 / 2.0, from.1 + way.1 / 2.0);
        self.paint(middle, ((way.0.abs() + width) / 2.0, (way.1.abs() + width) / 2.0), |x, y| {
            let (x, y) = (x - from.0, y - from.1);
            let along = ((x * way.0 + y * way.1) * scale).clamp(0.0, 1.0);
            let (x, y) = (x - along * way.0, y - along * way.1);
            ink * cover(width / 2.0 - (x * x + y * y).sqrt())
        });
    }

    /// Inks what lies from `depths.0` to `depths.1` outside a square with round corners. That is
    /// the background around a tile or a disc, or a ring.
    pub(crate) fn surround(&mut self, half: f32, radius: f32, depths: (f32, f32), ink: f32) {
        self.paint((0.0, 0.0), (0.5, 0.5), |x, y| {
            let [x, y] = [x, y].map(|at| at.abs() - half + radius);
            let corner = (x.max(0.0).powi(2) + y.max(0.0).powi(2)).sqrt();
            let outside = corner + x.max(y).min(0.0) - radius;
            ink * cover((outside - depths.0).min(depths.1 - outside))
        });
    }

    /// Lays other ink under this, or with a negative share takes the background away.
    pub(crate) fn add(&mut self, other: &Self, share: f32) {
        let blend = |(own, other): (&mut f32, &f32)| *own += share * other * (1.0 - *own);
        self.0.iter_mut().zip(&other.0).for_each(blend);
    }
}
