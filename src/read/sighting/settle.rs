//! Lets the rules choose which digits are the clues: they alone must make a unique puzzle.

use super::{Medium, Odds, Sighting, Split, entries, mend};
use crate::layout::{Cell, Digit, Layout};
use crate::puzzle::Puzzle;
use crate::read::entry::Entry;
use crate::read::note::Note;
use crate::solve::{SolveOptions, Solver, Status};
use std::collections::BTreeSet;

const NODES_PER_SEARCH: u64 = 5000;
/// Two splits whose merits are closer than this look equally like the clues.
const CLEAR_LEAD: f32 = 1.0;
/// The rules can confirm a clue whose odds are above `LIKELY`. To do so, they must rule out each
/// other digit whose odds are above `WORTH_A_TRY`.
const LIKELY: f32 = 0.7;
const WORTH_A_TRY: f32 = 0.02;
/// Fewer digits in one style are only highlighted, and cannot be all the clues.
const FEWEST_CLUES: usize = 4;
/// So many cells are named where a reading is no unique puzzle and nothing mends it.
const SUSPECTS: usize = 3;

/// The puzzle that one split gives.
struct SplitAttempt<'a> {
    split: &'a Split,
    cells: Vec<(Cell, Odds)>,
    puzzle: Puzzle,
    status: Status,
    solution: Option<Puzzle>,
    mended: Vec<Cell>,
}

impl Sighting {
    /// Settles the clues, entries and doubts of the entry that its rows made.
    pub(in crate::read) fn correct(&self, entry: &mut Entry) {
        let Some(numbers) = self.numbers_in(entry.puzzle.layout()) else {
            entry.doubtful = entry.puzzle.clues().map(|(cell, _)| cell).collect();
            return entry.notes.push(Note::OtherOutline.to_string());
        };
        let mut solver = Solver::new(SolveOptions {
            max_nodes: Some(NODES_PER_SEARCH),
            ..SolveOptions::default()
        });
        let mut doubts = BTreeSet::new();
        let Some(chosen) = self.choose(entry, &numbers, &mut solver, &mut doubts) else { return };
        let side = chosen.puzzle.layout().side();
        for (&(cell, clue), &number) in chosen.cells.iter().zip(&numbers) {
            let mut is_sure = !chosen.mended.contains(&cell)
                && (clue.is_sure() || chosen.is_confirmed(cell, clue, &mut solver));
            if chosen.puzzle.get(cell).is_none() {
                let solution = chosen.solution.as_ref().and_then(|solution| solution.get(cell));
                let written = entries::read(self.odds[number], side, solution);
                // Where nothing else is an entry, a clue that the rules took away was none at all.
                let digit = written.digit.filter(|_| chosen.split.clues[number] < 0.99);
                entry.entries.extend(digit.map(|digit| (cell, digit)));
                is_sure &= written.is_sure || self.odds[number].is_sure() && digit.is_none();
            }
            doubts.extend((!is_sure).then_some(cell));
        }
        if !chosen.mended.is_empty() {
            entry.notes.push(Note::Mended(chosen.mended.clone()).to_string());
        }
        if !chosen.may_be_unique() && (self.medium != Medium::Drawing || !entry.entries.is_empty())
        {
            doubts.extend(chosen.suspects());
            entry
                .notes
                .extend((!entry.entries.is_empty()).then(|| Note::CluesNotUnique.to_string()));
        }
        (entry.puzzle, entry.doubtful) = (chosen.puzzle, doubts.into_iter().collect());
    }

    /// The number of each of a layout's cells. None unless it has the board's outline.
    fn numbers_in(&self, layout: &Layout) -> Option<Vec<usize>> {
        let first = layout.bounds().0;
        let number = |cell: &Cell| {
            let place =
                ((cell.row() - first.row()).into(), (cell.column() - first.column()).into());
            self.numbers.get(&place).copied()
        };
        let numbers: Vec<usize> = layout.cells().iter().map(number).collect::<Option<_>>()?;
        (numbers.len() == self.numbers.len()).then_some(numbers)
    }

