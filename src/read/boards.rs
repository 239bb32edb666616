//! Finds the next board in a known layout: where it starts, where it ends, and whether it is whole.

use super::choose::{self, LayoutScope};
use super::decision::Decision;
use super::entry::Flaw;
use super::evidence::Geometry;
use super::fit::Fit;
use super::place::PlacedRows;
use super::queue::{InputState, Passage, Queue, last_break};
use super::reading::Reading;
use super::row::Break;
use super::shape::{Shape, ShapeOrigin};
use super::{cover, recover};
use std::sync::Arc;

/// A *preamble* is the first rows of a passage that may belong to no board, such as captions and
/// empty rows. A board can start with at most 15 such rows, if it is a grid of 16.
pub(super) const LONGEST_PREAMBLE: usize = 16;

/// Every way to place the passages, from each row that a board could start on.
pub(super) fn placements<'a>(
    passages: &'a [Passage<'a>],
    has_short_rows: bool,
) -> Vec<PlacedRows<'a>> {
    let from_each_start = |passage: &'a Passage<'a>| {
        let preamble = passage.preamble(has_short_rows).min(LONGEST_PREAMBLE);
        (0..passage.rows.len().min(preamble + 1))
            .flat_map(|skipped| PlacedRows::all(passage, skipped))
    };
    passages.iter().flat_map(from_each_start).collect()
}

/// Drops what cannot belong to a board: borders, and more empty rows than any board starts with.
pub(super) fn skip_leading_rows(queue: &Queue, passages: &[Passage]) -> Option<Decision> {
    let fullest = passages.last()?;
    let empty = fullest.rows.iter().take_while(|queued| queued.row.marks.is_empty()).count();
    match fullest.rows.len() {
        0 if fullest.may_go_on => Some(Decision::Wait),
        0 => Some(Decision::PassOver(queue.rows.len())),
        // Empty rows and nothing else may be an empty board.
        rows if empty > LONGEST_PREAMBLE && (empty < rows || rows > 1024) => {
            Some(Decision::PassOver(fullest.rows[empty - LONGEST_PREAMBLE].index))
        }
        _ => None,
    }
}

pub(super) fn next(queue: &Queue, shape: &Arc<Shape>, input_state: InputState) -> Decision {
    let passages = queue.passages(0, 2 * shape.most_rows() + LONGEST_PREAMBLE + 3, input_state);
    if let Some(decision) = skip_leading_rows(queue, &passages) {
        return decision;
    }
    let may_go_on = passages.iter().any(|passage| passage.may_go_on);
    if may_go_on && input_state == InputState::Flowing {
        return Decision::Wait;
    }
    let has_short_rows = shape.side <= 6;
    let placements = placements(&passages, has_short_rows);
    let fits: Vec<_> = placements.iter().flat_map(|placed| Fit::all(placed, shape)).collect();
    let mut readings: Vec<_> = fits.iter().filter_map(|fit| fit.read(0)).collect();
    let unproved = choose::best(&mut readings, LayoutScope::Known);
    // A whole puzzle that ends a paragraph is answered, though a taller form may start alike.
    let is_done =
        |reading: &Reading| reading.evidence.is_last && reading.evidence.end >= Break::Blank;
    let has_doubt = |reading: &Reading| {
        reading.evidence.has_unwritten_blanks || reading.evidence.odd_break > Break::None
    };
    if may_go_on && !readings.iter().any(is_done) {
        let may_grow = fits.iter().any(|fit| fit.may_go_on())
            || readings.iter().any(|r| r.evidence.is_last && has_doubt(r));
        if may_grow || readings.is_empty() && last_break(&passages) < Break::Blank {
            return Decision::Wait;
        }
    }

    if let [one, other, ..] = &readings[..] {
        let message = match (one.form.name(), other.form.name()) {
            (one, other) if one != other => format!("this reads both as {one} and as {other}; write it in another form"),
            _ => "the empty rows or columns leave open where this puzzle starts; write its blanks as `.`".into(),
        };
        return Decision::Invalid {
            rows: one.rows.end.max(other.rows.end),
            flaw: Flaw::damage(one.line, message),
        };
    }
    let Some(reading) = readings.pop() else {
        if let Some(refusal) = unproved.as_ref().and_then(Decision::unproved) {
            return refusal;
        }
        let fullest = &passages[passages.len() - 1];
        return match fullest.preamble(has_short_rows) {
            0 => recover::diagnose(&fits),
            preamble => recover::diagnose_after_preamble(&fits).unwrap_or(Decision::PassOver(
                fullest.rows[preamble.min(LONGEST_PREAMBLE) - 1].index + 1,
            )),
        };
    };
    match contradiction(&reading, &fits) {
        Some(flaw) => Decision::Invalid { rows: reading.rows.end, flaw },
        None => recover::lost_or_doubled_row(&reading, &fits)
            .or_else(|| recover::lost_grid(&reading, &fits))
            .unwrap_or(Decision::Puzzle(reading.into())),
    }
}

/// Refuses a board that is drawn in another outline than its layout has.
fn contradiction(reading: &Reading, fits: &[Fit]) -> Option<Flaw> {
    let fit = fits
        .iter()
        .find(|fit| reading.evidence.geometry <= Geometry::Doubtful && fit.gives(reading))?;
    let (shape, name) = (&reading.shape, reading.shape.layout().name());
    let is_drawn = |other: &Arc<Shape>| {
        let mut readings = Fit::all(fit.placed, other).into_iter().filter_map(|fit| fit.read(0));
        readings.any(|drawn| {
            drawn.evidence.geometry == Geometry::Shown
                && (reading.evidence.geometry == Geometry::Contradicted
                    || drawn.clashes() <= reading.clashes() && !reading.is_unique())
        }) && !other.has_cells_of(shape)
            && !other.is_crowded()
    };
    let covers = cover::shown(fit.placed, fit.rows(), shape.outline.box_size).into_iter();
    let message = match covers
        .map(|outline| Arc::new(Shape::new(outline, ShapeOrigin::Cover)))
        .find(is_drawn)
    {
        Some(drawn) => format!("this board is drawn as {}, not as {name}", drawn.outline),
        _ if reading.evidence.geometry == Geometry::Doubtful => return None,
        _ => format!("the rows step the other way than those of {name}; is it another layout?"),
    };
    Some(Flaw::damage(reading.line, message))
}
