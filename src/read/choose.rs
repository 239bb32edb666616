//! The one place where readings are accepted and ranked: a table of named rules, in order.

use super::evidence::{Geometry, Guess};
use super::reading::Reading;
use super::row::Break;
use super::shape::{Form, ShapeOrigin};
use crate::layout::Layout;
use crate::solve::Status;
use RuleKind::{Prefer, Proof, Require, RequireOfNewLayout};
use std::collections::BTreeSet;
use std::sync::Arc;

/// Whether all readings are in one layout, which a name or an earlier board gave.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum LayoutScope {
    Known,
    Any,
}

enum RuleKind {
    /// A reading that fails is out, even if it is the only one.
    Require(fn(&Reading) -> bool),
    /// The same, but only where the layout is yet to be found.
    RequireOfNewLayout(fn(&Reading) -> bool),
    /// A reading that has not proved its guess is out.
    Proof,
    /// The highest scores stay. A lone reading is not scored, so only a tie costs a search.
    Prefer(fn(&Reading) -> isize),
}

/// `convert --explain` prints these names. The cheap tests come first.
const RULES: &[(&str, RuleKind)] = &[
    ("no stronger break inside than after", Require(Reading::is_set_apart)),
    ("empty rows alone are no board", Require(has_clues_or_stands_alone)),
    ("labels are no cells", Require(|r| !r.evidence.takes_labels)),
    ("no clue is left outside", Require(|r| !r.evidence.touches_clues)),
    ("clues come near every edge", RequireOfNewLayout(reaches_every_edge)),
    ("the outline is not drawn otherwise", RequireOfNewLayout(suits_outline)),
    ("a large grid has a large digit", RequireOfNewLayout(has_large_digit)),
    ("grids repeat their shared cells", RequireOfNewLayout(repeats_shared_cells)),
    ("most clues do not clash", Require(is_like_sudoku)),
    ("a guess must be unique", Proof),
    ("the cages can be made", Prefer(|r| fewest(unmade_cages(r)))),
    ("the cages cover the board", Prefer(|r| r.is_covered_by_cages().into())),
    ("ends at a break", Prefer(|r| ends_at_break(r).into())),
    ("few clashes", Prefer(|r| (r.flaw.is_some() || r.has_few_clashes()).into())),
    ("the rows show the layout", Prefer(|r| r.shows_layout().into())),
    ("no empty line inside a band", Prefer(|r| (r.evidence.odd_break < Break::Blank).into())),
    // A small board may be the top of a larger one.
    ("the tallest shown", Prefer(|r| if r.shows_layout() { r.rows.end as isize } else { 0 })),
    ("least damage", Prefer(|r| fewest(r.evidence.bad_rows + usize::from(r.flaw.is_some())))),
    ("fewest rows left over", Prefer(|r| fewest(r.evidence.rows_left_over))),
    ("the outline is drawn", Prefer(|r| if is_drawn(r) { 3 + familiarity(r) } else { 0 })),
    ("fewest clashes", Prefer(|r| fewest(r.clashes()))),
    ("a tidy outline", Prefer(|r| (r.evidence.geometry > Geometry::Doubtful).into())),
    ("a unique solution", Prefer(solutions)),
    ("built-in layouts first", Prefer(familiarity)),
    // With empty rows and columns to spare, a larger board fits too.
    (
        "the smallest board",
        Prefer(|r| if may_shrink(r) { fewest(r.shape.cells()) } else { isize::MIN }),
    ),
    (
        "the fewest grids",
        Prefer(
            |r| if r.shape.origin == ShapeOrigin::Cover { fewest(r.shape.places.len()) } else { 0 },
        ),
    ),
    (
        "ends at the strongest break",
        Prefer(|r| if may_shrink(r) { r.evidence.end as isize } else { 0 }),
    ),
];

