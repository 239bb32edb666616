//! What follows from a guess. A new method is a new file here and an arm in `infer`.
//!
//! Each takes the state's changes from `since` on as its news, and counts a check whenever it
//! tests a cell against a peer or a unit.

mod ac3;
mod cages;
mod forward;
mod none;
mod pairs;
mod singles;

use super::Inference;
use super::state::{Contradiction, State};
use crate::puzzle::Cage;
use crate::solve::{Budget, Stats};

/// Draws what follows from the clues, and from each cage as it stands.
pub(super) fn start(
    inference: Inference,
    state: &mut State,
    budget: &mut Budget,
) -> Result<(), Contradiction> {
    infer_in_cages(inference, state, state.puzzle.cages(), budget)?;
    infer(inference, state, 0, budget)
}

/// The units and the cages take turns, until neither has news for the other.
pub(super) fn infer(
    inference: Inference,
    state: &mut State,
    mut since: usize,
    budget: &mut Budget,
) -> Result<(), Contradiction> {
    loop {
        infer_in_units(inference, state, since, budget)?;
        if !state.puzzle.has_cages() {
            return Ok(());
        }
        let changed = cages::changed(state, since);
        since = state.changes.len();
        infer_in_cages(inference, state, changed, budget)?;
        if since == state.changes.len()
            || !settles_singles(inference)
            || budget.check_effort().is_err()
        {
            return Ok(());
        }
    }
}

/// It stops early if the budget runs out, which the caller then learns from the budget.
fn infer_in_cages<'a>(
    inference: Inference,
    state: &mut State,
    cages: impl IntoIterator<Item = &'a Cage>,
    budget: &mut Budget,
) -> Result<(), Contradiction> {
    for cage in cages {
        if !budget.spend_effort(state.layout.side().pow(2)) {
            break;
        }
        cages::infer(inference, state, cage, &mut budget.stats)?;
    }
    Ok(())
}

fn infer_in_units(
    inference: Inference,
    state: &mut State,
    since: usize,
    budget: &mut Budget,
) -> Result<(), Contradiction> {
    let stats = &mut budget.stats;
    match inference {
        Inference::None => none::infer(state, since, stats),
        Inference::Forward => forward::infer(state, since, stats),
        Inference::Ac3 => ac3::infer(state, since, stats),
        Inference::Singles => singles::infer(state, since, stats),
        Inference::Pairs => pairs::infer(state, since, budget),
    }
}

/// Whether the method follows up on a cell that is down to one candidate.
pub(super) fn settles_singles(inference: Inference) -> bool {
    !matches!(inference, Inference::None | Inference::Forward)
}
