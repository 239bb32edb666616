//! Tells handwriting from print.
//!
//! The classifier judges each digit alone, and a neat hand or a blurred font can fool it. The board
//! says more: two printed sevens match almost pixel for pixel, and two written ones do not. Printed
//! digits also have one height, one darkness and one place in their cells.

use super::Glyph;
use super::model::{self, PATCH};
use crate::read::source::picture::gray::PixelPoint;
use crate::read::source::picture::statistics::{evidence, median, median_and_spread, probability};

/// Shapes are compared in a square of so many pixels around the middle of their ink.
const SHAPE: usize = 22;
/// Each glyph is compared with at most so many others of its digit.
const MOST_TWINS: usize = 12;
/// The classifier is surer of itself than it should be, so its evidence is cut by this much.
const TRUST: f32 = 0.7;
/// A neat hand can be as plain as any font.
const MOST_FOR_PRINT: f32 = 4.0;
/// It takes so many printed digits to know what the print is like.
const FEWEST_PRINTED: usize = 4;
const ROUNDS: usize = 3;

/// Something in which printed digits agree.
struct Feature {
    of: fn(&Glyph) -> f32,
    /// How closely they agree at best, and how widely handwriting strays.
    among_print: f32,
    among_hands: f32,
}

const FEATURES: [Feature; 6] = [
    Feature { of: |glyph| glyph.measures.size.1.ln(), among_print: 0.035, among_hands: 0.25 },
    Feature { of: |glyph| glyph.measures.middle.0, among_print: 0.6, among_hands: 2.0 },
    Feature { of: |glyph| glyph.measures.middle.1, among_print: 0.5, among_hands: 2.0 },
    Feature { of: |glyph| glyph.cutout.ink.ln(), among_print: 0.05, among_hands: 0.35 },
    Feature { of: |glyph| glyph.measures.stroke.ln(), among_print: 0.07, among_hands: 0.3 },
    Feature {
        of: |glyph| glyph.measures.colour[1] - glyph.cutout.background[1],
        among_print: 4.0,
        among_hands: 12.0,
    },
];

/// For each glyph, the evidence that it is handwritten.
pub(super) fn find(glyphs: &[Glyph], turns: usize) -> Vec<f32> {
    let by_shape = |glyph: &Glyph| TRUST * evidence(glyph.by_hand);
    let mut hands: Vec<f32> = glyphs.iter().map(by_shape).collect();
    let unlikeness = unlikeness(glyphs, turns);
    for _ in 0..ROUNDS {
        let printed: Vec<usize> = (0..glyphs.len()).filter(|&k| hands[k] < 0.0).collect();
        if printed.len() < FEWEST_PRINTED {
            break;
        }
        // On most boards nothing is handwritten, and there it takes more to believe that anything is.
        let written: f32 = hands.iter().map(|&hand| probability(hand - 2.0)).sum();
        let prior = evidence((written + 0.3) / (glyphs.len() as f32 + 1.0)).min(0.0);
        let nearest_print = |k: usize| {
            let twins = unlikeness[k].iter().filter(|(other, _)| hands[*other] < 0.0);
            twins.map(|twin| twin.1).reduce(f32::min)
        };
        let usual = median(printed.iter().filter_map(|&k| nearest_print(k)));
        // Where the print leaves the classifier in no doubt at all, a little doubt says much.
        let font = median_and_spread(printed.iter().map(|&k| by_shape(&glyphs[k])));
        let (font, spread) = font.unwrap_or_default();
        let by_font =
            |glyph: &Glyph| (by_shape(glyph) - font - 2.0 * spread.max(1.0)).clamp(0.0, 5.0);
        let by_twins =
            |k: usize| nearest_print(k).zip(usual).map_or(0.0, |(own, usual)| by_twin(own, usual));
        let weigh = |(k, glyph): (usize, &Glyph)| {
            let by_others =
                if glyph.measures.is_crossed { 0.0 } else { by_font(glyph) + by_twins(k) };
            prior + by_shape(glyph).max(-MOST_FOR_PRINT) + by_others
        };
        let mut next: Vec<f32> = glyphs.iter().enumerate().map(weigh).collect();
        for one in &FEATURES {
            let Some((usual, spread)) =
                median_and_spread(printed.iter().map(|&k| (one.of)(&glyphs[k])))
            else {
                continue;
            };
            for (hand, glyph) in next.iter_mut().zip(glyphs) {
                *hand += one.evidence((one.of)(glyph) - usual, spread);
            }
        }
        hands = next;
    }
    hands
}

