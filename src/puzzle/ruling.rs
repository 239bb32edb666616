//! Rules a board with box-drawing characters: heavy lines around grids, light ones between boxes.

use crate::layout::{Cell, Layout};
use anstyle::{AnsiColor, Style};
use std::fmt::{self, Write};

pub(super) const MARKED: Style = AnsiColor::Red.on_default().bold();

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Stroke {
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

/// The lines that one row of cells has, by column from the board's left edge.
pub(super) struct Slice {
    covered: Vec<bool>,
    /// On the left of each cell.
    pub(super) upright: Vec<Stroke>,
    /// On top of each cell.
    pub(super) above: Vec<Stroke>,
}

impl Slice {
    pub(super) fn new(layout: &Layout, row: usize, left: usize, width: usize) -> Self {
        let (side, size) = (layout.side(), layout.box_size());
        let absent = vec![Stroke::Absent; width + 1];
        let mut slice =
            Self { covered: vec![false; width + 1], upright: absent.clone(), above: absent };
        for grid in layout.grids() {
            let Some(depth) = row.checked_sub(grid.corner().row().into()).filter(|&d| d <= side)
            else {
                continue;
            };
            let line = |at: usize, step: usize| match at {
                _ if at == 0 || at == side => Stroke::Heavy,
                _ if at.is_multiple_of(step) && !grid.options.without_boxes => Stroke::Light,
                _ => Stroke::Absent,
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

pub(super) fn junction(up: Stroke, down: Stroke, left: Stroke, right: Stroke) -> char {
    let choices = JUNCTIONS[up as usize][down as usize];
    choices.chars().nth(3 * left as usize + right as usize).unwrap_or(' ')
}

/// How a board is set.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ruling {
    pub(super) cell_width: usize,
    pub(super) is_coloured: bool,
    /// With the numbers of its rows and columns.
    pub(super) is_numbered: bool,
    /// Without a space after each cell and border. Marks are then in reverse video.
    pub(super) is_compact: bool,
}

/// The room for a row's number.
pub(super) const NUMBER_WIDTH: usize = 4;

/// For each column from the board's left edge, and one more: whether a border may stand before it.
fn borders(layout: &Layout) -> Vec<bool> {
    let (first, last) = layout.bounds();
    let mut has_border = vec![false; usize::from(last.column() - first.column()) + 2];
    for grid in layout.grids() {
        let step =
            if grid.options.without_boxes { layout.side() } else { layout.box_size().columns };
        for k in (0..=layout.side()).step_by(step) {
            has_border[usize::from(grid.corner().column() - first.column()) + k] = true;
        }
    }
    has_border
}

impl Ruling {
    pub(super) const PLAIN: Self =
        Self { cell_width: 1, is_coloured: false, is_numbered: false, is_compact: false };

    pub(super) fn space(self) -> usize {
        usize::from(!self.is_compact)
    }

    pub(super) fn width(self, layout: &Layout) -> usize {
        let borders = borders(layout);
        let lines = borders.iter().filter(|&&has_border| has_border).count();
        NUMBER_WIDTH
            + (borders.len() - 1) * (self.cell_width + self.space())
            + lines * (1 + self.space())
    }

    /// `content` writes a cell's text, and returns its style.
    pub(super) fn draw(
        self,
        layout: &Layout,
        out: &mut impl Write,
        content: impl Fn(Cell, &mut String) -> Style,
    ) -> fmt::Result {
        use Stroke::Absent;
        let ((first, last), has_border) = (layout.bounds(), borders(layout));
        let (left, width) = (usize::from(first.column()), has_border.len() - 1);
        let (mut text, mut symbol) = (String::new(), String::new());
        let indent =
            |x: usize| usize::from(has_border[x]) * (1 + self.space()) + self.cell_width - 1;
        self.number_columns(layout, out, indent)?;

        let mut upright_before = vec![Absent; width + 1];
        for row in first.row()..=last.row() + 1 {
            let Slice { covered, upright, above } = Slice::new(layout, row.into(), left, width);
            if above.iter().any(|&line| line != Absent) {
                for x in 0..=width {
                    let stroke = junction(Absent, Absent, above[x], above[x]);
                    if has_border[x] {
                        let before = x.checked_sub(1).map_or(Absent, |x| above[x]);
                        text.push(junction(upright_before[x], upright[x], before, above[x]));
                    }
                    text.extend(std::iter::repeat_n(
                        stroke,
                        self.cell_width + self.space() * (1 + usize::from(has_border[x])),
                    ));
                }
                self.end_line(out, "", &mut text)?;
            }
            if covered.contains(&true) {
                for x in 0..=width {
                    if has_border[x] {
                        text.push(junction(upright[x], upright[x], Absent, Absent));
                        text += &" "[..self.space()];
                    }
                    symbol.clear();
                    let style = if covered[x] {
                        content(Cell::new(row, (left + x) as u16), &mut symbol)
                    } else {
                        Style::new()
                    };
                    self.push_cell(&mut text, &symbol, style)?;
                }
                self.end_line(out, &row.to_string(), &mut text)?;
            }
            upright_before = upright;
        }
        Ok(())
    }

    /// Writes the lines above a numbered board. `indent` gives the spaces before each column's figure.
    pub(super) fn number_columns(
        self,
        layout: &Layout,
        out: &mut impl Write,
        indent: impl Fn(usize) -> usize,
    ) -> fmt::Result {
        let ((first, last), mut text) = (layout.bounds(), String::new());
        // The tens are raised, so that a copy of the screen does not read as a row of cells.
        for (figures, unit) in [(" ¹²³⁴⁵⁶⁷⁸⁹", 10), ("0123456789", 1)]
            .into_iter()
            .filter(|&(_, unit)| self.is_numbered && last.column() >= unit)
        {
            for (x, column) in (first.column()..=last.column()).enumerate() {
                text.extend(std::iter::repeat_n(' ', indent(x)));
                text.extend(figures.chars().nth(usize::from(column / unit % 10)));
                text += &" "[..self.space()];
            }
            self.end_line(out, "", &mut text)?;
        }
        Ok(())
    }

    /// Writes a line out, after its label if the board is numbered, and empties it.
    pub(super) fn end_line(
        self,
        out: &mut impl Write,
        label: &str,
        text: &mut String,
    ) -> fmt::Result {
        if self.is_numbered {
            write!(out, "{label:>0$} ", NUMBER_WIDTH - 1)?;
        }
        writeln!(out, "{}", std::mem::take(text).trim_end())
    }

    /// Brackets take the place of the spaces beside a marked cell; neighbours share one pair.
    pub(super) fn push_cell(self, text: &mut String, symbol: &str, style: Style) -> fmt::Result {
        let width = self.cell_width;
        let (is_marked, style) =
            (style == MARKED, if self.is_coloured { style } else { Style::new() });
        if self.is_compact {
            let style = if is_marked { style.invert() } else { style };
            return write!(text, "{style}{symbol:>width$}{style:#}");
        } else if is_marked {
            let before = text.pop();
            text.push(if before == Some(']') { ' ' } else { '[' });
        }
        write!(text, "{style}{symbol:>width$}{style:#}{}", if is_marked { ']' } else { ' ' })
    }
}
