//! Decides what the next rows are: a puzzle in one of the layout's shapes, or a damaged one.

use super::assemble::{Assembler, Decision, keep_best};
use super::fields::Fields;
use super::fit::{Fit, Flaw};
use super::recover;
use super::rows::{Break, Supply, Window};
use super::shape::{Form, Shape};
use super::symbols::Look;

/// One way to read the next rows.
struct Reading {
    rows: usize,
    form: Form,
    fit: Fit,
    end: Break,
}

impl Assembler {
    /// Requires a window of at least one row.
    pub(super) fn decide(&self, window: Window) -> Decision {
        let first = &window.rows[0];
        if first.filled() == 0 {
            return self.decide_after_empty_rows(window);
        }
        let mut readings = Vec::new();
        if !self.read(window, 0, &mut readings) {
            return Decision::Wait;
        }
        let near = |shape: &Shape| shape.rows[0].width.abs_diff(first.filled()) <= 1;
        match first.traits.look {
            Look::Dashes(_) if !self.shapes.iter().any(near) => return Decision::Skip(1),
            // A short row is no caption on a layout whose rows are that short.
            Look::Caption if first.filled() > 5 || self.layout.side() > 6 => {
                if !readings.is_empty() && !window.suffices(self.tallest() + 1) {
                    return Decision::Wait;
                }
                readings.retain(|reading| reading.end > Break::None);
                if readings.is_empty() {
                    return Decision::Skip(1);
                }
            }
            _ => {}
        }
        self.choose(window, readings)
    }

    /// A spreadsheet's empty rows may part two puzzles, or be a puzzle's first rows.
    fn decide_after_empty_rows(&self, window: Window) -> Decision {
        let empty = window.rows.iter().take_while(|row| row.filled() == 0).count();
        if let Some(last) = (1..=empty).find(|&n| window.break_after(n) == Break::Paragraph) {
            let is_whole = |shape: &Shape| shape.rows.len() == last && last > 1;
            if !self.shapes.iter().any(is_whole) {
                return Decision::Skip(last);
            }
        } else if empty > self.tallest() {
            return Decision::Skip(empty - self.tallest());
        } else if !window.suffices(empty + self.tallest() + 1) {
            return Decision::Wait;
        }
        let mut readings = Vec::new();
        for skipped in (0..=empty).rev().take_while(|skipped| empty - skipped <= self.tallest()) {
            self.read(window, skipped, &mut readings);
        }
        if empty < window.len() {
            readings.retain(|reading| reading.rows > empty);
        }
        if readings.is_empty() { Decision::Skip(empty) } else { self.choose(window, readings) }
    }

    /// Collects every reading of the rows after `skipped`. False if more rows could add one.
    fn read(&self, window: Window, skipped: usize, readings: &mut Vec<Reading>) -> bool {
        let window = window.skip(skipped);
        let mut is_open = false;
        for shape in self.shapes.iter().filter(|_| window.len() > 0) {
            let count = shape.rows.len();
            let is_plain = window.rows[0].traits.plain;
            let others = if is_plain { Vec::new() } else { Fields::others(window, shape) };
            for fields in std::iter::once(Fields::Ignored).chain(others) {
                let matching = fields.matching(window, shape);
                if matching < count {
                    is_open |= matching == window.len() && window.supply != Supply::Ended;
                    continue;
                }
                let Ok(fit) = Fit::new(&self.layout, shape, window, fields) else { continue };
                let mut end = window.break_after(count);
                if window.rows.get(count).is_some_and(|row| row.filled() == 0) {
                    end = end.max(Break::Rule);
                }
                // A break in an odd place may be the end of a puzzle that lacks a row.
                let odd_places = (1..count).filter(|k| !k.is_multiple_of(shape.seam));
                let odd = odd_places.map(|k| window.rows[k].before).max().unwrap_or_default();
                if end > Break::None
                    || odd == Break::None
                    || odd == Break::Rule && recover::is_intact(&fit)
                {
                    readings.push(Reading { rows: skipped + count, form: shape.form, fit, end });
                } else {
                    is_open |= count == window.len();
                }
            }
        }
        // A whole puzzle that ends a paragraph is answered, though a taller shape may start alike.
        let is_done = |reading: &Reading| {
            reading.end == Break::Paragraph && reading.rows == skipped + window.len()
        };
        !is_open || window.supply == Supply::Paused && readings.iter().any(is_done)
    }

    /// Where rows can be read in several ways, the content decides.
    fn choose(&self, window: Window, mut readings: Vec<Reading>) -> Decision {
        if readings.len() > 1 {
            keep_best(&mut readings, |reading| reading.end > Break::None);
            keep_best(&mut readings, |reading| {
                let clues = reading.fit.puzzle.clues().count();
                std::cmp::Reverse(reading.fit.puzzle.clashes().len() * 1000 / (clues + 1))
            });
            keep_best(&mut readings, |reading| reading.end);
            if let Some(other) = readings.iter().find(|r| r.fit.puzzle != readings[0].fit.puzzle) {
                let (one, two) = (readings[0].form.name(), other.form.name());
                let message = if one == two {
                    "the empty rows or columns leave open where this puzzle starts; write its blanks as `.`".into()
                } else {
                    format!("this reads both as {one} and as {two}; write it in another form")
                };
                let flaw = Flaw { line: window.rows[0].line, message };
                return Decision::Invalid { rows: readings[0].rows.max(other.rows), flaw };
            }
        }
        let Some(Reading { rows, form, fit, end }) = readings.into_iter().next() else {
            return recover::diagnose(self, window);
        };
        let slipped =
            if end == Break::None { recover::find_slip(self, window, form, &fit) } else { None };
        slipped.unwrap_or(Decision::Puzzle { rows, form, fit })
    }
}
