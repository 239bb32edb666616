//! A killer's cages and derived sums, as rules on the squares.
//!
//! The sweeps know nothing of them. Whenever those come to rest, the rules whose cells have changed
//! take a turn, and what they remove sets the sweeps off again.

mod combinations;
mod difference;
mod pointing;
mod roster;
mod weights;

use super::packing::Slot;
use super::plan::Plan;
use super::state::{DeadEnd, PackedBoard};
use super::vector::{Kernel, Lanes, Vector};
use crate::layout::{CellId, Digit, DigitSet};
use crate::puzzle::{Puzzle, combinations};
use crate::solve::sums::Sum;
use pointing::PeerMasks;
use roster::Roster;
use std::ops::Range;
use weights::Weights;

enum Demand {
    /// Different digits: one of the combinations in these vectors.
    Combination(Range<usize>),
    /// Different digits, and no more. A cage without a sum.
    NoRepeat,
    /// The first so many cells, less the others, make the total. Digits may repeat.
    Difference { added: usize, total: i32 },
}

struct Rule {
    demand: Demand,
    /// Its part of `Rules::slots`.
    slots: Range<usize>,
    is_in_one_square: bool,
}

#[derive(Default)]
struct Rules {
    list: Vec<Rule>,
    slots: Vec<Slot>,
    /// Sixteen to a vector. Spare lanes hold no digits.
    combinations: Vec<Lanes>,
    combination_count: usize,
    peer_masks: PeerMasks,
}

/// It has no rules while the puzzle has no cages, and keeps its buffers for the next one that has.
#[derive(Default)]
pub(super) struct CageRules {
    rules: Rules,
    /// The rules with different digits, and the differences. These seldom have news, so they wait
    /// until the others have none.
    rosters: [Roster; 2],
    pub(super) weights: Weights,
}

