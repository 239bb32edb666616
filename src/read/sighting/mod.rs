//! A board as a picture shows it, with odds for each cell, and how the rules correct it.
//!
//! A Sudoku is a strong error-correcting code: where the likeliest reading is no unique puzzle, one
//! of the next likeliest few nearly always is.

use super::entry::{Entry, Flaw};
use super::mark::Mark;
use super::note::Note;
use super::row::Row;
use crate::layout::{Cell, Digit};
use crate::puzzle::Puzzle;
use crate::solve::{SolveOptions, Solver, Status};
use std::collections::BTreeMap;

/// A cell whose likeliest reading has lower odds is doubtful.
const SURE: f32 = 0.97;
/// How much less likely than the likeliest a reading of the board may be, as a logarithm.
const MOST_SURPRISE: f32 = 14.0;
/// Where clues may be missing, nearly any added one helps, so it must be likelier.
const MOST_SURPRISE_IF_SEVERAL: f32 = 7.0;
const MOST_CHANGES_WEIGHED: usize = 24;
const MOST_SEARCHES: usize = 200;
const NODES_PER_SEARCH: u64 = 5000;

/// For a blank, for each digit from 1 to 9, and for anything else.
#[derive(Clone, Copy)]
pub(super) struct Odds(pub(super) [f32; 11]);

impl Odds {
    pub(super) const BLANK: Self = Self([1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0]);

    pub(super) fn is_sure(&self) -> bool {
        self.best().1 >= SURE
    }

    pub(super) fn is_guess(&self) -> bool {
        self.best().1 < 0.6
    }

    /// The likeliest value, 0 for a blank, and its odds.
    pub(super) fn best(&self) -> (u8, f32) {
        (0..)
            .zip(self.0)
            .take(10)
            .fold((0, -1.0), |best, other| if other.1 > best.1 { other } else { best })
    }
}

pub(super) struct Sighting {
    /// By row and column, from 0.
    cells: BTreeMap<(usize, usize), Odds>,
    page: usize,
}

impl Sighting {
    pub(super) fn new(cells: Vec<((i32, i32), Odds)>, page: usize) -> Self {
        let (top, left) = cells
            .iter()
            .fold((i32::MAX, i32::MAX), |least, (at, _)| (least.0.min(at.0), least.1.min(at.1)));
        let moved = |((row, column), odds): ((i32, i32), Odds)| {
            (((row - top) as usize, (column - left) as usize), odds)
        };
        Self { cells: cells.into_iter().map(moved).collect(), page }
    }

    fn height(&self) -> usize {
        self.cells.keys().next_back().map_or(0, |at| at.0 + 1)
    }

    fn clues(&self) -> impl Iterator<Item = u8> {
        self.cells.values().map(|odds| odds.best().0).filter(|&value| value > 0)
    }

    /// Whether few of its clues are guesses.
    pub(super) fn is_legible(&self) -> bool {
        let guesses = self.cells.values().filter(|odds| odds.is_guess()).count();
        4 * guesses <= self.clues().count()
    }

    /// Why it is not legible.
    pub(super) fn illegibility(&self) -> Flaw {
        Flaw::damage(
            self.page,
            "too many cells are unreadable: blurred, handwritten, or no digits from 1 to 9; take a sharper picture of the printed clues alone",
        )
    }

    /// Whether enough of its cells read as different digits for it to be a puzzle at all.
    pub(super) fn has_puzzles_clues(&self) -> bool {
        let sure =
            self.cells.values().map(Odds::best).filter(|&(value, odds)| value > 1 && odds >= SURE);
        8 * sure.count() >= self.cells.len()
    }

    /// Whether it could be a puzzle of fewer than nine digits, rather than a part of one or a table.
    pub(super) fn suits_small_grids(&self) -> bool {
        self.clues().count() >= 4
            && self.clues().all(|value| usize::from(value) <= self.height().min(8))
    }

