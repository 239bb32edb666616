//! Grows a lattice of cells from one, neighbour by neighbour, for as long as there are lines around
//! them. Each cell is predicted from those near it, so the lattice follows tilt and a bowed page.

use super::gray::{GrayPicture, PixelPoint};
use super::holes::Quad;
use crate::read::allowance::Allowance;
use std::collections::{BTreeMap, BTreeSet, VecDeque};

/// A line is looked for in steps of this share of a cell, so many either way.
const STEP: f32 = 1.0 / 40.0;
const SEARCH: usize = 8;
/// The paper beside a line is this many steps away at most.
const BESIDE: usize = 6;
/// The faintest line, as a share of the paper's brightness. A blurred hairline has about twice that.
const FAINTEST: f32 = 0.012;
/// Nor may a line be fainter than this share of the lattice's hairlines, as a crease or a margin is.
const FAINTER: f32 = 0.25;
/// The sum of two samples that have next to no light.
const BLACK: f32 = 4.0;
/// More than any layout within the limits that a picture could show.
const MOST_CELLS: usize = 40_000;

/// A row and a column, from the first cell's.
pub(super) type LatticePlace = (i32, i32);

const CORNERS: [LatticePlace; 4] = [(0, 0), (0, 1), (1, 1), (1, 0)];
/// The steps to a cell's neighbours.
pub(super) const AROUND: [LatticePlace; 8] =
    [(0, 1), (1, 0), (0, -1), (-1, 0), (1, 1), (1, -1), (-1, 1), (-1, -1)];

pub(super) struct Lattice {
    /// The sum of the places that cells have found for each corner, and their number.
    corners: BTreeMap<LatticePlace, (PixelPoint, f32)>,
    pub(super) cells: BTreeSet<LatticePlace>,
}

impl Lattice {
    /// None if the hole has no lines around it, or once the allowance is spent.
    pub(super) fn grow(picture: &GrayPicture, hole: Quad, allowance: &Allowance) -> Option<Self> {
        let (first, mut faint_sum) = settle(picture, settle(picture, hole, FAINTEST)?.0, FAINTEST)?;
        let mut lattice = Self { corners: BTreeMap::new(), cells: BTreeSet::new() };
        let mut waiting = VecDeque::from([(0, 0)]);
        // A cell that fails is tried again from each neighbour, which predicts it better.
        while let Some(place) = waiting.pop_front().filter(|_| lattice.cells.len() < MOST_CELLS) {
            if lattice.cells.contains(&place) {
                continue;
            }
            allowance.check().ok()?;
            let least = FAINTEST.max(FAINTER * faint_sum / lattice.cells.len().max(1) as f32);
            let quad = if lattice.cells.is_empty() {
                Some((first, 0.0))
            } else {
                lattice.predict(place).and_then(|quad| settle(picture, quad, least))
            };
            let is_like_first =
                |(quad, _): &(Quad, f32)| (0.4..2.5).contains(&(size(quad) / size(&first)));
            if let Some((quad, faintest)) = quad.filter(is_like_first) {
                faint_sum += faintest;
                lattice.cells.insert(place);
                for (corner, point) in CORNERS.into_iter().zip(quad) {
                    let (sum, count) = lattice
                        .corners
                        .entry((place.0 + corner.0, place.1 + corner.1))
                        .or_default();
                    (*sum, *count) = (*sum + point, *count + 1.0);
                }
                waiting.extend(AROUND.map(|(down, right)| (place.0 + down, place.1 + right)));
            }
        }
        Some(lattice)
    }

    /// The places that are missing between two cells of a row.
    pub(super) fn gaps(&self) -> impl Iterator<Item = LatticePlace> {
        let pairs = self.cells.iter().zip(self.cells.iter().skip(1)).filter(|(a, b)| a.0 == b.0);
        pairs.flat_map(|(&(row, left), &(_, right))| (left + 1..right).map(move |at| (row, at)))
    }