impl CageRules {
    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        self.rules.list.is_empty()
    }

    /// About how many variables clause learning would need for the rules.
    pub(super) fn combination_count(&self) -> usize {
        if self.is_empty() { 0 } else { self.rules.combination_count }
    }

    /// Starts afresh with a puzzle's cages, on a board that has just been entered.
    #[inline(always)]
    pub(super) fn enter(&mut self, puzzle: &Puzzle, plan: &Plan, state: &mut PackedBoard) {
        self.rules.list.clear();
        self.weights.is_in_use = false;
        if puzzle.has_cages() {
            self.add_cages(puzzle, plan);
            state.start_watching();
        }
    }

    fn add_cages(&mut self, puzzle: &Puzzle, plan: &Plan) {
        self.rules.slots.clear();
        self.rules.combinations.clear();
        self.rules.combination_count = 0;
        self.rules.peer_masks.prepare(plan);
        self.rosters.iter_mut().for_each(|roster| roster.reset(plan));
        self.weights.reset(plan);
        for cage in puzzle.cages() {
            let demand = match cage.sum() {
                Some(sum) => self.rules.combination(plan, cage.ids().len(), sum),
                None => Demand::NoRepeat,
            };
            self.add(demand, cage.ids(), plan);
        }
    }

    /// Gets ready for a hard killer, on a board without guesses.
    pub(super) fn add_sums(&mut self, sums: &[Sum], plan: &Plan) {
        for sum @ Sum { added, subtracted, total, .. } in sums {
            let demand = match sum.as_cage() {
                Some(sum) => self.rules.combination(plan, added.len(), sum),
                None => Demand::Difference { added: added.len(), total: *total },
            };
            self.add(demand, &[&added[..], subtracted].concat(), plan);
        }
        let Rules { list, slots, .. } = &self.rules;
        list.iter().for_each(|rule| self.weights.count_rule(&slots[rule.slots.clone()], plan));
        // Small rules are the cheaper, and say more.
        self.rosters
            .iter_mut()
            .for_each(|roster| roster.sort_by_key(|rule| list[rule].slots.len()));
        self.weights.is_in_use = true;
    }

    fn add(&mut self, demand: Demand, cells: &[CellId], plan: &Plan) {
        let Rules { list, slots, .. } = &mut self.rules;
        let start = slots.len();
        slots.extend(Slot::together(cells, &plan.slots));
        let roster = usize::from(matches!(demand, Demand::Difference { .. }));
        self.rosters[roster].enrol(list.len(), &slots[start..], plan.size.side());
        let is_in_one_square = slots[start..].iter().all(|slot| slot.square == slots[start].square);
        list.push(Rule { demand, slots: start..slots.len(), is_in_one_square });
    }

    #[inline(always)]
    fn take_turn<V: Vector>(
        &mut self,
        plan: &Plan,
        state: &mut PackedBoard,
        side: usize,
    ) -> Result<bool, DeadEnd> {
        while let Some((square, changed)) = state.take_changes::<V>(side) {
            for roster in &mut self.rosters {
                roster.note(square, changed);
            }
        }
        for roster in &mut self.rosters {
            while let Some(rule) = roster.next::<V>() {
                let rule = &self.rules.list[rule];
                let slots = &self.rules.slots[rule.slots.clone()];
                if let Err(dead_end) = self.rules.apply::<V>(rule, slots, state, side) {
                    self.weights.blame_rule(slots, plan);
                    return Err(dead_end);
                }
            }
            if state.has_changes() {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

impl Rules {
    fn combination(&mut self, plan: &Plan, size: usize, sum: u32) -> Demand {
        let (start, sets) = (self.combinations.len(), combinations(plan.size.side(), size, sum));
        self.combinations.resize(start + sets.len().div_ceil(16).max(1), Lanes::default());
        for (k, set) in sets.iter().enumerate() {
            self.combinations[start + k / 16].0[k % 16] = set.0;
        }
        self.combination_count += sets.len();
        Demand::Combination(start..self.combinations.len())
    }

    #[inline(always)]
    fn apply<V: Vector>(
        &self,
        rule: &Rule,
        slots: &[Slot],
        state: &mut PackedBoard,
        side: usize,
    ) -> Result<(), DeadEnd> {
        let mut kept = [DigitSet::EMPTY; Digit::MOST];
        let (has_changed, required) = match rule.demand {
            // With nine digits one vector holds all combinations. The usual sizes are unrolled.
            Demand::Combination(ref vectors) if side == 9 && (2..=5).contains(&slots.len()) => {
                let sets = &self.combinations[vectors.start..][..1];
                match slots.len() {
                    2 => combinations::narrow::<V>(sets, &slots[..2], state, &mut kept),
                    3 => combinations::narrow::<V>(sets, &slots[..3], state, &mut kept),
                    4 => combinations::narrow::<V>(sets, &slots[..4], state, &mut kept),
                    _ => combinations::narrow::<V>(sets, &slots[..5], state, &mut kept),
                }
            }
            Demand::Combination(ref vectors) => combinations::narrow::<V>(
                &self.combinations[vectors.clone()],
                slots,
                state,
                &mut kept,
            ),
            Demand::NoRepeat => {
                (combinations::strike_repeats(slots, state, &mut kept), DigitSet::EMPTY)
            }
            Demand::Difference { added, total } => {
                (difference::narrow(slots, state, &mut kept, added, total, side), DigitSet::EMPTY)
            }
        };
        let kept = &kept[..slots.len()];
        if has_changed {
            // Backjumping would lose solutions if any square that was read were left out.
            let causes = state.causes_of(slots);
            for (&slot, &digits) in slots.iter().zip(kept) {
                if digits.is_empty() {
                    return Err(DeadEnd { square: slot.square.into(), causes });
                } else if !rule.is_in_one_square && digits != state.candidates(slot) {
                    state.narrow(slot, digits, causes, side);
                }
            }
            if rule.is_in_one_square {
                state.narrow_all(slots, kept, side);
            }
        }
        if rule.is_in_one_square && !required.is_empty() {
            self.peer_masks.point::<V>(required, slots, kept, state, side)?;
        }
        Ok(())
    }
}

/// One turn of the rules, after the sweeps. Tells whether they have changed the board.
pub(super) struct CagesTurn<'a> {
    pub(super) plan: &'a Plan,
    pub(super) state: &'a mut PackedBoard,
    pub(super) cages: &'a mut CageRules,
    pub(super) swept: Result<(), DeadEnd>,
}

impl Kernel for CagesTurn<'_> {
    type Output = Result<bool, DeadEnd>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Self::Output {
        let Self { plan, state, cages, swept } = self;
        let outcome = match (swept, plan.size.side()) {
            (Ok(()), 9) => cages.take_turn::<V>(plan, state, 9),
            (Ok(()), side) => cages.take_turn::<V>(plan, state, side),
            (Err(dead_end), _) => Err(dead_end),
        };
        if outcome.is_err() {
            cages.rosters.iter_mut().for_each(Roster::forget_changes);
        }
        outcome
    }
}