/// Keeps only the best readings. If several are left, they are different puzzles. Of the readings
/// that lost only because their guess is unproved, it returns the one with the most clues.
pub(super) fn best(readings: &mut Vec<Reading>, layouts: LayoutScope) -> Option<Reading> {
    let mut unproved: Option<Reading> = None;
    let mut rivals: Vec<_> = readings.iter_mut().flat_map(|one| one.rivals.drain(..)).collect();
    for (name, test) in RULES {
        let passes: Vec<bool> = match test {
            RequireOfNewLayout(_) if layouts == LayoutScope::Known => continue,
            Require(test) | RequireOfNewLayout(test) => readings.iter().map(test).collect(),
            Proof => readings
                .iter()
                .map(|one| one.is_proved() && !has_solvable_twin(one, readings))
                .collect(),
            Prefer(_) if readings.iter().all(|other| is_same(&readings[0], other)) => break,
            Prefer(score) => {
                let scores: Vec<_> = readings.iter().map(score).collect();
                let highest = scores.iter().max();
                scores.iter().map(|score| Some(score) == highest).collect()
            }
        };
        let mut passes = passes.into_iter();
        for lost in readings.extract_if(.., |_| passes.next() == Some(false)) {
            rivals.push((lost.shape.clone(), lost.form, *name));
            if matches!(test, Proof) && is_promising(&lost) {
                unproved = fullest(unproved, Some(lost));
            }
        }
    }
    readings.dedup_by(|later, earlier| has_same_rules_and_clues(earlier, later));
    if let Some(first) = readings.first_mut() {
        first.rivals = rivals;
    }
    // Damaged readings only tell the layout, and any of the best will do for that.
    if readings.iter().any(|reading| reading.flaw.is_some()) {
        readings.truncate(1);
    }
    unproved
}

/// Being unique in one place proves nothing, if the same clues can be solved in another place too.
fn has_solvable_twin(reading: &Reading, all: &[Reading]) -> bool {
    let is_twin = |other: &Reading| {
        Arc::ptr_eq(&other.shape, &reading.shape)
            && other.evidence.clues == reading.evidence.clues
            && other.verdict() == Status::Multiple
    };
    reading.evidence.guess == Some(Guess::Position) && all.iter().any(is_twin)
}

/// The one that takes in more clues, or else the smaller.
pub(super) fn fullest(one: Option<Reading>, other: Option<Reading>) -> Option<Reading> {
    let size =
        |reading: &Reading| (fewest(reading.puzzle().clues().count()), reading.shape.cells());
    one.into_iter().chain(other).min_by_key(size)
}

fn is_promising(reading: &Reading) -> bool {
    let evidence = &reading.evidence;
    reading.flaw.is_none()
        && evidence.end > Break::None
        && 8 * evidence.clues >= reading.shape.cells()
        && reading.has_few_clashes()
}

fn fewest(count: usize) -> isize {
    -(count as isize)
}

fn unmade_cages(reading: &Reading) -> usize {
    let Some(cages) = &reading.cages else { return 0 };
    let shape = &reading.shape;
    if shape.is_several_boards() { cages.count() + 2 } else { cages.misfits(shape.layout()) }
}

fn has_clues_or_stands_alone(reading: &Reading) -> bool {
    let evidence = &reading.evidence;
    let is_all = (evidence.is_last || evidence.end >= Break::Blank)
        && reading.rows.end == reading.shape.rows(reading.form);
    evidence.clues > 0 || !evidence.is_in_comment && (!evidence.has_unwritten_blanks || is_all)
}

/// In a table of empty cells any board fits inside a larger one, whose far side has no clues.
fn reaches_every_edge(reading: &Reading) -> bool {
    let (shape, evidence, size) =
        (&reading.shape, &reading.evidence, reading.shape.outline.box_size);
    let reach = if shape.places.len() == 1 { shape.side / 2 } else { size.rows.min(size.columns) };
    !evidence.has_unwritten_blanks
        || evidence.clues == 0
        || evidence.margins.iter().all(|&margin| margin < reach)
}

fn suits_outline(reading: &Reading) -> bool {
    let (shape, evidence) = (&reading.shape, &reading.evidence);
    let is_loose =
        shape.origin == ShapeOrigin::Cover && (evidence.has_unwritten_blanks || shape.side < 9);
    match evidence.geometry {
        Geometry::Contradicted => false,
        // Such grids can cover any clues, and are unique too often.
        _ if is_loose && shape.is_crowded() => false,
        Geometry::Unshown | Geometry::Doubtful
            if is_loose && shape.side < 9 && !shape.has_boxes_in_line() =>
        {
            false
        }
        _ if evidence.has_unwritten_blanks && evidence.end == Break::None => reading.is_unique(),
        Geometry::Doubtful if reading.form != Form::Packed || reading.flaw.is_none() => {
            evidence.end > Break::None && reading.is_unique()
        }
        _ if shape.is_several_boards() && !reading.is_unique() => {
            shape.is_tiled()
                && evidence.end > evidence.inner_break.max(Break::Border)
                && reading.has_few_clashes()
        }
        _ => true,
    }
}

