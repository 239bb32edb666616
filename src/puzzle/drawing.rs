//! A puzzle as text, on its ruled board.

use super::ruling::{MARKED, Ruling};
use super::stamp::{BLANK, CLUE, stamp};
use super::walls::Walls;
use super::{Puzzle, Symbols};
use crate::layout::{Cell, Layout};
use anstyle::Style;
use std::collections::BTreeSet;
use std::fmt::{self, Write};

/// A board ready to print with `{}`. Without colour, what it prints reads back as a puzzle.
///
/// A killer has a wall around each cage, with the sum in the wall above its first cell.
#[derive(Clone, Debug)]
#[must_use]
pub struct Drawing<'a> {
    puzzle: &'a Puzzle,
    filled: &'a Puzzle,
    marked: BTreeSet<Cell>,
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

    /// Writes the digits in these symbols. A killer's count from 1 all the same, as its sums do.
    pub fn in_symbols(self, symbols: Symbols) -> Self {
        let symbols = match symbols {
            Symbols::FromZero | Symbols::Letters if self.puzzle.has_cages() => Symbols::Standard,
            Symbols::NumbersFromZero if self.puzzle.has_cages() => Symbols::Numbers,
            _ => symbols,
        };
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

    /// Appends the bytes that `{}` prints. For many boards, this is several times as fast.
    pub fn append_to(&self, text: &mut Vec<u8>) {
        if !self.stamp(text) {
            text.extend(fmt::from_fn(|f| self.rule(f)).to_string().as_bytes());
        }
    }

    /// Marks, cages and parts change the frame, so those boards are ruled afresh.
    fn stamp(&self, text: &mut Vec<u8>) -> bool {
        self.marked.is_empty()
            && !self.puzzle.has_cages()
            && self.part.is_none()
            && self.filled.layout() == self.puzzle.layout()
            && stamp(text, self.ruling(), self.symbols, (self.puzzle, self.filled))
    }

    fn layout(&self) -> &Layout {
        self.part.as_ref().unwrap_or(self.puzzle.layout())
    }

    fn ruling(&self) -> Ruling {
        let cell_width = self.symbols.width();
        let roomy = Ruling {
            cell_width,
            is_coloured: self.coloured,
            is_numbered: self.columns.is_some(),
            is_compact: false,
        };
        let is_compact = cell_width == 1
            && self.columns.is_some_and(|columns| roomy.width(self.layout()) > columns);
        Ruling { is_compact, ..roomy }
    }

    fn rule(&self, out: &mut impl Write) -> fmt::Result {
        let content = |cell, text: &mut String| {
            let (digit, style) = match self.puzzle.get(cell) {
                Some(clue) => (Some(clue), CLUE),
                None => (self.filled.get(cell), Style::new()),
            };
            match digit {
                Some(digit) => _ = write!(text, "{}", self.symbols.of(digit)),
                None => text.push(BLANK),
            }
            if self.marked.contains(&cell) { MARKED } else { style }
        };
        if self.puzzle.has_cages() {
            Walls::new(self.puzzle, self.layout()).draw((self.ruling(), self.columns), out, content)
        } else {
            self.ruling().draw(self.layout(), out, content)
        }
    }
}

impl fmt::Display for Drawing<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = Vec::new();
        if self.stamp(&mut text) {
            f.write_str(str::from_utf8(&text).map_err(|_| fmt::Error)?)
        } else {
            self.rule(f)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::Digit;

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

    /// With a digit in every `step`th cell, whatever the rules say.
    fn patterned(layout: &Layout, step: usize) -> Puzzle {
        let digit = |k: usize| Digit::up_to_16((k / step % layout.side() + 1) as u8);
        let digits = (0..layout.cells().len()).map(|k| digit(k).filter(|_| k % step == 0));
        Puzzle::from_digits(layout, digits.collect())
    }

    #[track_caller]
    fn assert_is_as_ruled(drawing: &Drawing) {
        let (mut ruled, mut appended) = (String::from("before"), b"before".to_vec());
        drawing.rule(&mut ruled).unwrap();
        drawing.append_to(&mut appended);
        assert_eq!(str::from_utf8(&appended).unwrap(), ruled);
        assert_eq!(format!("before{drawing}"), ruled);
    }

    #[test]
    fn a_kept_frame_gives_the_board_that_ruling_it_afresh_would() {
        use Symbols::{FromZero, Letters, Numbers, NumbersFromZero, Standard};
        for text in [
            "grid a at r1c1",
            "box 4x4\ngrid a at r1c13\ngrid b at r13c1",
            "box 2x3\ngrid a at r3c2 without boxes\ngrid b at r5c6\ngrid c at r120c95",
        ] {
            let layout: Layout = text.parse().unwrap();
            let [full, half, puzzle] = [1, 2, 3].map(|step| patterned(&layout, step));
            for symbols in [Standard, Numbers, FromZero, NumbersFromZero, Letters] {
                for (filled, coloured) in
                    [&puzzle, &half, &full].into_iter().flat_map(|p| [(p, false), (p, true)])
                {
                    let drawing =
                        puzzle.drawing().filled_from(filled).in_symbols(symbols).coloured(coloured);
                    assert_is_as_ruled(&drawing);
                    assert_is_as_ruled(&drawing.clone().for_screen(1000));
                    assert_is_as_ruled(&drawing.for_screen(10));
                }
            }
        }
    }

    #[test]
    fn boards_that_no_kept_frame_fits_are_drawn_too() {
        let [near, far] = ["r3c3", "r900c900"].map(|corner| {
            patterned(&format!("box 2x2\ngrid a at r1c1\ngrid b at {corner}").parse().unwrap(), 2)
        });
        assert_is_as_ruled(&far.drawing());
        assert_is_as_ruled(&near.drawing().filled_from(&far));
        assert_is_as_ruled(&near.drawing().marking([Cell::new(1, 1)]));
        assert_is_as_ruled(&near.drawing().around(&[Cell::new(1, 1)]));
    }
}
