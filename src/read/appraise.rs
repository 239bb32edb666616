//! Makes a reading of a fit: what its marks mean, what is wrong with it, and the evidence for it.

use super::entry::Flaw;
use super::evidence::{Evidence, Geometry, Guess};
use super::fit::{Fit, unexpected};
use super::mark::{Mark, MarkCounts, SymbolKey};
use super::order;
use super::queue::Queue;
use super::reading::Reading;
use super::row::{Break, Row, RowKind};
use super::shape::{Form, RowBoundary, ShapeOrigin};
use crate::puzzle::Symbols;
use std::sync::Arc;

/// The marks of a fit's sound rows, and what they mean.
struct Marks {
    on_cells: MarkCounts,
    in_gaps: MarkCounts,
    key: SymbolKey,
    /// The commonest blank, if there is more than one of it.
    blank: Option<Mark>,
}

impl Marks {
    fn blanks(&self) -> impl Iterator<Item = Mark> {
        self.on_cells.kinds().filter(|&mark| self.key.value(mark).is_none() && !mark.is_pencil())
    }

    /// A letter is a blank only if it is used throughout: a stray `l` is more likely a digit.
    fn is_stray(&self, mark: Mark) -> bool {
        match self.key.value(mark) {
            Some(value) => value > self.key.side,
            None => (mark.letter().is_some() || mark == Mark::HASH) && Some(mark) != self.blank,
        }
    }

    fn is_no_filler(&self, mark: Mark) -> bool {
        self.key.value(mark).is_some() && (mark != Mark::ZERO || self.in_gaps.kinds().count() > 1)
    }
}

