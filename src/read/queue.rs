//! The rows that have arrived and are not yet part of a puzzle, and the passages that they make.

use super::allowance::Allowance;
use super::cages::GivenCages;
use super::mark::Mark;
use super::row::{Break, Row, RowKind};
use super::shape::Shape;
use std::collections::{BTreeSet, VecDeque};
use std::sync::{Arc, LazyLock};

/// The most marks that wait for a decision: twice the largest board of 1,024 grids with filler.
pub(super) const MOST_WAITING: usize = 1 << 21;

/// Whether more rows are coming.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum InputState {
    Flowing,
    /// Nothing more has arrived, and the writer may be waiting for an answer.
    Paused,
    Ended,
}

#[derive(Default)]
pub(super) struct Queue {
    pub(super) rows: VecDeque<Row>,
    pub(super) allowance: Arc<Allowance>,
    /// The cages of the first board.
    pub(super) cages: Option<Arc<GivenCages>>,
    /// The break after the last row.
    pub(super) pending: Break,
    /// What the last board has proved: its shape, and whether `0` is a digit.
    pub(super) last_shape: Option<Arc<Shape>>,
    pub(super) counts_from_zero: bool,
    weight: usize,
    /// The dashes that rows with digits have used for blanks, each with whether its row was spaced
    /// out.
    dashes: Vec<(Mark, bool)>,
    has_seen_cells: bool,
    /// The last row that was used up, unless it was in the plain form.
    pub(super) previous: Option<Row>,
    /// The width of the last row of cells that was used up.
    last_width: usize,
}

/// A row of a passage.
#[derive(Clone, Copy)]
pub(super) struct QueuedRow<'a> {
    pub(super) row: &'a Row,
    /// The break before it, with whatever the passage leaves out there.
    pub(super) before: Break,
    /// Its place in the queue.
    pub(super) index: usize,
}

/// The queue's first rows, without those that are only borders or comments.
pub(super) struct Passage<'a> {
    pub(super) queue: &'a Queue,
    pub(super) rows: Vec<QueuedRow<'a>>,
    /// The cages of its first board.
    pub(super) cages: Option<&'a Arc<GivenCages>>,
    pub(super) after: Break,
    /// Whether more rows could follow.
    pub(super) may_go_on: bool,
    pub(super) has_empty_lines: bool,
}

impl Queue {
    pub(super) fn add_break(&mut self, strength: Break) {
        self.pending = joined(self.pending, strength);
    }

    pub(super) fn add_row(&mut self, mut row: Row) {
        row.before = std::mem::take(&mut self.pending);
        self.has_seen_cells |= row.kind == RowKind::Cells;
        if let Some(spacing) = row.spacing.as_ref().filter(|_| row.kind == RowKind::Cells) {
            for dash in b"-_*".map(|dash| (Mark::of(dash), spacing.is_spaced_out)) {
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
            if row.kind == RowKind::Cells {
                self.last_width = row.marks.len();
            }
        }
        if let Some(last) = self.rows.range(..count).next_back() {
            self.previous = last.spacing.is_some().then(|| last.clone());
        }
        self.rows.drain(..count)
    }

    /// The ways to take up to `most` rows from `start` on. The first passage leaves out the nearly
    /// empty rows. If there are any, the last passage keeps them.
    pub(super) fn passages(
        &self,
        start: usize,
        most: usize,
        input_state: InputState,
    ) -> Vec<Passage<'_>> {
        let without = self.passage(start, most, input_state, false);
        let is_nearly_empty = |row: &Row| matches!(row.kind, RowKind::NearlyEmpty(_));
        let has_nearly_empty = self.rows.range(start..).take(2 * most).any(is_nearly_empty);
        let with = has_nearly_empty.then(|| self.passage(start, most, input_state, true));
        let spaced = with.as_ref().unwrap_or(&without).with_empty_lines();
        std::iter::once(without).chain(spaced).chain(with).collect()
    }

