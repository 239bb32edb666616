//! Writes a record as one line that is safe to show on a terminal.

use crate::cli::output::Sink;
use msudoku::{Puzzle, printable};
use serde::Serialize;
use serde::ser::Error;
use serde_json::ser::{Formatter, Serializer};
use std::borrow::Cow;
use std::io::{self, Write};

pub(crate) fn write(sink: &mut dyn Sink, record: &impl Serialize) -> io::Result<()> {
    let text = sink.buffer()?;
    record.serialize(&mut Serializer::with_formatter(&mut *text, Printable))?;
    text.write_all(b"\n")
}

/// A puzzle's line for each grid, without its cages. Only [`write`] can serialise it.
pub(crate) struct GridLines<'a>(pub(crate) &'a Puzzle);

impl Serialize for GridLines<'_> {
    fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let layout = self.0.layout();
        let line = layout.side().pow(2) + 1;
        let length = layout.grids().len() * line;
        let mut text = Vec::with_capacity(length);
        self.0.write_lines(&mut text).map_err(S::Error::custom)?;
        // Any cage lines come first.
        let lines = text[text.len() - length..].chunks_exact(line);
        out.collect_seq(lines.map(|line| WithoutEscapes(line.trim_ascii_end())))
    }
}

/// A string that is known to need no escapes. Looking for them in grid lines would cost more than
/// all the rest of a record, so it goes to [`Printable`] as bytes.
struct WithoutEscapes<'a>(&'a [u8]);

impl Serialize for WithoutEscapes<'_> {
    fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.serialize_bytes(self.0)
    }
}

/// JSON lets the rarer control characters stand, which a terminal would obey.
struct Printable;

impl Formatter for Printable {
    fn write_byte_array<W: ?Sized + Write>(&mut self, out: &mut W, text: &[u8]) -> io::Result<()> {
        [b"\"", text, b"\""].iter().try_for_each(|part| out.write_all(part))
    }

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
