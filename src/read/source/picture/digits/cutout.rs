//! Cuts a cell out of a picture by its own corners, as dark ink on light paper whatever its colours.

use super::measures::{self, InkMeasures};
use super::model::{self, CellPatch, PATCH};
use crate::read::source::picture::colours::{ColourPicture, PixelColour};
use crate::read::source::picture::gray::PixelPoint;
use crate::read::source::picture::holes::Quad;
use std::ops::Range;

const WHITE: f32 = 255.0;
/// The part of a cell that is clear of its lines, and the part that every digit reaches.
const CLEAR: Range<usize> = 4..PATCH - 4;
const MIDDLE: Range<usize> = PATCH / 4..PATCH - PATCH / 4;
/// A cell's ink may be light where the board's is dark, or the reverse. Its contrast must then be
/// `OUTWEIGHS` times that of the board's kind, and at least `PLAIN`.
const OUTWEIGHS: f32 = 3.0;
const PLAIN: f32 = 20.0;
/// A hue must differ by so much from its background to be read in place of brightness.
const VIVID: f32 = 40.0;
/// The cells that are asked whether the board's ink is light or dark.
const VOTERS: usize = 45;
/// More samples for each pixel of a patch, each way, change nothing.
const MOST_SAMPLES: usize = 3;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Polarity {
    DarkInk,
    LightInk,
}

/// The part of a cell that is cut out, in shares of the cell.
#[derive(Clone, Copy)]
pub(super) struct Window {
    pub(super) middle: PixelPoint,
    pub(super) size: PixelPoint,
}

impl Window {
    pub(super) const WHOLE: Self =
        Self { middle: PixelPoint(0.5, 0.5), size: PixelPoint(1.0, 1.0) };
}

pub(in super::super) struct Cutout {
    /// As bytes, since a board may have thousands of cells.
    pixels: [u8; PATCH * PATCH],
    /// By what share of the paper's brightness its darkest ink is darker.
    pub(super) ink: f32,
    pub(super) background: PixelColour,
    pub(super) is_reversed: bool,
    /// What is written in the middle, if anything is.
    pub(super) measures: Option<InkMeasures>,
}

impl Cutout {
    pub(super) fn cut(
        picture: &ColourPicture,
        quad: &Quad,
        window: Window,
        board: Polarity,
    ) -> Self {
        let brightness = brightness(picture, quad, window);
        let mut planes = [brightness, [0.0; PATCH * PATCH], [0.0; PATCH * PATCH]];
        for at in (0..PATCH * PATCH).filter(|_| picture.tints.is_some()) {
            let [blueness, redness] = picture.tint(place(quad, window, at, PixelPoint(0.5, 0.5)));
            (planes[1][at], planes[2][at]) = (blueness, redness);
        }
        let background = background(&planes);
        let (dark, light) = contrasts(&brightness, background[0]);
        let (own, other) = if board == Polarity::DarkInk { (dark, light) } else { (light, dark) };
        let is_reversed = other > PLAIN.max(OUTWEIGHS * own);
        let patch = match tinted(&planes, background, dark.max(light)) {
            Some(patch) => patch,
            None if (board == Polarity::DarkInk) != is_reversed => brightness,
            // The paper is kept light, or the least speck on a pale background would count as ink.
            None => {
                brightness.map(|value| (WHITE - background[0]).max(160.0) + background[0] - value)
            }
        };
        Self { is_reversed, ..Self::new(&patch, &planes) }
    }

    /// `planes` are the cell's own colours, and `patch` has the same as dark ink.
    pub(in super::super) fn new(patch: &CellPatch, planes: &[CellPatch; 3]) -> Self {
        let (patch, background) = (model::evenly_lit(patch), background(planes));
        let (paper, ink) = model::paper_and_ink(&patch);
        let ink = if measures::has_only_diagonals(&patch, paper) { 0.0 } else { ink };
        let measures = InkMeasures::find(&patch, (paper, ink), planes, background);
        let pixels = patch.map(|value| (value + 0.5) as u8);
        Self { pixels, ink, background, is_reversed: false, measures }
    }

    /// So many quarter turns clockwise.
    pub(super) fn patch(&self, turns: usize) -> CellPatch {
        let unturned = |at: usize| (PATCH - 1 - at % PATCH) * PATCH + at / PATCH;
        std::array::from_fn(|at| self.pixels[(0..turns).fold(at, |at, _| unturned(at))].into())
    }
}

