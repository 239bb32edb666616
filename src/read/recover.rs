//! Says what is wrong with a damaged puzzle, and finds its end so that the next one is not shifted.

use super::decision::Decision;
use super::entry::{Flaw, ReadErrorKind};
use super::fit::Fit;
use super::likeness;
use super::place::PlacedRows;
use super::reading::Reading;
use super::row::{Break, Row};
use super::shape::{Form, RowBoundary, ShapeOrigin};
use crate::text::counted;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

const MOST_GRIDS_COMPARED: usize = 8;

/// Decides on rows that no fit reads. They are either a damaged puzzle or other data.
pub(super) fn diagnose(fits: &[Fit]) -> Decision {
    // Where blanks are empty fields, so are whole rows.
    let rows = |fit: &Fit| fit.placed.passage.rows.len();
    let is_bare = |row: &Row| {
        row.spacing().fields.is_some() && row.marks.iter().all(|mark| mark.number() > Some(0))
    };
    let fits = fits.iter().filter(|fit| !fit.placed.passage.has_empty_lines);
    let most = fits
        .clone()
        .filter(|fit| fit.placed.queued().iter().take(4).any(|queued| is_bare(queued.row)))
        .map(rows)
        .max();
    let fits = fits.filter(|fit| most.is_none_or(|most| rows(fit) == most));
    let Some(&fit) = fits.min_by_key(|fit| Reverse(nearness(fit))) else {
        return Decision::PassOver(1);
    };
    let (queued, count) = (fit.placed.queued(), damaged_row_count(fit));
    // A program's list or comment must not take the puzzle after it along.
    let first =
        &queued[..(1..count).find(|&at| queued[at].row.before == Break::Title).unwrap_or(count)];
    if queued[0].row.record.is_some()
        && likeness::is_other_numbers(first.iter().map(|queued| queued.row))
    {
        return Decision::PassOver(first[first.len() - 1].index + 1);
    }
    let marks: usize = queued[..count].iter().map(|queued| queued.row.marks.len()).sum();
    let matching = (0..count.min(fit.rows())).filter(|&row| fit.matches(row, row)).count();
    let is_other_data = queued[0].row.may_be_other_data()
        && 2 * matching <= fit.rows()
        && nearness(&fit).1 < Reverse(3);
    let is_table = 2 * matching <= count
        && likeness::is_other_numbers(queued[..count].iter().map(|queued| queued.row));
    let is_jumble = queued[0].row.record.is_some()
        && fit.read(0).is_some_and(|reading| reading.is_set_apart() && reading.is_proved());
    if is_other_data || is_table || is_jumble || matching == 0 && 4 * marks < fit.shape.side.pow(2)
    {
        return Decision::PassOver(queued[count - 1].index + 1);
    }
    refuse(fit, count)
}

/// Looks for a damaged puzzle in rows that no fit reads, and that start with a preamble.
pub(super) fn diagnose_after_preamble(fits: &[Fit]) -> Option<Decision> {
    let near =
        fits.iter().filter_map(|&fit| Some((fit, fit.read(1).filter(Reading::is_set_apart)?)));
    let near = near.filter(|(_, reading)| {
        reading.evidence.end > Break::None && reading.flaw.is_some() && reading.evidence.clues > 0
    });
    let (fit, _) =
        near.max_by_key(|(_, reading)| (reading.evidence.end, reading.evidence.clues))?;
    Some(refuse(fit, fit.rows()))
}

/// Refuses a puzzle that has lost or doubled a row, in a file with no breaks between puzzles. Only
/// the shared cells show that. These rows disagree on them, and the next puzzle whose rows agree
/// does not start right after these.
pub(super) fn lost_or_doubled_row(reading: &Reading, fits: &[Fit]) -> Option<Decision> {
    let rows = reading.shape.rows(reading.form);
    if reading.evidence.end > Break::None
        || rows == 1
        || reading.evidence.overlap.is_none_or(|overlap| overlap.unlike == 0)
    {
        return None;
    }
    let &fit = fits.iter().find(|fit| fit.gives(reading))?;
    let starts_at = |at| starts(fit, at, Reading::has_exact_overlap);
    let count = if starts_at(rows) { None } else { (1..=rows + 1).find(|&at| starts_at(at)) }?;
    Some(refuse(fit, count))
}

