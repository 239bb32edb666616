//! Draws a killer: a wall around each cage, with its sum in the wall above its first cell.
//!
//! ```text
//! ┏3━━━━━━┳7━━━━━━┓    ─  a cage's wall
//! ┃ ·   · ┃ ·   · ┃    ━  a wall that is also the border of a box, or of the board
//! ┠7──┬5──┸───┬-──┨    ═  a wall that is also the border of a grid inside the board
//! ┃ 4 │ · ┆ · │ · ┃    ┄  such a border where a cage reaches across it
//! ```
//!
//! Each walled piece has a label: a sum, `?` for a cage without one, or `-` for cells in no cage.
//! The pieces of a cage that is not connected share a letter, as in `12a` and `a`.

use super::Puzzle;
use super::pieces::pieces;
use super::ruling::{NUMBER_WIDTH, Ruling, Slice, Stroke, junction};
use crate::layout::{Cell, Layout};
use crate::text::{SMALL_LETTERS, letters};
use anstyle::Style;
use std::collections::HashMap;
use std::fmt::{self, Write};
use std::iter::repeat_n;

/// Stands for a line that would be empty, between grids that lie apart.
pub(crate) const EMPTY_LINE: char = '⋮';
/// The label of cells that are in no cage.
pub(crate) const NO_CAGE: &str = "-";

/// What lies between two places.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Wall {
    Open,
    /// Open too, but a box or a grid ends here.
    Dotted,
    Light,
    Heavy,
    Double,
}

impl Wall {
    const ALL: [Self; 5] = [Self::Open, Self::Dotted, Self::Light, Self::Heavy, Self::Double];

    pub(crate) fn level(self) -> char {
        [' ', '┄', '─', '━', '═'][self as usize]
    }

    pub(crate) fn upright(self) -> char {
        [' ', '┆', '│', '┃', '║'][self as usize]
    }

    /// The wall that is drawn with this character, level or upright as `drawn` says.
    pub(crate) fn of(character: char, drawn: fn(Self) -> char) -> Option<Self> {
        Self::ALL.into_iter().find(|&wall| drawn(wall) == character)
    }

    pub(crate) fn is_open(self) -> bool {
        matches!(self, Self::Open | Self::Dotted)
    }
}

/// The character where these walls meet: from above, from below, from the left and from the right.
fn corner(walls: [Wall; 4]) -> char {
    let stroke = |wall| match wall {
        Wall::Open | Wall::Dotted => Stroke::Absent,
        Wall::Light => Stroke::Light,
        Wall::Heavy | Wall::Double => Stroke::Heavy,
    };
    let [up, down, left, right] = walls;
    match () {
        () if left == right && left != Wall::Open && up == Wall::Open && down == Wall::Open => {
            left.level()
        }
        () if up == down && left.is_open() && right.is_open() && up != Wall::Open => up.upright(),
        () => junction(stroke(up), stroke(down), stroke(left), stroke(right)),
    }
}

/// The walls and labels of a puzzle's cages, on its own layout or a part of that.
pub(super) struct Walls<'a> {
    layout: &'a Layout,
    /// By cell number: the wall on its left, and the one above it.
    walls: Vec<[Wall; 2]>,
    labels: HashMap<Cell, String>,
}

