//! A puzzle as text, on its ruled board.

use super::ruling::{MARKED, Ruling};
use super::{Puzzle, Symbols};
use crate::layout::{Cell, Layout};
use anstyle::Style;
use std::collections::HashSet;
use std::fmt::{self, Write};

const CLUE: Style = Style::new().bold();

/// A board ready to print with `{}`. Without colour, what it prints reads back as a puzzle.
#[derive(Clone, Debug)]
#[must_use]
pub struct Drawing<'a> {
    puzzle: &'a Puzzle,
    filled: &'a Puzzle,
    marked: HashSet<Cell>,
    coloured: bool,
    symbols: Symbols,
    /// The width of the screen, if it is for one.
    columns: Option<usize>,
    /// The grids to draw, if not all.
    part: Option<Layout>,
}

impl Puzzle {
    /// The puzzle as a drawing of its board.
    pub fn drawing(&self) -> Drawing<'_> {
        let (marked, symbols) = Default::default();
        Drawing {
            puzzle: self,
            filled: self,
            marked,
            coloured: false,
            symbols,
            columns: None,
            part: None,
        }
    }
}

impl<'a> Drawing<'a> {
    /// Fills the blanks from a solution, or from part of one.
    pub fn filled_from(self, solution: &'a Puzzle) -> Self {
        Self { filled: solution, ..self }
    }

    /// Puts brackets around these cells.
    pub fn marking(mut self, cells: impl IntoIterator<Item = Cell>) -> Self {
        self.marked.extend(cells);
        self
    }

    /// Writes the digits in these symbols.
    pub fn in_symbols(self, symbols: Symbols) -> Self {
        Self { symbols, ..self }
    }

    /// For a screen of so many columns: with the numbers of its rows and columns, and compact if it
    /// would not fit otherwise.
    pub fn for_screen(self, columns: usize) -> Self {
        Self { columns: Some(columns), ..self }
    }

    /// Draws only the few grids that it takes to show these cells.
    pub fn around(self, cells: &[Cell]) -> Self {
        let layout = self.puzzle.layout();
        let (mut rest, mut grids): (Vec<_>, _) =
            (cells.iter().filter_map(|&cell| layout.id_of(cell)).collect(), Vec::new());
        let has = |grid: usize, cell: &_| layout.grids()[grid].cells.binary_search(cell).is_ok();
        while let Some(grid) = (0..layout.grids().len())
            .filter(|_| !rest.is_empty())
            .max_by_key(|&grid| rest.iter().filter(|cell| has(grid, cell)).count())
        {
            rest.retain(|cell| !has(grid, cell));
            grids.push(grid);
        }
        Self { part: (!grids.is_empty()).then(|| layout.part(&grids, &[])), ..self }
    }

    /// Shows clues in bold and marks in red, with ANSI codes.
    pub fn coloured(self, coloured: bool) -> Self {
        Self { coloured, ..self }
    }
}

impl fmt::Display for Drawing<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let layout = self.part.as_ref().unwrap_or(self.puzzle.layout());
        let cell_width = self.symbols.width();
        let roomy = Ruling {
            cell_width,
            is_coloured: self.coloured,
            is_numbered: self.columns.is_some(),
            is_compact: false,
        };
        let is_compact =
            cell_width == 1 && self.columns.is_some_and(|columns| roomy.width(layout) > columns);
        Ruling { is_compact, ..roomy }.draw(layout, f, |cell, text| {
            let (digit, style) = match self.puzzle.get(cell) {
                Some(clue) => (Some(clue), CLUE),
                None => (self.filled.get(cell), Style::new()),
            };
            match digit {
                Some(digit) => _ = write!(text, "{}", self.symbols.of(digit)),
                None => text.push('·'),
            }
            if self.marked.contains(&cell) { MARKED } else { style }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn draws_borders_overlaps_and_marks() {
        let layout: Layout = "box 2x2\ngrid a at r1c1\ngrid b at r3c3".parse().unwrap();
        let puzzle = Puzzle::parse(&layout, "12.............4\n.....4.........3").unwrap();
        let marks = [Cell::new(1, 1), Cell::new(1, 2), Cell::new(6, 6)];
        let expected = "\
┏━━━━━┯━━━━━┓
┃[1 2]│ · · ┃
┃ · · │ · · ┃
┠─────╆━━━━━╋━━━━━┓
┃ · · ┃ · · ┃ · · ┃
┃ · · ┃ · 4 ┃ · · ┃
┗━━━━━╋━━━━━╃─────┨
      ┃ · · │ · · ┃
      ┃ · · │ ·[3]┃
      ┗━━━━━┷━━━━━┛
";
        assert_eq!(puzzle.drawing().marking(marks).to_string(), expected);
    }
}
