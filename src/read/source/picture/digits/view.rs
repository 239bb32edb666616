//! What a board's cells tell of how it was pictured.

use super::cutout::Cutout;
use super::styles::distance;
use crate::read::sighting::Medium;
use crate::read::source::picture::holes::Quad;
use crate::read::source::picture::lattice::LatticePlace;
use crate::read::source::picture::statistics::median;
use std::collections::HashMap;

/// By so many pixels, a cell of a level board may be out of line with the first of its row or column.
const OUT_OF_LINE: f32 = 1.5;
/// Two backgrounds that are closer than this are the very same.
const UNCHANGED: f32 = 0.3;

/// No camera is held so straight.
fn is_level(cells: &[(LatticePlace, Quad)]) -> bool {
    let (mut tops, mut lefts) = (HashMap::new(), HashMap::new());
    cells.iter().all(|&((row, column), [corner, ..])| {
        (*tops.entry(row).or_insert(corner.1) - corner.1).abs() < OUT_OF_LINE
            && (*lefts.entry(column).or_insert(corner.0) - corner.0).abs() < OUT_OF_LINE
    })
}

/// A scan may be askew, but most of its cells have the very background of one of the next three.
pub(super) fn medium(cells: &[(LatticePlace, Quad)], cutouts: &[Cutout]) -> Medium {
    let is_repeated = |run: &&[Cutout]| {
        run[1..].iter().any(|other| distance(run[0].background, other.background) < UNCHANGED)
    };
    let is_even = 5 * cutouts.windows(4).filter(is_repeated).count() > 4 * cutouts.len();
    if is_even || is_level(cells) { Medium::Screen } else { Medium::Photograph }
}

/// The width of the cells over their height. A slanted view squeezes the digits with the cells, so it
/// counts as 1.
pub(super) fn aspect(cells: &[(LatticePlace, Quad)]) -> f32 {
    let aspect = |(_, quad): &(LatticePlace, Quad)| {
        (quad[1] - quad[0]).length() / (quad[3] - quad[0]).length()
    };
    median(cells.iter().map(aspect)).filter(|_| is_level(cells)).unwrap_or(1.0)
}
