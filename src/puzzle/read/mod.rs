//! Reads puzzles however they were saved, in a few general steps:
//!
//! ```text
//! bytes ─text─▶ lines ─scan, symbols─▶ rows ─decide─▶ puzzles
//!                                             │ shape: the ways to write the layout down
//!                                             │ fields, fit, assemble: do the rows have that shape?
//!                                             │ detect: which layout, if none is named?
//!                                             │ recover: where does a damaged puzzle end?
//! ```

mod assemble;
mod decide;
mod detect;
mod document;
mod entry;
mod fields;
mod fit;
mod json;
mod recover;
mod rows;
mod scan;
mod shape;
mod symbols;
#[cfg(test)]
mod tests;

pub use entry::{Entry, ReadError};

use super::Puzzle;
use crate::layout::Layout;
use crate::text::{LineSplitter, TextError};
use document::Document;
use rows::Supply;
use std::io::{self, Read};

const CHUNK: usize = 64 << 10;

/// The puzzles of a file or stream, in any form, in constant memory.
///
/// A damaged puzzle is an error in its place, and those after it still follow.
///
/// ```
/// use msudoku::Reader;
///
/// let text = "# layout: classic\n".to_owned() + &"1........".repeat(9);
/// for entry in Reader::new(text.as_bytes(), "example") {
///     assert_eq!(entry?.puzzle.clues().count(), 9);
/// }
/// # Ok::<(), msudoku::ReadError>(())
/// ```
pub struct Reader<R> {
    input: R,
    chunk: Vec<u8>,
    splitter: LineSplitter,
    document: Document,
    ended: bool,
}

impl<R: Read> Reader<R> {
    /// Reads from `input`, which messages will call `file`.
    ///
    /// The layout is the one that a `# layout:` header names, found by [`Layout::find`], or else
    /// the built-in one that the text's shape shows.
    pub fn new(input: R, file: &str) -> Self {
        let (splitter, document) = (LineSplitter::default(), Document::new(file));
        Self { input, chunk: vec![0; CHUNK], splitter, document, ended: false }
    }

    /// Reads every puzzle in this layout, whatever the text says. No header then opens a file.
    #[must_use]
    pub fn with_layout(mut self, layout: &Layout) -> Self {
        self.document.fix_layout(layout);
        self
    }

    /// Whether the next item can be had without waiting for more input.
    pub fn is_ready(&self) -> bool {
        self.ended || !self.document.entries.is_empty()
    }

    fn read_chunk(&mut self) {
        let length = match self.input.read(&mut self.chunk) {
            Ok(length) => length,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => return,
            Err(error) => return self.give_up(false, format!("cannot read: {error}")),
        };
        let chunk = &self.chunk[..length];
        match self.splitter.feed(chunk, |line| self.document.add_line(line)) {
            Err(error) => self.give_up(error == TextError::LongLine, error.to_string()),
            Ok(()) if length == 0 || self.document.is_abandoned() => {
                self.ended = true;
                self.document.finish();
            }
            Ok(()) => {
                let paused = length < CHUNK && matches!(chunk[length - 1], b'\n' | b'\r' | 0);
                self.document.assemble(if paused { Supply::Paused } else { Supply::Flowing });
            }
        }
    }

    fn give_up(&mut self, on_next_line: bool, message: String) {
        self.ended = true;
        self.document.abandon(on_next_line, message);
    }
}

impl<R: Read> Iterator for Reader<R> {
    type Item = Result<Entry, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        while !self.is_ready() {
            self.read_chunk();
        }
        self.document.entries.pop_front()
    }
}

impl Puzzle {
    /// Reads the one puzzle in `text`, in any form. For several, use a [`Reader`].
    pub fn parse(layout: &Layout, text: &str) -> Result<Self, ReadError> {
        let mut entries = Reader::new(text.as_bytes(), "puzzle").with_layout(layout);
        let refuse = |line, message: &str| ReadError::new("puzzle".into(), line, message.into());
        let first = entries.next().ok_or_else(|| refuse(None, "no puzzle found"))??;
        match entries.next().transpose()? {
            Some(second) => Err(refuse(Some(second.line), "a second puzzle starts here")),
            None => Ok(first.puzzle),
        }
    }
}
