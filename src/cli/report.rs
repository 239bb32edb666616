//! The pieces of output that commands share: titles, comments, puzzles, lists.

use super::args::PuzzleFormat;
pub(super) use super::counted::counted;
use super::input::Item;
use super::json::Record;
use super::printer::{Severity, Sink};
use msudoku::{Drawing, Puzzle, ReadError, ReadErrorKind, printable};
use std::fmt::{self, Display};
use std::io;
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
    pub(super) fn title(&self) -> impl Display {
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
}

fn title(file: &str, index: usize) -> impl Display {
    fmt::from_fn(move |f| {
        if file != "-" {
            f.write_str(&printable(file))?;
            f.write_str(", ")?;
        }
        f.write_str("puzzle ")?;
        index.fmt(f)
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
            let record = Record::start(sink, Some(file), index, error.layout())?;
            record.field("status", "invalid").field("error", error.to_string()).end()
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
    let text = printable(text);
    if label.len() + text.len() <= TEXT_WIDTH && text.ends_with(|last| last != ' ') {
        return [label, &text, "\n"].concat();
    }
    let options =
        textwrap::Options::new(TEXT_WIDTH).initial_indent(label).subsequent_indent(indent);
    let options = options.break_words(false).word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::fill(&text, options) + "\n"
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
