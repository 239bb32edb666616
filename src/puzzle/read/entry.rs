//! What a reader hands out: a puzzle with its place in the file, or why there is none.

use super::fit::Fit;
use crate::layout::Layout;
use crate::puzzle::Puzzle;
use std::{fmt, sync::Arc};

/// A puzzle, and where it stood.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Entry {
    /// The puzzle as read.
    pub puzzle: Puzzle,
    /// Its number in the file, from 1. Invalid puzzles count too.
    pub index: usize,
    /// The line that it starts on, from 1.
    pub line: usize,
    /// What the reader assumed that a person should know, such as a layout that it worked out.
    pub notes: Vec<String>,
    /// The grids' symbols as written, where they may have been meant in another order.
    pub(super) written: Vec<u8>,
}

impl Entry {
    /// The puzzle as it would be with the centre grid written first, and written last.
    pub(crate) fn other_orders(&self) -> Vec<(&'static str, Puzzle)> {
        let orders = Fit::other_orders(self.puzzle.layout(), &self.written);
        orders.into_iter().map(|(order, fit)| (order, fit.puzzle)).collect()
    }
}

/// An invalid puzzle, or a file that cannot be read. It prints as `file:line: cause`.
#[derive(Clone, Debug)]
pub struct ReadError {
    file: Arc<str>,
    line: Option<usize>,
    message: String,
    pub(super) index: Option<usize>,
    pub(super) layout: Option<Layout>,
}

impl ReadError {
    pub(super) fn new(file: Arc<str>, line: Option<usize>, message: String) -> Self {
        Self { file, line, message, index: None, layout: None }
    }

    /// The line at fault, from 1, if it is one line.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// What was found and what was expected, without the place.
    pub fn message(&self) -> &str {
        &self.message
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
        match self.line {
            Some(line) => write!(f, "{}:{line}: {}", self.file, self.message),
            None => write!(f, "{}: {}", self.file, self.message),
        }
    }
}

impl std::error::Error for ReadError {}