    fn passage(
        &self,
        start: usize,
        most: usize,
        input_state: InputState,
        keeps_nearly_empty: bool,
    ) -> Passage<'_> {
        let (mut rows, mut before) = (Vec::new(), Break::None);
        let cages = self.cages.as_ref().filter(|_| start == 0);
        for (index, row) in (start..).zip(self.rows.range(start..)) {
            before = joined(before, row.before);
            let stands_for = match row.kind {
                RowKind::NearlyEmpty(strength) => Some(strength).filter(|_| !keeps_nearly_empty),
                RowKind::Dashes(dash) => {
                    // A file of dashes alone is an empty puzzle.
                    let is_all = input_state == InputState::Ended && !self.has_seen_cells;
                    let is_blank =
                        is_all || self.dashes.contains(&(dash, row.spacing().is_spaced_out));
                    (!is_blank).then_some(Break::Border)
                }
                RowKind::MaybeComment => {
                    (!self.is_as_wide_as_neighbours(index)).then_some(Break::Border)
                }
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
                        may_go_on: false,
                        has_empty_lines: false,
                    };
                }
                None => rows.push(QueuedRow { row, before: std::mem::take(&mut before), index }),
            }
        }
        let after = if input_state == InputState::Ended {
            Break::Title
        } else {
            joined(before, self.pending)
        };
        Passage {
            queue: self,
            rows,
            cages,
            after,
            may_go_on: input_state != InputState::Ended && !self.is_full(),
            has_empty_lines: false,
        }
    }

    /// Whether a row's first `#` takes the place of a cell, which a comment's would not.
    fn is_as_wide_as_neighbours(&self, index: usize) -> bool {
        let is_cells = |row: &&Row| row.kind == RowKind::Cells;
        let width = |row: &Row| row.marks.len();
        let above = self.rows.range(..index).rev().take(32).find(is_cells).map(width);
        let below = self.rows.range(index..).take(32).find(is_cells).map(width);
        let (own, near) = (width(&self.rows[index]), [above.or(Some(self.last_width)), below]);
        near.contains(&Some(own)) && !near.contains(&Some(own - 1))
    }
}

/// The break after the rows so far. A last row of a few digits may belong to a board, so it does
/// not count as a break.
pub(super) fn last_break(passages: &[Passage]) -> Break {
    let fullest = &passages[passages.len() - 1];
    let has_marks = fullest
        .rows
        .last()
        .is_some_and(|queued| queued.row.kind == RowKind::NearlyEmpty(Break::Title));
    if has_marks { fullest.after } else { passages[0].after }
}

pub(super) fn joined(first: Break, second: Break) -> Break {
    if (first, second) == (Break::Blank, Break::Blank) { Break::Title } else { first.max(second) }
}

impl Passage<'_> {
    /// Where rows end at their last clue, and so differ in length, an empty line may be a row.
    fn with_empty_lines(&self) -> Option<Self> {
        static EMPTY_LINE: LazyLock<Row> =
            LazyLock::new(|| Row { kind: RowKind::NearlyEmpty(Break::Blank), ..Row::default() });
        let is_bare = |queued: &&QueuedRow| {
            queued.row.marks.iter().all(|mark| mark.number() > Some(0))
                && queued.row.spacing().bars.is_empty()
        };
        let bare = || self.rows.iter().take_while(is_bare);
        let lengths: BTreeSet<_> = bare().take(16).map(|queued| queued.row.cells().len()).collect();
        let mut rows = Vec::new();
        for &queued in bare().filter(|_| lengths.len() >= 3) {
            let is_spaced = queued.before == Break::Blank && !rows.is_empty();
            let before = if is_spaced { Break::None } else { queued.before };
            rows.extend(is_spaced.then_some(QueuedRow { row: &EMPTY_LINE, before, ..queued }));
            rows.push(QueuedRow { before, ..queued });
        }
        let (count, may_go_on) = (bare().count(), self.may_go_on);
        (rows.len() > count).then(|| Self {
            rows,
            after: self.break_after(count),
            has_empty_lines: true,
            may_go_on,
            ..*self
        })
    }

    /// The break after the first `count` rows. An empty row is one too.
    pub(super) fn break_after(&self, count: usize) -> Break {
        match self.rows.get(count) {
            Some(next) if next.row.is_empty_line() => Break::Blank,
            Some(next) if next.row.marks.is_empty() => next.before.max(Break::Border),
            Some(next) => next.before,
            None => self.after,
        }
    }

    /// How many of the first rows could be something other than a board's.
    pub(super) fn preamble(&self, has_short_rows: bool) -> usize {
        let is_spare = |queued: &&QueuedRow| match queued.row.kind {
            RowKind::Cells | RowKind::Dashes(_) | RowKind::MaybeComment => {
                !has_short_rows
                    && queued.row.marks.len() <= 5
                    && queued.row.spacing().fields.is_none()
            }
            RowKind::Caption | RowKind::Labels | RowKind::NearlyEmpty(_) => true,
        };
        self.rows.iter().take_while(is_spare).count()
    }

    /// Whether its first rows are short, and too many to be captions.
    pub(super) fn starts_short(&self) -> bool {
        self.preamble(false) >= self.preamble(true) + 3
    }
}
