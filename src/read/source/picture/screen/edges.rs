//! Where a picture's colour changes from one pixel to the next, and how far such edges run straight.
//!
//! This is written for upright edges. Level ones are kept mirrored in the diagonal, so that the same
//! code serves both: *across* is then down the picture, and *along* is to the right.

use crate::read::source::picture::colours::ColourPicture;
use crate::read::source::picture::gray::GrayPicture;
use std::ops::Range;

/// Compression and scaling leave *ringing*, which is faint copies beside a sharp edge. It reaches
/// so many pixels, with at most this share of the edge's strength.
const RINGING_REACH: usize = 7;
const RINGING_SHARE: f32 = 0.12;
/// The steps that compression leaves around a digit.
const NOISE: u8 = 16;
/// The side of the squares that are mirrored at one go, since they fit the processor's cache.
const BLOCK: usize = 32;

pub(super) struct Edges {
    pub(super) across: usize,
    pub(super) along: usize,
    /// The change from the pixel before, in the channel that changes most.
    steps: Vec<i8>,
}

/// For each place across, what a stretch of the picture shows there.
#[derive(Clone)]
pub(super) struct Profile {
    /// For what share of the stretch an edge runs. A pale edge counts as much as a black one, and
    /// edges that face opposite ways cancel, as those of noise and of digits do.
    pub(super) shares: Vec<f32>,
    /// The mean step.
    pub(super) steps: Vec<f32>,
}

impl Edges {
    pub(super) fn upright(picture: &ColourPicture) -> Self {
        let GrayPicture { width, height, .. } = picture.gray;
        Self { across: width, along: height, steps: steps(picture, (0, 1)) }
    }

    pub(super) fn level(picture: &ColourPicture) -> Self {
        let GrayPicture { width, height, .. } = picture.gray;
        let (unmirrored, mut steps) = (steps(picture, (1, 0)), vec![0; width * height]);
        for (band, rows) in unmirrored.chunks(BLOCK * width).enumerate() {
            for (x, column) in steps.chunks_exact_mut(height).enumerate() {
                for (step, row) in column[band * BLOCK..].iter_mut().zip(rows.chunks_exact(width)) {
                    *step = row[x];
                }
            }
        }
        Self { across: height, along: width, steps }
    }

    /// Of a stretch along, from about so many of its rows. A step of `clear` counts in full.
    pub(super) fn profile(&self, stretch: Range<usize>, rows: usize, clear: i8) -> Profile {
        let stretch = stretch.start..stretch.end.min(self.along);
        // An odd stride does not keep to the dots of a dotted line, or to its gaps.
        let rows = stretch.clone().step_by((stretch.len() / rows) | 1);
        let count = rows.len().max(1) as f32;
        let (mut clipped, mut whole) = (vec![0_i16; self.across], vec![0_i16; self.across]);
        for row in rows {
            let steps = &self.steps[row * self.across..][..self.across];
            for ((clipped, whole), &step) in clipped.iter_mut().zip(&mut whole).zip(steps) {
                *clipped = clipped.wrapping_add(step.min(clear).max(-clear).into());
                *whole = whole.wrapping_add(step.into());
            }
        }
        let (per_row, per_clear) = (1.0 / count, 1.0 / (count * f32::from(clear)));
        Profile {
            shares: clipped.iter().map(|&sum| f32::from(sum).abs() * per_clear).collect(),
            steps: whole.iter().map(|&sum| f32::from(sum) * per_row).collect(),
        }
    }

    /// For each place across, how much change there is in some stretches along. Noise is left out.
    pub(super) fn change_across(&self, stretches: &[Range<usize>]) -> Vec<f32> {
        let mut sums = vec![0.0; self.across];
        for row in stretches.iter().cloned().flatten() {
            for (sum, step) in sums.iter_mut().zip(&self.steps[row * self.across..]) {
                *sum += f32::from(step.unsigned_abs().saturating_sub(NOISE));
            }
        }
        sums
    }
}

/// From the pixel that is so many rows up and columns to the left.
fn steps(picture: &ColourPicture, (up, left): (usize, usize)) -> Vec<i8> {
    let GrayPicture { width, height, .. } = picture.gray;
    let tints = picture.tints.iter().filter(|tints| tints.step == 1);
    let mut steps = vec![0_i8; width * height];
    for plane in [&picture.gray].into_iter().chain(tints.flat_map(|tints| &tints.planes)) {
        let row = |y: usize| &plane.pixels[y * plane.width..][..width];
        for (y, steps) in steps.chunks_exact_mut(width).enumerate().skip(up) {
            let pairs = row(y)[left..].iter().zip(row(y - up));
            for (step, (&pixel, &before)) in steps[left..].iter_mut().zip(pairs) {
                let own = (i16::from(pixel) - i16::from(before)).clamp(-127, 127) as i8;
                *step = if own.unsigned_abs() > step.unsigned_abs() { own } else { *step };
            }
        }
    }
    steps
}

impl Profile {
    /// Of several stretches, in which an edge may face either way. There must be at least one.
    pub(super) fn mean(parts: &[Self]) -> Self {
        let mean = |values: fn(&Self) -> &[f32]| {
            let (mut sums, weight) = (vec![0.0; values(&parts[0]).len()], 1.0 / parts.len() as f32);
            for part in parts {
                sums.iter_mut().zip(values(part)).for_each(|(sum, one)| *sum += one.abs() * weight);
            }
            sums
        };
        Self { shares: mean(|part| &part.shares), steps: mean(|part| &part.steps) }
    }

    /// At each place, the best mean of so many stretches in a row. A line of a Samurai runs through
    /// only some of its rows.
    pub(super) fn best_of(parts: &[Self], run: usize) -> Option<Self> {
        parts.windows(run.clamp(1, parts.len().max(1))).map(Self::mean).reduce(|mut best, other| {
            for (best, other) in [(&mut best.shares, other.shares), (&mut best.steps, other.steps)]
            {
                best.iter_mut().zip(other).for_each(|(best, other)| *best = best.max(other));
            }
            best
        })
    }

    /// The part of a range of places that is in the picture.
    pub(super) fn within(&self, places: Range<usize>) -> Range<usize> {
        let end = places.end.min(self.shares.len());
        places.start.min(end)..end
    }

    pub(super) fn peak(&self, places: Range<usize>) -> f32 {
        self.shares[self.within(places)].iter().copied().fold(0.0, f32::max)
    }

    /// The places where an edge runs for at least this share. Ringing is left out.
    pub(super) fn edges(&self, places: Range<usize>, least: f32) -> Vec<usize> {
        let places = self.within(places);
        let is_ringing = |at: usize| {
            let near = at.saturating_sub(RINGING_REACH).max(places.start)
                ..(at + RINGING_REACH + 1).min(places.end);
            let loudest = self.steps[at].abs() / RINGING_SHARE;
            near.into_iter()
                .any(|other| self.steps[other].abs() > loudest && self.shares[other] >= least)
        };
        places.clone().filter(|&at| self.shares[at] >= least && !is_ringing(at)).collect()
    }
}
