//! Puzzles and solutions in the two text formats.

use super::sink::Sink;
use crate::cli::args::PuzzleFormat;
use msudoku::{Drawing, Puzzle};
use std::io;

/// Writes a puzzle in a text format, with its blanks filled from `solution` if there is one.
pub(crate) fn write_puzzle<'a>(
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
