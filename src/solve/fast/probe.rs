//! Probing: tries each candidate of a cell, and keeps only what some try leaves standing.
//!
//! What it removes, depth-first search would refute again under every guess made elsewhere.

use super::packing::{Cells, Slot};
use super::plan::Plan;
use super::state::{Guesses, PackedBoard};
use super::vector::Lanes;
use crate::layout::DigitSet;
use crate::solve::tuning::probing::PASSES;
use crate::solve::{Budget, Cutoff};

/// Propagates, and tells whether the board may still have a solution.
type Propagator<'a> = &'a mut dyn FnMut(&mut PackedBoard) -> bool;

/// Leaves the board propagated and without guesses, as it found it. False if it has no solution.
/// `probed` has what an earlier probing left. A cell that has not changed since is passed over.
pub(super) fn probe(
    plan: &Plan,
    state: &mut PackedBoard,
    probed: Option<&[DigitSet]>,
    settle: Propagator,
    budget: &mut Budget,
) -> Result<bool, Cutoff> {
    debug_assert_eq!(state.depth(), 0);
    let (side, mut outcomes) = (plan.size.side(), Vec::new());
    // By vector, the digits that some try has placed without failing. Their own would not fail.
    let mut survivors = vec![Lanes::default(); plan.bonuses.len()];
    for most_candidates in PASSES {
        for (cell, &slot) in plan.homes.iter().enumerate() {
            let has_bonus = plan.bonuses[slot.vector()].0[slot.lane()] > 0;
            let candidates = state.candidates(slot);
            if !(2..=most_candidates[usize::from(has_bonus)]).contains(&candidates.size())
                || candidates.0 & !survivors[slot.vector()].0[slot.lane()] == 0
                || probed.is_some_and(|probed| probed[cell] == candidates)
            {
                continue;
            } else if !try_cell(state, side, slot, settle, &mut outcomes, &mut survivors, budget)? {
                return Ok(false);
            }
            let mut has_changed = false;
            for (index, cells) in &outcomes {
                if cells[..side] != *state.vectors(*index, side) {
                    state.touch(*index, Guesses::default(), side).unshared = u16::MAX;
                    state.vectors_mut(*index, side).copy_from_slice(&cells[..side]);
                    has_changed = true;
                }
            }
            if has_changed && !settle(state) {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

/// Sets `outcomes` to the squares that every try changes, each with all that any try leaves in it.
/// False if every try fails.
fn try_cell(
    state: &mut PackedBoard,
    side: usize,
    slot: Slot,
    settle: Propagator,
    outcomes: &mut Vec<(usize, Cells<Lanes>)>,
    survivors: &mut [Lanes],
    budget: &mut Budget,
) -> Result<bool, Cutoff> {
    let mut is_possible = false;
    outcomes.clear();
    for digit in state.candidates(slot) {
        budget.spend_node(1)?;
        state.deepen();
        state.narrow(slot, DigitSet::only(digit), Guesses::default(), side);
        if settle(state) {
            note_survivors(state, side, survivors);
            if !std::mem::replace(&mut is_possible, true) {
                outcomes
                    .extend(state.changed_by_last_guess().map(|index| (index, Cells::default())));
            }
            outcomes
                .retain(|&(index, _)| state.changed_by_last_guess().any(|other| other == index));
            for (index, cells) in outcomes.iter_mut() {
                for (kept, left) in cells.iter_mut().zip(state.vectors(*index, side)) {
                    kept.0 = std::array::from_fn(|lane| kept.0[lane] | left.0[lane]);
                }
            }
        }
        state.undo_to(0, side);
    }
    Ok(is_possible)
}

fn note_survivors(state: &PackedBoard, side: usize, survivors: &mut [Lanes]) {
    for index in state.changed_by_last_guess() {
        for (known, cells) in survivors[index * side..].iter_mut().zip(state.vectors(index, side)) {
            for (known, &cell) in known.0.iter_mut().zip(&cells.0) {
                *known |= if DigitSet(cell).has_several() { 0 } else { cell };
            }
        }
    }
}
