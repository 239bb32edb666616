//! Says what is wrong with a damaged puzzle, and finds its end so that the next one is not shifted.

use super::assemble::{Assembler, Decision};
use super::fields::Fields;
use super::fit::{Fit, Flaw, unexpected};
use super::rows::{Break, Row, Supply, Window};
use super::shape::{Form, Shape};
use crate::text::counted;
use std::cmp::Reverse;

/// Whether the grids repeat each other's shared clues exactly, as shifted rows would not.
pub(super) fn is_intact(fit: &Fit) -> bool {
    let overlaps = fit.overlaps();
    overlaps.unlike == 0 && overlaps.echo()
}

/// With nothing between puzzles, a lost or doubled row shows only in the shared cells: these rows
/// do not echo each other, and a puzzle whose rows do starts elsewhere than right after them.
pub(super) fn find_slip(
    assembler: &Assembler,
    window: Window,
    form: Form,
    fit: &Fit,
) -> Option<Decision> {
    let shape = assembler.shapes.iter().find(|shape| shape.form == form)?;
    let count = shape.rows.len();
    if count == 1 || fit.written.is_empty() || fit.overlaps().unlike == 0 {
        return None;
    } else if window.len() <= 2 * count && window.supply == Supply::Flowing {
        return Some(Decision::Wait);
    }
    let starts_at =
        |at| matches!(assembler.fit(window.skip(at), shape), Some(Ok(fit)) if is_intact(&fit));
    if starts_at(count) {
        return None;
    }
    let rows = (1..=count + 1).find(|&at| starts_at(at))?;
    Some(Decision::Invalid { rows, flaw: wrong_height(assembler, shape, window, rows) })
}

/// Requires that no shape fits the window's first rows.
pub(super) fn diagnose(assembler: &Assembler, window: Window) -> Decision {
    if !window.suffices(2 * assembler.tallest() + 3) {
        return Decision::Wait;
    }
    let is_plausible =
        |shape: &&Shape| shape.form != Form::SpacedBlocks || is_spaced(shape, window);
    let attempts = assembler.shapes.iter().filter(is_plausible).flat_map(|shape| {
        Fields::all(window, shape).map(move |fields| Attempt { assembler, shape, fields, window })
    });
    let Some(attempt) = attempts.min_by_key(|attempt| Reverse(attempt.likeness())) else {
        return Decision::Skip(1);
    };
    let rows = attempt.extent();
    Decision::Invalid { rows, flaw: attempt.flaw(rows) }
}

/// Whether most of the rows that the shape leaves between its blocks are empty.
fn is_spaced(shape: &Shape, window: Window) -> bool {
    let spacers = shape.rows.iter().zip(window.rows).filter(|(wanted, _)| wanted.runs.is_empty());
    2 * spacers.clone().filter(|(_, row)| row.filled() == 0).count() > spacers.count()
}

/// The damaged rows, taken to be meant in one shape.
struct Attempt<'a> {
    assembler: &'a Assembler,
    shape: &'a Shape,
    fields: Fields,
    window: Window<'a>,
}

