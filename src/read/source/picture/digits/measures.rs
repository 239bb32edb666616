//! The measures of what is written in a cell: where it is, how large and heavy, and in what colour.

use super::model::{CellPatch, PATCH};
use crate::read::source::picture::colours::PixelColour;
use crate::read::source::picture::gray::PixelPoint;

/// Fainter ink than this share of the paper's brightness is not measured.
const FAINTEST: f32 = 0.05;
/// A pixel is ink if it has this share of the cell's darkest.
const INKED: f32 = 0.4;
/// So many pixels along each side are left to the grid's lines.
pub(super) const RIM: usize = 2;
/// A part of a digit comes within so many pixels of the cell's middle. A sum or a ring does not.
const NEAR: f32 = 7.0;
/// A diagonal keeps within so many pixels of its place, along a row.
const DIAGONAL: f32 = 3.5;

/// Lengths are in the pixels of a patch.
#[derive(Clone, Copy, Default)]
pub(super) struct InkMeasures {
    /// The middle of its ink's mass.
    pub(super) centre: PixelPoint,
    /// The middle of the box around it, and that box's width and height.
    pub(super) middle: PixelPoint,
    pub(super) size: PixelPoint,
    /// How far its strongest ink is from the background, in the brightness of the patch.
    pub(super) depth: f32,
    /// The area that all its ink would cover at that depth.
    pub(super) area: f32,
    /// The width of its strokes.
    pub(super) stroke: f32,
    pub(super) colour: PixelColour,
    /// Whether a diagonal runs through it. Then only its core is measured, which is less exact.
    pub(super) is_crossed: bool,
}

/// Pixels of ink that touch one another.
pub(super) struct Blob(Vec<usize>);

impl Blob {
    /// The top left and bottom right corners of the box around it.
    pub(super) fn bounds(&self) -> (PixelPoint, PixelPoint) {
        let (least, most) = (PixelPoint(f32::MAX, f32::MAX), PixelPoint(0.0, 0.0));
        self.0.iter().map(|&at| point(at)).fold((least, most), |(least, most), at| {
            (
                PixelPoint(least.0.min(at.0 - 0.5), least.1.min(at.1 - 0.5)),
                PixelPoint(most.0.max(at.0 + 0.5), most.1.max(at.1 + 0.5)),
            )
        })
    }
}

fn point(pixel: usize) -> PixelPoint {
    PixelPoint((pixel % PATCH) as f32 + 0.5, (pixel / PATCH) as f32 + 0.5)
}

/// A pixel that is not on the patch's edge, and the eight around it.
fn around(pixel: usize) -> impl Iterator<Item = usize> {
    [pixel - PATCH, pixel, pixel + PATCH].into_iter().flat_map(|middle| middle - 1..=middle + 1)
}

/// The blobs of what is darker than `level`, inside the rim.
pub(super) fn blobs(patch: &CellPatch, level: f32) -> Vec<Blob> {
    let inside = RIM..PATCH - RIM;
    let mut is_open: [bool; PATCH * PATCH] = std::array::from_fn(|at| {
        patch[at] < level && inside.contains(&(at % PATCH)) && inside.contains(&(at / PATCH))
    });
    let mut blobs = Vec::new();
    while let Some(first) = is_open.iter().position(|&is_open| is_open) {
        is_open[first] = false;
        let (mut pixels, mut next) = (vec![first], 0);
        while let Some(&pixel) = pixels.get(next) {
            pixels.extend(around(pixel).filter(|&near| std::mem::take(&mut is_open[near])));
            next += 1;
        }
        blobs.push(Blob(pixels));
    }
    blobs
}

