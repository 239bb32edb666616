//! The ways to place a passage's marks at rows and columns.

use super::columns;
use super::mark::Mark;
use super::queue::{Passage, QueuedRow};
use super::row::{Break, Delimiter, Row, Span};
use std::borrow::Cow;
use std::collections::BTreeSet;

/// No board of spaces is looked for in more rows.
const MOST_ROWS_ON_SCREEN: usize = 512;

#[derive(Clone, Copy, PartialEq)]
enum CellsBy {
    /// A character to a cell, in sequence.
    Characters,
    /// What stands between two separators is a cell.
    Words,
    /// The same, and so is an empty field.
    Fields,
}

/// Some rows of a passage, with a mark at each place.
pub(super) struct PlacedRows<'a> {
    pub(super) passage: &'a Passage<'a>,
    /// How many of the passage's rows come before these.
    pub(super) skipped: usize,
    pub(super) rows: Vec<Cow<'a, [Mark]>>,
    /// Whether spaces are taken for blanks. A row then has no certain end.
    pub(super) is_by_column: bool,
    /// Whether upright lines show that end all the same.
    pub(super) is_framed: bool,
    /// Whether columns without a mark were left out, which moves the others.
    pub(super) is_squeezed: bool,
    cells_by: CellsBy,
    /// Whether the rows have labels at the left, and at the right.
    pub(super) labels: [bool; 2],
}

impl<'a> PlacedRows<'a> {
    /// Every way worth trying for the passage's rows after `skipped`.
    pub(super) fn all(passage: &'a Passage<'a>, skipped: usize) -> Vec<Self> {
        let queued = &passage.rows[skipped..];
        let any = |test: fn(&Row) -> bool| queued.iter().take(64).any(|queued| test(queued.row));
        let ways = [
            Some(CellsBy::Characters),
            any(|row| row.spacing().words.is_some()).then_some(CellsBy::Words),
            any(|row| row.spacing().fields.is_some()).then_some(CellsBy::Fields),
        ];
        let labelled = [0, 1].map(|edge| labelled_rows(queued, edge));
        let mut all = Vec::new();
        for labels in [[false, false], [true, false], [false, true], [true, true]] {
            let counts = (0..2).filter(|&edge| labels[edge]).map(|edge| labelled[edge]);
            let queued = &queued[..counts.min().unwrap_or(queued.len())];
            for cells_by in ways.into_iter().flatten().filter(|_| !queued.is_empty()) {
                let rows = queued
                    .iter()
                    .map(|queued| cut(queued.row, cells_by, labels).0.into())
                    .collect();
                let placed = Self {
                    passage,
                    skipped,
                    rows,
                    is_by_column: false,
                    is_framed: false,
                    is_squeezed: false,
                    cells_by,
                    labels,
                };
                // The next paragraph may be more of this board, or a board with other columns.
                let mut by_column: Vec<_> = [Break::Title, Break::Blank]
                    .into_iter()
                    .filter_map(|end| placed.by_column(end))
                    .collect();
                by_column.dedup_by_key(|placed| placed.rows.len());
                all.extend([placed].into_iter().chain(by_column));
            }
        }
        all
    }

