//! A board as a picture shows it: the odds of each cell, and the ways that its digits may divide
//! into clues and entries. Once its layout is known, the rules `settle` what is left open.

mod entries;
mod mend;
mod odds;
mod settle;

pub(super) use odds::Odds;

use super::entry::Flaw;
use super::mark::Mark;
use super::row::Row;
use std::collections::BTreeMap;

/// A puzzle without cages has a clue in at least one of so many cells.
const CELLS_PER_CLUE: usize = 7;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Medium {
    /// Light and focus change over the board.
    Photograph,
    /// A screenshot or a clean scan, whose cells have a few flat backgrounds.
    Screen,
    /// A page's own lines and glyphs, which leave no doubt of what is printed.
    Drawing,
}

/// One way to tell the clues from the entries.
pub(super) struct Split {
    /// For each cell, the probability that a digit in it is a clue.
    pub(super) clues: Vec<f32>,
    /// How much these look like clues, as the logarithm of odds.
    pub(super) merit: f32,
    pub(super) has_handwriting: bool,
}

impl Split {
    pub(super) fn new(clues: Vec<f32>, merit: f32) -> Self {
        Self { clues, merit, has_handwriting: false }
    }
}

pub(super) struct Sighting {
    /// The number of the cell at each row and column, from 0.
    numbers: BTreeMap<(usize, usize), usize>,
    odds: Vec<Odds>,
    /// The likeliest first. The last takes every digit for a clue.
    splits: Vec<Split>,
    medium: Medium,
    page: usize,
}

impl Sighting {
    pub(super) fn new(
        places: &[(i32, i32)],
        odds: Vec<Odds>,
        splits: Vec<Split>,
        medium: Medium,
        page: usize,
    ) -> Self {
        let (top, left) = places
            .iter()
            .fold((i32::MAX, i32::MAX), |least, at| (least.0.min(at.0), least.1.min(at.1)));
        let moved = |&(row, column): &(i32, i32)| ((row - top) as usize, (column - left) as usize);
        Self { numbers: places.iter().map(moved).zip(0..).collect(), odds, splits, medium, page }
    }

    fn height(&self) -> usize {
        self.numbers.keys().next_back().map_or(0, |at| at.0 + 1)
    }

    /// Clues and entries alike.
    fn digits(&self) -> impl Iterator<Item = u8> {
        self.odds.iter().map(|odds| odds.best().0).filter(|&value| value > 0)
    }

    fn guesses(&self) -> usize {
        self.odds.iter().filter(|odds| odds.is_guess()).count()
    }

    /// Whether few of its digits are guesses.
    pub(super) fn is_legible(&self) -> bool {
        4 * self.guesses() <= self.digits().count()
    }

    /// Why it is not legible.
    pub(super) fn illegibility(&self) -> Flaw {
        let others = self.odds.iter().filter(|odds| odds.is_other()).count();
        let cause = match 2 * others > self.guesses() {
            true => {
                "hold something else than one digit from 1 to 9, such as letters, symbols or longer numbers; type the puzzle instead"
            }
            false => "are too blurred, faint or small to read; take a sharper or larger picture",
        };
        let (cells, guesses) = (self.odds.len(), self.guesses());
        Flaw::damage(
            self.page,
            format!("found a board of {cells} cells, but {guesses} of them {cause}"),
        )
    }

    /// Whether enough of its cells read as different digits for it to be a puzzle at all.
    pub(super) fn has_varied_clues(&self) -> bool {
        let sure = self.odds.iter().filter(|odds| odds.is_sure() && odds.best().0 > 1);
        8 * sure.count() >= self.odds.len()
    }

    /// Whether it could be a puzzle of fewer than nine digits, rather than a part of one or a table.
    pub(super) fn suits_small_grids(&self) -> bool {
        let is_small = |value: u8| usize::from(value) <= self.height().min(8);
        let sure = self.odds.iter().filter(|odds| odds.is_sure()).map(|odds| odds.best().0);
        self.digits().count() >= 4
            && sure.into_iter().all(is_small)
            && self.likeliest().into_iter().all(is_small)
    }

    /// The odds of a clue in each cell.
    fn clues(&self, split: &Split) -> impl Iterator<Item = Odds> {
        self.odds.iter().zip(&split.clues).map(|(odds, &share)| odds.mixed_with_blank(share))
    }

    fn clue_count(&self, split: &Split) -> usize {
        self.clues(split).filter(|odds| odds.best().0 > 0).count()
    }

    fn has_enough_clues(&self, split: &Split) -> bool {
        CELLS_PER_CLUE * self.clue_count(split) >= self.odds.len()
    }

    /// Whether it is filled in and all in print, as the answer to a puzzle is.
    fn may_be_answer(&self) -> bool {
        self.digits().count() == self.odds.len()
            && !self.splits.iter().any(|split| split.has_handwriting)
    }

    /// The digits that its layout is found by, with 0 for a blank.
    fn likeliest(&self) -> Vec<u8> {
        let split = self.splits.iter().find(|split| self.has_enough_clues(split));
        match split.filter(|_| !self.may_be_answer()) {
            Some(split) => self.clues(split).map(|odds| odds.best().0).collect(),
            None => self.odds.iter().map(|odds| odds.best().0).collect(),
        }
    }

    /// The likeliest reading.
    pub(super) fn rows(&self) -> impl Iterator<Item = Row> {
        let width = self.numbers.keys().map(|at| at.1 + 1).max().unwrap_or(0);
        let digits = self.likeliest();
        (0..self.height()).map(move |row| {
            let mark = |column| {
                self.numbers
                    .get(&(row, column))
                    .map_or(Mark::HASH, |&k| Mark::from_number(digits[k]))
            };
            Row { line: self.page, marks: (0..width).map(mark).collect(), ..Row::default() }
        })
    }
}
