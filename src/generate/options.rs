//! What to make, and whether a draft is as hard as that.

use super::error::GenerateError;
use super::symmetry::Symmetry;
use crate::budget::{Budget, Cutoff};
use crate::deduce::{Level, Technique};
use crate::explain::{hardest_technique, level_of};
use crate::layout::{CellId, Layout};
use crate::puzzle::Puzzle;
use crate::table::Table;

/// What to make. Start from the default and set the fields you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct GenerateOptions {
    /// The same seed and options give the same puzzles, on any machine.
    pub seed: u64,
    /// The exact level. Without one, a puzzle is easy or medium, unless it is to be minimal.
    pub difficulty: Option<Level>,
    /// The pattern of the clues, and of the cages.
    pub symmetry: Symmetry,
    /// Keep at least this many clues. Without it, as many go as the level allows.
    pub min_clues: usize,
    /// No clue, or no symmetric set of clues, can go. It is refused together with `cages`.
    pub minimal: bool,
    /// No grid can be solved alone.
    pub interlocked: bool,
    /// Like published puzzles of its level: symmetric where the layout allows, and with as many
    /// clues. A `symmetry` or `min_clues` that is set still holds.
    pub newspaper: bool,
    /// A killer: connected cages of up to five cells cover the board. It has only the clues that
    /// `min_clues` asks for, even with `newspaper`.
    pub cages: bool,
    /// The hardest technique that the puzzle is to need. It takes the place of `difficulty`, and a
    /// technique for cages implies `cages`. Such a killer gets clues if it could not be solved
    /// without them, which is so for the techniques that are easier than a cage's combinations.
    pub technique: Option<Technique>,
}

impl GenerateOptions {
    /// The same options, with what `technique` and `newspaper` stand for spelt out.
    pub(super) fn spelt_out(&self, layout: &Layout) -> Self {
        let mut options = self.clone();
        options.difficulty = self.technique.map(Technique::level).or(self.difficulty);
        options.cages |= self.technique.is_some_and(Technique::needs_cages);
        if self.newspaper && self.symmetry == Symmetry::None {
            let usual = [Symmetry::Rotate180, Symmetry::Mirror, Symmetry::Flip, Symmetry::Diagonal];
            options.symmetry =
                usual.into_iter().find(|symmetry| symmetry.fits(layout)).unwrap_or_default();
        }
        if self.newspaper && self.min_clues == 0 && !self.minimal && !options.cages {
            // Published Samurai have about 36% of their cells filled; larger digits need more, and
            // grids that overlap deeply need fewer.
            let share = [0.37, 0.345, 0.32, 0.305, 0.29]
                [options.difficulty.unwrap_or(Level::Easy) as usize];
            let units_per_cell =
                (layout.unit_count() * layout.side()) as f64 / layout.cells().len() as f64;
            let share = (share + 0.015 * layout.side().abs_diff(9) as f64)
                * (3.2 / units_per_cell).min(1.0);
            options.min_clues =
                (share * (layout.cells().len() - layout.clueless().len()) as f64) as usize;
        }
        options
    }

    /// The hardest technique that a draft may need.
    pub(super) fn ceiling(&self) -> Technique {
        let default = if self.minimal { Level::Extreme } else { Level::Medium };
        self.technique.unwrap_or(self.difficulty.unwrap_or(default).hardest_technique())
    }

    /// The hardest technique that a unique draft needs, as exactly as these options must know it.
    pub(super) fn hardest_in(
        &self,
        puzzle: &Puzzle,
        solution: &Puzzle,
        budget: &Budget,
    ) -> Result<Option<Technique>, Cutoff> {
        let is_extreme = self.technique.map(Technique::level) == Some(Level::Extreme);
        hardest_technique(puzzle, is_extreme.then_some(solution), budget)
    }

    /// Whether a draft with this hardest technique is as hard as was asked.
    pub(super) fn is_met_by(&self, hardest: Option<Technique>) -> bool {
        match self.technique {
            Some(technique) => hardest == Some(technique),
            None => self.difficulty.is_none_or(|level| level == level_of(hardest)),
        }
    }

    pub(super) fn orbits(&self, layout: &Layout) -> Result<Table<CellId>, GenerateError> {
        self.symmetry.orbits(layout).ok_or(GenerateError::NotSymmetric(self.symmetry))
    }

    /// The orbits that may hold clues, if they can hold enough.
    pub(super) fn orbits_for_clues(&self, layout: &Layout) -> Result<Table<CellId>, GenerateError> {
        let (clueless, mut orbits) = (layout.clueless(), Table::default());
        for orbit in self.orbits(layout)?.lists().filter(|orbit| {
            orbit.iter().all(|&cell| clueless.binary_search(&layout.cell(cell)).is_err())
        }) {
            orbits.push(orbit.iter().copied());
        }
        let room = orbits.start(orbits.len());
        if self.min_clues > room { Err(GenerateError::TooManyClues(room)) } else { Ok(orbits) }
    }
}
