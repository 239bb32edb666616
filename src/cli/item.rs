//! A puzzle of the input, with its file: how to name it, draw it and speak of it.

use super::output::{Severity, Sink, counted, some_of};
use msudoku::{Drawing, Entry, Puzzle, printable};
use std::fmt::{self, Display};
use std::io;
use std::sync::Arc;

#[derive(Clone)]
pub(crate) struct Item {
    pub(super) file: Arc<str>,
    pub(super) entry: Entry,
    /// Whether it is the first puzzle, or in another layout than the one before.
    pub(super) starts_layout: bool,
}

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

pub(super) fn title(file: &str, index: usize) -> impl Display {
    fmt::from_fn(move |f| {
        if file != "-" {
            f.write_str(&printable(file))?;
            f.write_str(", ")?;
        }
        f.write_str("puzzle ")?;
        index.fmt(f)
    })
}
