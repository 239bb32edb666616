//! The parts of a record that several commands share.

use super::writer::{GridLines, write};
use crate::cli::entries;
use crate::cli::item::Item;
use crate::cli::output::Sink;
use msudoku::{Cage, Cell, Digit, Layout, Puzzle, Stats, Status, Step};
use serde::Serialize;
use std::io;

/// Which puzzle a record is about.
#[derive(Serialize)]
pub(crate) struct Origin<'a> {
    file: Option<&'a str>,
    index: u64,
    layout: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    layout_path: Option<&'a str>,
}

impl<'a> Origin<'a> {
    pub(crate) fn new(file: Option<&'a str>, index: u64, layout: Option<&'a Layout>) -> Self {
        let layout_path = layout.and_then(Layout::path);
        Self { file, index, layout: layout.map(Layout::name), layout_path }
    }
}

#[derive(Serialize)]
pub(crate) struct PuzzleFields<'a> {
    puzzle: GridLines<'a>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    cages: &'a [Cage],
}

impl<'a> PuzzleFields<'a> {
    pub(crate) fn new(puzzle: &'a Puzzle) -> Self {
        Self { puzzle: GridLines(puzzle), cages: puzzle.cages() }
    }
}

/// The record of a puzzle that was read.
#[derive(Serialize)]
struct ItemRecord<'a, F> {
    #[serde(flatten)]
    origin: Origin<'a>,
    #[serde(flatten)]
    own_fields: F,
    #[serde(flatten)]
    puzzle: PuzzleFields<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    entries: Option<GridLines<'a>>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    doubtful: &'a [Cell],
}

impl Item {
    pub(crate) fn origin(&self) -> Origin<'_> {
        Origin::new(Some(&self.file), self.entry.index as u64, Some(self.puzzle().layout()))
    }

    /// Writes the puzzle's record, with a command's `own_fields` in it.
    pub(crate) fn write_record(
        &self,
        sink: &mut dyn Sink,
        own_fields: impl Serialize,
    ) -> io::Result<()> {
        let entries = entries::alone(&self.entry);
        let record = ItemRecord {
            origin: self.origin(),
            own_fields,
            puzzle: PuzzleFields::new(self.puzzle()),
            entries: entries.as_ref().map(GridLines),
            doubtful: &self.entry.doubtful,
        };
        write(sink, &record)
    }
}

/// The `stats` of a record.
#[derive(Serialize)]
pub(crate) struct StatsFields {
    nodes: u64,
    backtracks: u64,
    removed: Option<u64>,
    checks: Option<u64>,
    max_depth: u64,
    max_held: Option<u64>,
    seconds: f64,
}

impl StatsFields {
    /// The counts that only the reference engine keeps are null for the other.
    pub(crate) fn new(stats: &Stats, is_reference: bool) -> Self {
        let counted = |count: u64| is_reference.then_some(count);
        Self {
            nodes: stats.nodes,
            backtracks: stats.backtracks,
            removed: counted(stats.removed),
            checks: counted(stats.checks),
            max_depth: stats.max_depth,
            max_held: counted(stats.max_held),
            seconds: stats.elapsed.as_secs_f64(),
        }
    }
}

/// What `explain` and the page's hints add to a record.
#[derive(Serialize)]
pub(crate) struct StepsFields<'a> {
    pub(crate) status: Status,
    pub(crate) steps: &'a [Step],
    /// The solver's wrong entries, if there were entries to check.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) wrong: Option<&'a [Cell]>,
    /// A digit of the solution that the solver's pencil marks rule out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) missing: Option<(Cell, Digit)>,
}

impl<'a> StepsFields<'a> {
    pub(crate) fn new(status: Status, steps: &'a [Step]) -> Self {
        Self { status, steps, wrong: None, missing: None }
    }
}
