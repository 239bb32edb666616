//! Finds the layout of the next board, when nothing names it.

use super::boards::{self, LONGEST_PREAMBLE};
use super::choose::{self, LayoutScope};
use super::decision::Decision;
use super::entry::{Flaw, ReadErrorKind};
use super::evidence::Geometry;
use super::fit::Fit;
use super::mark::{MarkCounts, SymbolKey};
use super::place::PlacedRows;
use super::queue::{InputState, Passage, Queue, last_break};
use super::reading::Reading;
use super::row::{Break, RowKind};
use super::shape::{Shape, ShapeOrigin};
use super::{catalogue, cover, likeness};
use crate::layout::BoxSize;
use crate::text::{counted, list};
use std::sync::Arc;

/// The tallest built-in layout, a block per grid, and some to spare.
const ROWS_WANTED: usize = 1100;
/// How many paragraphs to look through, should the first ones be damaged.
const STARTS_TRIED: usize = 8;
/// How many breaks are tried as the end of a board that no built-in layout fits.
const ENDS_TRIED: usize = 160;

pub(super) fn next(queue: &Queue, input_state: InputState) -> Decision {
    let passages = queue.passages(0, ROWS_WANTED, input_state);
    let (may_go_on, after) =
        (passages.iter().any(|passage| passage.may_go_on), last_break(&passages));
    if let Some(decision) = boards::skip_leading_rows(queue, &passages) {
        return decision;
    } else if may_go_on && (input_state == InputState::Flowing || after < Break::Blank) {
        return Decision::Wait;
    }
    let (mut best, unproved) = best_readings(&passages);
    // An empty line may be the end of a band, where a second one is the end of a board.
    let may_grow = |reading: &Reading| {
        reading.evidence.is_last
            && (reading.evidence.inner_break >= after || reading.flaw.is_some())
    };
    if may_go_on && after < Break::Title && best.first().is_none_or(may_grow) {
        return Decision::Wait;
    }
    let fullest = &passages[passages.len() - 1];
    if !matches!(&best[..], [only] if only.shows_layout() || only.is_unique()) {
        let starts = passages[0].rows.iter().skip(1).filter(|queued| {
            queued.before >= Break::Blank
                || best.len() > 1 && queued.index.is_multiple_of(best[0].rows.end)
        });
        let mut later = starts.take(STARTS_TRIED).flat_map(|queued| {
            best_readings(&queue.passages(queued.index, ROWS_WANTED, InputState::Ended)).0
        });
        if let Some(reading) =
            later.find(|reading| reading.flaw.is_none() && reading.shows_layout())
        {
            return Decision::LayoutOf(reading.into());
        }
    }
    match (best.pop(), fullest.preamble(fullest.starts_short())) {
        (Some(reading), _) if best.is_empty() => Decision::Puzzle(reading.into()),
        (Some(last), _) => {
            best.push(last);
            let mut names: Vec<_> =
                best.iter().map(|reading| reading.shape.layout().name()).collect();
            names.dedup();
            let flaw = unknown(format!("this could be {}", list(names, "or")), best[0].line);
            Decision::Invalid {
                rows: best.iter().map(|reading| reading.rows.end).max().unwrap_or(1),
                flaw,
            }
        }
        (None, _) if let Some(refusal) = unproved.as_ref().and_then(Decision::unproved) => refusal,
        (None, 0) => fits_nothing(fullest),
        (None, preamble) => {
            Decision::PassOver(fullest.rows[preamble.min(LONGEST_PREAMBLE) - 1].index + 1)
        }
    }
}

/// The one best reading of the next rows, if there is just one.
pub(super) fn only(queue: &Queue, input_state: InputState) -> Option<Reading> {
    let (mut best, _) = best_readings(&queue.passages(0, ROWS_WANTED, input_state));
    best.pop().filter(|_| best.is_empty())
}

/// Tries the built-in layouts in every orientation, and tries covers only if those leave a doubt.
/// It also returns any reading that lost only because its guess is unproved.
fn best_readings(passages: &[Passage]) -> (Vec<Reading>, Option<Reading>) {
    let placements = boards::placements(passages, passages.iter().any(Passage::starts_short));
    let allowance = &passages[0].queue.allowance;
    allowance.spend(placements.iter().map(|placed| 30 * placed.rows.len()).sum());
    let read = |shapes: &[Arc<Shape>]| -> Vec<Reading> {
        let fits = shapes
            .iter()
            .take_while(|shape| {
                allowance.spend(placements.len() * (100 + shape.height * shape.width))
            })
            .flat_map(|shape| placements.iter().flat_map(|placed| Fit::all(placed, shape)));
        fits.filter_map(|fit| fit.read(1 + fit.rows() / 16)).collect()
    };
    let room = placements.iter().map(|placed| placed.rows.iter().map(|row| row.len()).sum()).max();
    let known = catalogue::shapes(room.unwrap_or(0));
    let mut readings = read(&known);
    let mut unproved = choose::best(&mut readings, LayoutScope::Any);
    let is_settled = |reading: &Reading| {
        let ends_well = reading.evidence.is_last
            || reading.evidence.end > reading.evidence.inner_break
            || reading.shape.rows(reading.form) == 1;
        let is_shown = reading.evidence.geometry == Geometry::Shown
            || reading.evidence.overlap.is_some() && reading.shows_layout();
        let is_exact = !reading.evidence.has_unwritten_blanks || reading.evidence.is_last;
        reading.flaw.is_none() && ends_well && (is_shown || is_exact && reading.is_unique())
    };
    if !matches!(&readings[..], [only] if is_settled(only)) {
        let mut covers: Vec<Arc<Shape>> = Vec::new();
        // A cover finds its own place among empty rows, so it takes them all.
        let is_start = |placed: &&PlacedRows| {
            placed.passage.rows[..placed.skipped]
                .last()
                .is_none_or(|queued| !matches!(queued.row.kind, RowKind::NearlyEmpty(_)))
        };
        for shape in placements.iter().filter(is_start).flat_map(covers_of) {
            let is_known = |other: &Arc<Shape>| {
                other.outline.box_size == shape.outline.box_size
                    && other.sorted_places() == shape.places
            };
            if !covers.iter().any(is_known)
                && (!known.iter().any(is_known) || shape.is_several_boards())
            {
                covers.push(shape.into());
            }
        }
        readings.extend(read(&covers));
        unproved = choose::fullest(unproved, choose::best(&mut readings, LayoutScope::Any));
    }
    (readings, unproved)
}