impl Fit<'_> {
    pub(super) fn gives(self, reading: &Reading) -> bool {
        self.form == reading.form && self.read(0).is_some_and(|own| own.values == reading.values)
    }

    /// The reading, if no more than `tolerance` rows or marks are wrong.
    pub(super) fn read(self, tolerance: usize) -> Option<Reading> {
        let (rows, shape, queued) = (self.rows(), self.shape, self.placed.queued());
        let bad_rows = self.bad_rows(tolerance)?;
        let [cells, gaps] = self.gather(&bad_rows);
        let [on_cells, in_gaps] = [&cells, &gaps].map(|marks| {
            MarkCounts::new(
                marks.iter().filter(|(_, row)| !bad_rows.contains(row)).map(|&(mark, _)| mark),
            )
        });
        let (passage, skipped) = (self.placed.passage, self.placed.skipped);
        let key = SymbolKey::new(&on_cells, shape.side, passage.queue.counts_from_zero);
        let key = if passage.cages.is_some() { key.for_killer(&on_cells) } else { key };
        let mut marks = Marks { on_cells, in_gaps, key, blank: None };
        let count = |mark: &Mark| marks.on_cells.of(*mark);
        marks.blank = marks.blanks().max_by_key(count).filter(|mark| count(mark) > 1);
        let has_unwritten_blanks = marks.blank == Some(Mark::EMPTY);
        let faults = bad_rows.len()
            + marks.on_cells.count(|mark| marks.is_stray(mark))
            + marks.in_gaps.count(|mark| marks.is_no_filler(mark));
        // Too few spaces for blanks are more likely digits that were lost.
        let has_spaces = has_unwritten_blanks && marks.on_cells.of(Mark::EMPTY) * 8 >= cells.len();
        if faults > tolerance || self.placed.is_by_column && !has_spaces {
            return None;
        }
        let flaw = match bad_rows.first() {
            Some(&row) => self.flaw_in(row),
            None => (faults > 0).then(|| self.misplaced(&marks, &cells, &gaps)).flatten(),
        };

        let mut values = [0; 256];
        for mark in marks.on_cells.kinds().filter(|&mark| !marks.is_stray(mark)) {
            values[mark.index()] = key.value(mark).unwrap_or(0);
        }
        let values: Vec<_> = cells.iter().map(|&(mark, _)| values[mark.index()]).collect();
        let rows_per_grid = (rows + 1) / shape.places.len().max(2);
        let is_damaged =
            |grid| bad_rows.iter().any(|&row| rows_per_grid == 0 || row / rows_per_grid == grid);
        let overlap = (self.form.is_grid_by_grid() && shape.places.len() > 1)
            .then(|| order::compare(shape, &values, is_damaged));
        let (geometry, margins) = (self.geometry(&marks, &bad_rows), shape.margins(&values));
        let evidence = Evidence {
            geometry,
            overlap: overlap.map(|(overlap, _)| overlap),
            guess: self.guess(&marks, geometry, margins),
            clues: values.iter().filter(|&&value| value > 0).count(),
            bad_rows: bad_rows.len(),
            has_unwritten_blanks,
            has_open_rows: self.is_stripped && !self.placed.is_framed,
            margins,
            takes_labels: self.takes_labels(),
            has_labels: self.placed.labels.contains(&true),
            is_in_comment: queued[0].row.is_in_comment,
            touches_clues: has_unwritten_blanks && self.touches_clues(),
            rows_left_over: passage.rows[..skipped]
                .iter()
                .filter(|queued| queued.row.kind == RowKind::Cells)
                .count(),
            end: self.placed.break_after(rows),
            is_last: skipped + rows == passage.rows.len(),
            inner_break: queued[1..rows]
                .iter()
                .map(|queued| queued.before)
                .max()
                .unwrap_or_default(),
            odd_break: self.odd_break(),
        };
        Some(Reading {
            shape: shape.clone(),
            form: self.form,
            values,
            order: overlap.and_then(|(_, order)| order),
            cages: passage.cages.cloned(),
            key,
            evidence,
            flaw,
            line: queued[0].row.line,
            record: queued[0].row.record,
            rows: queued[0].index..queued[rows - 1].index + 1,
            rivals: Vec::new(),
            allowance: passage.queue.allowance.clone(),
            lazy_evidence: Default::default(),
        })
    }

    /// The rows of a wrong length or with a stray character, if they are few enough.
    fn bad_rows(self, tolerance: usize) -> Option<Vec<usize>> {
        let (rows, queued) = (self.rows(), self.placed.queued());
        if queued.get(rows - 1)?.row.is_empty_line() || queued[0].row.is_empty_line() {
            return None;
        }
        let is_bad =
            |&row: &usize| !self.matches(row, row) || queued[row].row.spacing().stray.is_some();
        let bad_rows: Vec<_> = (0..rows).filter(is_bad).take(tolerance.saturating_add(1)).collect();
        let is_near = |&row: &usize| {
            let marks = &self.placed.rows[row];
            let too_high = marks.iter().filter(|mark| mark.number() > Some(self.shape.side as u8));
            marks.len().abs_diff(self.shape.marks(self.form, row)) <= 2 && too_high.count() <= 1
        };
        (bad_rows.len() <= tolerance && (rows >= 4 || bad_rows.iter().all(is_near)))
            .then_some(bad_rows)
    }

    /// The first clue in a gap, or else the first mark that is neither a digit nor a blank.
    fn misplaced(
        self,
        marks: &Marks,
        cells: &[(Mark, usize)],
        gaps: &[(Mark, usize)],
    ) -> Option<Flaw> {
        let line = |row: usize| self.placed.queued()[row].row.line;
        if let Some(&(mark, row)) = gaps.iter().find(|(mark, _)| marks.is_no_filler(*mark)) {
            let message =
                format!("found {mark} where {} has a gap; expected filler", self.shape.name());
            return Some(Flaw::damage(line(row), message));
        }
        let &(mark, row) = cells.iter().find(|(mark, _)| marks.is_stray(*mark))?;
        Some(match marks.key.value(mark) {
            Some(_) => Flaw::damage(
                line(row),
                format!("found {mark}; expected a digit from 1 to {}", self.shape.side),
            ),
            None => unexpected(line(row), mark),
        })
    }

    fn geometry(self, marks: &Marks, bad_rows: &[usize]) -> Geometry {
        let Marks { on_cells, in_gaps, .. } = marks;
        let on_screen = || self.geometry_on_screen(bad_rows);
        match self.form {
            Form::Packed => on_screen(),
            // Without filler, this is the same as the packed form, so the same indentation
            // contradicts it.
            Form::Trimmed
                if in_gaps.kinds().count() == 0 && on_screen() == Geometry::Contradicted =>
            {
                Geometry::Contradicted
            }
            _ if in_gaps.kinds().count() == 1
                && in_gaps.kinds().all(|mark| on_cells.of(mark) == 0) =>
            {
                Geometry::Shown
            }
            _ if self.form.is_grid_by_grid() && self.shape.places.len() > 1 => Geometry::Unshown,
            // Two kinds of blank, each in plenty: one of them is the filler of another outline.
            _ if marks.blanks().filter(|&mark| on_cells.of(mark) >= self.shape.side).count()
                > 1 =>
            {
                Geometry::Doubtful
            }
            _ => Geometry::Unshown,
        }
    }

    fn guess(self, marks: &Marks, geometry: Geometry, margins: [usize; 4]) -> Option<Guess> {
        let (shape, first) = (self.shape, self.placed.queued()[0].row);
        let is_unwritten = marks.blank == Some(Mark::EMPTY);
        let is_drawn =
            geometry == Geometry::Shown && !shape.is_crowded() && shape.has_boxes_in_line()
                || shape.is_tiled() && (shape.places.len() == 1 || !is_unwritten);
        let Queue { counts_from_zero, last_shape, .. } = self.placed.passage.queue;
        let is_new = last_shape.as_ref().is_none_or(|last| !Arc::ptr_eq(last, shape));
        let is_unshown = match shape.origin {
            ShapeOrigin::Named => false,
            // Rows that end at their last clue show no outline.
            _ if shape.places.len() > 1
                && self.is_stripped
                && !self.placed.is_framed
                && is_unwritten =>
            {
                true
            }
            ShapeOrigin::Cover => !is_drawn,
            ShapeOrigin::Turned(_) => {
                geometry == Geometry::Unshown && shape.has_gaps() && !self.form.is_packed()
            }
            ShapeOrigin::Builtin(_) => false,
        };
        let renames =
            shape.side <= 9 && marks.key.symbols != Symbols::Standard && !counts_from_zero;
        // A sheet gets spare rows and columns, and a larger board may just fill those.
        let fills_spare = is_unwritten
            && first.record.is_some()
            && margins[2..].iter().any(|margin| (4..usize::MAX).contains(margin));
        match () {
            () if renames && marks.on_cells.of(Mark::ZERO) == 1 => Some(Guess::LoneZero),
            () if renames => Some(Guess::Zero),
            () if is_new && is_unshown => Some(Guess::Outline),
            () if self.is_position_unsure || first.is_guess || fills_spare || self.may_slide() => {
                Some(Guess::Position)
            }
            () => marks.key.is_pencilled.then_some(Guess::Candidates),
        }
    }

    /// The rows that the file has right before and right after it, be they cells or not.
    fn neighbours(&self) -> [Option<&Row>; 2] {
        let (queue, queued) = (self.placed.passage.queue, self.placed.queued());
        let before =
            queued[0].index.checked_sub(1).map_or(queue.previous.as_ref(), |at| queue.rows.get(at));
        let after = queue.rows.get(queued[self.rows() - 1].index + 1);
        [
            before.filter(|_| queued[0].row.before <= Break::Border),
            after.filter(|row| row.before <= Break::Border),
        ]
    }

    /// Whether a neighbour may be a row of a taller board. Only single grids, or boards of a named
    /// layout, may follow each other with nothing between them.
    fn touches_clues(self) -> bool {
        let may_abut = self.shape.places.len() == 1 || self.shape.origin == ShapeOrigin::Named;
        let [before, after] = self.neighbours();
        let breaks = [Some(self.placed.queued()[0].row.before), after.map(|row| row.before)];
        let is_open = self.is_stripped && !self.placed.is_framed;
        let delimiter = self.placed.queued()[0].row.spacing().delimiter;
        let touches = |(row, between): (Option<&Row>, _)| {
            let Some(row) = row.filter(|row| is_open || row.spacing().delimiter == delimiter)
            else {
                return false;
            };
            let is_short = row.marks.len() <= 5 && row.spacing().fields.is_none();
            row.kind == RowKind::NearlyEmpty(Break::Title)
                || row.kind == RowKind::Cells
                    && (is_short || !may_abut && between == Some(Break::None))
        };
        [before, after].into_iter().zip(breaks).any(touches)
    }

    /// Whether its first row is really a table's heading, or its first column the labels of the
    /// rows.
    fn takes_labels(self) -> bool {
        let (queued, has_labels) = (self.placed.queued(), self.placed.labels[0]);
        let first = |row: usize| self.placed.rows[row].first().copied();
        let counts_from = |start: usize| {
            self.rows() > 4
                && (1..self.rows()).all(|row| {
                    first(row).and_then(Mark::number).map(usize::from) == Some(start + row - 1)
                })
        };
        let is_full = |row: usize| {
            self.placed.rows[row].iter().filter(|mark| mark.number() <= Some(0)).count() <= 1
        };
        let has_corner = match first(0) {
            Some(Mark::EMPTY) => {
                counts_from(0)
                    || queued[0].row.kind == RowKind::Labels
                        && self.placed.rows[0].get(1) == Some(&Mark::ZERO)
            }
            _ => counts_from(1) && is_full(0) && !is_full(1),
        };
        let is_narrower = |heading: &Row| {
            let labels = heading.cells().iter().filter(|&&mark| mark != Mark::EMPTY).count();
            heading.kind == RowKind::Labels
                && labels + 1 == self.placed.rows[0].len()
                && self.table.is_none()
        };
        // Markdown wants a heading, so it is often an empty one, above the table's only rule.
        let is_empty_heading = queued[0].row.marks.is_empty()
            && self.rows() > 2
            && queued[1].before > queued[2].before;
        is_empty_heading
            || !has_labels && (has_corner || self.neighbours()[0].is_some_and(is_narrower))
    }

    /// Whether empty rows leave open where it starts, or whether it has lost a row.
    fn may_slide(self) -> bool {
        let is_empty = |row: usize| self.placed.rows[row].iter().all(|&mark| mark == Mark::EMPTY);
        let has_room = self.table.is_some() && !self.placed.is_framed
            || self.neighbours().into_iter().flatten().any(|row| row.marks.is_empty());
        has_room && (is_empty(0) || is_empty(self.rows() - 1))
            || self.form != Form::SpacedBlocks
                && self.placed.queued()[..self.rows()]
                    .iter()
                    .any(|queued| queued.row.is_empty_line())
    }

    /// The strongest break that stands out, because other row boundaries of its kind have none as
    /// strong. A border between bands or grids never stands out.
    fn odd_break(self) -> Break {
        let queued = &self.placed.queued()[..self.rows()];
        let breaks = || {
            (1..queued.len()).map(|row| (self.shape.boundary(self.form, row), queued[row].before))
        };
        if queued[1..].iter().all(|queued| queued.before == Break::None) {
            return Break::None;
        }
        let usual = [RowBoundary::None, RowBoundary::Band, RowBoundary::Grid].map(|kind| {
            let alike = breaks()
                .filter(|&(boundary, _)| boundary as u8 >= kind as u8)
                .map(|(_, before)| before);
            let (weakest, is_single) = (alike.clone().min().unwrap_or_default(), alike.count() < 2);
            // One break alone shows no habit.
            match kind {
                RowBoundary::None if is_single => Break::None,
                RowBoundary::None => weakest,
                RowBoundary::Band if is_single => weakest.clamp(Break::Border, Break::Blank),
                _ => weakest.max(Break::Border),
            }
        });
        let odd = breaks().filter(|&(boundary, before)| before > usual[boundary as usize]);
        odd.map(|(_, before)| before).max().unwrap_or_default()
    }
}