/// A Butterfly is as wide as a grid of 12 digits, and has fewer clashes as one.
fn has_large_digit(reading: &Reading) -> bool {
    reading.shape.side <= 9
        || reading.cages.as_ref().is_some_and(|cages| cages.suit(reading.shape.side))
        || !matches!(reading.values.iter().max(), Some(1..=9))
}

fn repeats_shared_cells(reading: &Reading) -> bool {
    let Some(overlap) = reading.evidence.overlap else { return true };
    let is_one_row = reading.shape.rows(reading.form) == 1;
    overlap.is_clear()
        || is_one_row && (reading.flaw.is_some() || overlap.opposed <= 1)
        || reading.flaw.is_none()
            && overlap.opposed == 0
            && reading.clashes() == 0
            && (reading.evidence.end >= Break::Blank || reading.shows_layout())
}

/// Tables of other numbers clash all over. Where a person has named the layout and typed the rows,
/// they are still a puzzle, and so is a sparse grid in a text file.
fn is_like_sudoku(reading: &Reading) -> bool {
    let (shape, evidence) = (&reading.shape, &reading.evidence);
    let (is_data, is_named) = (reading.record.is_some(), shape.origin == ShapeOrigin::Named);
    let is_typed_grid = shape.places.len() == 1 && !is_data;
    match evidence.overlap {
        _ if is_named && !is_data => true,
        _ if is_data && !is_named && shape.side < 9 => reading.is_unique(),
        _ if !is_named && evidence.has_unwritten_blanks => {
            reading.clashes() <= 2 || reading.has_few_clashes()
        }
        _ if is_typed_grid && 3 * evidence.clues < 2 * shape.cells() => true,
        Some(overlap)
            if !overlap.is_clear()
                && overlap.opposed > overlap.alike.min(2)
                && reading.flaw.is_none() =>
        {
            false
        }
        _ => 2 * reading.clashes() <= evidence.clues.max(8),
    }
}

/// Boards may follow each other with nothing between, but only written blanks show where.
fn ends_at_break(reading: &Reading) -> bool {
    let may_abut =
        reading.shape.origin != ShapeOrigin::Named && !reading.evidence.has_unwritten_blanks;
    reading.evidence.end > Break::None || may_abut
}

fn is_drawn(reading: &Reading) -> bool {
    reading.evidence.geometry == Geometry::Shown
        && (reading.flaw.is_some() || reading.has_few_clashes())
        && reading.evidence.guess != Some(Guess::Outline)
}

fn familiarity(reading: &Reading) -> isize {
    match reading.shape.origin {
        ShapeOrigin::Named | ShapeOrigin::Builtin(_) => 0,
        ShapeOrigin::Turned(_) => -1,
        ShapeOrigin::Cover => -2,
    }
}

fn solutions(reading: &Reading) -> isize {
    match reading.verdict() {
        Status::Unique => 3,
        // Cages make a search long in a wrong layout too.
        Status::Unknown if reading.cages.is_none() => 2,
        // A puzzle with a typo has no solution, while each of its grids alone has several.
        Status::None if reading.evidence.overlap.is_none() => 0,
        _ => 1,
    }
}

fn may_shrink(reading: &Reading) -> bool {
    reading.evidence.has_unwritten_blanks
        || reading.is_unique()
        || reading.flaw.is_some()
        || reading.shape.origin == ShapeOrigin::Named
}

fn is_same(a: &Reading, b: &Reading) -> bool {
    std::ptr::eq(a, b)
        || Arc::ptr_eq(&a.shape, &b.shape)
            && (&a.rows, &a.values, a.flaw.is_some(), a.evidence.geometry)
                == (&b.rows, &b.values, b.flaw.is_some(), b.evidence.geometry)
}

/// Two layouts may have the same cells and units, as a flower has with and without its centre.
fn has_same_rules_and_clues(a: &Reading, b: &Reading) -> bool {
    let (a, b) = (a.puzzle(), b.puzzle());
    let units = |layout: &Layout| {
        layout.units().iter().map(|unit| unit.cells.clone()).collect::<BTreeSet<_>>()
    };
    a.digits == b.digits && (a.layout() == b.layout() || units(a.layout()) == units(b.layout()))
}
