//! The rows that have arrived and are not yet part of a puzzle, and the passages that they make.

use super::allowance::Allowance;
use super::cages::GivenCages;
use super::mark::Mark;
use super::row::{Break, Look, Row};
use super::shape::Shape;
use std::collections::{BTreeSet, VecDeque};
use std::sync::{Arc, LazyLock};

/// The most marks that wait for a decision: twice the largest board of 1,024 grids with filler.
pub(super) const MOST_WAITING: usize = 1 << 21;

/// Whether more rows are coming.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Supply {
    Flowing,
    /// Nothing more has arrived, and the writer may be waiting for an answer.
    Paused,
    Ended,
}

#[derive(Default)]
pub(super) struct Queue {
    pub(super) rows: VecDeque<Row>,
    pub(super) allowance: Arc<Allowance>,
    /// Those of the first board.
    pub(super) cages: Option<Arc<GivenCages>>,
    /// The break after the last row.
    pub(super) pending: Break,
    /// What the last board has proved: its shape, and whether `0` is a digit.
    pub(super) last_shape: Option<Arc<Shape>>,
    pub(super) counts_from_zero: bool,
    weight: usize,
    /// The dashes that rows with digits have used for blanks, each with whether it was airy.
    dashes: Vec<(Mark, bool)>,
    has_seen_cells: bool,
    /// The last row that was used up, unless it was in the plain form.
    pub(super) previous: Option<Row>,
    /// The width of the last row of cells that was used up.
    last_width: usize,
}

/// A row of a passage.
#[derive(Clone, Copy)]
pub(super) struct Seen<'a> {
    pub(super) row: &'a Row,
    /// The break before it, with whatever the passage leaves out there.
    pub(super) before: Break,
    /// Its place in the queue.
    pub(super) index: usize,
}

/// The queue's first rows, without those that are only borders or comments.
pub(super) struct Passage<'a> {
    pub(super) queue: &'a Queue,
    pub(super) rows: Vec<Seen<'a>>,
    /// Those of its first board.
    pub(super) cages: Option<&'a Arc<GivenCages>>,
    pub(super) after: Break,
    /// Whether more rows could follow.
    pub(super) is_open: bool,
    pub(super) has_empty_lines: bool,
}

impl Queue {
    pub(super) fn add_break(&mut self, strength: Break) {
        self.pending = joined(self.pending, strength);
    }

    pub(super) fn add_row(&mut self, mut row: Row) {
        row.before = std::mem::take(&mut self.pending);
        self.has_seen_cells |= row.look == Look::Cells;
        if let Some(spacing) = row.spacing.as_ref().filter(|_| row.look == Look::Cells) {
            for dash in b"-_*".map(|dash| (Mark::of(dash), spacing.is_airy)) {
                if !self.dashes.contains(&dash) && row.marks.contains(&dash.0) {
                    self.dashes.push(dash);
                }
            }
        }
        self.weight += row.weight();
        self.rows.push_back(row);
    }

    pub(super) fn is_full(&self) -> bool {
        self.weight > MOST_WAITING
    }

    pub(super) fn take(&mut self, count: usize) -> impl Iterator<Item = Row> {
        for row in self.rows.range(..count) {
            self.weight -= row.weight();
            if row.look == Look::Cells {
                self.last_width = row.marks.len();
            }
        }
        if let Some(last) = self.rows.range(..count).next_back() {
            self.previous = last.spacing.is_some().then(|| last.clone());
        }
        self.rows.drain(..count)
    }

