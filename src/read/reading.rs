//! A reading: one way to take the next rows for a puzzle, and what speaks for it.

use super::entry::Flaw;
use super::mark::Key;
use super::order;
use super::row::Break;
use super::shape::{Form, Shape};
use crate::puzzle::Puzzle;
use crate::solve::{SolveOptions, Solver, Status};
use std::cell::OnceCell;
use std::sync::Arc;

/// Enough for all but the hardest boards of many grids, and a few milliseconds on those.
const NODES_PER_VERDICT: u64 = 20_000;

/// What filler and indentation say of a shape's outline, from worst to best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Geometry {
    /// The rows step the other way.
    Contradicted,
    /// They may show another outline, or be untidy.
    Doubtful,
    Unshown,
    /// They show the gaps, and nothing else.
    Traced,
}

pub(super) struct Reading {
    pub(super) shape: Arc<Shape>,
    pub(super) form: Form,
    /// Whether its first row is more likely a table's heading: an empty corner, then 0, 1, 2.
    pub(super) takes_heading: bool,
    /// Each grid's in turn, with 0 for a blank.
    pub(super) values: Vec<u8>,
    pub(super) key: Key,
    pub(super) geometry: Geometry,
    /// The first thing wrong with it.
    pub(super) flaw: Option<Flaw>,
    /// The form's rows that have a wrong length or a stray character.
    pub(super) bad_rows: Vec<usize>,
    pub(super) has_unwritten_blanks: bool,
    pub(super) line: usize,
    pub(super) record: Option<usize>,
    /// How many of the queue's rows it uses up.
    pub(super) rows: usize,
    /// How many short rows it passes over.
    pub(super) skipped: usize,
    /// The break after it, and whether no row has followed that.
    pub(super) end: Break,
    pub(super) is_last: bool,
    /// The strongest break inside it, and the strongest where a person would put none.
    pub(super) strongest_break: Break,
    pub(super) odd_break: Break,
    pub(super) built: Built,
}

/// What takes a layout or a search to work out, so that few readings need it.
#[derive(Default)]
pub(super) struct Built {
    puzzle: OnceCell<Puzzle>,
    verdict: OnceCell<Status>,
}

/// How the copies of shared cells compare in a puzzle that is written grid by grid.
#[derive(Clone, Copy, Default)]
pub(super) struct Echo {
    alike: usize,
    pub(super) unlike: usize,
    /// Of the unlike, those where both are digits.
    pub(super) opposed: usize,
}

impl Echo {
    /// Whether the grids repeat each other too well for chance, a typo or two allowed.
    pub(super) fn is_clear(self) -> bool {
        self.alike >= 2 + 2 * self.unlike
    }
}

impl Reading {
    pub(super) fn clues(&self) -> usize {
        self.values.iter().filter(|&&value| value > 0).count()
    }

    /// Whether it cannot be a puzzle that lacks a row, filled up from the next one.
    pub(super) fn is_framed(&self) -> bool {
        let is_pair = self.shape.rows(self.form) == 2;
        match self.odd_break {
            Break::None => true,
            Break::Title => self.end == Break::Title && (is_pair || self.is_intact()),
            odd => odd <= self.end || odd == Break::Rule && self.is_intact(),
        }
    }

    /// Whether its grids repeat each other's shared clues exactly, as shifted rows would not.
    pub(super) fn is_intact(&self) -> bool {
        self.form.is_grid_by_grid()
            && Some(self.echo()).is_some_and(|e| e.unlike == 0 && e.is_clear())
    }

    /// The values in the order of the grids in which they echo each other best.
    fn in_best_order(&self) -> (Echo, Option<Vec<u8>>) {
        let stated = (self.echo_of(&self.values), None);
        if !self.form.is_grid_by_grid() || stated.0.is_clear() {
            return stated;
        }
        let others = order::others(&self.shape, &self.values).into_iter();
        let mut others = others.map(|(_, values)| (self.echo_of(&values), Some(values)));
        others.find(|(echo, _)| echo.is_clear()).unwrap_or(stated)
    }

    pub(super) fn echo(&self) -> Echo {
        self.in_best_order().0
    }

    fn echo_of(&self, values: &[u8]) -> Echo {
        let (shape, side, mut echo) = (&self.shape, self.shape.side, Echo::default());
        let rows_per_grid = (shape.rows(self.form) + 1) / shape.places.len().max(2);
        let is_bad = |grid| {
            self.bad_rows.iter().any(|&row| rows_per_grid == 0 || row / rows_per_grid == grid)
        };
        for (a, b) in shape.overlaps() {
            let ([top, left], length) = {
                let (a, b) = (shape.places[a], shape.places[b]);
                ([a.0.max(b.0), a.1.max(b.1)], side - a.1.abs_diff(b.1))
            };
            for row in top..shape.places[a].0.min(shape.places[b].0) + side {
                let [ours, theirs] = [a, b].map(|grid| {
                    let (down, right) = (row - shape.places[grid].0, left - shape.places[grid].1);
                    &values[(grid * side + down) * side + right..][..length]
                });
                // A damaged row may have slipped, so that only its agreement says anything.
                if ours == theirs || !is_bad(a) && !is_bad(b) {
                    for (&one, &other) in ours.iter().zip(theirs) {
                        echo.alike += usize::from(one == other && one > 0);
                        echo.unlike += usize::from(one != other);
                        echo.opposed += usize::from(one != other && one > 0 && other > 0);
                    }
                }
            }
        }
        echo
    }

    /// The puzzle to judge it by.
    pub(super) fn puzzle(&self) -> &Puzzle {
        self.built.puzzle.get_or_init(|| {
            let reordered = self.in_best_order().1;
            Puzzle::from_grids(self.shape.layout(), reordered.as_ref().unwrap_or(&self.values)).0
        })
    }

    pub(super) fn clashes(&self) -> usize {
        self.puzzle().clash_count()
    }

    pub(super) fn verdict(&self) -> Status {
        *self.built.verdict.get_or_init(|| verdict(self.puzzle()))
    }
}

/// What a short search says of a puzzle.
pub(super) fn verdict(puzzle: &Puzzle) -> Status {
    let options = SolveOptions { max_nodes: Some(NODES_PER_VERDICT), ..SolveOptions::default() };
    if puzzle.clash_count() > 0 { Status::None } else { Solver::new(options).solve(puzzle).status }
}
