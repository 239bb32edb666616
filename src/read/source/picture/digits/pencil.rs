//! Tells a lone pencil mark from a digit by its height, since the classifier cannot know how large
//! this board's digits are.

use super::measures::InkMeasures;
use super::{Writing, WrittenCell};
use crate::read::sighting::Medium;
use crate::read::source::picture::statistics::{median, nth_largest};

/// These are shares of the usual digit's height. A digit below `LOWEST` is always a pencil mark,
/// and one below `LOW` most often is. One above `HIGHEST` never is.
const LOWEST: f32 = 0.45;
const LOW: f32 = 0.58;
const HIGHEST: f32 = 0.75;
/// A row of pencil marks is so many times as wide as it is high, and a mark varies so much in height.
const ROW: f32 = 1.2;
const LEEWAY: f32 = 1.15;
/// Fewer digits that look printed may be a neat hand's.
const FEWEST_PRINTED: usize = 4;
/// Ink that is darker than its paper by this share is writing.
const WRITTEN: f32 = 0.15;
/// A low digit that nothing shows to be a mark keeps so much of its odds, which makes it doubtful.
const UNSURE: f32 = 0.8;

/// `has_marks` if the board is already known to have some.
pub(super) fn erase(writing: &mut Writing, has_marks: bool) {
    // A hand may write twice as large as the print.
    let print = writing.glyphs().into_iter().filter(|glyph| glyph.by_hand < 0.5);
    let heights: Vec<f32> = print.map(|glyph| glyph.measures.size.1).collect();
    let Some(usual) = nth_largest(heights.iter().copied(), heights.len() / 3)
        .filter(|_| heights.len() >= FEWEST_PRINTED)
    else {
        return;
    };
    let (turns, medium) = (writing.turns, writing.medium);
    let measure = |cell: &WrittenCell| Some(cell.cutout.measures?.turned(turns));
    let blanks = || writing.cells.iter().filter(|cell| cell.odds.best().0 == 0).filter_map(measure);
    let is_row = |measures: &InkMeasures| measures.size.0 > ROW * measures.size.1;
    let rows = median(blanks().filter(is_row).map(|row| row.size.1));
    let is_off_centre =
        |cell: &WrittenCell| cell.cutout.ink > WRITTEN && cell.cutout.measures.is_none();
    let has_marks = has_marks
        || rows.is_some()
        || writing.cells.iter().any(is_off_centre)
        || blanks().any(|mark| !mark.is_centred() || mark.size.1 < LOWEST * usual);
    let highest = rows.map_or(0.0, |height| LEEWAY * height).clamp(LOW * usual, HIGHEST * usual);
    for cell in &mut writing.cells {
        let Some(height) = measure(cell).map(|measures| measures.size.1) else { continue };
        // A pencil may leave gaps in a digit, so in a photograph only print is judged by its height.
        let is_print = medium != Medium::Photograph || cell.by_hand < 0.1 && cell.odds.best().0 > 0;
        if is_print && height < highest {
            let is_sure = has_marks || height < LOWEST * usual;
            cell.odds = if is_sure {
                cell.odds.as_pencil_mark()
            } else {
                cell.odds.mixed_with_other(UNSURE)
            };
        }
    }
}
