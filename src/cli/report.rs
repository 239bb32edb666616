//! The pieces of output that commands share: JSON records, comments, puzzles.

use super::args::PuzzleFormat;
pub(super) use super::counted::counted;
use super::input::Item;
use super::printer::{Severity, Sink};
use msudoku::{Cell, Digit, Drawing, Layout, Puzzle, ReadError, ReadErrorKind, Stats, printable};
use serde_json::{Value, json};
use std::fmt::Display;
use std::io::{self, Write};
use std::ops::ControlFlow;

const TEXT_WIDTH: usize = 78;
/// Of a longer list, the rest is only counted.
pub(super) const MOST_NAMED: usize = 12;

impl Item {
    pub(super) fn puzzle(&self) -> &Puzzle {
        &self.entry.puzzle
    }

    /// The puzzle, and how to draw it.
    pub(super) fn as_written<'a>(&'a self) -> (&'a Puzzle, impl FnOnce() -> Drawing<'a>) {
        (self.puzzle(), || self.drawing())
    }

    /// A message on standard error, at the puzzle's place.
    pub(super) fn say(
        &self,
        sink: &mut dyn Sink,
        severity: Severity,
        message: impl Display,
    ) -> io::Result<()> {
        sink.say(severity, format!("{}:{}: {message}", printable(&self.file), self.entry.line))
    }

    /// Tells what the reader assumed, and what it could not be sure of.
    pub(super) fn introduce(&self, sink: &mut dyn Sink) -> io::Result<()> {
        self.entry.notes.iter().try_for_each(|note| self.say(sink, Severity::Note, note))?;
        let (doubtful, index) = (&self.entry.doubtful, self.entry.index);
        if doubtful.is_empty() {
            return Ok(());
        }
        let (count, cells) = (counted(doubtful.len(), "doubtful cell"), some_of(doubtful));
        self.say(
            sink,
            Severity::Warning,
            format_args!("puzzle {index} has {count}; compare with the picture: {cells}"),
        )
    }

    /// Its board in the file's own symbols, with the doubtful cells marked.
    pub(super) fn drawing(&self) -> Drawing<'_> {
        self.puzzle()
            .drawing()
            .in_symbols(self.entry.symbols)
            .marking(self.entry.doubtful.iter().copied())
    }

    /// What to call it in the output.
    pub(super) fn title(&self) -> String {
        title(&self.file, self.entry.index)
    }

    /// Names the layout in a text format, wherever it changes.
    pub(super) fn write_header(&self, sink: &mut dyn Sink) -> io::Result<()> {
        if self.starts_layout {
            writeln!(sink, "{}", self.puzzle().layout().header())
        } else {
            Ok(())
        }
    }

    /// Writes the puzzle's JSON object, with a command's own `fields`.
    pub(super) fn write_record(&self, sink: &mut dyn Sink, fields: Value) -> io::Result<()> {
        let mut record = puzzle_record(&self.file, self.entry.index, self.puzzle(), fields);
        if !self.entry.doubtful.is_empty() {
            record["doubtful"] = cell_names(&self.entry.doubtful);
        }
        write_json(sink, &record)
    }
}

fn title(file: &str, index: usize) -> String {
    if file == "-" {
        format!("puzzle {index}")
    } else {
        format!("{}, puzzle {index}", printable(file))
    }
}

pub(super) fn record(file: &str, index: usize, layout: Option<&Layout>, fields: Value) -> Value {
    let mut record = json!({ "file": file, "index": index, "layout": layout.map(Layout::name) });
    if let Some(path) = layout.and_then(Layout::path) {
        record["layout_path"] = path.into();
    }
    merged(record, fields)
}

/// One object with the fields of two.
pub(super) fn merged(mut record: Value, fields: Value) -> Value {
    if let (Value::Object(record), Value::Object(fields)) = (&mut record, fields) {
        record.extend(fields);
    }
    record
}

pub(super) fn puzzle_record(file: &str, index: usize, puzzle: &Puzzle, fields: Value) -> Value {
    let mut record = record(file, index, Some(puzzle.layout()), fields);
    record["puzzle"] = lines(puzzle);
    record
}

pub(super) fn write_json(out: &mut dyn Write, record: &Value) -> io::Result<()> {
    let mut line = serde_json::to_string(record)?;
    // JSON lets the rarer control characters stand, which a terminal would obey.
    if printable(&line) != line {
        let escaped = |c: char| {
            if printable(&c.to_string()) == c.to_string() {
                c.to_string()
            } else {
                format!("\\u{:04x}", u32::from(c))
            }
        };
        line = line.chars().map(escaped).collect();
    }
    line.push('\n');
    out.write_all(line.as_bytes())
}

