//! The one place where rival readings are ranked: by their outline, their clashes, their solutions.

use super::reading::{Geometry, Reading};
use super::row::Break;
use super::shape::{Form, Origin};
use crate::solve::Status;
use std::cmp::Reverse;

/// Keeps the readings that score highest. A lone one is not scored, so only a tie costs a search.
fn keep_best<S: Ord>(readings: &mut Vec<Reading>, score: impl Fn(&Reading) -> S) {
    if readings.len() > 1 {
        let scores: Vec<S> = readings.iter().map(score).collect();
        let (best, mut each) = (scores.iter().max(), scores.iter());
        readings.retain(|_| each.next() == best);
    }
}

/// Typos make a few clashes; cells in the wrong places make one for every three clues or so.
fn is_sound(reading: &Reading) -> bool {
    reading.form.is_grid_by_grid() && reading.echo().is_clear()
        || reading.clashes() <= 4 + reading.clues() / 60 && reading.clashes() * 5 <= reading.clues()
}

/// Leaves the best readings in one layout. If several are left, they are different puzzles.
pub(super) fn in_one_layout(readings: &mut Vec<Reading>) {
    keep_best(readings, |reading| (reading.end > Break::None, reading.odd_break < Break::Blank));
    keep_best(readings, is_sound);
    keep_best(readings, |reading| {
        (Reverse(reading.skipped), reading.geometry > Geometry::Doubtful)
    });
    keep_best(readings, |reading| Reverse(reading.clashes()));
    keep_best(readings, |reading| (reading.end, reading.puzzle().clues().count()));
    by_solutions(readings);
}

/// Leaves the best readings in any layout. If several are left, they are different puzzles.
pub(super) fn across_layouts(readings: &mut Vec<Reading>) {
    readings.retain(is_plausible);
    keep_best(readings, |reading| reading.flaw.is_some() || is_sound(reading));
    keep_best(readings, |reading| reading.end > Break::None || !reading.has_unwritten_blanks);
    keep_best(readings, is_shown);
    keep_best(readings, |reading| reading.odd_break < Break::Blank);
    // A small board may be the top of a larger one. Grids that are only guessed at prove nothing.
    if readings.iter().any(is_shown) {
        keep_best(readings, |reading| reading.rows);
    }
    keep_best(readings, |reading| (reading.flaw.is_none(), Reverse(reading.skipped)));
    if readings.iter().any(|reading| reading.flaw.is_some()) {
        keep_best(readings, |reading| {
            (
                Reverse(reading.bad_rows.len()),
                reading.geometry,
                Reverse(reading.clashes()),
                reading.end,
            )
        });
        return readings.truncate(1);
    }
    keep_best(readings, |reading| {
        reading.geometry == Geometry::Traced && is_sound(reading) && !is_guess(reading)
    });
    if readings.iter().all(|reading| reading.geometry == Geometry::Traced) {
        keep_best(readings, preference);
    }
    keep_best(readings, |reading| {
        (Reverse(reading.clashes()), reading.geometry > Geometry::Doubtful)
    });
    by_solutions(readings);
    keep_best(readings, preference);
    if readings.len() > 1
        && (readings[0].has_unwritten_blanks || readings[0].verdict() == Status::Unique)
    {
        keep_best(readings, |reading| (Reverse(reading.shape.cells()), reading.end));
    }
}

fn preference(reading: &Reading) -> Reverse<u8> {
    Reverse(match reading.shape.origin {
        Origin::Named | Origin::Builtin(_) => 0,
        Origin::Turned(_) => 1,
        Origin::Cover => 2,
    })
}

