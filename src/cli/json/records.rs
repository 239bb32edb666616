//! JSON output, an object a line. A puzzle's is written field by field, with no tree in between.

use super::entries;
use super::item::Item;
use super::output::Sink;
use msudoku::{Cell, Digit, Layout, Puzzle, Stats, Step, printable};
use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};
use serde_json::{Value, json};
use std::borrow::Cow;
use std::io::{self, Write};

impl Item {
    /// Writes the puzzle's object, with a command's own `fields`.
    pub(super) fn write_record(&self, sink: &mut dyn Sink, fields: Value) -> io::Result<()> {
        self.end_record(self.start_record(sink)?.fields(&fields))
    }

    /// The puzzle's object, for a command to add its own fields to.
    pub(super) fn start_record<'a>(&self, sink: &'a mut dyn Sink) -> io::Result<Record<'a>> {
        Record::start(sink, Some(&self.file), self.entry.index, Some(self.entry.puzzle.layout()))
    }

    /// Ends that object with the puzzle itself.
    pub(super) fn end_record(&self, record: Record) -> io::Result<()> {
        let mut record = record.lines("puzzle", Some(&self.entry.puzzle));
        if let Some(entries) = entries::alone(&self.entry) {
            record = record.lines("entries", Some(&entries));
        }
        match &self.entry.doubtful[..] {
            [] => record.end(),
            cells => record.field("doubtful", cell_names(cells)).end(),
        }
    }
}

/// An object that is being written. The names of its fields must need no escapes.
#[must_use]
pub(super) struct Record<'a>(&'a mut Vec<u8>);

impl<'a> Record<'a> {
    pub(super) fn start(
        sink: &'a mut dyn Sink,
        file: Option<&str>,
        index: usize,
        layout: Option<&Layout>,
    ) -> io::Result<Self> {
        let text = sink.buffer()?;
        text.extend_from_slice(b"{\"file\":");
        append(text, file);
        let record = Self(text).field("index", index).field("layout", layout.map(Layout::name));
        Ok(match layout.and_then(Layout::path) {
            Some(path) => record.field("layout_path", path),
            None => record,
        })
    }

    #[inline(always)]
    pub(super) fn field(mut self, name: &str, value: impl Serialize) -> Self {
        self.name(name);
        append(self.0, value);
        self
    }

    /// Those of another object.
    pub(super) fn fields(self, object: &Value) -> Self {
        let fields = object.as_object().into_iter().flatten();
        fields.fold(self, |record, (name, value)| record.field(name, value))
    }

    /// A puzzle's grid lines, or null. Any cages follow in a field of their own.
    #[inline]
    pub(super) fn lines(mut self, name: &str, puzzle: Option<&Puzzle>) -> Self {
        let Some(puzzle) = puzzle else { return self.field(name, ()) };
        self.name(name);
        append_lines(self.0, puzzle);
        if puzzle.cages().is_empty() { self } else { self.field("cages", cages(puzzle)) }
    }

    pub(super) fn end(self) -> io::Result<()> {
        self.0.write_all(b"}\n")
    }

    /// Inlined, so that a name's length is known where it is copied.
    #[inline(always)]
    fn name(&mut self, name: &str) {
        self.0.extend_from_slice(b",\"");
        self.0.extend_from_slice(name.as_bytes());
        self.0.extend_from_slice(b"\":");
    }
}

