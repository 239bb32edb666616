//! The rows that have been read and are not yet part of a puzzle.

use super::symbols::{Look, Traits};
use std::ops::Range;

/// More ruled lines in a row than a puzzle could have blank rows.
const MOST_HELD: usize = 10_000;

/// Whether more input is coming.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Supply {
    Flowing,
    /// Nothing more has arrived, and the writer may be waiting for an answer.
    Paused,
    Ended,
}

/// What stands between two rows, from weak to strong.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Break {
    #[default]
    None,
    /// A border or a comment.
    Rule,
    /// A blank line, a title or the end of the file.
    Paragraph,
}

pub(super) struct Row {
    pub(super) line: usize,
    pub(super) symbols: Range<usize>,
    pub(super) traits: Traits,
    pub(super) before: Break,
    /// Whether the break before it may be the remains of a row.
    pub(super) after_remains: bool,
}

impl Row {
    pub(super) fn fields(&self) -> usize {
        self.symbols.len()
    }

    /// Its symbols, not counting empty fields.
    pub(super) fn filled(&self) -> usize {
        self.fields() - self.traits.empty_fields
    }
}

#[derive(Default)]
pub(super) struct Rows {
    /// All rows' symbols, end to end, so that a row costs no allocation.
    pub(super) symbols: Vec<u8>,
    rows: Vec<Row>,
    pending: Break,
    remains_pending: bool,
    /// Lines of dashes, held back until a row with digits shows whether a dash is a blank here.
    held: Vec<Row>,
    /// The dashes that rows with digits have used, each with whether it was spaced.
    dashes_in_use: Vec<(u8, bool)>,
    has_seen_cells: bool,
}

impl Rows {
    pub(super) fn add_break(&mut self, strength: Break, doubtful: bool) {
        if strength == Break::Paragraph && self.has_seen_cells {
            self.release(false);
        }
        self.pending = self.pending.max(strength);
        self.remains_pending |= doubtful;
    }

    /// Adds the row whose symbols were just appended, from `start` on.
    pub(super) fn add_row(&mut self, line: usize, start: usize, traits: Traits) {
        let before = std::mem::take(&mut self.pending);
        let after_remains = std::mem::take(&mut self.remains_pending);
        let row = Row { line, symbols: start..self.symbols.len(), traits, before, after_remains };
        if traits.look == Look::Cells {
            self.has_seen_cells = true;
            let used = |dash: &u8| !traits.plain && self.symbols[start..].contains(dash);
            for dash in b"-_*".iter().filter(|dash| used(dash)).map(|&dash| (dash, traits.spaced)) {
                if !self.dashes_in_use.contains(&dash) {
                    self.dashes_in_use.push(dash);
                }
            }
        }
        if self.held.is_empty() && !self.is_in_doubt(&row) {
            return self.rows.push(row);
        }
        self.held.push(row);
        if traits.look == Look::Cells || self.held.len() > MOST_HELD {
            self.release(false);
        }
    }

    /// Nothing more will come: a file of dashes alone is an empty puzzle.
    pub(super) fn close(&mut self) {
        self.release(!self.has_seen_cells);
    }

    fn is_in_doubt(&self, row: &Row) -> bool {
        let Look::Dashes(dash) = row.traits.look else { return false };
        !self.dashes_in_use.contains(&(dash, row.traits.spaced))
    }

    /// Turns each held line into a row, or into a break before the next.
    fn release(&mut self, all_are_rows: bool) {
        let mut carried = Break::None;
        for mut row in std::mem::take(&mut self.held) {
            row.before = row.before.max(std::mem::take(&mut carried));
            if all_are_rows || !self.is_in_doubt(&row) {
                self.rows.push(row);
            } else {
                carried = row.before.max(Break::Rule);
            }
        }
        self.pending = self.pending.max(carried);
    }

    pub(super) fn window(&self, supply: Supply) -> Window<'_> {
        let after = if supply == Supply::Ended { Break::Paragraph } else { self.pending };
        Window { rows: &self.rows, symbols: &self.symbols, after, supply }
    }

    pub(super) fn forget(&mut self, count: usize) {
        self.rows.drain(..count);
        let first = self.rows.first().or(self.held.first());
        let unused = first.map_or(self.symbols.len(), |row| row.symbols.start);
        self.symbols.drain(..unused);
        for row in self.rows.iter_mut().chain(&mut self.held) {
            row.symbols = row.symbols.start - unused..row.symbols.end - unused;
        }
    }
}

/// The rows from some row on, as far as they have arrived.
#[derive(Clone, Copy)]
pub(super) struct Window<'a> {
    pub(super) rows: &'a [Row],
    symbols: &'a [u8],
    after: Break,
    pub(super) supply: Supply,
}

impl<'a> Window<'a> {
    pub(super) fn len(self) -> usize {
        self.rows.len()
    }

    pub(super) fn skip(self, count: usize) -> Self {
        Self { rows: &self.rows[count.min(self.len())..], ..self }
    }

    pub(super) fn symbols(self, row: &Row) -> &'a [u8] {
        &self.symbols[row.symbols.clone()]
    }

    /// The break after the first `count` rows.
    pub(super) fn break_after(self, count: usize) -> Break {
        self.rows.get(count).map_or(self.after, |row| row.before)
    }

    /// Whether to decide now: `wanted` rows are here, or no more can be expected soon.
    pub(super) fn suffices(self, wanted: usize) -> bool {
        self.len() >= wanted || self.supply != Supply::Flowing && self.after == Break::Paragraph
    }
}