    pub(super) fn queued(&self) -> &'a [QueuedRow<'a>] {
        &self.passage.rows[self.skipped..][..self.rows.len()]
    }

    pub(super) fn break_after(&self, count: usize) -> Break {
        self.passage.break_after(self.skipped + count)
    }

    /// Whether rows that are yet to come would be placed too.
    pub(super) fn may_go_on(&self) -> bool {
        self.passage.may_go_on && self.skipped + self.rows.len() == self.passage.rows.len()
    }

    /// The column on the screen of each mark in a row.
    pub(super) fn spans(&self, row: usize) -> Cow<'a, [Span]> {
        match cut(self.queued()[row].row, self.cells_by, self.labels) {
            (_, Some(spans)) => spans.into(),
            _ => (0..self.rows[row].len()).map(|x| (x as u16, x as u16)).collect(),
        }
    }

    /// The first rows as they stand on the screen: marks in line are in one column, with gaps between.
    pub(super) fn on_screen(&self, count: usize) -> Vec<Vec<Mark>> {
        let xs = self.anchors(count);
        self.spread(
            &xs,
            &Vec::from_iter(xs.iter().flatten().copied().collect::<BTreeSet<_>>()),
            Mark::GAP,
        )
    }

    /// A column for each mark. Words may be set flush left or flush right.
    fn anchors(&self, count: usize) -> Vec<Vec<u16>> {
        let spans: Vec<_> = (0..count).map(|row| self.spans(row)).collect();
        let all = || spans.iter().flat_map(|row| row.iter());
        let distinct = |end: fn(&Span) -> u16| all().map(end).collect::<BTreeSet<_>>().len();
        let is_right =
            self.cells_by == CellsBy::Words && distinct(|span| span.1) < distinct(|span| span.0);
        let anchor = |span: &Span| if is_right { span.1 } else { span.0 };
        spans.iter().map(|row| row.iter().map(anchor).collect()).collect()
    }

    fn spread(&self, xs: &[Vec<u16>], columns: &[u16], filler: Mark) -> Vec<Vec<Mark>> {
        let spread = |(xs, marks): (&Vec<u16>, &Cow<[Mark]>)| {
            let mut row = vec![filler; columns.len()];
            for (x, &mark) in xs.iter().zip(marks.iter()) {
                row[columns.partition_point(|column| column < x)] = mark;
            }
            row
        };
        xs.iter().zip(&self.rows).map(spread).collect()
    }

    /// Places the rows by their columns on the screen, with spaces for blanks. It stops at the
    /// break `end`, or at the first row that has another kind of blank.
    fn by_column(&self, end: Break) -> Option<Self> {
        let is_bare = |&(k, queued): &(usize, &QueuedRow)| {
            let (spacing, zero) = (queued.row.spacing(), Mark::of(b'0'));
            let marks = &self.rows[k];
            // Where digits count from zero, a row has at most one in each grid.
            !marks.iter().any(|mark| mark.is_sign())
                && marks.iter().filter(|&&mark| mark == zero).count() * 12 <= marks.len() + 11
                && matches!(spacing.delimiter, Delimiter::None | Delimiter::Bar)
                && marks.len() < 1024
                && (k == 0
                    || if spacing.bars.is_empty() { queued.before } else { queued.row.before }
                        < end)
        };
        let count =
            self.queued().iter().enumerate().take(MOST_ROWS_ON_SCREEN).take_while(is_bare).count();
        let is_waiting = self.may_go_on() && count == self.rows.len();
        if self.cells_by == CellsBy::Fields || count < 4 && !is_waiting {
            return None;
        }
        let xs = self.anchors(count);
        let bars: Vec<_> =
            self.queued()[..count].iter().map(|queued| &queued.row.spacing().bars[..]).collect();
        let (columns, is_squeezed) = columns::find(&xs, &bars)?;
        let is_inside = |(xs, bars): (&Vec<u16>, &&[u16])| {
            bars.len() >= 2 && xs.iter().all(|x| (bars[0]..bars[bars.len() - 1]).contains(x))
        };
        // The last row may have been cut short.
        let is_framed = xs.iter().zip(&bars).take(count.saturating_sub(1).max(1)).all(is_inside);
        let mut rows = self.spread(&xs, &columns, Mark::EMPTY);
        for ((row, bars), xs) in rows.iter_mut().zip(&bars).zip(&xs).filter(|_| is_framed) {
            row.truncate(
                columns.partition_point(|column| Some(column) <= bars.last().max(xs.last())),
            );
        }
        let rows = rows.into_iter().map(Cow::from).collect();
        Some(Self { rows, is_by_column: true, is_framed, is_squeezed, ..*self })
    }
}

/// How many of the first rows have a label at this edge. Labels count up, or are a list's bullets.
/// Fewer than four count as none.
fn labelled_rows(queued: &[QueuedRow], edge: usize) -> usize {
    let mut counts =
        queued.iter().map_while(|queued| Some(queued.row.spacing().edges[edge]?.count));
    let Some(first) = counts.next() else { return 0 };
    let mut last = first;
    // Lettering may pass over the I, and each block of a puzzle may start afresh.
    let follows = |&count: &usize| {
        let before = std::mem::replace(&mut last, count);
        let is_past_i = (before, count) == (Mark::of(b'H').index(), Mark::of(b'J').index());
        let is_margin =
            count == before && [b'*', b'-'].map(|sign| Mark::of(sign).index()).contains(&count);
        is_margin || count == before + 1 || is_past_i || count == first && before >= first + 3
    };
    Some(1 + counts.take_while(follows).count()).filter(|&rows| rows >= 4).unwrap_or(0)
}

/// A row's marks without its labels, and their spans if it has any.
fn cut(row: &Row, cells_by: CellsBy, labels: [bool; 2]) -> (&[Mark], Option<&[Span]>) {
    let spacing = row.spacing();
    // Among rows with a separator after every cell, one that lacks some is damaged.
    let has_joined_cells = match spacing.delimiter {
        Delimiter::Bar => spacing.bars.len() + 1 < row.cells().len(),
        Delimiter::Comma => {
            spacing.words.is_none() && spacing.spans.array_windows().any(|[a, b]| b.0 - a.1 == 1)
        }
        _ => false,
    };
    let (marks, spans, ends): (&[Mark], &[Span], _) =
        match (cells_by, &spacing.fields, &spacing.words) {
            (CellsBy::Fields, Some(fields), _) => {
                let is_empty = |mark: &&Mark| **mark == Mark::EMPTY;
                let ends = [
                    fields.iter().take_while(is_empty).count(),
                    fields.iter().rev().take_while(is_empty).count(),
                ];
                (fields, &[], ends.map(|empty| empty + 1))
            }
            (CellsBy::Fields, ..) if has_joined_cells => (&[], &[], [0, 0]),
            (CellsBy::Fields | CellsBy::Words, _, Some((words, spans))) => (words, spans, [1, 1]),
            _ => (
                &row.marks,
                &spacing.spans,
                spacing.edges.map(|label| label.map_or(0, |label| label.length)),
            ),
        };
    let [left, right] =
        [0, 1].map(|edge| if labels[edge] { ends[edge].min(marks.len()) } else { 0 });
    let kept = left..(marks.len() - right).max(left);
    (&marks[kept.clone()], spans.get(kept).filter(|_| cells_by != CellsBy::Fields))
}
