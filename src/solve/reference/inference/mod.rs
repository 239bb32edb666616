//! What follows from a guess. A new method is a new file here and an arm in `infer`.
//!
//! Each takes the state's changes from `since` on as its news, and counts a check whenever it
//! tests a cell against a peer or a unit.

mod ac3;
mod forward;
mod none;
mod pairs;
mod singles;

use super::Inference;
use super::state::{Contradiction, State};
use crate::solve::{Budget, Stats};

pub(super) fn infer(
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
