//! The whole board as text: heavy lines around grids, light ones between boxes.

use super::{Puzzle, Symbols};
use crate::layout::{Cell, Layout};
use anstyle::{AnsiColor, Style};
use std::collections::HashSet;
use std::fmt::{self, Write};

const CLUE: Style = Style::new().bold();
const MARKED: Style = AnsiColor::Red.on_default().bold();

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Line {
    Absent,
    Light,
    Heavy,
}

/// The character where lines meet, by `[up][down]`, then by `3 * left + right`.
#[rustfmt::skip]
const JUNCTIONS: [[&str; 3]; 3] = [
    [" ╶╺╴─╼╸╾━", "╷┌┍┐┬┮┑┭┯", "╻┎┏┒┰┲┓┱┳"],
    ["╵└┕┘┴┶┙┵┷", "│├┝┤┼┾┥┽┿", "╽┟┢┧╁╆┪╅╈"],
    ["╹┖┗┚┸┺┛┹┻", "╿┞┡┦╀╄┩╃╇", "┃┠┣┨╂╊┫╉╋"],
];

/// A board ready to print with `{}`. Without colour, what it prints reads back as a puzzle.
#[derive(Clone, Debug)]
#[must_use]
pub struct Drawing<'a> {
    puzzle: &'a Puzzle,
    filled: &'a Puzzle,
    marked: HashSet<Cell>,
    coloured: bool,
    symbols: Symbols,
}

impl Puzzle {
    /// The puzzle as a drawing of its board.
    pub fn drawing(&self) -> Drawing<'_> {
        let (marked, symbols) = Default::default();
        Drawing { puzzle: self, filled: self, marked, coloured: false, symbols }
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

    /// Shows clues in bold and marks in red, with ANSI codes.
    pub fn coloured(self, coloured: bool) -> Self {
        Self { coloured, ..self }
    }
}

impl fmt::Display for Drawing<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        draw(self.puzzle.layout(), self.symbols.width(), self.coloured, f, |cell, text| {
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

/// The lines that one row of cells has, by column from the board's left edge.
struct Slice {
    covered: Vec<bool>,
    /// On the left of each cell.
    upright: Vec<Line>,
    /// On top of each cell.
    above: Vec<Line>,
}

impl Slice {
    fn new(layout: &Layout, row: usize, left: usize, width: usize) -> Self {
        let (side, size) = (layout.side(), layout.box_size());
        let absent = vec![Line::Absent; width + 1];
        let mut slice =
            Self { covered: vec![false; width + 1], upright: absent.clone(), above: absent };
        for grid in layout.grids() {
            let Some(depth) = row.checked_sub(grid.corner().row().into()).filter(|&d| d <= side)
            else {
                continue;
            };
            let line = |at: usize, step: usize| match at {
                _ if at == 0 || at == side => Line::Heavy,
                _ if at.is_multiple_of(step) && !grid.options.without_boxes => Line::Light,
                _ => Line::Absent,
            };
            for (k, x) in (usize::from(grid.corner().column()) - left..).take(side + 1).enumerate()
            {
                if k < side {
                    slice.above[x] = slice.above[x].max(line(depth, size.rows));
                    slice.covered[x] |= depth < side;
                }
                if depth < side {
                    slice.upright[x] = slice.upright[x].max(line(k, size.columns));
                }
            }
        }
        slice
    }
}

fn junction(up: Line, down: Line, left: Line, right: Line) -> char {
    let choices = JUNCTIONS[up as usize][down as usize];
    choices.chars().nth(3 * left as usize + right as usize).unwrap_or(' ')
}

/// Every cell is `cell_width` characters and a space, and every column of borders one and a space.
/// `content` writes a cell's text, and returns its style.
pub(super) fn draw(
    layout: &Layout,
    cell_width: usize,
    coloured: bool,
    out: &mut impl Write,
    content: impl Fn(Cell, &mut String) -> Style,
) -> fmt::Result {
    use Line::Absent;
    let (first, last) = layout.bounds();
    let left = usize::from(first.column());
    let width = usize::from(last.column()) + 1 - left;
    let mut has_border = vec![false; width + 1];
    for grid in layout.grids() {
        let step =
            if grid.options.without_boxes { layout.side() } else { layout.box_size().columns };
        for k in (0..=layout.side()).step_by(step) {
            has_border[usize::from(grid.corner().column()) - left + k] = true;
        }
    }

    let (mut text, mut symbol) = (String::new(), String::new());
    let mut upright_before = vec![Absent; width + 1];
    for row in first.row()..=last.row() + 1 {
        let Slice { covered, upright, above } = Slice::new(layout, row.into(), left, width);
        if above.iter().any(|&line| line != Absent) {
            for x in 0..=width {
                let stroke = junction(Absent, Absent, above[x], above[x]);
                if has_border[x] {
                    let before = x.checked_sub(1).map_or(Absent, |x| above[x]);
                    text.extend([
                        junction(upright_before[x], upright[x], before, above[x]),
                        stroke,
                    ]);
                }
                text.extend(std::iter::repeat_n(stroke, cell_width + 1));
            }
            end_line(&mut text, out)?;
        }
        if covered.contains(&true) {
            for x in 0..=width {
                if has_border[x] {
                    text.extend([junction(upright[x], upright[x], Absent, Absent), ' ']);
                }
                let cell = Cell::new(row, (left + x) as u16);
                symbol.clear();
                let style = if covered[x] { content(cell, &mut symbol) } else { Style::new() };
                (symbol.chars().count()..cell_width).for_each(|_| symbol.insert(0, ' '));
                push_cell(&mut text, &symbol, style, coloured)?;
            }
            end_line(&mut text, out)?;
        }
        upright_before = upright;
    }
    Ok(())
}

/// Brackets take the place of the spaces beside a marked cell; neighbours share one pair.
fn push_cell(text: &mut String, symbol: &str, style: Style, coloured: bool) -> fmt::Result {
    if style == MARKED {
        let before = text.pop();
        text.push(if before == Some(']') { ' ' } else { '[' });
    }
    if coloured {
        write!(text, "{style}{symbol}{style:#}")?;
    } else {
        text.push_str(symbol);
    }
    text.write_char(if style == MARKED { ']' } else { ' ' })
}

fn end_line(text: &mut String, out: &mut impl Write) -> fmt::Result {
    writeln!(out, "{}", text.trim_end())?;
    text.clear();
    Ok(())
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
