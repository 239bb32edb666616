//! Lays placed marks onto a shape in one form.

use super::entry::Flaw;
use super::mark::Mark;
use super::place::PlacedRows;
use super::row::{Delimiter, Row};
use super::shape::{Form, Shape};
use crate::text::counted;
use std::borrow::Cow;
use std::sync::Arc;

/// Where a spreadsheet leaves more room, no more places are tried.
const MOST_MARGINS: usize = 17;

/// Marks, taken to be a puzzle of one shape in one form.
#[derive(Clone, Copy)]
pub(super) struct Fit<'a> {
    pub(super) placed: &'a PlacedRows<'a>,
    pub(super) shape: &'a Arc<Shape>,
    pub(super) form: Form,
    /// In a table that is wider than the form: its width, and its unused columns at the left.
    pub(super) table: Option<(usize, usize)>,
    /// Whether a row's last blanks may be missing, as after an editor stripped its tabs.
    pub(super) is_stripped: bool,
    /// Whether the board, or some of its cells, could as well lie further left or right.
    pub(super) is_position_unsure: bool,
}

impl<'a> Fit<'a> {
    /// Every form, at every place in a table where it could lie.
    pub(super) fn all(placed: &'a PlacedRows<'a>, shape: &'a Arc<Shape>) -> Vec<Self> {
        let mut all = Vec::new();
        let is_used = |mark: &Mark| *mark != Mark::EMPTY;
        let has_spacer = placed.rows.get(shape.side).is_none_or(|row| !row.iter().any(is_used));
        for form in shape.forms().filter(|&form| form != Form::SpacedBlocks || has_spacer) {
            let exact = Self {
                placed,
                shape,
                form,
                table: None,
                is_stripped: false,
                is_position_unsure: false,
            };
            let rows = &placed.rows[..shape.rows(form).min(placed.rows.len())];
            let is_square = matches!(form, Form::Blocks | Form::SpacedBlocks | Form::Board);
            if !placed.is_by_column {
                all.push(exact);
            }
            if !is_square || !rows.iter().take(64).any(|row| row.contains(&Mark::EMPTY)) {
                continue;
            }
            let is_short = |&(k, row): &(usize, &Cow<[Mark]>)| {
                row.len() < shape.marks(form, k)
                    && placed.queued()[k].row.spacing().delimiter != Delimiter::Bar
            };
            let has_tabs = placed
                .queued()
                .iter()
                .take(4)
                .any(|queued| queued.row.spacing().delimiter == Delimiter::Tab);
            let is_blank = |m: &Mark| m.is_sign() || *m == Mark::ZERO && shape.side <= 9;
            let is_stripped = placed.is_by_column
                || rows.iter().enumerate().filter(is_short).count() > usize::from(!has_tabs)
                    && !rows.iter().any(|row| row.iter().any(is_blank));
            // Rows that keep their last blanks, and are short all the same, have lost others.
            let is_uneven = is_stripped
                && !placed.is_by_column
                && rows.iter().any(|row| row.last() == Some(&Mark::EMPTY));
            let total = if is_stripped {
                rows.iter().map(|row| row.len()).max().unwrap_or(0)
            } else {
                rows[0].len()
            };
            let start =
                rows.iter().filter_map(|row| row.iter().position(is_used)).min().unwrap_or(0);
            let end = rows
                .iter()
                .filter_map(|row| row.iter().rposition(is_used))
                .max()
                .map_or(0, |last| last + 1);
            let width = shape.marks(form, 0);
            let last = if is_stripped && total != width {
                start
            } else {
                start.min(total.saturating_sub(width))
            };
            if is_stripped && !(placed.is_framed && total < width) || total > width {
                let margins = (end.saturating_sub(width).min(last)..=last).rev().take(MOST_MARGINS);
                all.extend(margins.map(|margin| Self {
                    table: Some((total, margin)),
                    is_stripped,
                    is_position_unsure: is_uneven
                        || placed.is_squeezed
                        || end - start.min(end) < width && !(placed.is_framed && total == width),
                    ..exact
                }));
            }
        }
        all.retain(|fit| fit.is_stripped || !placed.passage.has_empty_lines);
        all
    }

    pub(super) fn rows(self) -> usize {
        self.shape.rows(self.form)
    }

    /// Whether the form has an empty row here, between two grids.
    fn is_spacer(self, row: usize) -> bool {
        self.form == Form::SpacedBlocks && (row + 1).is_multiple_of(self.shape.side + 1)
    }

