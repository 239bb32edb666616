//! Units drawn as a picture, a character to a cell:
//!
//! ```text
//! regions at r1c1
//!   aaab
//!   acbb
//!   ccdb
//!   cddd
//! ```

use super::syntax::{Mistake, SourceLine};
use super::{Cell, Digit, LAST_ROW_OR_COLUMN, LayoutError, MOST_EXTRA_UNITS};
use std::collections::{BTreeMap, HashSet};

/// In a picture, a cell of no region.
const NO_REGION: char = '.';

pub(super) struct Regions {
    heading: SourceLine,
    corner: Cell,
    rows: Vec<SourceLine>,
    regions: BTreeMap<char, Region>,
    /// How many regions the layout has room for.
    room: usize,
}

#[derive(Default)]
struct Region {
    size: usize,
    /// Each with its offset in its row's text. No more are kept than it takes to see too many.
    cells: Vec<(Cell, usize)>,
}

impl Regions {
    pub(super) fn new(heading: &SourceLine, corner: Cell, room: usize) -> Self {
        Self { heading: heading.clone(), corner, rows: Vec::new(), regions: BTreeMap::new(), room }
    }

    pub(super) fn count(&self) -> usize {
        self.regions.len()
    }

    pub(super) fn add_row<'a>(&mut self, line: &'a SourceLine) -> Result<(), Mistake<'a>> {
        let indent = |line: &SourceLine| line.text.len() - line.text.trim_start().len();
        if self.rows.first().is_some_and(|first| indent(first) != indent(line)) {
            let message =
                "this row is not indented like the first; write `.` for a cell of no region";
            return Mistake::refuse(line.text.trim_start(), message);
        }
        let characters = line.text.char_indices().filter(|(_, c)| !c.is_whitespace());
        for (right, (at, character)) in characters.enumerate() {
            let (cell, spot) = (self.corner.offset(self.rows.len(), right), spot(line, at));
            if cell.row().max(cell.column()) > LAST_ROW_OR_COLUMN {
                let message =
                    format!("this is past the limit of row or column {LAST_ROW_OR_COLUMN}");
                return Mistake::refuse(spot, message);
            } else if character == NO_REGION {
                continue;
            }
            let region = self.regions.entry(character).or_default();
            region.size += 1;
            if region.cells.len() <= Digit::MOST {
                region.cells.push((cell, at));
            }
            if self.regions.len() > self.room {
                let message = format!("this is past the limit of {MOST_EXTRA_UNITS} extra units");
                return Mistake::refuse(spot, message);
            }
        }
        self.rows.push(line.clone());
        Ok(())
    }

    /// The regions as units, in the order of their first cells.
    pub(super) fn units(
        &self,
        board: &HashSet<Cell>,
        side: usize,
        file: &str,
    ) -> Result<Vec<Vec<Cell>>, LayoutError> {
        let refuse = |(cell, at): (Cell, usize), message| {
            let line = &self.rows[usize::from(cell.row() - self.corner.row())];
            Err(line.locate(file, Mistake { spot: spot(line, at), message }))
        };
        if self.regions.is_empty() {
            let message = "expected indented rows below this line, a character to a cell".into();
            return Err(self.heading.locate(file, Mistake { spot: &self.heading.text, message }));
        }
        let mut regions: Vec<_> = self.regions.iter().collect();
        // One that is too large has the stray character in it, so it is the one to show.
        regions.sort_by_key(|(_, region)| (region.size <= side, region.cells[0].0));
        let mut units = Vec::new();
        for (name, Region { size, cells }) in regions {
            if let Some(&off) = cells.iter().find(|(cell, _)| !board.contains(cell)) {
                return refuse(off, format!("{} is off the board: no grid covers it", off.0));
            } else if *size != side {
                let message = format!("a region needs {side} cells, but `{name}` has {size}");
                return refuse(cells[cells.len() - 1], message);
            }
            units.push(cells.iter().map(|&(cell, _)| cell).collect());
        }
        Ok(units)
    }
}

/// The character at an offset.
fn spot(line: &SourceLine, at: usize) -> &str {
    &line.text[at..line.text.ceil_char_boundary(at + 1)]
}
