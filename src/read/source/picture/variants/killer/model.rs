//! What the two networks for killers take and give. `examples/train/sums` shares this file.
//!
//! ```text
//! a corner  32×32 ─▶ 14×14×24 ─▶ 6×6×48 ─▶ 4×4×24 ─▶ 72 ─▶ what is there, its tens, its units
//! a side    24×24 ─▶ 10×10×24 ─▶ 4×4×24 ─▶ 24 ─▶ whether an outline runs inside it
//! ```
//!
//! Places are shares of a cell, across and down from its top left corner.

use super::network::{Layer, Network};
use std::ops::Range;

/// The answers to what is in a corner. The last is a letter, a sign or a longer number.
pub(crate) const NO_SUM: usize = 0;
pub(crate) const A_SUM: usize = 1;
pub(crate) const OTHER: usize = 2;
/// Nine digits add up to 45 at most.
pub(crate) const TENS: usize = 5;

const CORNER_PIXELS: usize = 32;
pub(crate) const CORNER: [Range<f32>; 2] = [-0.03..0.55, -0.03..0.45];
const SIDE_PIXELS: usize = 24;
pub(crate) const SIDE: [Range<f32>; 2] = [0.12..0.88, -0.14..0.3];
/// A corner's first rows and columns may show the cell's own lines.
const RIM_PIXELS: usize = 7;
/// A corner with less ink than this is not made darker.
const PALEST_SUM: f32 = 0.2;
/// Ink of this strength counts half in a side, so that a pale outline looks much like a black one.
const HALF_INK: f32 = 0.25;

pub(crate) const SUMS: Network = Network {
    layers: &[
        Layer { side: CORNER_PIXELS, inputs: 1, kernel: 6, step: 2, outputs: 24 },
        Layer { side: 14, inputs: 24, kernel: 4, step: 2, outputs: 48 },
        Layer { side: 6, inputs: 48, kernel: 3, step: 1, outputs: 24 },
        Layer { side: 4, inputs: 24, kernel: 4, step: 1, outputs: 72 },
        Layer { side: 1, inputs: 72, kernel: 1, step: 1, outputs: OTHER + 1 + TENS + 10 },
    ],
    questions: &[OTHER + 1, TENS, 10],
};

pub(crate) const OUTLINES: Network = Network {
    layers: &[
        Layer { side: SIDE_PIXELS, inputs: 1, kernel: 6, step: 2, outputs: 24 },
        Layer { side: 10, inputs: 24, kernel: 4, step: 2, outputs: 24 },
        Layer { side: 4, inputs: 24, kernel: 4, step: 1, outputs: 24 },
        Layer { side: 1, inputs: 24, kernel: 1, step: 1, outputs: 2 },
    ],
    questions: &[2],
};

/// The same place, once the cell is turned so that a side is on top. Sides go clockwise.
pub(crate) fn from_side(side: usize, place: (f32, f32)) -> (f32, f32) {
    (0..side).fold(place, |(across, down), _| (1.0 - down, across))
}

/// The input for the top left corner. `ink` is 0 on the cell's background, and 1 for the strongest
/// ink.
pub(crate) fn corner(ink: impl Fn(f32, f32) -> f32) -> Vec<f32> {
    let pixels = cut(CORNER_PIXELS, &CORNER, ink);
    let inside = pixels.chunks(CORNER_PIXELS).skip(RIM_PIXELS).flat_map(|row| &row[RIM_PIXELS..]);
    let strongest = inside.copied().fold(PALEST_SUM, f32::max);
    pixels.iter().map(|ink| (ink / strongest).clamp(-0.6, 1.5)).collect()
}

/// The input for the top side.
pub(crate) fn side(ink: impl Fn(f32, f32) -> f32) -> Vec<f32> {
    let pixels = cut(SIDE_PIXELS, &SIDE, ink);
    pixels.iter().map(|ink| 1.5 * ink / (ink.abs() + HALF_INK)).collect()
}

/// Two samples a pixel each way, since outlines are fine.
fn cut(pixels: usize, window: &[Range<f32>; 2], ink: impl Fn(f32, f32) -> f32) -> Vec<f32> {
    let place = |axis: usize, at: usize, part: f32| {
        let Range { start, end } = window[axis];
        start + (end - start) * (at as f32 + part) / pixels as f32
    };
    let pixel = |at: usize| {
        let parts = [(0.25, 0.25), (0.75, 0.25), (0.25, 0.75), (0.75, 0.75)];
        let sample = |(x, y)| ink(place(0, at % pixels, x), place(1, at / pixels, y));
        parts.into_iter().map(sample).sum::<f32>() / 4.0
    };
    (0..pixels * pixels).map(pixel).collect()
}
