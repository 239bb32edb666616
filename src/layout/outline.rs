//! Outlines: where plain grids lie, and no more. Their corners name them, as in `r1c7+r7c1`.

use super::source::Source;
use super::syntax::{Statement, parse_line};
use super::{BoxSize, Cell, Grid, MOST_GRIDS};
use super::{LayoutError, unit::GridOptions};
use std::collections::HashSet;
use std::fmt;

/// Far cheaper than a layout, so that a reader can hold many against a board.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Outline {
    pub(crate) box_size: BoxSize,
    /// In the order of a puzzle's lines. There is at least one.
    pub(crate) corners: Vec<Cell>,
}

impl Outline {
    /// Plain grids at these rows and columns, moved to the top left and put in reading order.
    /// None if that is no layout within the limits.
    pub(crate) fn at(box_size: BoxSize, places: &[(usize, usize)]) -> Option<Self> {
        let top = places.iter().map(|place| place.0).min()?;
        let left = places.iter().map(|place| place.1).min()?;
        let fits = |at: usize| at + box_size.side() <= super::LAST_ROW_OR_COLUMN.into();
        let corner = |&(row, column): &(usize, usize)| {
            let (down, right) = (row - top, column - left);
            (fits(down) && fits(right)).then(|| Cell::new(1, 1).offset(down, right))
        };
        let mut corners: Vec<_> = places.iter().map(corner).collect::<Option<_>>()?;
        corners.sort();
        (corners.len() <= MOST_GRIDS).then_some(Self { box_size, corners })
    }

    /// Each grid's row and column, from 0 at the board's top left.
    pub(crate) fn places(&self) -> Vec<(usize, usize)> {
        let top = self.corners.iter().map(|corner| corner.row()).min().unwrap_or(0);
        let left = self.corners.iter().map(|corner| corner.column()).min().unwrap_or(0);
        let place = |corner: &Cell| ((corner.row() - top).into(), (corner.column() - left).into());
        self.corners.iter().map(place).collect()
    }

    /// The height and width of the rectangle around the board.
    #[cfg(feature = "web-formats")]
    pub(crate) fn extent(&self) -> (usize, usize) {
        let side = self.box_size.side();
        let far = |(height, width): (usize, usize), (row, column): (usize, usize)| {
            (height.max(row + side), width.max(column + side))
        };
        self.places().into_iter().fold((0, 0), far)
    }

    /// The outline in each of its eight orientations, itself first. Some may be alike.
    pub(crate) fn turns(&self) -> impl Iterator<Item = Self> + use<> {
        let (places, size) = (self.places(), self.box_size);
        (0..8).filter_map(move |turn| {
            let flip =
                |at: usize, bit: u8| if turn & bit == 0 { at } else { usize::from(u16::MAX) - at };
            let flipped = places.iter().map(|&(row, column)| (flip(row, 2), flip(column, 1)));
            if turn < 4 {
                return Self::at(size, &flipped.collect::<Vec<_>>());
            }
            let across: Vec<_> = flipped.map(|(row, column)| (column, row)).collect();
            Self::at(BoxSize { rows: size.columns, columns: size.rows }, &across)
        })
    }

    /// Whether a name is meant as a list of corners, though perhaps a faulty one.
    pub(super) fn is_name(name: &str) -> bool {
        let first = name.split('+').next().unwrap_or_default().trim().to_ascii_lowercase();
        let is_corner = first.strip_prefix('r').and_then(|rest| rest.split_once('c')).is_some_and(
            |(row, column)| row.parse::<u32>().is_ok() && column.parse::<u32>().is_ok(),
        );
        is_corner || first.starts_with("box") && name.contains('+')
    }

    /// Reads a name by the rules of the layout file that it stands for.
    pub(super) fn parse(name: &str) -> Result<Self, LayoutError> {
        let statement = |(k, part): (usize, &str)| match part.strip_prefix("box") {
            Some(size) if k == 0 => format!("box {size}\n"),
            _ => format!("grid g{k} at {part}\n"),
        };
        let squeezed =
            name.to_ascii_lowercase().replace(|c: char| c.is_whitespace() || c == '#', "");
        let text: String = squeezed.split('+').enumerate().map(statement).collect();
        let refuse = |cause| LayoutError::Corners { name: crate::text::excerpt(name), cause };
        // The file's own message would speak of lines, which a name does not have.
        let corner = |line| match parse_line(line) {
            Ok(Statement::Grid { corner: (_, corner), .. }) => Some(corner),
            _ => None,
        };
        let mut seen = HashSet::new();
        if !text.lines().filter_map(corner).all(|corner| seen.insert(corner)) {
            return Err(refuse("a corner stands twice".into()));
        }
        match Source::read(text.as_bytes(), "corners") {
            Ok(source) => Ok(source.outline()),
            Err(LayoutError::Mistake(mistake)) => Err(refuse(mistake.message().into())),
            Err(other) => Err(refuse(other.to_string())),
        }
    }

    pub(super) fn source(&self) -> Source {
        let grid = |&corner: &Cell| Grid {
            name: corner.to_string(),
            corner,
            options: GridOptions::default(),
            cells: Vec::new(),
        };
        Source {
            name: self.to_string(),
            aliases: Vec::new(),
            description: String::new(),
            path: None,
            text: None,
            box_size: self.box_size,
            grids: self.corners.iter().map(grid).collect(),
            extra_units: Vec::new(),
            clueless: Vec::new(),
        }
    }
}

impl fmt::Display for Outline {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let BoxSize { rows, columns } = self.box_size;
        let size = (self.box_size != BoxSize::CLASSIC).then(|| format!("box{rows}x{columns}"));
        let parts: Vec<_> =
            size.into_iter().chain(self.corners.iter().map(Cell::to_string)).collect();
        f.write_str(&parts.join("+"))
    }
}