impl Attempt<'_> {
    fn matches(&self, row: usize, wanted: usize) -> bool {
        self.fields.matches(self.window, &self.window.rows[row], self.shape.rows[wanted].width)
    }

    fn width(&self, row: &Row) -> usize {
        if self.fields == Fields::Ignored { row.filled() } else { row.fields() }
    }

    /// Matching rows less the others, if it starts well; then how near the first row is.
    fn likeness(&self) -> (Option<isize>, Reverse<usize>) {
        let count = self.shape.rows.len().min(self.window.len());
        let lost = (1..count).find(|&at| self.window.rows[at].after_remains);
        let score = |lost: Option<usize>| {
            let meant = (0..self.shape.rows.len()).filter(|&k| Some(k) != lost);
            (0..count).zip(meant).map(|(at, k)| if self.matches(at, k) { 2 } else { -3 }).sum()
        };
        let score = isize::max(score(None), score(lost));
        let starts_well = (0..count.min(3)).any(|k| self.matches(k, k));
        let distance = self.width(&self.window.rows[0]).abs_diff(self.shape.rows[0].width);
        (starts_well.then_some(score), Reverse(distance))
    }

    /// How many rows the damaged puzzle has.
    fn extent(&self) -> usize {
        let counted = self.count_rows();
        let reach = (counted + 2).min(self.window.len());
        if self.is_whole_line(1) {
            return 1;
        } else if self.shape.rows.len() > 1
            && let Some(next) = (1..=reach).find(|&at| self.is_sure_start(at))
        {
            return next;
        }
        let is_break = |&at: &usize| self.window.break_after(at) > Break::None;
        let double_spaced = counted > 2 && (1..counted).all(|at| is_break(&at));
        let slack = match self.shape.form {
            _ if double_spaced || self.shape.rows.len() == 1 => 0,
            Form::Lines => counted,
            _ => 2,
        };
        let near = (1..=reach).filter(|at| at.abs_diff(counted) <= slack).filter(is_break);
        near.min_by_key(|at| at.abs_diff(counted)).unwrap_or(counted)
    }

    /// Walks the shape, allowing for rows that were split, joined, lost or added.
    fn count_rows(&self) -> usize {
        let (rows, wanted, seam) = (self.window.rows, &self.shape.rows, self.shape.seam);
        let (mut at, mut k) = (0, 0);
        while at < rows.len() && k < wanted.len() {
            let next = rows.get(at + 1);
            let width = self.width(&rows[at]);
            let joined = wanted.get(k + 1).map(|second| wanted[k].width + second.width);
            let split =
                next.filter(|next| next.before == Break::None).map(|next| width + self.width(next));
            let (rows_taken, rows_meant) = match () {
                () if self.matches(at, k) => (1, 1),
                () if joined.is_some_and(|joined| joined.abs_diff(width) <= 1) => (1, 2),
                () if split.is_some_and(|split| split.abs_diff(wanted[k].width) <= 1) => (2, 1),
                () => (1, 1),
            };
            (at, k) = (at + rows_taken, k + rows_meant);
            if let Some(row) = rows.get(at).filter(|row| row.before > Break::None && k % seam != 0)
            {
                let single_spaced = rows[at - 1].before == Break::None;
                if row.after_remains
                    || single_spaced && self.shape.form != Form::Lines && (k + 1) % seam == 0
                {
                    k += 1;
                }
            }
        }
        at
    }

    /// Whether a row is a puzzle by itself, so that it is no part of the damaged one.
    fn is_whole_line(&self, at: usize) -> bool {
        let lines = self.assembler.shapes.iter().filter(|shape| shape.rows.len() == 1);
        let mut fits =
            lines.filter_map(|shape| self.assembler.fit(self.window.skip(at), shape)?.ok());
        fits.any(|fit| fit.puzzle.clashes().is_empty())
    }

    fn is_sure_start(&self, at: usize) -> bool {
        let rest = self.window.skip(at);
        let Some(Ok(fit)) = self.assembler.fit(rest, self.shape) else { return false };
        let is_framed = || {
            let count = self.shape.rows.len();
            rest.rows[0].before > Break::None && rest.break_after(count) > Break::None
        };
        is_intact(&fit) || fit.written.is_empty() && is_framed() && fit.puzzle.clashes().is_empty()
    }

    fn flaw(&self, extent: usize) -> Flaw {
        let (shape, layout) = (self.shape, &self.assembler.layout);
        for (k, (row, wanted)) in self.window.rows[..extent].iter().zip(&shape.rows).enumerate() {
            if let Some(stray) = row.traits.stray {
                return unexpected(row.line, stray);
            } else if !self.matches(k, k) {
                let found = counted(self.width(row), "cell");
                let expected = match self.fields {
                    Fields::Padded { total, .. } if total != row.fields() => total,
                    _ => wanted.width,
                };
                let role = match shape.form {
                    Form::Lines | Form::Blocks if layout.grids().len() > 1 => {
                        format!("the {} grid of ", layout.grids()[wanted.runs[0].grid].name())
                    }
                    _ if shape.rows.len() > 1 => format!("row {} of ", k + 1),
                    _ => String::new(),
                };
                let (name, form) = (layout.name(), shape.form.name());
                let message =
                    format!("found {found}; expected {expected} for {role}{name} ({form})");
                return Flaw { line: row.line, message };
            }
        }
        match self.assembler.fit(self.window, shape) {
            Some(Err(flaw)) if extent >= shape.rows.len() => flaw,
            _ => wrong_height(self.assembler, shape, self.window, extent),
        }
    }
}

fn wrong_height(assembler: &Assembler, shape: &Shape, window: Window, rows: usize) -> Flaw {
    let (found, expected) = (counted(rows, "line"), shape.rows.len());
    let (name, form) = (assembler.layout.name(), shape.form.name());
    let message = if rows == expected {
        format!(
            "found a break inside this puzzle and none after it; expected {found} of {name} together"
        )
    } else {
        format!("found a puzzle of {found}; expected {expected} for {name} ({form})")
    };
    Flaw { line: window.rows[0].line, message }
}
