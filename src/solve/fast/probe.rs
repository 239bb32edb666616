//! Probing: tries each candidate of a cell, and keeps only what some try leaves standing.
//!
//! A try on vectors is far cheaper than a conflict of clause learning, so a hard board is probed
//! before it is handed over.

use super::plan::Plan;
use super::propagate::propagate;
use super::sheet::{Cells, Size, Slot};
use super::state::{Guesses, State};
use super::vector::{Lanes, Vector};
use crate::layout::DigitSet;
use crate::solve::{Budget, Cutoff};

/// The most candidates of a cell that each pass tries. Fuller cells cost more than they save.
const PASSES: [usize; 2] = [2, 3];

/// Leaves the board propagated and without guesses, as it found it. False if it has no solution.
#[inline(always)]
pub(super) fn probe<V: Vector, S: Size>(
    plan: &Plan,
    state: &mut State,
    budget: &mut Budget,
) -> Result<bool, Cutoff> {
    debug_assert_eq!(state.depth(), 0);
    let mut outcomes = Vec::new();
    for most_candidates in PASSES {
        for &slot in &plan.homes {
            if !(2..=most_candidates).contains(&state.candidates(slot).size()) {
                continue;
            } else if !try_cell::<V, S>(plan, state, slot, &mut outcomes, budget)? {
                return Ok(false);
            }
            for (index, cells) in &outcomes {
                if cells[..S::SIDE] != *state.vectors(*index, S::SIDE) {
                    state.touch(*index, Guesses::default(), S::SIDE).unshared = u16::MAX;
                    state.vectors_mut(*index, S::SIDE).copy_from_slice(&cells[..S::SIDE]);
                }
            }
            if propagate::<V, S>(plan, state).is_err() {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

/// Sets `outcomes` to the sheets that every try changes, each with all that any try leaves in it.
/// False if every try fails.
#[inline(always)]
fn try_cell<V: Vector, S: Size>(
    plan: &Plan,
    state: &mut State,
    slot: Slot,
    outcomes: &mut Vec<(usize, Cells<Lanes>)>,
    budget: &mut Budget,
) -> Result<bool, Cutoff> {
    let mut is_possible = false;
    outcomes.clear();
    for digit in state.candidates(slot) {
        budget.spend_node(1)?;
        state.deepen();
        state.narrow(slot, DigitSet::only(digit), Guesses::default(), S::SIDE);
        if propagate::<V, S>(plan, state).is_ok() {
            if !std::mem::replace(&mut is_possible, true) {
                outcomes
                    .extend(state.changed_by_last_guess().map(|index| (index, Cells::default())));
            }
            outcomes
                .retain(|&(index, _)| state.changed_by_last_guess().any(|other| other == index));
            for (index, cells) in outcomes.iter_mut() {
                for (kept, left) in cells.iter_mut().zip(state.vectors(*index, S::SIDE)) {
                    *kept = V::load(kept).or(V::load(left)).lanes();
                }
            }
        }
        state.undo_to(0, S::SIDE);
    }
    Ok(is_possible)
}
