//! Finds a closer window for a board whose digits are tiny, or stand to one side of their cells as
//! in a spreadsheet. The classifier would take those for pencil marks.

use super::cutout::{Cutout, Window};
use super::measures::{self, RIM};
use super::model::{self, PATCH};
use crate::read::source::picture::gray::PixelPoint;
use crate::read::source::picture::statistics::{median, nth_largest};

/// Digits are read as they are if they are at least `HIGH_ENOUGH`, and within `CENTRED` of the
/// middle. All lengths here are shares of a cell.
const HIGH_ENOUGH: f32 = 0.38;
const CENTRED: f32 = 0.14;
/// Cells that are more than so many times as wide as high would squeeze their digits.
const WIDEST: f32 = 1.3;
/// The share of a window's height that its digit is given.
const FILLED: f32 = 0.55;
/// Anything lower is a dot.
const LOWEST: f32 = 0.11;
/// A board has a clue in at least one of so many cells.
const CELLS_PER_CLUE: usize = 7;
/// Ink that is fainter than this share of the paper's brightness is not looked at.
const FAINTEST: f32 = 0.15;

#[derive(Clone, Copy)]
struct InkBounds {
    middle: PixelPoint,
    size: PixelPoint,
}

/// None if the cells are best read whole. `aspect` is their width over their height.
pub(super) fn window(cutouts: &[Cutout], aspect: f32) -> Option<Window> {
    let marks: Vec<Vec<InkBounds>> = cutouts.iter().map(marks).collect();
    let tallest =
        marks.iter().map(|marks| marks.iter().map(|mark| mark.size.1).fold(0.0, f32::max));
    let tall = nth_largest(tallest, cutouts.len() / 14)?;
    let lone = marks.iter().filter_map(|marks| <[InkBounds; 1]>::try_from(&marks[..]).ok());
    let is_digit =
        |mark: &InkBounds| mark.size.1 > 0.7 * tall && mark.size.0 * aspect < 1.2 * mark.size.1;
    let digits: Vec<InkBounds> = lone.map(|[mark]| mark).filter(is_digit).collect();
    let usual = |measure: fn(&InkBounds) -> f32| median(digits.iter().map(measure));
    let middle = PixelPoint(usual(|mark| mark.middle.0)?, usual(|mark| mark.middle.1)?);
    let height = usual(|mark| mark.size.1)?;

    let alike = digits.iter().filter(|mark| (mark.middle - middle).length() < 0.08).count();
    let is_off_centre = (middle - Window::WHOLE.middle).length() > CENTRED;
    // The sums of a killer stand in a corner too, but most of them have two figures.
    let written = marks.iter().filter(|marks| !marks.is_empty()).count();
    let are_clues =
        CELLS_PER_CLUE * alike >= cutouts.len() && (!is_off_centre || 5 * alike >= 4 * written);
    let side = height / FILLED;
    (are_clues && (height < HIGH_ENOUGH || is_off_centre || aspect > WIDEST))
        .then_some(Window { middle, size: PixelPoint(side / aspect, side) })
}

/// Whether some cells have several marks, which a closer window may not show.
pub(super) fn has_pencil_marks(cutouts: &[Cutout]) -> bool {
    cutouts.iter().filter(|cutout| marks(cutout).len() > 1).nth(1).is_some()
}

/// The blobs in a cell that are neither dots nor lines.
fn marks(cutout: &Cutout) -> Vec<InkBounds> {
    let patch = cutout.patch(0);
    let (paper, _) = model::paper_and_ink(&patch);
    let level = paper * (1.0 - FAINTEST.max(0.35 * cutout.ink));
    let inside = RIM as f32 + 0.5..(PATCH - RIM) as f32 - 0.5;
    let mark = |blob: measures::Blob| {
        let (least, most) = blob.bounds();
        let touches = [least.0, least.1, most.0, most.1].map(|edge| !inside.contains(&edge));
        let share = 1.0 / PATCH as f32;
        let mark =
            InkBounds { middle: least.towards(most, 0.5) * share, size: (most - least) * share };
        let is_frame = mark.size.0.max(mark.size.1) > 0.75 && touches.contains(&true);
        let is_corner =
            touches.iter().filter(|&&touches| touches).count() > 1 && mark.size.1 < 0.25;
        (mark.size.1 > LOWEST && !is_frame && !is_corner).then_some(mark)
    };
    measures::blobs(&patch, level).into_iter().filter_map(mark).collect()
}