impl Feature {
    /// The evidence that a glyph is handwritten, if it is so far `away` from the usual print.
    /// `spread` is how much the print itself varies.
    fn evidence(&self, away: f32, spread: f32) -> f32 {
        let print = spread.max(self.among_print);
        // With heavy tails, since glare or a fold can upset any one measure.
        let likelihood =
            |spread: f32| -spread.ln() - 2.0 * (1.0 + (away / spread).powi(2) / 3.0).ln();
        0.6 * (likelihood(self.among_hands.max(print)) - likelihood(print))
    }
}

/// The evidence that a glyph is handwritten. `own` is how much it differs from the nearest printed
/// glyph of its digit, and `usual` is how much printed ones differ from each other.
fn by_twin(own: f32, usual: f32) -> f32 {
    let identical = if own < 0.01 { -6.0 } else { 0.0 };
    identical + (3.0 * (own.max(0.01) / (3.0 * usual).clamp(0.035, 0.3)).ln()).clamp(-4.0, 5.0)
}

/// For each glyph, some others of its digit, and how unlike it each is, from 0 up.
fn unlikeness(glyphs: &[Glyph], turns: usize) -> Vec<Vec<(usize, f32)>> {
    let mut twins = vec![Vec::new(); glyphs.len()];
    for digit in 1..=9 {
        let own: Vec<usize> = (0..glyphs.len()).filter(|&k| glyphs[k].digit == digit).collect();
        for group in own.chunks(own.len().div_ceil(own.len() / MOST_TWINS + 1).max(1)) {
            let shapes: Vec<_> = group.iter().map(|&k| shape(&glyphs[k], turns)).collect();
            for (a, b) in (0..group.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
                let likeness: f32 = shapes[a].iter().zip(&shapes[b]).map(|(a, b)| a * b).sum();
                twins[group[a]].push((group[b], 1.0 - likeness));
                twins[group[b]].push((group[a], 1.0 - likeness));
            }
        }
    }
    twins
}

/// The ink around a glyph's middle, less its mean and of length 1, so that a product is a correlation.
fn shape(glyph: &Glyph, turns: usize) -> [f32; SHAPE * SHAPE] {
    let patch = glyph.cutout.patch(turns);
    let (paper, ink) = model::paper_and_ink(&patch);
    let depth = |x: usize, y: usize| (paper * (1.0 - 0.15 * ink) - patch[y * PATCH + x]).max(0.0);
    let corner = glyph.measures.centre - PixelPoint(1.0, 1.0) * (SHAPE as f32 / 2.0);
    let mut shape: [f32; SHAPE * SHAPE] = std::array::from_fn(|at| {
        let PixelPoint(x, y) = corner + PixelPoint((at % SHAPE) as f32, (at / SHAPE) as f32);
        let inside = 3.0..PATCH as f32 - 4.0;
        if !inside.contains(&x) || !inside.contains(&y) {
            return 0.0;
        }
        let row = |y: usize| {
            depth(x as usize, y) * (1.0 - x.fract()) + depth(x as usize + 1, y) * x.fract()
        };
        row(y as usize) * (1.0 - y.fract()) + row(y as usize + 1) * y.fract()
    });
    let mean = shape.iter().sum::<f32>() / shape.len() as f32;
    let length = shape.iter().map(|value| (value - mean).powi(2)).sum::<f32>().sqrt().max(1e-3);
    shape.iter_mut().for_each(|value| *value = (*value - mean) / length);
    shape
}
