//! Singles, then the techniques of a medium puzzle: pointing, claiming, naked and hidden pairs.

use super::{Budget, Contradiction, State, singles};
use crate::deduce::{Candidates, hidden_subset, intersection, naked_subset};
use crate::layout::DigitSet;

pub(super) fn infer(
    state: &mut State,
    since: usize,
    budget: &mut Budget,
) -> Result<(), Contradiction> {
    singles::infer(state, since, &mut budget.stats)?;
    let mut units = state.units_changed(since);
    while let Some(unit) = units.pop().filter(|_| budget.spend_effort(1 + units.len() / 64)) {
        budget.stats.checks += state.layout.side() as u64;
        let board = Candidates {
            layout: state.layout,
            sets: &state.candidates,
            digits: state.layout.digits(),
            is_worded: false,
            budget,
        };
        let found = intersection::pointing(board, unit)
            .or_else(|| intersection::claiming(board, unit))
            .or_else(|| naked_subset::in_unit(board, unit, 2))
            .or_else(|| hidden_subset::in_unit(board, unit, 2));
        if let Some(deduction) = found {
            let mark = state.changes.len();
            for (cell, digit) in deduction.remove {
                state.eliminate(cell, DigitSet::only(digit), &mut budget.stats)?;
            }
            singles::infer(state, mark, &mut budget.stats)?;
            units.extend(state.units_changed(mark).into_iter().chain([unit]));
            units.sort_unstable();
            units.dedup();
        }
    }
    Ok(())
}