/// The grids of a puzzle that has lost one pass for puzzles of their own, but they are not unique,
/// and they repeat each other's boxes.
pub(super) fn lost_grid(reading: &Reading, fits: &[Fit]) -> Option<Decision> {
    let shape = &reading.shape;
    if shape.origin == ShapeOrigin::Named
        || shape.places.len() > 1
        || shape.side < 9
        || reading.is_unique()
    {
        return None;
    }
    let &fit = fits.iter().find(|fit| fit.gives(reading))?;
    let (first, between) = (fit.rows(), reading.evidence.end);
    let later = (first..)
        .step_by(first)
        .map_while(|at| reading_at(fit, at, |_| fit.placed.break_after(at) <= between));
    let later: Vec<_> = later.take(MOST_GRIDS_COMPARED).collect();
    let (rows, columns) = shape.layout().box_shape();
    let mut boxes: BTreeMap<Vec<u8>, BTreeSet<usize>> = BTreeMap::new();
    for grid in later.iter().chain([reading]) {
        for place in 0..shape.side {
            let corner = place / rows * rows * shape.side + place % rows * columns;
            let cells = (0..shape.side)
                .map(|k| grid.values[corner + k / columns * shape.side + k % columns]);
            boxes.entry(cells.collect()).or_default().insert(place);
        }
    }
    let shared = boxes.iter().filter(|(_, places)| places.len() > 1);
    let clues = shared.map(|(cells, _)| cells.iter().filter(|&&value| value > 0).count());
    let message = format!(
        "found {} that repeat each other's boxes, but make no known layout; is one missing? If not, name the layout in a `# layout: NAME` line",
        counted(later.len() + 1, "grid")
    );
    let flaw = Flaw::new(ReadErrorKind::UnknownLayout, message).at(reading.line);
    let rows = later.last()?.rows.end;
    (clues.filter(|&clues| clues >= 2).sum::<usize>() >= 3 && reading.has_few_clashes())
        .then_some(Decision::Invalid { rows, flaw })
}

/// How close a fit comes to the rows. The first part scores the rows that match against those that
/// do not, and is `None` if the fit starts badly. The second is how far the first row's length is
/// off.
fn nearness(fit: &Fit) -> (Option<isize>, Reverse<usize>) {
    let (queued, count) = (fit.placed.queued(), fit.rows().min(fit.placed.rows.len()));
    // A row may have become a comment or a title.
    let lost =
        (1..count).find(|&row| queued[row].before > queued[row - 1].before.min(Break::Border));
    let score = |lost: Option<usize>| {
        let meant = (0..fit.rows()).filter(|&row| Some(row) != lost);
        (0..count).zip(meant).map(|(row, meant)| if fit.matches(row, meant) { 2 } else { -3 }).sum()
    };
    let is_torn = |&row: &usize| {
        queued[row].before == Break::Blank && fit.shape.boundary(fit.form, row) == RowBoundary::None
    };
    // One that runs over a title, and then ends at no break, has taken rows of the next puzzle.
    let overruns = fit.placed.break_after(count) == Break::None
        && (1..count).any(|row| queued[row].before == Break::Title);
    let tears = (1..count).filter(is_torn).take(2).count() as isize + isize::from(overruns);
    let starts_well =
        (0..count.min(3)).any(|row| fit.matches(row, row)) && !fit.placed.is_by_column;
    let distance = fit.placed.rows[0].len().abs_diff(fit.shape.marks(fit.form, 0));
    (starts_well.then(|| isize::max(score(None), score(lost)) - 6 * tears), Reverse(distance))
}

/// The puzzle of the same form that starts so many rows on, and passes a test.
fn reading_at(fit: Fit, at: usize, test: impl Fn(&Reading) -> bool) -> Option<Reading> {
    let skipped = Some(fit.placed.skipped + at).filter(|&at| at < fit.placed.passage.rows.len())?;
    PlacedRows::all(fit.placed.passage, skipped).iter().find_map(|placed| {
        let all = Fit::all(placed, fit.shape).into_iter();
        let alike = all.filter(|other| other.form == fit.form || other.rows() == 1);
        alike.filter_map(|fit| fit.read(0)).find(|reading| reading.is_set_apart() && test(reading))
    })
}

