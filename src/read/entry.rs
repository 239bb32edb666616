//! What a reader hands out: a puzzle with its place in the file, or why there is none.

use crate::layout::{Cell, Digit, Layout};
use crate::puzzle::{Puzzle, Symbols};
use crate::solve::Solver;
use std::{fmt, sync::Arc};

/// A puzzle, and where it stood.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Entry {
    /// The puzzle as read.
    pub puzzle: Puzzle,
    /// Its number in the file, from 1. Invalid puzzles count too.
    pub index: usize,
    /// The line that it starts on, from 1; in a picture, the page.
    pub line: usize,
    /// What the reader assumed that a person should know, such as a layout that it worked out.
    pub notes: Vec<String>,
    /// In a picture of a puzzle in progress, the digits that its solver has put in, in reading order.
    /// They are no part of `puzzle`, and they may be wrong.
    pub entries: Vec<(Cell, Digit)>,
    /// In a picture, the clues, entries and blanks whose reading is unsure or was settled by the rules.
    pub doubtful: Vec<Cell>,
    /// How the file writes its digits.
    pub symbols: Symbols,
    pub(super) is_reordered: bool,
}

impl Entry {
    pub(super) fn new(puzzle: Puzzle, line: usize) -> Self {
        let (index, notes, entries, doubtful, symbols, is_reordered) = Default::default();
        Self { puzzle, index, line, notes, entries, doubtful, symbols, is_reordered }
    }
}

impl Solver {
    /// Whether a five-grid puzzle was written with its grids in another order, such as with the
    /// centre first. Only the first call for an entry says so.
    ///
    /// A [`Reader`](crate::Reader) has already put such grids right and added a note, so no program
    /// needs to call this.
    pub fn settle_grid_order(&mut self, entry: &mut Entry) -> bool {
        std::mem::take(&mut entry.is_reordered)
    }
}

/// What kind of fault a [`ReadError`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// The input could not be read.
    Io,
    /// The input holds something that is not read, such as a thermometer or an archive. So are
    /// cages, without [`Reader::with_cages`](super::Reader::with_cages).
    Unsupported,
    /// The input is past one of the stated limits.
    Limit,
    /// The input holds no puzzle.
    NoPuzzle,
    /// A puzzle, or the file around it, is damaged.
    Damaged,
    /// The layout that the input names cannot be loaded.
    BadLayout,
    /// The input does not show which layout it is in. [`Reader::with_layout`](super::Reader::with_layout)
    /// settles that.
    UnknownLayout,
    /// The time limit or the [`Cancel`](crate::Cancel) of
    /// [`Reader::with_limits`](super::Reader::with_limits) ended the reading.
    Stopped,
    /// A picture was read, but some of its cells are unsure. Only [`Puzzle::from_bytes`] refuses
    /// that; a [`Reader`](super::Reader) lists the cells in [`Entry::doubtful`].
    Doubtful,
}

/// What to call cages that a file has, or speaks of, in a form that is not read.
pub(super) const CAGES: &str = "killer cages";

/// A fault, before it is known which file and puzzle it belongs to.
#[derive(Clone, Debug)]
pub(super) struct Flaw {
    pub(super) kind: ReadErrorKind,
    pub(super) line: Option<usize>,
    pub(super) message: String,
}

impl Flaw {
    /// A fault of the whole file.
    pub(super) fn new(kind: ReadErrorKind, message: impl Into<String>) -> Self {
        Self { kind, line: None, message: message.into() }
    }

    pub(super) fn damage(line: usize, message: impl Into<String>) -> Self {
        Self::new(ReadErrorKind::Damaged, message).at(line)
    }

    /// A puzzle with a rule that is not known, such as `thermometers`.
    pub(super) fn unknown_rule(line: usize, rule: &str) -> Self {
        let advice = match rule {
            CAGES => {
                "write them as lines like `cage 3 r1c1 r1c2`, or as a picture between a line `cages` and a line of `sums`"
            }
            _ => "msudoku does not know that rule",
        };
        let message = format!("this puzzle has {rule}; {advice}");
        Self::new(ReadErrorKind::Unsupported, message).at(line)
    }

    pub(super) fn at(self, line: usize) -> Self {
        Self { line: Some(line), ..self }
    }

    pub(super) fn in_file(self, file: Arc<str>) -> ReadError {
        ReadError { file, flaw: self, index: None, layout: None }
    }
}

/// An invalid puzzle, or a file that cannot be read. It prints as `file:line: cause`.
#[derive(Clone, Debug)]
pub struct ReadError {
    file: Arc<str>,
    flaw: Flaw,
    pub(super) index: Option<usize>,
    pub(super) layout: Option<Layout>,
}

impl ReadError {
    /// What kind of fault it is.
    pub fn kind(&self) -> ReadErrorKind {
        self.flaw.kind
    }

    /// The line at fault, from 1, if it is one line.
    pub fn line(&self) -> Option<usize> {
        self.flaw.line
    }

    /// What was found and what was expected, without the place.
    pub fn message(&self) -> &str {
        &self.flaw.message
    }

    /// The invalid puzzle's number in its file; none if the fault is the whole file's.
    pub fn index(&self) -> Option<usize> {
        self.index
    }

    /// The layout that the puzzle was expected in, if that is known.
    pub fn layout(&self) -> Option<&Layout> {
        self.layout.as_ref()
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let file = crate::text::printable(&self.file);
        match self.line() {
            Some(line) => write!(f, "{file}:{line}: {}", self.message()),
            None => write!(f, "{file}: {}", self.message()),
        }
    }
}

impl std::error::Error for ReadError {}