pub(super) fn lines(puzzle: &Puzzle) -> Value {
    puzzle.to_string().lines().collect()
}

pub(super) fn cell_names(cells: &[Cell]) -> Value {
    cells.iter().map(Cell::to_string).collect()
}

pub(super) fn placements(placements: &[(Cell, Digit)]) -> Value {
    placements.iter().map(|(cell, digit)| json!([cell.to_string(), digit.get()])).collect()
}

/// The counts that only the reference engine keeps are null for the other.
pub(super) fn stats(stats: &Stats, is_reference: bool) -> Value {
    let counted = |count: u64| is_reference.then_some(count);
    json!({
        "nodes": stats.nodes,
        "backtracks": stats.backtracks,
        "removed": counted(stats.removed),
        "checks": counted(stats.checks),
        "max_depth": stats.max_depth,
        "max_held": counted(stats.max_held),
        "seconds": stats.elapsed.as_secs_f64(),
    })
}

/// The error, and the flag that would help, which the library does not know.
pub(super) fn advised(error: &ReadError) -> String {
    let can_be_named = error.kind() == ReadErrorKind::UnknownLayout && error.index().is_some();
    format!("{error}{}", if can_be_named { " or with --layout" } else { "" })
}

/// An error on standard error, and a stand-in for the puzzle in the output.
pub(super) fn invalid(
    file: &str,
    error: &ReadError,
    is_json: bool,
    sink: &mut dyn Sink,
) -> io::Result<()> {
    sink.say(Severity::Error, advised(error))?;
    match error.index() {
        Some(index) if is_json => {
            let fields = json!({ "status": "invalid", "error": error.to_string() });
            write_json(sink, &record(file, index, error.layout(), fields))
        }
        Some(index) if !sink.style().is_terminal => {
            write!(sink, "{}", comment(format!("{}: invalid", title(file, index))))
        }
        _ => Ok(()),
    }
}

/// Text as wrapped `#` lines, so that the output around it still reads back.
pub(super) fn comment(text: impl Display) -> String {
    // No line may pass for a header, whatever a file or a grid is called.
    let guarded = |line: &str| {
        let rest = line.trim_start_matches(['#', ' ']);
        let is_header = rest
            .split_once([':', '='])
            .is_some_and(|(key, _)| key.trim().eq_ignore_ascii_case("layout"));
        if is_header { format!("# > {rest}") } else { line.to_owned() }
    };
    wrap(&text.to_string(), "# ", "#   ").split_inclusive('\n').map(guarded).collect()
}

/// Text as whole lines that fit a terminal, the first after `label` and the rest after `indent`.
pub(super) fn wrap(text: &str, label: &str, indent: &str) -> String {
    let options =
        textwrap::Options::new(TEXT_WIDTH).initial_indent(label).subsequent_indent(indent);
    let options = options.break_words(false).word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::fill(&printable(text), options) + "\n"
}

/// Writes a puzzle in a text format, with its blanks filled from `solution` if there is one.
pub(super) fn write_puzzle<'a>(
    sink: &mut dyn Sink,
    format: PuzzleFormat,
    (puzzle, drawing): (&'a Puzzle, impl FnOnce() -> Drawing<'a>),
    solution: Option<&'a Puzzle>,
) -> io::Result<()> {
    let filled = solution.unwrap_or(puzzle);
    let (style, text) = (sink.style(), sink.buffer()?);
    if format == PuzzleFormat::Board {
        style.fit(drawing().filled_from(filled)).append_to(text);
    } else {
        filled.write_lines(&mut *text)?;
    }
    if format == PuzzleFormat::Board || puzzle.layout().grids().len() > 1 {
        text.push(b'\n');
    }
    Ok(())
}

/// Lets a search go on for as long as its output can be written.
pub(super) fn while_ok(written: &io::Result<()>) -> ControlFlow<()> {
    if written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
}

pub(super) fn some_of(items: &[impl Display]) -> String {
    let named: Vec<_> = items.iter().take(MOST_NAMED).map(ToString::to_string).collect();
    match items.len() - named.len() {
        0 => named.join(", "),
        more => format!("{} and {more} more", named.join(", ")),
    }
}