impl<'a> Walls<'a> {
    pub(super) fn new(puzzle: &Puzzle, layout: &'a Layout) -> Self {
        let (cells, (first, last)) = (layout.cells(), layout.bounds());
        let cage_of = |cell| puzzle.cage_number(puzzle.layout().id_of(cell)?);
        let (left, width) = (first.column().into(), (last.column() - first.column() + 1).into());
        let mut walls = Vec::with_capacity(cells.len());
        for row in cells.chunk_by(|a, b| a.row() == b.row()) {
            let slice = Slice::new(layout, row[0].row().into(), left, width);
            walls.extend(row.iter().map(|&cell| {
                let wall = |other, border| match (cage_of(cell), border) {
                    _ if layout.id_of(other).is_none() => Wall::Heavy,
                    (cage, Stroke::Absent) if cage == cage_of(other) => Wall::Open,
                    (cage @ Some(_), _) if cage == cage_of(other) => Wall::Dotted,
                    (_, Stroke::Absent) => Wall::Light,
                    (_, Stroke::Light) => Wall::Heavy,
                    (_, Stroke::Heavy) => Wall::Double,
                };
                let x = usize::from(cell.column()) - left;
                [
                    wall(Cell::new(cell.row(), cell.column() - 1), slice.upright[x]),
                    wall(Cell::new(cell.row() - 1, cell.column()), slice.above[x]),
                ]
            }));
        }

        let is_open = |one: usize, other: usize| {
            walls[other][usize::from(cells[one].row() != cells[other].row())].is_open()
        };
        let (mut labels, mut tags) = (HashMap::new(), HashMap::new());
        for piece in pieces(cells, is_open) {
            let label = cage_of(cells[piece[0]]).map_or(NO_CAGE.into(), |number| {
                let cage = &puzzle.cages()[number];
                let sum = cage.sum().map_or("?".into(), |sum| sum.to_string());
                let shown =
                    cage.cells().iter().filter(|&&cell| layout.id_of(cell).is_some()).count();
                let count = tags.len();
                match tags.get(&number) {
                    Some(tag) => String::clone(tag),
                    None if shown > piece.len() => {
                        sum + tags.entry(number).or_insert(letters(count, SMALL_LETTERS))
                    }
                    // The rest of it lies in a grid that is not drawn.
                    None if shown < cage.cells().len() => sum + "+",
                    None => sum,
                }
            });
            labels.insert(cells[piece[0]], label);
        }
        Self { layout, walls, labels }
    }

    /// The wall on the left of a place, and the one above it.
    fn at(&self, row: u16, column: u16) -> [Wall; 2] {
        let id = |row, column| self.layout.id_of(Cell::new(row, column));
        let edge = |row, column| id(row, column).map_or(Wall::Open, |_| Wall::Heavy);
        match id(row, column) {
            Some(cell) => self.walls[cell.index()],
            None => [edge(row, column - 1), edge(row - 1, column)],
        }
    }

    /// The room between two walls, and how to fill it, on a screen of so many columns if any.
    fn fit(&self, ruling: Ruling, screen: Option<usize>) -> (usize, Ruling) {
        let longest = self.labels.values().map(String::len).max().unwrap_or(0);
        let (first, last) = self.layout.bounds();
        let roomy = longest.max(ruling.cell_width + 2);
        let width =
            NUMBER_WIDTH + 1 + usize::from(last.column() - first.column() + 1) * (roomy + 1);
        let is_compact = longest <= 2 && screen.is_some_and(|columns| width > columns);
        (if is_compact { 2 } else { roomy }, Ruling { is_compact, ..ruling })
    }

    /// `content` writes a cell's text, and returns its style.
    pub(super) fn draw(
        &self,
        (ruling, screen): (Ruling, Option<usize>),
        out: &mut impl Write,
        content: impl Fn(Cell, &mut String) -> Style,
    ) -> fmt::Result {
        let ((first, last), (room, ruling)) = (self.layout.bounds(), self.fit(ruling, screen));
        let before = (room - ruling.cell_width).div_ceil(2);
        let after = room - ruling.cell_width - before - ruling.space();
        let indent = |x| before + ruling.cell_width + if x == 0 { 0 } else { after };
        ruling.number_columns(self.layout, out, indent)?;
        let mut end_line = |label: &str, text: &mut String| {
            if text.trim_end().is_empty() {
                *text = EMPTY_LINE.into();
            }
            ruling.end_line(out, label, text)
        };

        let (mut text, mut symbol) = (String::new(), String::new());
        let columns = first.column()..=last.column() + 1;
        let mut uprights = vec![Wall::Open; columns.len()];
        for row in first.row()..=last.row() + 1 {
            let mut level = Wall::Open;
            for (column, upright) in columns.clone().zip(&mut uprights) {
                let [left, above] = self.at(row, column);
                let label = self.labels.get(&Cell::new(row, column)).map_or("", String::as_str);
                text.push(corner([*upright, left, level, above]));
                text += label;
                text.extend(repeat_n(above.level(), room - label.len()));
                (*upright, level) = (left, above);
            }
            end_line("", &mut text)?;
            if row > last.row() {
                break;
            }
            for (column, upright) in columns.clone().zip(&uprights) {
                let cell = Cell::new(row, column);
                symbol.clear();
                let style =
                    self.layout.id_of(cell).map_or(Style::new(), |_| content(cell, &mut symbol));
                text.push(upright.upright());
                text.extend(repeat_n(' ', before));
                ruling.push_cell(&mut text, &symbol, style)?;
                text.extend(repeat_n(' ', after));
            }
            end_line(&row.to_string(), &mut text)?;
        }
        Ok(())
    }
}
