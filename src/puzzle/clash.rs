//! Clues that break a rule as they stand, before any search.

use super::{Cage, Puzzle, combinations};
use crate::layout::{Cell, CellId, Digit, DigitSet, Unit};
use std::collections::HashSet;
use std::fmt;

/// A digit twice in a unit or a cage, two grids that disagree on a shared cell, or clues that keep a
/// cage from its sum. It prints as a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Clash {
    cells: Vec<Cell>,
    text: String,
}

impl Clash {
    /// The two cells that hold the same digit, the one that was given two, or the cage's clues.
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
        for rival_clues in &self.rival_clues {
            let (cell, grid) =
                (layout.cell(rival_clues.cell), layout.grids()[rival_clues.grid].name());
            if let Some(first) = self.digits[rival_clues.cell.index()] {
                let second = rival_clues.digit;
                let text = format!("{cell} is {second} in the {grid} grid but {first} in another");
                clashes.push(Clash { cells: vec![cell], text });
            }
        }
        let mut reported = HashSet::new();
        let mut add_repeats = |cells: &[CellId], name: &dyn Fn() -> String| {
            let mut holder: [Option<CellId>; Digit::MOST] = [None; _];
            for &cell in cells {
                if let Some(digit) = self.digits[cell.index()]
                    && let Some(earlier) = holder[digit.index()].replace(cell)
                    && reported.insert((earlier, cell))
                {
                    let (a, b) = (layout.cell(earlier), layout.cell(cell));
                    let text = format!("{a} and {b} are both {digit} in {}", name());
                    clashes.push(Clash { cells: vec![a, b], text });
                }
            }
        };
        for unit in layout.unit_ids() {
            add_repeats(&layout.unit(unit).cells, &|| layout.unit_name(unit));
        }
        for cage in self.cages() {
            add_repeats(cage.ids(), &|| format!("the cage at {}", cage.cells()[0]));
        }
        clashes.extend(self.cages().iter().filter_map(|cage| self.clash_with_sum(cage)));
        clashes
    }

    fn clash_with_sum(&self, cage: &Cage) -> Option<Clash> {
        let (sum, first) = (cage.sum()?, cage.cells()[0]);
        let digits: DigitSet = cage.ids().iter().filter_map(|c| self.digits[c.index()]).collect();
        let sets = combinations(self.layout.side(), cage.ids().len(), sum);
        let cells: Vec<_> =
            cage.cells().iter().copied().filter(|&c| self.get(c).is_some()).collect();
        let text =
            if cells.len() > digits.size() || sets.iter().any(|&set| (digits - set).is_empty()) {
                return None;
            } else if cells.len() == cage.cells().len() {
                format!("the cage at {first} adds up to {}, not {sum}", digits.total())
            } else {
                let digits: Vec<_> = digits.map(|digit| digit.to_string()).collect();
                format!(
                    "the cage at {first} cannot add up to {sum} with {} in it",
                    digits.join(" and ")
                )
            };
        Some(Clash { cells, text })
    }

    /// About the number of [`clashes`](Self::clashes), without their words or those of cages.
    pub(crate) fn clash_count(&self) -> usize {
        let repeats = |unit: &Unit| {
            let clues = unit.cells.iter().filter_map(|cell| self.digits[cell.index()]);
            clues.clone().count() - clues.collect::<DigitSet>().size()
        };
        self.rival_clues.len() + self.layout.units().iter().map(repeats).sum::<usize>()
    }

    /// Whether two grids give one cell different clues, which a drawing of the board cannot show.
    pub fn grids_disagree(&self) -> bool {
        !self.rival_clues.is_empty()
    }
}