    /// Whether a row has the marks that the form's row `meant` needs.
    pub(super) fn matches(self, row: usize, meant: usize) -> bool {
        let (marks, width) = (&self.placed.rows[row], self.shape.marks(self.form, meant));
        let is_empty = |marks: &[Mark]| marks.iter().all(|&mark| mark == Mark::EMPTY);
        // A frame may follow the outline, and close where the row's last cell is.
        let end = || {
            if self.form == Form::Board {
                self.shape.runs(meant).last().map_or(0, |run| run.end)
            } else {
                width
            }
        };
        let is_in_table = |(total, margin): (usize, usize)| {
            let may_be_short = if self.placed.is_framed {
                marks.len() == margin + end()
            } else {
                self.is_stripped
            };
            (marks.len() == total || may_be_short)
                && is_empty(marks.get(..margin).unwrap_or(marks))
                && is_empty(marks.get(margin + width..).unwrap_or_default())
        };
        // The file may end right before the last cell, where no other is left empty.
        let ends_empty = |marks: &Cow<[Mark]>| marks.last() == Some(&Mark::EMPTY);
        let is_cut = self.placed.queued()[row].row.is_unended
            && !self.placed.is_by_column
            && ends_empty(marks)
            && if self.is_stripped {
                !self.placed.rows[..row].iter().any(ends_empty)
            } else {
                end() == width
                    && marks.iter().any(|mark| mark.is_sign() || *mark == Mark::ZERO)
                    && self.shape.side <= 9
            };
        (!self.is_spacer(meant) || is_empty(marks))
            && !is_cut
            && self.table.map_or(marks.len() == width, is_in_table)
    }

    /// Whether all rows so far match, and those that are yet to come could complete a puzzle.
    pub(super) fn may_go_on(self) -> bool {
        let rows = self.placed.rows.len();
        rows < self.rows() && self.placed.may_go_on() && (0..rows).all(|row| self.matches(row, row))
    }

    /// What is wrong with a row, other than its marks' meaning.
    pub(super) fn flaw_in(self, row: usize) -> Option<Flaw> {
        let (queued, shape) = (self.placed.queued()[row].row, self.shape);
        if queued.spacing().stray.is_some() {
            return Some(stray_in(queued));
        } else if self.matches(row, row) {
            return None;
        }
        let (layout, found) = (shape.layout(), self.placed.rows[row].len());
        let expected = self.table.map(|table| table.0).filter(|&total| total != found);
        let role = match self.form {
            Form::Lines | Form::Blocks if shape.places.len() > 1 => {
                let grid = if self.form == Form::Lines { row } else { row / shape.side };
                format!("the {} grid of ", layout.grids()[grid].name())
            }
            _ if self.rows() > 1 => format!("row {} of ", row + 1),
            _ => String::new(),
        };
        let (found, expected) =
            (counted(found, "cell"), expected.unwrap_or(shape.marks(self.form, row)));
        let message = format!(
            "found {found}; expected {expected} for {role}{} ({})",
            layout.name(),
            self.form.name()
        );
        Some(Flaw::damage(queued.line, message))
    }

    /// The marks of each grid in turn, and those in the gaps, each with its row.
    pub(super) fn gather(self, bad_rows: &[usize]) -> [Vec<(Mark, usize)>; 2] {
        let (shape, form, side) = (self.shape, self.form, self.shape.side);
        let margin = self.table.map_or(0, |table| table.1);
        let mut stream = Vec::new();
        for row in (0..self.rows()).filter(|&row| !self.is_spacer(row)) {
            let (marks, width) = (&self.placed.rows[row], shape.marks(form, row));
            // Either half of a row that lost or gained a mark may still be in place.
            let slip = if bad_rows.contains(&row) { marks.len().wrapping_sub(width) } else { 0 };
            let mark = |k: usize| {
                marks.get(if k < width / 2 { margin + k } else { (margin + k).wrapping_add(slip) })
            };
            stream.extend((0..width).map(|k| (mark(k).copied().unwrap_or(Mark::EMPTY), row)));
        }
        if form.is_grid_by_grid() {
            return [stream, Vec::new()];
        }
        // Where each stretch of cells starts in the stream, by row.
        let (mut starts, mut gaps, mut at) = (vec![Vec::new(); shape.height], Vec::new(), 0);
        for (row, starts) in starts.iter_mut().enumerate() {
            let mut column = 0;
            let last = matches!(form, Form::Board | Form::BoardOnOneLine)
                .then_some(shape.width..shape.width);
            for run in shape.runs(row).iter().cloned().chain(last) {
                let filler = if form.is_packed() { 0 } else { run.start - column };
                gaps.extend_from_slice(&stream[at..at + filler]);
                starts.push(at + filler);
                (at, column) = (at + filler + run.len(), run.end);
            }
        }
        let mut cells = Vec::with_capacity(shape.places.len() * side * side);
        for &(top, left) in &shape.places {
            for row in top..top + side {
                let run = shape.runs(row).partition_point(|run| run.end <= left);
                cells.extend_from_slice(
                    &stream[starts[row][run] + left - shape.runs(row)[run].start..][..side],
                );
            }
        }
        [cells, gaps]
    }
}

pub(super) fn stray_in(row: &Row) -> Flaw {
    match row.spacing().stray.unwrap_or(' ') {
        '<' | '>' | '^' => Flaw::unknown_rule(row.line, "greater-than signs"),
        stray => unexpected(row.line, format_args!("`{}`", stray.escape_debug())),
    }
}

pub(super) fn unexpected(line: usize, found: impl std::fmt::Display) -> Flaw {
    Flaw::damage(
        line,
        format!("found {found} among the cells; expected a digit or a blank such as `.`"),
    )
}
