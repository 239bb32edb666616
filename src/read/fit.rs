//! Lays placed marks onto a shape in one form: that gives a reading, perhaps a flawed one.

use super::entry::Flaw;
use super::evidence::{Evidence, Geometry, Guess};
use super::mark::{Key, Mark, Tally};
use super::order;
use super::place::Placed;
use super::queue::Seen;
use super::reading::Reading;
use super::row::{Break, Delimiter, Look, Row};
use super::shape::{Form, Origin, Seam, Shape};
use crate::puzzle::Symbols;
use crate::text::counted;
use std::sync::Arc;

/// Where a spreadsheet leaves more room, no more places are tried.
const MOST_MARGINS: usize = 17;

/// Marks, taken to be a puzzle of one shape in one form.
#[derive(Clone, Copy)]
pub(super) struct Fit<'a> {
    pub(super) placed: &'a Placed<'a>,
    pub(super) shape: &'a Arc<Shape>,
    pub(super) form: Form,
    /// In a table that is wider than the form: its width, and its unused columns at the left.
    table: Option<(usize, usize)>,
    /// Whether a row's last blanks may be missing, as after an editor stripped its tabs.
    is_stripped: bool,
    /// Whether it could as well lie further left or right, or some of its cells could.
    is_adrift: bool,
}

