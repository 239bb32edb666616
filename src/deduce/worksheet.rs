//! A puzzle with pencil marks, worked the way a person would: always by the easiest step.

use super::{Candidates, Deduction, Level, Technique};
use super::{
    chain::Chains, colouring, fish, hidden_subset, intersection, naked_subset, singles,
    trial::Trials, wing,
};
use crate::budget::{Budget, Cutoff};
use crate::layout::{CellId, DigitSet, Layout, UnitId};
use crate::puzzle::Puzzle;
use fixedbitset::FixedBitSet;

type Finder = fn(Candidates, UnitId) -> Option<Deduction>;

/// The techniques that start from one unit, easiest first. If one finds nothing there, it will not
/// until a cell of that unit changes; or else another changed unit leads to the same pattern.
const BY_UNIT: [(Technique, Finder); 16] = [
    (Technique::HiddenSingle, singles::hidden),
    (Technique::NakedSingle, singles::naked),
    (Technique::Pointing, intersection::pointing),
    (Technique::Claiming, intersection::claiming),
    (Technique::NakedPair, |board, unit| naked_subset::in_unit(board, unit, 2)),
    (Technique::HiddenPair, |board, unit| hidden_subset::in_unit(board, unit, 2)),
    (Technique::NakedTriple, |board, unit| naked_subset::in_unit(board, unit, 3)),
    (Technique::HiddenTriple, |board, unit| hidden_subset::in_unit(board, unit, 3)),
    (Technique::XWing, |board, unit| fish::in_unit(board, unit, 2)),
    (Technique::NakedQuad, |board, unit| naked_subset::in_unit(board, unit, 4)),
    (Technique::HiddenQuad, |board, unit| hidden_subset::in_unit(board, unit, 4)),
    (Technique::Swordfish, |board, unit| fish::in_unit(board, unit, 3)),
    (Technique::XyWing, |board, unit| wing::in_unit(board, unit, 2)),
    (Technique::XyzWing, |board, unit| wing::in_unit(board, unit, 3)),
    (Technique::SimpleColouring, colouring::in_unit),
    (Technique::Jellyfish, |board, unit| fish::in_unit(board, unit, 4)),
];

pub(crate) struct Worksheet<'a> {
    layout: &'a Layout,
    /// Empty for a cell that is filled in.
    candidates: Vec<DigitSet>,
    blanks: usize,
    /// For each of `BY_UNIT`, the units where it is next in line; the last set takes the spent.
    waiting: [FixedBitSet; BY_UNIT.len() + 1],
    /// By unit, for each of `BY_UNIT`: the digits that it has lost since that last found nothing.
    lost: Vec<[DigitSet; BY_UNIT.len()]>,
    /// What the last two techniques keep between steps, from their first use on.
    chains: Option<Chains>,
    trials: Option<Trials>,
    budget: &'a Budget,
    is_worded: bool,
}

impl<'a> Worksheet<'a> {
    pub(crate) fn new(puzzle: &'a Puzzle, budget: &'a Budget) -> Self {
        let layout = puzzle.layout();
        debug_assert!(puzzle.clashes().is_empty(), "only a solvable puzzle can be worked");
        let candidates = puzzle.candidate_sets();
        let mut waiting = std::array::from_fn(|_| FixedBitSet::with_capacity(layout.unit_count()));
        waiting[0].insert_range(..);
        let blanks = puzzle.digits.iter().filter(|clue| clue.is_none()).count();
        budget.spend_effort(layout.unit_count() * layout.side());
        Self {
            layout,
            candidates,
            blanks,
            waiting,
            lost: vec![[layout.digits(); _]; layout.unit_count()],
            chains: None,
            trials: None,
            budget,
            is_worded: false,
        }
    }

    /// Gives each deduction its argument, which costs more than finding most of them.
    pub(crate) fn worded(self) -> Self {
        Self { is_worded: true, ..self }
    }

    pub(crate) fn is_full(&self) -> bool {
        self.blanks == 0
    }

    fn board(&self) -> Candidates<'_> {
        Candidates {
            layout: self.layout,
            sets: &self.candidates,
            digits: self.layout.digits(),
            is_worded: self.is_worded,
            budget: self.budget,
        }
    }

    /// Takes the easiest step, if there is one up to `ceiling` and short of chains.
    pub(crate) fn step_within(&mut self, ceiling: Level) -> Result<Option<Deduction>, Cutoff> {
        let allowed = BY_UNIT.iter().take_while(|(technique, _)| technique.level() <= ceiling);
        for (stage, (_, find)) in allowed.enumerate() {
            while let Some(unit) = self.waiting[stage].minimum() {
                let board = Candidates { digits: self.lost[unit][stage], ..self.board() };
                let found = find(board, UnitId::new(unit));
                self.budget.spend_effort(self.layout.side() * (1 + stage));
                self.budget.check_effort()?;
                if let Some(deduction) = found {
                    return Ok(Some(self.apply(deduction)));
                }
                self.lost[unit][stage] = DigitSet::EMPTY;
                self.waiting[stage].remove(unit);
                self.waiting[stage + 1].insert(unit);
            }
        }
        Ok(None)
    }

    /// Takes the easiest step. There is one until the board is full.
    pub(crate) fn step(&mut self, solution: &Puzzle) -> Result<Option<Deduction>, Cutoff> {
        if self.is_full() {
            return Ok(None);
        } else if let Some(deduction) = self.step_within(Level::Extreme)? {
            return Ok(Some(deduction));
        }
        let (mut chains, mut trials, board) =
            (self.chains.take(), self.trials.take(), self.board());
        let chain = chains.get_or_insert_with(|| Chains::new(board)).find(board);
        let found = chain
            .or_else(|| trials.get_or_insert_with(|| Trials::new(board)).find(board, solution));
        (self.chains, self.trials) = (chains, trials);
        self.budget.spend_effort(self.candidates.len());
        self.budget.check_effort()?;
        Ok(found.map(|deduction| self.apply(deduction)))
    }

    fn apply(&mut self, deduction: Deduction) -> Deduction {
        for &(cell, digit) in &deduction.remove {
            self.strike(cell, DigitSet::only(digit));
        }
        if let Some((cell, digit)) = deduction.place {
            self.blanks -= 1;
            self.strike(cell, self.layout.digits());
            for &peer in &self.layout.peers()[cell.index()] {
                self.strike(peer, DigitSet::only(digit));
            }
        }
        deduction
    }

    fn strike(&mut self, cell: CellId, digits: DigitSet) {
        let lost = self.candidates[cell.index()] & digits;
        if !lost.is_empty() {
            self.candidates[cell.index()] = self.candidates[cell.index()] - lost;
            for unit in self.layout.units_of(cell) {
                self.waiting[0].insert(unit.index());
                self.lost[unit.index()].iter_mut().for_each(|so_far| *so_far |= lost);
            }
        }
    }
}