/// Which way most of the writing in these cells differs from its background.
pub(super) fn polarity(picture: &ColourPicture, quads: &[Quad]) -> Polarity {
    let lead = |quad: &Quad| {
        let at = |at| picture.gray.at(place(quad, Window::WHOLE, at, PixelPoint(0.5, 0.5)));
        let patch: CellPatch = std::array::from_fn(at);
        let (dark, light) = contrasts(&patch, quantile(&patch, CLEAR, 0.5));
        dark - light
    };
    let lead: f32 = quads.iter().step_by(quads.len() / VOTERS + 1).map(lead).sum();
    if lead < 0.0 { Polarity::LightInk } else { Polarity::DarkInk }
}

/// Where a point within a pixel of the patch lies in the picture. A window that reaches past the
/// cell's lines shows the paper just inside them.
#[inline]
fn place(quad: &Quad, window: Window, pixel: usize, within: PixelPoint) -> PixelPoint {
    let share = |pixel: usize, within: f32, middle: f32, size: f32| {
        let share = middle + size * ((pixel as f32 + within) / PATCH as f32 - 0.5);
        if size == 1.0 { share } else { share.clamp(0.06, 0.94) }
    };
    let x = share(pixel % PATCH, within.0, window.middle.0, window.size.0);
    let y = share(pixel / PATCH, within.1, window.middle.1, window.size.1);
    quad[0].towards(quad[1], x).towards(quad[3].towards(quad[2], x), y)
}

/// Each pixel is the mean of as many samples as it takes to miss no thin stroke.
fn brightness(picture: &ColourPicture, quad: &Quad, window: Window) -> CellPatch {
    let longest = (quad[1] - quad[0]).length().max((quad[3] - quad[0]).length());
    let samples = (longest * window.size.1 / (1.25 * PATCH as f32)) as usize + 1;
    let samples = samples.min(MOST_SAMPLES);
    let share = |k: usize| (k as f32 + 0.5) / samples as f32;
    let spots: Vec<PixelPoint> = (0..samples * samples)
        .map(|k| PixelPoint(share(k % samples), share(k / samples)))
        .collect();
    let mut patch = [0.0; PATCH * PATCH];
    for spot in &spots {
        for (at, sum) in patch.iter_mut().enumerate() {
            *sum += picture.gray.at(place(quad, window, at, *spot)) / spots.len() as f32;
        }
    }
    patch
}

fn background(planes: &[CellPatch; 3]) -> PixelColour {
    planes.each_ref().map(|plane| quantile(plane, CLEAR, 0.5))
}

fn square(side: Range<usize>) -> impl Iterator<Item = usize> {
    side.clone().flat_map(move |row| side.clone().map(move |column| row * PATCH + column))
}

fn quantile(plane: &CellPatch, side: Range<usize>, share: f32) -> f32 {
    let step = if side == CLEAR { 5 } else { 1 };
    let mut values: Vec<f32> = square(side).step_by(step).map(|at| plane[at]).collect();
    let rank = (share * values.len() as f32) as usize;
    *values.select_nth_unstable_by(rank, f32::total_cmp).1
}

/// By how much the middle of a cell gets darker than its background, and lighter.
fn contrasts(brightness: &CellPatch, background: f32) -> (f32, f32) {
    (
        background - quantile(brightness, MIDDLE, 0.02),
        quantile(brightness, MIDDLE, 0.98) - background,
    )
}

/// The cell by its hue, if that tells ink from background better than brightness does, as with
/// yellow on white or red on gray.
fn tinted(
    planes: &[CellPatch; 3],
    background: PixelColour,
    by_brightness: f32,
) -> Option<CellPatch> {
    let tint = |at: usize| PixelPoint(planes[1][at] - background[1], planes[2][at] - background[2]);
    let hue =
        square(MIDDLE).fold(PixelPoint::default(), |sum, at| sum + tint(at) * tint(at).length());
    let hue = hue * (1.0 / Some(hue.length()).filter(|&length| length > VIVID * VIVID)?);
    let depth: CellPatch = std::array::from_fn(|at| tint(at).0 * hue.0 + tint(at).1 * hue.1);
    (quantile(&depth, MIDDLE, 0.98) > VIVID.max(by_brightness))
        .then(|| depth.map(|depth| 200.0 - 1.5 * depth))
}