    /// The likeliest reading.
    pub(super) fn rows(&self) -> impl Iterator<Item = Row> {
        let width = self.cells.keys().map(|at| at.1 + 1).max().unwrap_or(0);
        let mark =
            |at| self.cells.get(&at).map_or(Mark::HASH, |odds| Mark::from_number(odds.best().0));
        (0..self.height()).map(move |row| Row {
            line: self.page,
            marks: (0..width).map(|column| mark((row, column))).collect(),
            ..Row::default()
        })
    }

    /// Lists the unsure cells of the entry that its rows made, and mends it if it is not unique.
    pub(super) fn correct(&self, entry: &mut Entry) {
        let layout = entry.puzzle.layout().clone();
        let first = layout.bounds().0;
        let odds_of = |&cell: &Cell| {
            Some((
                cell,
                *self.cells.get(&(
                    (cell.row() - first.row()).into(),
                    (cell.column() - first.column()).into(),
                ))?,
            ))
        };
        let cells: Option<Vec<_>> = layout.cells().iter().map(odds_of).collect();
        let Some(cells) = cells.filter(|cells| cells.len() == self.cells.len()) else {
            entry.doubtful = entry.puzzle.clues().map(|(cell, _)| cell).collect();
            return entry.notes.push(Note::OtherOutline.to_string());
        };
        let changes = mend(&mut entry.puzzle, &cells);
        let is_doubtful = |(cell, odds): &&(Cell, Odds)| !odds.is_sure() || changes.contains(cell);
        entry.doubtful = cells.iter().filter(is_doubtful).map(|&(cell, _)| cell).collect();
        if !changes.is_empty() {
            entry.notes.push(Note::Mended(changes).to_string());
        }
    }
}

/// Makes the likeliest changes, up to three, that give a unique puzzle, and returns their cells.
fn mend(puzzle: &mut Puzzle, cells: &[(Cell, Odds)]) -> Vec<Cell> {
    let mut solver =
        Solver::new(SolveOptions { max_nodes: Some(NODES_PER_SEARCH), ..SolveOptions::default() });
    let most = match solver.solve(puzzle).status {
        Status::None => MOST_SURPRISE,
        Status::Multiple => MOST_SURPRISE_IF_SEVERAL,
        _ => return Vec::new(),
    };
    let mut changes: Vec<(f32, Cell, u8)> = Vec::new();
    for &(cell, odds) in cells {
        let (best, top) = odds.best();
        let others = (0..)
            .zip(odds.0)
            .take(1 + puzzle.layout().side().min(9))
            .filter(|&(value, _)| value != best);
        changes.extend(
            others
                .map(|(value, own)| ((top / own).ln(), cell, value))
                .filter(|change| change.0 < most),
        );
    }
    changes.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut sets: Vec<(f32, Vec<(Cell, u8)>)> = vec![(0.0, Vec::new())];
    for &(surprise, cell, value) in changes.iter().take(MOST_CHANGES_WEIGHED) {
        let fits = |(sum, set): &&(f32, Vec<(Cell, u8)>)| {
            set.len() < 3 && sum + surprise < most && set.iter().all(|change| change.0 != cell)
        };
        let larger: Vec<_> = sets
            .iter()
            .filter(fits)
            .map(|(sum, set)| (sum + surprise, [&set[..], &[(cell, value)]].concat()))
            .collect();
        sets.extend(larger);
    }
    sets.sort_by(|a, b| a.0.total_cmp(&b.0));
    let changed = |(_, set): (f32, Vec<(Cell, u8)>)| {
        let mut changed = puzzle.clone();
        set.iter().try_for_each(|&(cell, value)| changed.set(cell, Digit::new(value))).ok()?;
        (changed.clash_count() == 0).then_some((changed, set))
    };
    let mut tries = sets.into_iter().skip(1).filter_map(changed).take(MOST_SEARCHES);
    let Some((mended, set)) =
        tries.find(|(changed, _)| solver.solve(changed).status == Status::Unique)
    else {
        return Vec::new();
    };
    *puzzle = mended;
    set.into_iter().map(|(cell, _)| cell).collect()
}