impl InkMeasures {
    /// `planes` are the cell's own colours, and `patch` has the same as dark ink.
    pub(super) fn find(
        patch: &CellPatch,
        (paper, ink): (f32, f32),
        planes: &[CellPatch; 3],
        background: PixelColour,
    ) -> Option<Self> {
        if ink < FAINTEST {
            return None;
        }
        let is_near = |&at: &usize| (point(at) - point(0) * PATCH as f32).length() < NEAR;
        let mut depths = [0.0; PATCH * PATCH];
        let (depth, line) = (paper * ink, diagonal(patch, paper));
        let least = line.map_or(0.0, |line| (1.15 * line).min(0.8 * depth)).max(INKED * depth);
        for Blob(pixels) in blobs(patch, paper - least) {
            if pixels.iter().any(is_near) {
                let fringe = pixels.iter().filter(|_| line.is_none()).flat_map(|&at| around(at));
                fringe
                    .chain(pixels.clone())
                    .for_each(|at| depths[at] = (paper - patch[at]).max(0.0));
            }
        }
        let mass = Some(depths.iter().sum::<f32>()).filter(|&mass| mass > 0.0)?;
        let inked = || (0..depths.len()).filter(|&at| depths[at] > 0.0);
        let slope = |at: usize| {
            let step = |by: usize| depths.get(at + by).map_or(0.0, |next| next - depths[at]);
            step(1).hypot(step(PATCH))
        };
        let (across, width) = extent(&depths, depth, |at| at % PATCH);
        let (down, height) = extent(&depths, depth, |at| at / PATCH);
        // Blur and compression spread a colour, but keep its sum.
        let colour = |k: usize| {
            background[k]
                + inked().map(|at| planes[k][at] - background[k]).sum::<f32>() * depth / mass
        };
        Some(Self {
            centre: inked()
                .fold(PixelPoint::default(), |sum, at| sum + point(at) * (depths[at] / mass)),
            middle: PixelPoint(across, down),
            size: PixelPoint(width, height),
            depth,
            area: mass / depth,
            stroke: 2.0 * mass / (0..depths.len()).map(slope).sum::<f32>(),
            colour: std::array::from_fn(colour),
            is_crossed: line.is_some(),
        })
    }

    pub(super) fn is_centred(&self) -> bool {
        (self.middle - point(0) * PATCH as f32).length() < NEAR / 2.0
    }

    /// So many quarter turns clockwise.
    pub(super) fn turned(self, turns: usize) -> Self {
        let pivot = point(0) * PATCH as f32;
        let turn = |at: PixelPoint| (at - pivot).turned(turns) + pivot;
        let size =
            if turns.is_multiple_of(2) { self.size } else { PixelPoint(self.size.1, self.size.0) };
        Self { centre: turn(self.centre), middle: turn(self.middle), size, ..self }
    }
}

/// How dark a line is that runs from one corner of the cell to the other, as in Sudoku X.
fn diagonal(patch: &CellPatch, paper: f32) -> Option<f32> {
    let depth = |is_rising: bool| {
        let ends = (3..7).chain(PATCH - 7..PATCH - 3).map(|row| {
            let at = row * PATCH + if is_rising { PATCH - 1 - row } else { row };
            patch[at - 1..=at + 1].iter().map(|value| paper - value).fold(0.0, f32::max)
        });
        ends.clone().all(|depth| depth > FAINTEST * paper).then(|| ends.fold(0.0, f32::max))
    };
    [false, true].into_iter().filter_map(depth).reduce(f32::max)
}

/// Whether a cell has a diagonal and nothing else. The classifier could take that for a slanted 1.
pub(super) fn has_only_diagonals(patch: &CellPatch, paper: f32) -> bool {
    let is_off_both =
        |at: PixelPoint| (at.0 - at.1).abs().min((at.0 + at.1 - PATCH as f32).abs()) > DIAGONAL;
    let is_inside = |at: PixelPoint| (at - point(0) * PATCH as f32).length() < 1.6 * NEAR;
    let mut others = (0..patch.len()).filter(|&at| is_inside(point(at)) && is_off_both(point(at)));
    diagonal(patch, paper).is_some_and(|line| others.all(|at| paper - patch[at] < INKED * line))
}

/// The middle and the length of the ink along one axis, to a part of a pixel.
fn extent(depths: &CellPatch, full: f32, line_of: fn(usize) -> usize) -> (f32, f32) {
    let mut lines = [0.0_f32; PATCH];
    for (at, depth) in depths.iter().enumerate() {
        lines[line_of(at)] = lines[line_of(at)].max((2.0 * depth / full - 0.3).min(1.0));
    }
    let length = lines.iter().sum::<f32>().max(1.0);
    (
        lines.iter().enumerate().map(|(k, share)| (k as f32 + 0.5) * share).sum::<f32>() / length,
        length,
    )
}