fn starts(fit: Fit, at: usize, test: impl Fn(&Reading) -> bool) -> bool {
    reading_at(fit, at, test).is_some()
}

/// How many rows the damaged puzzle has.
fn damaged_row_count(fit: Fit) -> usize {
    let (queued, rows) = (fit.placed.queued(), fit.rows());
    let is_whole_line = |next: &Reading| next.shape.rows(next.form) == 1 && next.clashes() == 0;
    if starts(fit, 1, is_whole_line) && (rows > 1 || queued[0].row.record.is_none()) {
        return 1;
    } else if rows == 1 {
        // The line may have been cut in two.
        let halves = queued.iter().take(2).map(|queued| queued.row.marks.len()).sum::<usize>();
        let is_cut = queued.len() > 1 && halves.abs_diff(fit.shape.marks(fit.form, 0)) <= 1;
        let same_line = queued.iter().take_while(|other| {
            other.row.line == queued[0].row.line && other.before == Break::None
                || other.index == queued[0].index
        });
        return same_line.count().max(1 + usize::from(is_cut));
    }
    let reach = (rows + 2).min(queued.len());
    let is_sure = |at: usize| {
        let follows_break = fit.placed.break_after(at) > Break::None;
        let is_alone = |next: &Reading| next.evidence.overlap.is_none();
        let is_set_apart = |next: &Reading| {
            follows_break && next.evidence.end >= next.evidence.inner_break.max(Break::Border)
        };
        starts(fit, at, |next| {
            next.form == fit.form
                && (next.has_exact_overlap()
                    || (at == rows || is_alone(next)) && is_set_apart(next) && next.clashes() == 0)
        })
    };
    // The strongest break near the expected end, or else anywhere before it if it is a paragraph's.
    let strength = |at: usize| match fit.placed.break_after(at) {
        // A damaged row may pass for a title, and then the puzzle ends one row short.
        Break::Title if at + 2 == rows && fit.placed.break_after(at + 1) >= Break::Blank => {
            Break::Border
        }
        strength if at.abs_diff(rows) <= 2 => strength,
        Break::Title if fit.form != Form::Blocks => Break::Border,
        Break::Blank if fit.form == Form::Lines => Break::Border,
        _ => Break::None,
    };
    let nearest = || (1..=reach).max_by_key(|&at| (strength(at), Reverse(at.abs_diff(rows))));
    // A start a row or two early passes too, if it makes up for them by passing over empty rows.
    let is_early = |at: usize| {
        (at + 1..=at + 2).contains(&rows)
            && rows <= reach
            && fit.placed.break_after(rows) > fit.placed.break_after(at).max(Break::Border)
    };
    (1..=reach).find(|&at| !is_early(at) && is_sure(at)).or_else(nearest).unwrap_or(1)
}

/// Refuses the first `count` rows, for the first thing that is wrong with them.
pub(super) fn refuse(fit: Fit, count: usize) -> Decision {
    let (queued, expected) = (fit.placed.queued(), fit.rows());
    let in_rows = (0..count.min(expected)).find_map(|row| fit.flaw_in(row));
    let flaw = in_rows.or_else(|| fit.read(usize::MAX).filter(|_| count >= expected)?.flaw);
    let flaw = flaw.unwrap_or_else(|| {
        let (found, name, form) = (counted(count, "line"), fit.shape.name(), fit.form.name());
        let message = if count == expected && fit.read(0).is_some_and(|reading| reading.is_set_apart()) {
            format!("found {found} of digits that clash too often for a puzzle of {name}")
        } else if count == expected {
            format!("found a break inside this puzzle and none after it; expected {found} of {name} together")
        } else {
            format!("found a puzzle of {found}; expected {expected} for {name} ({form})")
        };
        Flaw::damage(queued[0].row.line, message)
    });
    Decision::Invalid { rows: queued[count - 1].index + 1, flaw }
}