fn by_solutions(readings: &mut Vec<Reading>) {
    // Two layouts may have the same cells and units, as a flower has with and without its centre.
    let is_same = |a: &Reading, b: &Reading| {
        let (a, b) = (a.puzzle(), b.puzzle());
        let units = |layout: &crate::Layout| {
            layout
                .units()
                .iter()
                .map(|unit| unit.cells.clone())
                .collect::<std::collections::BTreeSet<_>>()
        };
        a.digits == b.digits && (a.layout() == b.layout() || units(a.layout()) == units(b.layout()))
    };
    let mut distinct: Vec<Reading> = Vec::new();
    for reading in readings.drain(..) {
        if !distinct.iter().any(|other| is_same(other, &reading)) {
            distinct.push(reading);
        }
    }
    *readings = distinct;
    keep_best(readings, |reading| match reading.verdict() {
        Status::Unique => 3,
        Status::Unknown => 2,
        // A puzzle with a typo has no solution, while each of its grids alone has several.
        Status::None if !reading.form.is_grid_by_grid() || reading.shape.places.len() == 1 => 0,
        _ => 1,
    });
}

/// Whether anything speaks for a reading at all, cheapest test first.
fn is_plausible(reading: &Reading) -> bool {
    let is_alone = reading.shape.places.len() == 1;
    match () {
        () if reading.takes_heading => false,
        () if reading.geometry == Geometry::Contradicted || !reading.is_framed() => false,
        () if reading.geometry == Geometry::Doubtful && reading.form != Form::Packed => {
            reading.end > Break::None
                && (is_alone && reading.shape.side == 9 || reading.verdict() == Status::Unique)
        }
        () if reading.has_unwritten_blanks && !reaches_every_edge(reading) => false,
        () if is_alone && !reading.has_unwritten_blanks => true,
        () if !is_alone && reading.form.is_grid_by_grid() => {
            let echo = reading.echo();
            let is_one_row = reading.shape.rows(reading.form) == 1;
            echo.is_clear()
                || is_one_row && (reading.flaw.is_some() || echo.opposed <= 1)
                || reading.flaw.is_none()
                    && echo.opposed == 0
                    && reading.clashes() == 0
                    && (reading.end >= Break::Blank || is_shown(reading))
        }
        () if is_guess(reading) => {
            reading.flaw.is_none()
                && (is_shown(reading)
                    || reading.end > reading.strongest_break.max(Break::Rule)
                        && (!reading.shape.has_gaps() || reading.form == Form::Packed)
                        && !reading.shape.is_crowded()
                        && is_sound(reading))
        }
        () => 2 * reading.clashes() <= reading.clues(),
    }
}

/// Whether the rows speak for this very layout, rather than for any run of separate grids.
pub(super) fn is_shown(reading: &Reading) -> bool {
    let is_unique = || reading.flaw.is_none() && reading.verdict() == Status::Unique;
    match reading.shape.places.len() {
        1 => false,
        _ if reading.flaw.is_some()
            && reading.shape.rows(reading.form) == 1
            && reading.shape.side < 9 =>
        {
            false
        }
        _ if reading.form.is_grid_by_grid() => reading.echo().is_clear() || is_unique(),
        _ if is_guess(reading) || reading.has_unwritten_blanks => is_unique(),
        // With the same breaks inside as after it, a cover may run on into the next board.
        _ if reading.shape.origin == Origin::Cover && reading.end <= reading.strongest_break => {
            reading.verdict() != Status::None
        }
        _ => true,
    }
}

/// Whether it is a cover that only its clues can vouch for.
fn is_guess(reading: &Reading) -> bool {
    let is_drawn = reading.geometry == Geometry::Traced && !reading.shape.is_crowded();
    reading.shape.origin == Origin::Cover && !is_drawn
}

/// In a table of empty cells any board fits inside a larger one, whose far side has no clues.
fn reaches_every_edge(reading: &Reading) -> bool {
    let (shape, side) = (&reading.shape, reading.shape.side);
    let clues = reading.values.iter().enumerate().filter(|&(_, &value)| value > 0).map(|(k, _)| {
        let (top, left) = shape.places[k / (side * side)];
        (top + k / side % side, left + k % side)
    });
    let size = shape.outline.box_size;
    let reach = if shape.places.len() == 1 { side / 2 } else { size.rows.min(size.columns) };
    let near = |(row, column)| {
        [row, column, shape.height - 1 - row, shape.width - 1 - column].map(|at| at < reach)
    };
    let edges = clues.map(near).fold([false; 4], |a, b| std::array::from_fn(|k| a[k] | b[k]));
    edges == [true; 4] || reading.clues() == 0
}