    /// Up to `most` rows from `start` on: first without the faint ones, and last with any there are.
    pub(super) fn passages(&self, start: usize, most: usize, supply: Supply) -> Vec<Passage<'_>> {
        let without = self.passage(start, most, supply, false);
        let is_faint = |row: &Row| matches!(row.look, Look::Faint(_));
        let has_faint = self.rows.range(start..).take(2 * most).any(is_faint);
        let with = has_faint.then(|| self.passage(start, most, supply, true));
        let spaced = with.as_ref().unwrap_or(&without).with_empty_lines();
        std::iter::once(without).chain(spaced).chain(with).collect()
    }

    fn passage(&self, start: usize, most: usize, supply: Supply, keeps_faint: bool) -> Passage<'_> {
        let (mut rows, mut before) = (Vec::new(), Break::None);
        let cages = self.cages.as_ref().filter(|_| start == 0);
        for (index, row) in (start..).zip(self.rows.range(start..)) {
            before = joined(before, row.before);
            let stands_for = match row.look {
                Look::Faint(strength) => Some(strength).filter(|_| !keeps_faint),
                Look::Dashes(dash) => {
                    // A file of dashes alone is an empty puzzle.
                    let is_all = supply == Supply::Ended && !self.has_seen_cells;
                    let is_blank = is_all || self.dashes.contains(&(dash, row.spacing().is_airy));
                    (!is_blank).then_some(Break::Rule)
                }
                Look::Remark => (!self.is_as_wide_as_neighbours(index)).then_some(Break::Rule),
                _ => None,
            };
            match stands_for {
                Some(strength) => before = joined(before, strength),
                None if rows.len() == most => {
                    return Passage {
                        queue: self,
                        rows,
                        cages,
                        after: before,
                        is_open: false,
                        has_empty_lines: false,
                    };
                }
                None => rows.push(Seen { row, before: std::mem::take(&mut before), index }),
            }
        }
        let after =
            if supply == Supply::Ended { Break::Title } else { joined(before, self.pending) };
        Passage {
            queue: self,
            rows,
            cages,
            after,
            is_open: supply != Supply::Ended && !self.is_full(),
            has_empty_lines: false,
        }
    }

    /// Whether a row's first `#` takes the place of a cell, which a comment's would not.
    fn is_as_wide_as_neighbours(&self, index: usize) -> bool {
        let is_cells = |row: &&Row| row.look == Look::Cells;
        let width = |row: &Row| row.marks.len();
        let above = self.rows.range(..index).rev().take(32).find(is_cells).map(width);
        let below = self.rows.range(index..).take(32).find(is_cells).map(width);
        let (own, near) = (width(&self.rows[index]), [above.or(Some(self.last_width)), below]);
        near.contains(&Some(own)) && !near.contains(&Some(own - 1))
    }
}

/// The break that the rows so far end with. A row of a few digits may be a board's, and is none.
pub(super) fn last_break(passages: &[Passage]) -> Break {
    let fullest = &passages[passages.len() - 1];
    let has_marks =
        fullest.rows.last().is_some_and(|seen| seen.row.look == Look::Faint(Break::Title));
    if has_marks { fullest.after } else { passages[0].after }
}

pub(super) fn joined(first: Break, second: Break) -> Break {
    if (first, second) == (Break::Blank, Break::Blank) { Break::Title } else { first.max(second) }
}

impl Passage<'_> {
    /// Where rows end at their last clue, and so differ in length, an empty line may be a row.
    fn with_empty_lines(&self) -> Option<Self> {
        static EMPTY_LINE: LazyLock<Row> =
            LazyLock::new(|| Row { look: Look::Faint(Break::Blank), ..Row::default() });
        let is_bare = |seen: &&Seen| {
            seen.row.marks.iter().all(|mark| mark.number() > Some(0))
                && seen.row.spacing().bars.is_empty()
        };
        let bare = || self.rows.iter().take_while(is_bare);
        let lengths: BTreeSet<_> = bare().take(16).map(|seen| seen.row.cells().len()).collect();
        let mut rows = Vec::new();
        for &seen in bare().filter(|_| lengths.len() >= 3) {
            let is_spaced = seen.before == Break::Blank && !rows.is_empty();
            let before = if is_spaced { Break::None } else { seen.before };
            rows.extend(is_spaced.then_some(Seen { row: &EMPTY_LINE, before, ..seen }));
            rows.push(Seen { before, ..seen });
        }
        let (count, is_open) = (bare().count(), self.is_open);
        (rows.len() > count).then(|| Self {
            rows,
            after: self.break_after(count),
            has_empty_lines: true,
            is_open,
            ..*self
        })
    }

    /// The break after the first `count` rows. An empty row is one too.
    pub(super) fn break_after(&self, count: usize) -> Break {
        match self.rows.get(count) {
            Some(next) if next.row.is_empty_line() => Break::Blank,
            Some(next) if next.row.marks.is_empty() => next.before.max(Break::Rule),
            Some(next) => next.before,
            None => self.after,
        }
    }

    /// How many of the first rows could be something other than a board's.
    pub(super) fn lead(&self, has_short_rows: bool) -> usize {
        let is_spare = |seen: &&Seen| match seen.row.look {
            Look::Cells | Look::Dashes(_) | Look::Remark => {
                !has_short_rows && seen.row.marks.len() <= 5 && seen.row.spacing().fields.is_none()
            }
            Look::Caption | Look::Labels | Look::Faint(_) => true,
        };
        self.rows.iter().take_while(is_spare).count()
    }

    /// Whether its first rows are short, and too many to be captions.
    pub(super) fn starts_short(&self) -> bool {
        self.lead(false) >= self.lead(true) + 3
    }
}
