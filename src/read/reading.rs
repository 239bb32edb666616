//! A reading: one way to take the next rows for a puzzle, with the evidence for it.

use super::allowance::Allowance;
use super::cages::GivenCages;
use super::entry::Flaw;
use super::evidence::{Evidence, Guess, Overlap};
use super::mark::SymbolKey;
use super::order::{self, GridOrder};
use super::row::Break;
use super::shape::{Form, Shape, ShapeOrigin};
use crate::layout::{GridOptions, Layout};
use crate::puzzle::Puzzle;
use crate::solve::Status;
use std::cell::OnceCell;
use std::ops::Range;
use std::sync::Arc;

pub(super) struct Reading {
    pub(super) shape: Arc<Shape>,
    pub(super) form: Form,
    /// The digits of each grid in turn, in the order of the file, with 0 for a blank.
    pub(super) values: Vec<u8>,
    /// The order of the grids, if it is not the layout's.
    pub(super) order: Option<GridOrder>,
    pub(super) cages: Option<Arc<GivenCages>>,
    pub(super) key: SymbolKey,
    pub(super) evidence: Evidence,
    /// The first thing wrong with it.
    pub(super) flaw: Option<Flaw>,
    pub(super) line: usize,
    pub(super) record: Option<usize>,
    /// Its rows in the queue.
    pub(super) rows: Range<usize>,
    /// The readings that lost to it, each with the name of the rule that it lost by.
    pub(super) rivals: Vec<(Arc<Shape>, Form, &'static str)>,
    pub(super) allowance: Arc<Allowance>,
    pub(super) lazy_evidence: LazyEvidence,
}

/// The evidence that takes a layout or a search to work out, so that few readings need it.
#[derive(Default)]
pub(super) struct LazyEvidence {
    puzzle: OnceCell<Puzzle>,
    clashes: OnceCell<usize>,
    verdict: OnceCell<Status>,
    variant: OnceCell<Option<(Layout, &'static str)>>,
}

impl Reading {
    pub(super) fn puzzle(&self) -> &Puzzle {
        let puzzle = || self.caged(order::puzzle(&self.shape, &self.values, self.order));
        self.lazy_evidence.puzzle.get_or_init(puzzle)
    }

    /// Adds the cages to a puzzle, up to the first that cannot be made. That one is reported once a
    /// reading is chosen.
    pub(super) fn caged(&self, mut puzzle: Puzzle) -> Puzzle {
        self.cages.iter().for_each(|cages| _ = cages.put_on(&mut puzzle));
        puzzle
    }

    pub(super) fn is_covered_by_cages(&self) -> bool {
        self.cages.as_ref().is_some_and(|cages| cages.cover(self.shape.layout()))
    }

    pub(super) fn clashes(&self) -> usize {
        *self.lazy_evidence.clashes.get_or_init(|| self.puzzle().clash_count())
    }

    pub(super) fn verdict(&self) -> Status {
        // Most layouts cannot take a killer's cages, and what is left of them is slow to solve.
        let made = self.puzzle().cages().len();
        if self.cages.as_ref().is_some_and(|cages| made < cages.count()) {
            return Status::None;
        }
        *self.lazy_evidence.verdict.get_or_init(|| self.allowance.verdict(self.puzzle()))
    }

    /// The layout with more units, and their name, if only those make the puzzle unique.
    pub(super) fn variant(&self) -> Option<&(Layout, &'static str)> {
        let unique_with = |(diagonals, windows, units)| {
            let options = GridOptions { diagonals, windows, without_boxes: false };
            let layout = self.shape.layout().varied(options);
            let puzzle = self.caged(Puzzle::from_digits(&layout, self.puzzle().digits.clone()));
            (self.allowance.verdict(&puzzle) == Status::Unique).then_some((layout, units))
        };
        let variants = [
            (true, false, "diagonals"),
            (false, true, "windows"),
            (true, true, "diagonals and windows"),
        ];
        let is_open = self.verdict() == Status::Multiple && self.shape.origin != ShapeOrigin::Named;
        let find = || variants.into_iter().filter(|_| is_open).find_map(unique_with);
        self.lazy_evidence.variant.get_or_init(find).as_ref()
    }

    /// Whether it is whole and has one solution, which misplaced cells hardly ever do.
    pub(super) fn is_unique(&self) -> bool {
        self.flaw.is_none() && self.verdict() == Status::Unique
    }

    /// Typos make a few clashes; cells in the wrong places make one for every three clues or so.
    pub(super) fn has_few_clashes(&self) -> bool {
        let clues = self.evidence.clues;
        self.evidence.overlap.is_some_and(Overlap::is_clear)
            || self.clashes() <= (4 + clues / 60).min(clues / 5)
    }

    pub(super) fn has_exact_overlap(&self) -> bool {
        self.evidence.overlap.is_some_and(Overlap::is_exact)
    }

    /// Whether the breaks inside and after it set it apart as one puzzle. Otherwise it may be a
    /// puzzle that lacks a row, filled up from the next one.
    pub(super) fn is_set_apart(&self) -> bool {
        let (end, is_pair) = (self.evidence.end, self.shape.rows(self.form) == 2);
        match self.evidence.odd_break {
            Break::None => true,
            // The break is an empty row, which may be one of its own.
            Break::Blank
                if self.evidence.has_unwritten_blanks
                    && self.rows.len() > self.shape.rows(self.form) =>
            {
                false
            }
            Break::Title => end == Break::Title && (is_pair || self.has_exact_overlap()),
            odd => odd <= end || odd == Break::Border && self.has_exact_overlap(),
        }
    }

    /// Whether it makes no guess, or has proved the one that it makes.
    pub(super) fn is_proved(&self) -> bool {
        match self.evidence.guess {
            None => true,
            Some(Guess::LoneZero) => false,
            Some(Guess::Candidates) => self.verdict() != Status::Multiple,
            Some(Guess::Zero) => self.is_unique(),
            Some(_) => self.evidence.end > Break::None && self.is_unique(),
        }
    }

    /// Whether the rows speak for this very layout, rather than for any run of separate grids.
    pub(super) fn shows_layout(&self) -> bool {
        let (shape, evidence) = (&self.shape, &self.evidence);
        let is_short_line = shape.rows(self.form) == 1 && shape.side < 9;
        match evidence.overlap {
            _ if self.is_covered_by_cages() => true,
            _ if shape.places.len() == 1 || self.flaw.is_some() && is_short_line => false,
            Some(overlap) => {
                overlap.is_clear()
                    || self.is_unique()
                    || self.flaw.is_none() && self.variant().is_some()
            }
            None if evidence.guess == Some(Guess::Outline)
                || shape.is_several_boards()
                || evidence.has_unwritten_blanks =>
            {
                self.is_unique()
            }
            // With the same breaks inside as after it, a cover may run on into the next board.
            None if shape.origin == ShapeOrigin::Cover && evidence.end <= evidence.inner_break => {
                self.verdict() != Status::None
            }
            None => true,
        }
    }
}