    /// The first split that gives a unique puzzle, or else the likeliest.
    fn choose(
        &self,
        entry: &mut Entry,
        numbers: &[usize],
        solver: &mut Solver,
        doubts: &mut BTreeSet<Cell>,
    ) -> Option<SplitAttempt<'_>> {
        let is_answer = self.may_be_answer()
            && entry.puzzle.clash_count() == 0
            && (self.medium == Medium::Drawing || entry.index > 1);
        let mut splits: Vec<&Split> = Vec::new();
        for split in &self.splits {
            let digits = |split| self.clues(split).map(|odds| odds.best().0);
            if (entry.puzzle.has_cages() || self.has_enough_clues(split))
                && !splits.iter().any(|known| digits(known).eq(digits(split)))
            {
                splits.push(split);
            }
        }
        if is_answer || splits.is_empty() {
            splits = vec![self.splits.last()?];
        }
        let attempt = |split, solver: &mut _| self.attempt(split, &entry.puzzle, numbers, solver);
        let mut chosen = attempt(splits[0], solver);
        chosen.mend(solver);
        if chosen.may_be_unique() {
            let is_rival =
                |other: &&&Split| other.merit > (chosen.split.merit - CLEAR_LEAD).max(f32::MIN);
            let rivals =
                splits[1..].iter().take_while(is_rival).map(|&split| attempt(split, solver));
            rivals
                .filter(SplitAttempt::may_be_unique)
                .for_each(|rival| doubts.extend(chosen.differences(&rival)));
        } else {
            let mut others = splits[1..].iter().map(|&split| attempt(split, solver));
            chosen = others.find(SplitAttempt::may_be_unique).unwrap_or(chosen);
        }
        let likeliest = self.splits.iter().find(|split| self.clue_count(split) >= FEWEST_CLUES);
        let is_overruled = |split: &&Split| {
            !is_answer && split.merit >= chosen.split.merit && !std::ptr::eq(*split, chosen.split)
        };
        if let Some(likeliest) = likeliest.filter(is_overruled) {
            let (cells, note) = chosen.departures_from(&attempt(likeliest, solver));
            entry.notes.extend((!cells.is_empty()).then(|| note.to_string()));
            doubts.extend(cells);
        }
        Some(chosen)
    }

    fn attempt<'a>(
        &self,
        split: &'a Split,
        like: &Puzzle,
        numbers: &[usize],
        solver: &mut Solver,
    ) -> SplitAttempt<'a> {
        let odds: Vec<Odds> = self.clues(split).collect();
        let cells = like.layout().cells().iter().zip(numbers);
        let cells: Vec<(Cell, Odds)> = cells.map(|(&cell, &number)| (cell, odds[number])).collect();
        let mut puzzle = like.clone();
        for &(cell, odds) in &cells {
            // A digit that is too large for the grid is no clue.
            if puzzle.set(cell, Digit::new(odds.best().0)).is_err() {
                _ = puzzle.set(cell, None);
            }
        }
        let mut attempt = SplitAttempt {
            split,
            cells,
            puzzle,
            status: Status::None,
            solution: None,
            mended: Vec::new(),
        };
        attempt.solve(solver);
        attempt
    }
}

impl SplitAttempt<'_> {
    fn solve(&mut self, solver: &mut Solver) {
        let outcome = solver.solve(&self.puzzle);
        self.status = outcome.status;
        self.solution = outcome.solution.filter(|_| outcome.status == Status::Unique);
    }

    fn mend(&mut self, solver: &mut Solver) {
        self.mended = mend::mend(&mut self.puzzle, self.status, &self.cells, solver);
        if !self.mended.is_empty() {
            self.solve(solver);
        }
    }

    fn may_be_unique(&self) -> bool {
        may_be_unique(self.status)
    }

    /// Whether a clue is likely, and no other reading of it would give a unique puzzle as well.
    fn is_confirmed(&self, cell: Cell, odds: Odds, solver: &mut Solver) -> bool {
        let (best, top) = odds.best();
        let mut others =
            (0..=9).zip(odds.0).filter(|&(value, odds)| value != best && odds > WORTH_A_TRY);
        let may_do = |(value, _)| {
            let mut other = self.puzzle.clone();
            other.set(cell, Digit::new(value)).is_ok() && may_be_unique(solver.solve(&other).status)
        };
        self.status == Status::Unique
            && self.mended.is_empty()
            && best > 0
            && top > LIKELY
            && !others.any(may_do)
    }

    fn differences(&self, other: &Self) -> impl Iterator<Item = Cell> {
        let cells = self.cells.iter().map(|&(cell, _)| cell);
        cells.filter(|&cell| self.puzzle.get(cell) != other.puzzle.get(cell))
    }

    /// Enough right entries make a unique puzzle too. So where the rules overrule the look of the
    /// digits, the clues that they took away are in doubt, or else those that they added.
    fn departures_from(&self, likeliest: &Self) -> (Vec<Cell>, Note) {
        let (added, dropped): (Vec<Cell>, Vec<Cell>) =
            self.differences(likeliest).partition(|&cell| self.puzzle.get(cell).is_some());
        if dropped.is_empty() {
            (added, Note::EntriesAsClues)
        } else {
            (dropped, Note::CluesAsEntries)
        }
    }

    /// A puzzle in a picture is nearly always unique, so one that is not puts its least sure cells in doubt.
    fn suspects(&self) -> Vec<Cell> {
        let mut cells = self.cells.clone();
        cells.sort_by(|a, b| a.1.best().1.total_cmp(&b.1.best().1));
        cells.into_iter().take(SUSPECTS).map(|(cell, _)| cell).collect()
    }
}

/// A search that ran out of nodes says nothing against a reading.
fn may_be_unique(status: Status) -> bool {
    !matches!(status, Status::None | Status::Multiple)
}