/// The shapes that cover the first rows up to some break.
fn covers_of(placed: &PlacedRows) -> Vec<Shape> {
    let (mut shapes, mut strongest) = (Vec::new(), Break::None);
    let is_line = placed.rows[0].len() >= 100;
    let ends = (1..=placed.rows.len())
        .filter(|&rows| rows == 1 && is_line || placed.break_after(rows) > Break::None);
    for rows in ends.take(ENDS_TRIED) {
        let end = placed.break_after(rows);
        if end < strongest
            && strongest == Break::Blank
            && !placed.rows.get(rows).is_some_and(|row| row.contains(&super::mark::Mark::EMPTY))
        {
            continue;
        }
        if !placed
            .passage
            .queue
            .allowance
            .spend(placed.rows[..rows].iter().map(|row| row.len()).sum())
        {
            break;
        }
        let tally = MarkCounts::new(placed.rows[..rows].iter().flat_map(|row| row.iter().copied()));
        let mut found = Vec::new();
        let has_digits = |side| {
            suits(&tally, side) || placed.passage.cages.is_some_and(|cages| cages.suit(side))
        };
        for size in BoxSize::all()
            .filter(|&size| (rows >= size.side() || rows == 1) && has_digits(size.side()))
        {
            let shown = cover::shown(placed, rows, size);
            let is_drawn =
                |outline: &_| Shape::new(Clone::clone(outline), ShapeOrigin::Cover).has_gaps();
            let guessed = if shown.iter().any(is_drawn) {
                Vec::new()
            } else {
                cover::guessed(placed, rows, size)
            };
            found.extend(
                shown
                    .into_iter()
                    .chain(guessed)
                    .map(|outline| Shape::new(outline, ShapeOrigin::Cover)),
            );
        }
        // Boards one below the other are found one after the other.
        let count = found.len();
        found.retain(|shape| !shape.is_stacked());
        let is_past_first = count > 0 && found.is_empty();
        shapes.append(&mut found);
        strongest = strongest.max(end);
        if is_past_first || end == Break::Title {
            break;
        }
    }
    shapes
}

/// Whether the marks have the digits of grids of this size: all but one or two, or any of 1 to 9.
fn suits(tally: &MarkCounts, side: usize) -> bool {
    let key = SymbolKey::new(tally, side, false);
    let values = || tally.kinds().filter_map(|mark| key.value(mark));
    values().all(|value| usize::from(value) <= side)
        && (side == 9 || values().count() + 1 + side / 12 >= side)
}

pub(super) fn unknown(found: String, line: usize) -> Flaw {
    Flaw::new(ReadErrorKind::UnknownLayout, found + "; name the layout in a `# layout: NAME` line")
        .at(line)
}

/// Decides on rows that fit no layout. It says what they seem to be, or which row stands out.
fn fits_nothing(passage: &Passage) -> Decision {
    let count = (1..passage.rows.len())
        .find(|&at| passage.rows[at].before == Break::Title)
        .unwrap_or(passage.rows.len());
    let queued = &passage.rows[..count];
    let rows = queued[count - 1].index + 1;
    let width = |at: usize| queued[at].row.cells().len();
    let (line, marks) = (queued[0].row.line, (0..count).map(width).sum::<usize>());
    let written: usize = queued.iter().map(|queued| queued.row.marks.len()).sum();
    let sample = || queued.iter().map(|queued| queued.row);
    let is_square = |side: usize| count >= side && width(0) == side || width(0) == side * side;
    let is_odd = |&at: &usize| {
        (at.saturating_sub(2)..count.min(at + 3)).filter(|&other| width(other) == width(at)).count()
            == 1
    };
    let flaw = if let Some(side) =
        [25, 36, 49].into_iter().find(|&side| is_square(side) && (count == 1 || count % side == 0))
    {
        let message = format!("this seems to be a grid of {side} digits; the limit is 16");
        Flaw::new(ReadErrorKind::Unsupported, message).at(line)
    } else if queued[0].row.may_be_other_data() {
        let next = queued.iter().skip(1).find(|queued| queued.before > Break::None);
        return Decision::PassOver(next.map_or(rows, |next| next.index));
    } else if marks < 16
        || likeness::is_other_numbers(sample())
        || written < 16 && !likeness::is_cells(sample())
    {
        return Decision::PassOver(rows);
    } else if let Some(queued) = queued.iter().find(|queued| queued.row.spacing().stray.is_some()) {
        super::fit::stray_in(queued.row)
    } else if let (Some(at), 6..) = ((0..count).find(is_odd), count) {
        let message = format!(
            "found {}, which no row near it has; is one missing or doubled?",
            counted(width(at), "cell")
        );
        Flaw::damage(queued[at].row.line, message)
    } else {
        unknown(
            format!(
                "found {} that no grids fit, the first of {}",
                counted(count, "row"),
                counted(width(0), "cell")
            ),
            line,
        )
    };
    Decision::Invalid { rows, flaw }
}
