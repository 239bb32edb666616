//! Clues that break a rule as they stand, before any search.

use super::Puzzle;
use crate::layout::{Cell, CellId, Digit, DigitSet, Unit};
use std::collections::HashSet;
use std::fmt;

/// A digit twice in a unit, or two grids that disagree on a shared cell. It prints as a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Clash {
    cells: Vec<Cell>,
    text: String,
}

impl Clash {
    /// The two cells that hold the same digit, or the one that was given two.
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }
}

impl fmt::Display for Clash {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Puzzle {
    /// Every clash among the clues.
    pub fn clashes(&self) -> Vec<Clash> {
        let layout = &self.layout;
        let mut clashes = Vec::new();
        for dissent in &self.dissent {
            let (cell, grid) = (layout.cell(dissent.cell), layout.grids()[dissent.grid].name());
            if let Some(first) = self.digits[dissent.cell.index()] {
                let second = dissent.digit;
                let text = format!("{cell} is {second} in the {grid} grid but {first} in another");
                clashes.push(Clash { cells: vec![cell], text });
            }
        }
        let mut reported = HashSet::new();
        for unit in layout.unit_ids() {
            let mut holder: [Option<CellId>; Digit::MOST] = [None; _];
            for &cell in &layout.unit(unit).cells {
                if let Some(digit) = self.digits[cell.index()]
                    && let Some(earlier) = holder[digit.index()].replace(cell)
                    && reported.insert((earlier, cell))
                {
                    let (a, b, unit) =
                        (layout.cell(earlier), layout.cell(cell), layout.unit_name(unit));
                    let text = format!("{a} and {b} are both {digit} in {unit}");
                    clashes.push(Clash { cells: vec![a, b], text });
                }
            }
        }
        clashes
    }

    /// About the number of [`clashes`](Self::clashes), without their words.
    pub(crate) fn clash_count(&self) -> usize {
        let repeats = |unit: &Unit| {
            let clues = unit.cells.iter().filter_map(|cell| self.digits[cell.index()]);
            clues.clone().count() - clues.collect::<DigitSet>().size()
        };
        self.dissent.len() + self.layout.units().iter().map(repeats).sum::<usize>()
    }

    /// Whether two grids give one cell different clues, which a drawing of the board cannot show.
    pub fn grids_disagree(&self) -> bool {
        !self.dissent.is_empty()
    }
}