impl<'a> Fit<'a> {
    /// Every form, at every place in a table where it could lie.
    pub(super) fn all(placed: &'a Placed<'a>, shape: &'a Arc<Shape>) -> Vec<Self> {
        let mut all = Vec::new();
        let is_used = |mark: &Mark| *mark != Mark::EMPTY;
        let has_spacer = placed.rows.get(shape.side).is_none_or(|row| !row.iter().any(is_used));
        for form in shape.forms().filter(|&form| form != Form::SpacedBlocks || has_spacer) {
            let exact =
                Self { placed, shape, form, table: None, is_stripped: false, is_adrift: false };
            let rows = &placed.rows[..shape.rows(form).min(placed.rows.len())];
            let is_square = matches!(form, Form::Blocks | Form::SpacedBlocks | Form::Board);
            if !placed.is_by_column {
                all.push(exact);
            }
            if !is_square || !rows.iter().take(64).any(|row| row.contains(&Mark::EMPTY)) {
                continue;
            }
            let is_short = |&(k, row): &(usize, &std::borrow::Cow<[Mark]>)| {
                row.len() < shape.marks(form, k)
                    && placed.seen()[k].row.spacing().delimiter != Delimiter::Bar
            };
            let has_tabs = placed
                .seen()
                .iter()
                .take(4)
                .any(|seen| seen.row.spacing().delimiter == Delimiter::Tab);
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
            if is_stripped || total > width {
                let margins = (end.saturating_sub(width).min(last)..=last).rev().take(MOST_MARGINS);
                all.extend(margins.map(|margin| Self {
                    table: Some((total, margin)),
                    is_stripped,
                    is_adrift: is_uneven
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
        (!self.is_spacer(meant) || is_empty(marks))
            && self.table.map_or(marks.len() == width, |(total, margin)| {
                // A frame may follow the outline, and close where the row's last cell is.
                let last_cell = || self.shape.runs(meant).last().map_or(0, |run| margin + run.end);
                let is_closed = || self.form == Form::Board && marks.len() == last_cell();
                (marks.len() == total
                    || if self.placed.is_framed { is_closed() } else { self.is_stripped })
                    && is_empty(marks.get(..margin).unwrap_or(marks))
                    && is_empty(marks.get(margin + width..).unwrap_or_default())
            })
    }

    /// Whether all rows so far match, and those that are yet to come could complete a puzzle.
    pub(super) fn is_open(self) -> bool {
        let rows = self.placed.rows.len();
        rows < self.rows() && self.placed.is_open() && (0..rows).all(|row| self.matches(row, row))
    }

    pub(super) fn gives(self, reading: &Reading) -> bool {
        self.form == reading.form && self.read(0).is_some_and(|own| own.values == reading.values)
    }

    /// What is wrong with a row, other than its marks' meaning.
    pub(super) fn flaw_in(self, row: usize) -> Option<Flaw> {
        let (seen, shape) = (self.placed.seen()[row].row, self.shape);
        if seen.spacing().stray.is_some() {
            return Some(stray_in(seen));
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
        Some(Flaw::damage(seen.line, message))
    }

    /// The reading, if no more than `tolerance` rows or marks are wrong.
    pub(super) fn read(self, tolerance: usize) -> Option<Reading> {
        let (rows, shape, seen) = (self.rows(), self.shape, self.placed.seen());
        let is_bad =
            |&row: &usize| !self.matches(row, row) || seen[row].row.spacing().stray.is_some();
        let all = (rows <= seen.len()).then_some(0..rows)?;
        let bad_rows: Vec<_> = all.filter(is_bad).take(tolerance.saturating_add(1)).collect();
        let is_near = |&row: &usize| {
            let marks = &self.placed.rows[row];
            let too_high = marks.iter().filter(|mark| mark.number() > Some(shape.side as u8));
            marks.len().abs_diff(shape.marks(self.form, row)) <= 2 && too_high.count() <= 1
        };
        if bad_rows.len() > tolerance || rows < 4 && !bad_rows.iter().all(is_near) {
            return None;
        }
        let (cells, gaps) = self.gather(&bad_rows);
        let sound = |marks: &[(Mark, usize)]| {
            Tally::new(
                marks.iter().filter(|(_, row)| !bad_rows.contains(row)).map(|&(mark, _)| mark),
            )
        };
        let (on_cells, in_gaps) = (sound(&cells), sound(&gaps));
        let (passage, skipped) = (self.placed.passage, self.placed.skipped);
        let key = Key::new(&on_cells, shape.side, passage.queue.counts_from_zero);

        // A letter is a blank only if it is used throughout: a stray `l` is more likely a digit.
        let blanks =
            on_cells.kinds().filter(|&mark| key.value(mark).is_none() && !mark.is_pencil());
        let usual = blanks
            .clone()
            .max_by_key(|&mark| on_cells.of(mark))
            .filter(|&mark| on_cells.of(mark) > 1);
        // Too few spaces for blanks are more likely digits that were lost.
        let spaces = on_cells.of(Mark::EMPTY) * usize::from(usual == Some(Mark::EMPTY));
        let has_no_edge = seen[0].row.is_empty_line() || seen[rows - 1].row.is_empty_line();
        if self.placed.is_by_column && spaces * 8 < cells.len() || has_no_edge {
            return None;
        }
        let is_stray = |mark: Mark| match key.value(mark) {
            Some(value) => usize::from(value) > shape.side,
            None => (mark.letter().is_some() || mark == Mark::HASH) && Some(mark) != usual,
        };
        let is_clue = |mark| {
            key.value(mark).is_some() && (mark != Mark::of(b'0') || in_gaps.kinds().count() > 1)
        };
        let faults = bad_rows.len() + on_cells.count(is_stray) + in_gaps.count(is_clue);
        if faults > tolerance {
            return None;
        }
        let first = |marks: &[(Mark, usize)], test: &dyn Fn(Mark) -> bool| {
            marks
                .iter()
                .find(|(mark, _)| test(*mark))
                .map(|&(mark, row)| (mark, seen[row].row.line))
        };
        let flaw = match bad_rows.first() {
            Some(&row) => self.flaw_in(row),
            None if faults == 0 => None,
            None => match (first(&gaps, &is_clue), first(&cells, &is_stray)) {
                (Some((mark, line)), _) => {
                    let name = shape.layout().name();
                    Some(Flaw::damage(
                        line,
                        format!("found {mark} where {name} has a gap; expected filler"),
                    ))
                }
                (_, Some((mark, line))) if key.value(mark).is_some() => Some(Flaw::damage(
                    line,
                    format!("found {mark}; expected a digit from 1 to {}", shape.side),
                )),
                (_, stray) => stray.map(|(mark, line)| unexpected(line, mark)),
            },
        };

        let geometry = match self.form {
            Form::Packed => self.geometry_on_screen(&bad_rows),
            // With no filler to go by, it is the packed form again, and no more innocent.
            Form::Trimmed
                if gaps.is_empty()
                    && self.geometry_on_screen(&bad_rows) == Geometry::Contradicted =>
            {
                Geometry::Contradicted
            }
            _ if in_gaps.kinds().count() == 1
                && in_gaps.kinds().all(|mark| on_cells.of(mark) == 0) =>
            {
                Geometry::Traced
            }
            _ if self.form.is_grid_by_grid() && shape.places.len() > 1 => Geometry::Unshown,
            // Two kinds of blank, each in plenty: one of them is the filler of another outline.
            _ if blanks.filter(|&mark| on_cells.of(mark) >= shape.side).count() > 1 => {
                Geometry::Doubtful
            }
            _ => Geometry::Unshown,
        };
        let mut values = [0; 256];
        for mark in on_cells.kinds().filter(|&mark| !is_stray(mark)) {
            values[mark.index()] = key.value(mark).unwrap_or(0);
        }
        let values: Vec<_> = cells.iter().map(|&(mark, _)| values[mark.index()]).collect();
        let rows_per_grid = (rows + 1) / shape.places.len().max(2);
        let is_damaged =
            |grid| bad_rows.iter().any(|&row| rows_per_grid == 0 || row / rows_per_grid == grid);
        let overlap = (self.form.is_grid_by_grid() && shape.places.len() > 1)
            .then(|| order::compare(shape, &values, is_damaged));
        let is_drawn = geometry == Geometry::Traced && !shape.is_crowded();
        let renames =
            shape.side <= 9 && key.symbols != Symbols::Standard && !passage.queue.counts_from_zero;
        let guess = match () {
            () if renames && on_cells.of(Mark::ZERO) == 1 => Some(Guess::LoneZero),
            () if renames => Some(Guess::Zero),
            () if shape.origin == Origin::Cover && !is_drawn && !shape.is_tiled() => {
                Some(Guess::Outline)
            }
            () if self.is_adrift || self.may_slide() || seen[0].row.is_guess => {
                Some(Guess::Position)
            }
            () => key.is_pencilled.then_some(Guess::Candidates),
        };
        let before = passage.rows[..skipped].iter();
        let evidence = Evidence {
            geometry,
            overlap: overlap.map(|(overlap, _)| overlap),
            clues: values.iter().filter(|&&value| value > 0).count(),
            guess,
            has_open_rows: self.is_stripped && !self.placed.is_framed,
            bad_rows: bad_rows.len(),
            has_unwritten_blanks: usual == Some(Mark::EMPTY),
            margins: shape.margins(&values),
            takes_labels: self.takes_labels(),
            has_labels: self.placed.labels.contains(&true),
            is_in_comment: seen[0].row.is_in_comment,
            rows_left_over: before.filter(|seen| seen.row.look == Look::Cells).count(),
            end: self.placed.break_after(rows),
            is_last: skipped + rows == passage.rows.len(),
            inner_break: seen[1..rows].iter().map(|seen| seen.before).max().unwrap_or_default(),
            odd_break: self.odd_break(),
        };
        Some(Reading {
            shape: shape.clone(),
            form: self.form,
            values,
            order: overlap.and_then(|(_, order)| order),
            key,
            evidence,
            flaw,
            line: seen[0].row.line,
            record: seen[0].row.record,
            rows: seen[0].index..seen[rows - 1].index + 1,
            rivals: Vec::new(),
            allowance: passage.queue.allowance.clone(),
            solved: Default::default(),
        })
    }

    /// Whether its first row is a table's heading, or its first column the labels under such.
    fn takes_labels(self) -> bool {
        let (seen, before) = (self.placed.seen(), &self.placed.passage.rows[..self.placed.skipped]);
        let has_corner = |row: &Row| {
            row.look == Look::Labels && row.cells().starts_with(&[Mark::EMPTY, Mark::ZERO])
        };
        let is_under = |heading: &Seen| {
            has_corner(heading.row) && heading.row.cells().len() == self.placed.rows[0].len()
        };
        // Markdown wants a heading, so it is often an empty one, above the table's only rule.
        let is_empty_heading =
            seen[0].row.marks.is_empty() && self.rows() > 2 && seen[1].before > seen[2].before;
        has_corner(seen[0].row) && !self.placed.labels[0]
            || is_empty_heading
            || before.last().is_some_and(is_under)
    }

    /// Whether empty rows leave open where it starts, or whether it has lost a row.
    fn may_slide(self) -> bool {
        let (all, first) = (&self.placed.passage.rows, self.placed.skipped);
        let is_empty = |row: usize| self.placed.rows[row].iter().all(|&mark| mark == Mark::EMPTY);
        let is_spare = |at: usize| {
            all.get(at).is_some_and(|seen| seen.row.marks.is_empty() && !seen.row.is_empty_line())
        };
        let has_room = self.table.is_some() && !self.placed.is_framed
            || is_spare(first.wrapping_sub(1))
            || is_spare(first + self.rows());
        has_room && (is_empty(0) || is_empty(self.rows() - 1))
            || self.form != Form::SpacedBlocks
                && all[first..][..self.rows()].iter().any(|seen| seen.row.is_empty_line())
    }

    /// The strongest break that other places of its kind lack. A border may stand at any seam.
    fn odd_break(self) -> Break {
        let seen = &self.placed.seen()[..self.rows()];
        let breaks =
            || (1..seen.len()).map(|row| (self.shape.seam(self.form, row), seen[row].before));
        if seen[1..].iter().all(|seen| seen.before == Break::None) {
            return Break::None;
        }
        let usual = [Seam::None, Seam::Band, Seam::Grid].map(|kind| {
            let alike =
                breaks().filter(|&(seam, _)| seam as u8 >= kind as u8).map(|(_, before)| before);
            let weakest = alike.clone().min().filter(|_| kind != Seam::None || alike.count() > 1);
            weakest.unwrap_or_default().max(if kind == Seam::None {
                Break::None
            } else {
                Break::Rule
            })
        });
        let odd = breaks().filter(|&(seam, before)| before > usual[seam as usize]);
        odd.map(|(_, before)| before).max().unwrap_or_default()
    }

    /// The marks of each grid in turn, and those in the gaps, each with its row.
    #[expect(clippy::type_complexity, reason = "two lists of pairs")]
    fn gather(self, bad_rows: &[usize]) -> (Vec<(Mark, usize)>, Vec<(Mark, usize)>) {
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
            return (stream, Vec::new());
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
        (cells, gaps)
    }
}

pub(super) fn stray_in(row: &Row) -> Flaw {
    match row.spacing().stray.unwrap_or(' ') {
        '<' | '>' | '^' => Flaw::unknown_rule(row.line, "greater-than signs"),
        stray => unexpected(row.line, format_args!("`{}`", stray.escape_debug())),
    }
}

fn unexpected(line: usize, found: impl std::fmt::Display) -> Flaw {
    Flaw::damage(
        line,
        format!("found {found} among the cells; expected a digit or a blank such as `.`"),
    )
}