    /// Where a cell should lie, by a weighted least-squares fit to the corners near it.
    pub(super) fn predict(&self, (row, column): LatticePlace) -> Option<Quad> {
        [2, 5].into_iter().find_map(|reach| {
            let rows = row - reach..=row + 1 + reach;
            let near = rows
                .flat_map(|r| self.corners.range((r, column - reach)..=(r, column + 1 + reach)));
            let known: Vec<_> = near
                .map(|(&(r, c), &(sum, count))| {
                    let at = PixelPoint((c - column) as f32 - 0.5, (r - row) as f32 - 0.5);
                    (
                        at,
                        sum * (1.0 / count),
                        count.sqrt() / (0.5 + at.0 * at.0 + at.1 * at.1).powi(2),
                    )
                })
                .collect();
            let total: f32 = known.iter().map(|known| known.2).sum();
            let mean = |part: &dyn Fn(PixelPoint, PixelPoint) -> PixelPoint| {
                known
                    .iter()
                    .fold(PixelPoint::default(), |sum, k| sum + part(k.0, k.1) * (k.2 / total))
            };
            let (origin, centre) = (mean(&|at, _| at), mean(&|_, point| point));
            let (by_x, by_y) = (
                mean(&|at, _| (at - origin) * (at.0 - origin.0)),
                mean(&|at, _| (at - origin) * (at.1 - origin.1)),
            );
            let (with_x, with_y) = (
                mean(&|at, point| (point - centre) * (at.0 - origin.0)),
                mean(&|at, point| (point - centre) * (at.1 - origin.1)),
            );
            let scale = 1.0 / Some(by_x.cross(by_y)).filter(|&spread| spread > 1e-3)?;
            let (across, down) = (
                (with_x * by_y.1 - with_y * by_x.1) * scale,
                (with_y * by_x.0 - with_x * by_y.0) * scale,
            );
            Some(CORNERS.map(|(r, c)| {
                centre + across * (c as f32 - 0.5 - origin.0) + down * (r as f32 - 0.5 - origin.1)
            }))
        })
    }
}

/// The mean length of a cell's sides.
pub(super) fn size(quad: &Quad) -> f32 {
    (0..4).map(|k| (quad[(k + 1) % 4] - quad[k]).length()).sum::<f32>() / 4.0
}

/// Moves each side of a cell onto its line, and also returns how dark the faintest line is. None if
/// a side has no line as dark as `least`.
fn settle(picture: &GrayPicture, quad: Quad, least: f32) -> Option<(Quad, f32)> {
    let (mut settled, mut faintest) = (quad, 1.0_f32);
    for k in 0..4 {
        let (from, to) = (quad[k], quad[(k + 1) % 4]);
        let inwards = (quad[(k + 3) % 4] - from + quad[(k + 2) % 4] - to) * 0.5;
        // A screenshot may be cut right at the board's border.
        let depth = picture.depth(from.towards(to, 0.5)) / inwards.length();
        let (shift, darkness) = match line_between(picture, from, to, inwards, least) {
            _ if depth < -0.12 || depth.is_nan() => return None,
            None if depth < 0.12 => (0.0, 1.0),
            found => found?,
        };
        faintest = faintest.min(darkness);
        for end in [k, (k + 1) % 4] {
            settled[end] = settled[end] + inwards * shift;
        }
    }
    Some((settled, faintest))
}

/// How far from its expected place a dark line runs the whole way, in cells; and how dark it is.
fn line_between(
    picture: &GrayPicture,
    from: PixelPoint,
    to: PixelPoint,
    sideways: PixelPoint,
    least: f32,
) -> Option<(f32, f32)> {
    const REACH: usize = SEARCH + BESIDE;
    // Each sixth must show the line, which text and digits do not.
    let mut parts = [[0.0; 2 * REACH + 1]; 6];
    for k in 0..12 {
        let middle = from.towards(to, 0.14 + 0.72 * k as f32 / 11.0);
        for (at, sum) in parts[k / 2].iter_mut().enumerate() {
            *sum += picture.at(middle + sideways * ((at as f32 - REACH as f32) * STEP));
        }
    }
    let darkness = |profile: &[f32], at: usize| {
        let lightest = |side: &[f32]| side.iter().copied().fold(BLACK, f32::max);
        let (before, after) =
            (lightest(&profile[at - BESIDE..at]), lightest(&profile[at + 1..=at + BESIDE]));
        // Blank paper is all black once it is inverted, and that is no line.
        if before.max(after) > BLACK { 1.0 - profile[at] / before.min(after) } else { 0.0 }
    };
    let strength_at = |at: usize| {
        let mut each = parts.each_ref().map(|part| darkness(part, at));
        each.sort_by(f32::total_cmp);
        (each[0] * 4.0).min(each[1] * 2.0).min(each[2])
    };
    let strengths: [f32; 2 * SEARCH + 1] = std::array::from_fn(|k| strength_at(BESIDE + k));
    let strength = |at: usize| strengths[at - BESIDE];
    // Of two lines, such as a border and the frame of a window, the nearer is meant.
    let score = |at: usize| strength(at) / (1.0 + (at.abs_diff(REACH) as f32 / 4.0).powi(2));
    let best = (BESIDE..=REACH + SEARCH)
        .max_by(|&a, &b| score(a).total_cmp(&score(b)))
        .filter(|&at| strength(at) > least)?;
    // The middle of a thick line, rather than its nearer edge.
    let near = (best.saturating_sub(3).max(BESIDE)..=(best + 3).min(REACH + SEARCH))
        .map(|at| (at as f32, (strength(at) - 0.6 * strength(best)).max(0.0)));
    let (moment, mass) =
        near.fold((0.0, 0.0), |sums, (at, weight)| (sums.0 + at * weight, sums.1 + weight));
    Some(((moment / mass - REACH as f32) * STEP, strength(best)))
}
