//! How long a puzzle takes a practised person.
//!
//! What matters most is how few moves are open. The model plays singles in a random order, and each
//! costs the blanks that must be looked at to find one. Where none is open, the puzzle's own harder
//! steps are taken, at a price for each such halt.
//!
//! The constants were fitted to the mean times of 767 classic puzzles in Sheng-Wei Wang's
//! `sudoku_dataset_difficulty` (IEEE Access 12, 2024; CC0). For other layouts they are extrapolated.
//! Nothing was fitted to killers: their sums are charged at a guess.

use crate::budget::{Budget, Cutoff};
use crate::deduce::{Deduction, Level};
use crate::layout::{CellId, Digit, DigitSet, Layout, Singles, UnitId, UnitKind};
use crate::puzzle::Puzzle;
use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

/// How readily a hidden single in a box, one in another unit, and a naked single are seen.
const VISIBILITY: [u32; 3] = [10, 5, 2];
/// In the same measure: even with next to nothing open, a search ends.
const PERSISTENCE: u32 = 3;
const SECONDS_PER_BLANK: f64 = 2.6;
const SECONDS_PER_LOOK: f64 = 0.95;
/// For a halt that a medium step ends. Each level above costs as much again.
const SECONDS_PER_HALT: f64 = 44.0;
/// For a step that works with a cage or the rule of 45. It is a guess.
const SECONDS_PER_SUM: f64 = 8.0;
/// A search for one move takes in no more blanks: people keep to a grid or two.
const WIDEST_LOOK: usize = 120;
/// Plays are repeated until about so many cells are filled, which evens out their luck.
const CELLS_PLAYED: usize = 1500;

/// `steps` lead from the puzzle to its solution.
pub(super) fn estimate(
    puzzle: &Puzzle,
    steps: &[Deduction],
    budget: &Budget,
) -> Result<f64, Cutoff> {
    let blanks = puzzle.digits.iter().filter(|digit| digit.is_none()).count();
    let (plays, start) = ((CELLS_PLAYED / blanks.max(1)).clamp(1, 32), Play::new(puzzle));
    let (mut random, mut looks) = (SplitMix64::seed_from_u64(0), 0.0);
    for _ in 0..plays {
        looks += start.clone().looks(blanks, steps, &mut random, budget)? / plays as f64;
    }
    let halts = steps.split(|step| step.place.is_some());
    let halts: usize = halts
        .filter_map(|halt| halt.iter().map(|step| step.technique.level()).max())
        .map(|level: Level| level as usize)
        .sum();
    let sums = steps.iter().filter(|step| step.technique.needs_cages()).count();
    Ok((SECONDS_PER_BLANK * blanks as f64
        + SECONDS_PER_SUM * sums as f64
        + SECONDS_PER_LOOK * looks
        + SECONDS_PER_HALT * halts as f64)
        / 60.0)
}

#[derive(Clone)]
struct Play<'a> {
    layout: &'a Layout,
    puzzle: &'a Puzzle,
    /// Empty for a cell that is filled in.
    candidates: Vec<DigitSet>,
    /// The visibility of the singles open in each unit, then of each cell as a naked single.
    open: Vec<u32>,
    total: u32,
}

impl<'a> Play<'a> {
    fn new(puzzle: &'a Puzzle) -> Self {
        let layout = puzzle.layout();
        let open = vec![0; layout.unit_count() + puzzle.digits.len()];
        let mut play = Self { layout, puzzle, candidates: puzzle.candidate_sets(), open, total: 0 };
        play.renew(layout.cell_ids());
        play
    }

    fn hidden_in(&self, unit: UnitId) -> DigitSet {
        let cells = self.layout.unit(unit).cells.iter();
        Singles::among(cells.map(|cell| self.candidates[cell.index()])).hidden
    }

    fn renew(&mut self, changed: impl Iterator<Item = CellId>) {
        let mut units = Vec::new();
        for cell in changed {
            let is_single = self.candidates[cell.index()].size() == 1;
            self.set(self.layout.unit_count() + cell.index(), u32::from(is_single) * VISIBILITY[2]);
            units.extend_from_slice(self.layout.units_of(cell));
        }
        units.sort_unstable();
        units.dedup();
        for unit in units {
            let visibility = VISIBILITY[usize::from(self.layout.unit(unit).kind != UnitKind::Box)];
            self.set(unit.index(), self.hidden_in(unit).size() as u32 * visibility);
        }
    }

    fn set(&mut self, at: usize, visibility: u32) {
        self.total = self.total + visibility - std::mem::replace(&mut self.open[at], visibility);
    }

    /// An open single, by its visibility. It goes by cells, so that renaming digits changes nothing.
    fn pick(&self, random: &mut SplitMix64) -> Option<(CellId, Digit)> {
        let mut left = random.next_u32().checked_rem(self.total)?;
        let at = self
            .open
            .iter()
            .position(|&open| left.checked_sub(open).map(|rest| left = rest).is_none())?;
        let single =
            |cell: CellId, digits| Some((cell, (self.candidates[cell.index()] & digits).lowest()?));
        if let Some(cell) = at.checked_sub(self.layout.unit_count()) {
            return single(CellId::new(cell), self.layout.digits());
        }
        let (unit, hidden) = (self.layout.unit(UnitId::new(at)), self.hidden_in(UnitId::new(at)));
        unit.cells
            .iter()
            .filter_map(|&cell| single(cell, hidden))
            .nth(left as usize * hidden.size() / self.open[at] as usize)
    }

    /// The cells looked at from here to the end.
    fn looks(
        mut self,
        mut blanks: usize,
        steps: &[Deduction],
        random: &mut SplitMix64,
        budget: &Budget,
    ) -> Result<f64, Cutoff> {
        let is_no_single = |step: &&Deduction| step.place.is_none() || step.technique.needs_cages();
        let (mut removals, mut looks) = (steps.iter().filter(is_no_single), 0.0);
        while blanks > 0 {
            budget.spend_effort(self.open.len() / 16);
            budget.check_effort()?;
            let lost = match self.pick(random) {
                Some((cell, digit)) => {
                    let share = f64::from(self.total + PERSISTENCE) / f64::from(VISIBILITY[0]);
                    looks += (blanks as f64 / share).min(WIDEST_LOOK as f64);
                    blanks -= 1;
                    self.candidates[cell.index()] = DigitSet::only(digit);
                    let holds = |peer: &&CellId| self.candidates[peer.index()].contains(digit);
                    let holders = self.layout.peers()[cell.index()].iter().filter(holds);
                    let mut lost: Vec<_> =
                        holders.chain([&cell]).map(|&loser| (loser, digit)).collect();
                    if let Some(cage) = self.puzzle.cage_number(cell) {
                        lost.extend(
                            self.puzzle.cages()[cage].ids().iter().map(|&mate| (mate, digit)),
                        );
                    }
                    lost
                }
                None => match removals.next() {
                    Some(&Deduction { place: Some((cell, digit)), .. }) => {
                        let others = self.candidates[cell.index()] - DigitSet::only(digit);
                        others.map(|other| (cell, other)).collect()
                    }
                    Some(step) => step.remove.clone(),
                    None => break,
                },
            };
            lost.iter().for_each(|&(cell, digit)| {
                self.candidates[cell.index()] =
                    self.candidates[cell.index()] - DigitSet::only(digit)
            });
            self.renew(lost.into_iter().map(|(cell, _)| cell));
        }
        Ok(looks)
    }
}