/// The `stats` of a record.
#[derive(Serialize)]
pub(super) struct StatsFields {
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
    pub(super) fn new(stats: &Stats, is_reference: bool) -> Self {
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

/// Writes any object as a line.
pub(super) fn write(out: &mut dyn Write, object: &Value) -> io::Result<()> {
    let mut line = Vec::new();
    append(&mut line, object);
    line.push(b'\n');
    out.write_all(&line)
}

/// One object with the fields of two.
pub(super) fn merged(mut object: Value, fields: Value) -> Value {
    if let (Value::Object(object), Value::Object(fields)) = (&mut object, fields) {
        object.extend(fields);
    }
    object
}

/// A puzzle's grid lines, without its cages.
pub(super) fn lines(puzzle: &Puzzle) -> Value {
    puzzle.to_string().lines().skip(puzzle.cages().len()).collect()
}

/// The `cages` of a record.
pub(super) fn cages(puzzle: &Puzzle) -> impl Serialize {
    #[derive(Serialize)]
    struct CageFields<'a> {
        sum: Option<u32>,
        #[serde(serialize_with = "names")]
        cells: &'a [Cell],
    }
    struct Name(Cell);
    impl Serialize for Name {
        fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
            out.collect_str(&self.0)
        }
    }
    fn names<S: serde::Serializer>(cells: &[Cell], out: S) -> Result<S::Ok, S::Error> {
        out.collect_seq(cells.iter().copied().map(Name))
    }
    let cages = puzzle.cages().iter();
    cages.map(|cage| CageFields { sum: cage.sum(), cells: cage.cells() }).collect::<Vec<_>>()
}

/// The `steps` of a record.
pub(super) fn steps(steps: &[Step]) -> Value {
    steps.iter().map(step).collect()
}

fn step(step: &Step) -> Value {
    let link = |link: &msudoku::Link| {
        let ends = placements(&[link.from, link.to]);
        json!({ "from": ends[0], "to": ends[1], "strong": link.is_strong })
    };
    json!({
        "technique": step.technique.name(),
        "text": step.text,
        "place": placements(&step.place),
        "remove": placements(&step.remove),
        "cells": cell_names(&step.cells),
        "candidates": placements(&step.candidates),
        "units": step.units.iter().map(|unit| cell_names(unit)).collect::<Value>(),
        "links": step.links.iter().map(link).collect::<Value>(),
    })
}

pub(super) fn cell_names(cells: &[Cell]) -> Value {
    cells.iter().map(Cell::to_string).collect()
}

pub(super) fn placements(placements: &[(Cell, Digit)]) -> Value {
    placements.iter().map(|(cell, digit)| json!([cell.to_string(), digit.get()])).collect()
}

fn append(text: &mut Vec<u8>, value: impl Serialize) {
    // Writing to memory cannot fail, and every map here has strings for keys.
    let _ = value.serialize(&mut Serializer::with_formatter(text, Printable));
}

/// JSON lets the rarer control characters stand, which a terminal would obey.
struct Printable;

impl Formatter for Printable {
    fn write_string_fragment<W: ?Sized + Write>(
        &mut self,
        out: &mut W,
        text: &str,
    ) -> io::Result<()> {
        let Cow::Owned(shown) = printable(text) else { return out.write_all(text.as_bytes()) };
        text.chars().zip(shown.chars()).try_for_each(|(character, shown)| {
            if character == shown {
                write!(out, "{character}")
            } else {
                write!(out, "\\u{:04x}", u32::from(character))
            }
        })
    }
}

/// Grid lines need no escapes, and looking for them would cost more than all the rest of a record.
fn append_lines(text: &mut Vec<u8>, puzzle: &Puzzle) {
    const BETWEEN: &[u8] = b"\",\"";
    let (grids, length) = (puzzle.layout().grids().len(), puzzle.layout().side().pow(2));
    text.extend_from_slice(b"[\"");
    let start = text.len();
    // Writing to memory cannot fail.
    let _ = puzzle.write_lines(&mut *text);
    // The cage lines come first.
    text.drain(start..text.len() - grids * (length + 1));
    // From the last, each line moves up to make room for the quotes before it.
    text.resize(start + grids * (length + BETWEEN.len()) - BETWEEN.len(), 0);
    for grid in (1..grids).rev() {
        let (from, to) = (start + grid * (length + 1), start + grid * (length + BETWEEN.len()));
        text.copy_within(from..from + length, to);
        text[to - BETWEEN.len()..to].copy_from_slice(BETWEEN);
    }
    text.extend_from_slice(b"\"]");
}
